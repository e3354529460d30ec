// The entries of a linear map, one by one, for what factorizes it.
#pragma once

#include <algorithm>

#include "linear/linear.hpp"

namespace rsv {

using EntryVisitor = FunctionRef<void(Index row, Index col, double value)>;

// A second base of the maps that store a matrix, so that they need not be probed.
class StoredEntries {
 public:
  virtual void list_stored(EntryVisitor visit) const = 0;

 protected:
  ~StoredEntries() = default;
};

// The sparse ones among them, whose magnitudes can be taken without allocating.
class SparseEntries : public StoredEntries {
 public:
  virtual Index room() const { return 0; }
  virtual void magnitudes_in(double *room, Direction direction, Magnitude kind,
                             const double *weights, double *out, Pool &pool) const = 0;

 protected:
  ~SparseEntries() = default;
};

inline bool stores_entries(const Linear &map) {
  return dynamic_cast<const StoredEntries *>(&map) != nullptr;
}

// Visits each nonzero entry once, and perhaps some zeros. A map that does not store them takes a
// product of `kernel` for each unit vector of its smaller side. `unit` and `image` are room for
// that.
template <class T>
void list_entries(const Linear &map, LinearKernel<T> *kernel, T *unit, T *image,
                  EntryVisitor visit) {
  if (const auto *stored = dynamic_cast<const StoredEntries *>(&map)) {
    return stored->list_stored(visit);
  }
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
