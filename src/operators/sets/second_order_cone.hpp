// The projection on ‖x‖ ≤ t and on its polar, which the rotated cone shares.
#pragma once

#include <cmath>

#include "core/simd.hpp"
#include "operators/sets/cone.hpp"

namespace rsv {

// ‖(extra, x)‖, without a call for the few entries that most cones have.
template <class T>
double length_with(double extra, const T *x, Index n) {
  if (n < 16) {
    double squares = extra * extra;
    for (Index i = 0; i < n; ++i) squares += double{x[i]} * double{x[i]};
    if (squares > 1e-280 && squares < 1e280) return std::sqrt(squares);
  }
  return std::hypot(extra, norm(x, n));
}

// The projection of (t, x) is (height, factor · x).
struct Shrinkage {
  double height, factor;
};

inline Shrinkage shrinkage(Side side, double t, double length) {
  const double sign = side == Side::Direct ? 1 : -1;
  if (length <= sign * t) return {t, 1};
  if (length <= -sign * t) return {0, 0};
  const double height = sign * t / 2 + length / 2;
  return {sign * height, height / length};
}

template <class T>
void scale_entries(double factor, const T *x, T *out, Index n) {
  for (Index i = 0; i < n; ++i) out[i] = static_cast<T>(factor * x[i]);
}

}  // namespace rsv
