// The entries of a linear map, one by one, for what factorizes it.
#pragma once

#include <algorithm>

#include "linear/linear.hpp"

namespace rsv {

inline bool stores_entries(const Linear &map) { return map.traits().stored; }

// Visits each nonzero entry once, and perhaps some zeros. A map that does not store them takes a
// product of `kernel` for each unit vector of its smaller side. `unit` and `image` are room for
// that.
template <class T>
void list_entries(const Linear &map, LinearKernel<T> *kernel, T *unit, T *image,
                  EntryVisitor visit) {
  if (stores_entries(map)) return map.list_stored(visit);
  const LinearTraits &traits = map.traits();
  const bool by_rows = traits.rows <= traits.cols;
  const Direction direction = by_rows ? Direction::Adjoint : Direction::Forward;
  Pool pool;
  std::fill_n(unit, traits.inputs(direction), T{0});
  for (Index i = 0; i < traits.inputs(direction); ++i) {
    unit[i] = 1;
    kernel->apply(direction, unit, image, pool);
    unit[i] = 0;
    for (Index j = 0; j < traits.outputs(direction); ++j) {
      if (image[j] != 0) visit(by_rows ? i : j, by_rows ? j : i, image[j]);
    }
  }
}

// The kernel that list_entries() needs; null if it needs none.
template <class T>
LinearKernelPtr<T> probe_kernel(const Linear &map) {
  return stores_entries(map) ? nullptr : map.bind<T>();
}

}  // namespace rsv
