// The small least-squares problems of Anderson's method.
#pragma once

#include <array>
#include <cmath>

namespace rsv {

inline constexpr int max_columns = 10;
using Coefficients = std::array<double, max_columns>;
using Gram = std::array<Coefficients, max_columns>;

// x ← (G + ridge · diag G + floor · Id)⁻¹ x on the first n entries, by Cholesky's method. Returns
// false if that matrix is not positive definite.
inline bool solve_normal_equations(const Gram &gram, int n, double ridge, double floor,
                                   Coefficients &x) {
  Gram lower;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j <= i; ++j) {
      double value = i == j ? gram[i][i] * (1 + ridge) + floor : gram[i][j];
      for (int k = 0; k < j; ++k) value -= lower[i][k] * lower[j][k];
      if (i == j && !(value > 0)) return false;
      // The diagonal is kept inverted.
      lower[i][j] = i == j ? 1 / std::sqrt(value) : value * lower[j][j];
    }
    for (int k = 0; k < i; ++k) x[i] -= lower[i][k] * x[k];
    x[i] *= lower[i][i];
  }
  for (int i = n - 1; i >= 0; --i) {
    for (int k = i + 1; k < n; ++k) x[i] -= lower[k][i] * x[k];
    x[i] *= lower[i][i];
  }
  return true;
}

}  // namespace rsv
