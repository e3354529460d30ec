// The static pivoting that all factorizations share.
#pragma once

#include <algorithm>
#include <cmath>

namespace rsv::linsolve {

// A pivot is a sum a − Σ l d u. Its rounding error is about ε times `mass`, the sum of the terms'
// magnitudes, whatever the rest of the matrix holds. One that is smaller, or has the wrong sign, is
// replaced. Its column is then noise of size η ≈ |pivot|, and adds η² / d to later pivots. With
// d = η² / (8 ε mass) that is only more rounding, while d = η would double the noise at each of
// many dependent rows. A larger d would slow the caller's refinement.
inline double safe_pivot(double pivot, double mass, bool positive) {
  constexpr double epsilon = 0x1p-52, of_nothing = 0x1p-26;
  const double sign = positive ? 1 : -1;
  if (sign * pivot > epsilon * mass || !std::isfinite(pivot)) return pivot;
  const double least = 8 * epsilon * mass;
  return sign * (least > 0 ? std::max(least, pivot / least * pivot) : of_nothing);
}

}  // namespace rsv::linsolve
