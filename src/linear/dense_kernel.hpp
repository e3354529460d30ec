// Products with a dense matrix whose rows or columns are contiguous.
#pragma once

#include "linear/excerpt.hpp"
#include "linear/slices.hpp"

namespace rsv {

// `count` contiguous lines of `length` entries: the rows of the map in its panel direction.
template <class T>
struct DenseLines {
  const T *data = nullptr;
  Index count = 0;
  Index length = 0;
  Index stride = 0;
  Buffer<T> packed;  // holds the data if the user's layout has no such lines

  const T *line(Index i) const { return data + i * stride; }
  bool distant() const { return count * length * Index{sizeof(T)} > 16 << 20; }  // beyond any cache
  Slices slices() const { return {count, count * length}; }
};

// The kernels below, and those of their views, derive from this too.
template <class T>
class LinesInView {
 public:
  virtual const DenseLines<T> &lines() const = 0;
  // The map is this multiple of its lines.
  virtual T factor() const { return 1; }

 protected:
  ~LinesInView() = default;
};

template <class T>
LinearKernelPtr<T> dense_kernel(const LinearTraits &traits, DenseLines<T> lines);

template <class T>
ExcerptPtr<T> dense_excerpt(const LinearTraits &traits, DenseLines<T> lines);

}  // namespace rsv
