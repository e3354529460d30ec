// The static pivoting that all factorizations share.
#pragma once

#include <algorithm>
#include <cmath>

namespace rsv::linsolve {

// A pivot is a sum a − Σ l d u. Its rounding error is a few ε times `mass`, the sum of the terms'
// magnitudes, whatever the rest of the matrix holds. One that does not stand clear of that error is
// replaced by a larger one: refinement converges if a pivot is too large, but not if too small.
inline double safe_pivot(double pivot, double mass, bool positive) {
  constexpr double noise = 0x1p-50, replacement = 0x1p-44, of_nothing = 0x1p-26;
  const double sign = positive ? 1 : -1;
  if (sign * pivot > noise * mass || !std::isfinite(pivot)) return pivot;
  return sign * (mass > 0 ? std::max(std::abs(pivot), replacement * mass) : of_nothing);
}

}  // namespace rsv::linsolve
