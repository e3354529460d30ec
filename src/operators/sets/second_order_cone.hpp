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

// A point (t, extra, x).
template <class T>
struct ConePoint {
  double t, extra;
  const T *x;
};

// The derivative of the projection on the cone at `at`, applied to d. Writes the n entries x of the
// result, and returns the other two. Outside both cones, with u the unit vector along (extra, x)
// and τ = t/‖(extra, x)‖, it is ½ [1, uᵀ; u, (1 + τ) Id − τ u uᵀ].
template <class T>
std::array<double, 2> differentiate_cone(ConePoint<T> at, ConePoint<T> d, Index n, T *result) {
  const double length = length_with(at.extra, at.x, n);
  if (length <= std::abs(at.t)) {
    const double kept = at.t > 0 ? 1 : 0;
    scale_entries(kept, d.x, result, n);
    return {kept * d.t, kept * d.extra};
  }
  double along = at.extra / length * d.extra;
  for (Index i = 0; i < n; ++i) along += at.x[i] / length * d.x[i];
  const double tau = at.t / length, radial = d.t - tau * along;
  const auto entry = [&](double x, double dx) {
    return ((1 + tau) * dx + radial * (x / length)) / 2;
  };
  for (Index i = 0; i < n; ++i) result[i] = static_cast<T>(entry(at.x[i], d.x[i]));
  return {(d.t + along) / 2, entry(at.extra, d.extra)};
}

}  // namespace rsv
