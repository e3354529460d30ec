// What the implementations of linear maps share.
#pragma once

#include <algorithm>
#include <cmath>

#include "core/buffer.hpp"
#include "core/simd.hpp"
#include "core/vector.hpp"
#include "linear/linear.hpp"

namespace rsv {

// A computed bound on a norm, raised past its rounding error; unknown if it overflowed.
inline double safe_bound(double bound) {
  const double raised = bound * (1 + 8 * epsilon_of<double>);
  return std::isfinite(raised) ? raised : -1;
}

// The product of two bounds, either of which may be unknown.
inline double bound_product(double a, double b) {
  if (a == 0 || b == 0) return 0;
  return a > 0 && b > 0 && std::isfinite(a * b) ? a * b : -1;
}

// A kernel's workspace of a × b entries.
template <class T>
Buffer<T> workspace(Index a, Index b) {
  require_memory(sizeof(T) * static_cast<double>(a) * static_cast<double>(b));
  return Buffer<T>(a * b);
}

template <class T>
Vector owning_vector(Buffer<T> entries) {
  const auto owner = std::make_shared<Buffer<T>>(std::move(entries));
  return {Kind::Vector, dtype_of<T>, owner->size(), owner->data(), owner};
}

inline Index divide_up(Index a, Index b) { return (a + b - 1) / b; }

// f(range, worker) for consecutive ranges of `piece` entries that cover [0, size).
template <class F>
void for_each_piece(Pool &pool, Index size, Index piece, F f) {
  pool.run(divide_up(size, piece), [&](Index task, int worker) {
    f(Range{task * piece, std::min(piece, size - task * piece)}, worker);
  });
}

inline double combine(Magnitude kind, double a, double b) {
  return kind == Magnitude::Max ? greater(a, b) : a + b;
}

// A map's coefficients in a kernel's precision: the map's own doubles, or a rounded copy.
template <class T>
class InPrecision {
 public:
  explicit InPrecision(const Buffer<double> &values) {
    if constexpr (std::is_same_v<T, double>) {
      data_ = values.data();
    } else {
      copy_ = Buffer<T>(values.data(), values.size());
      data_ = copy_.data();
      const Index at = first_nonfinite(data_, values.size());
      if (at >= 0) reject("a linear map has the entry %g; it must fit in float32", values[at]);
    }
  }
  const T *data() const { return data_; }

 private:
  Buffer<T> copy_;
  const T *data_;
};

}  // namespace rsv
