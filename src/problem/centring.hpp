// Centres the columns of a coupling that has a free intercept b, whose column is the constant c:
//
//   Σ L x + c b = Σ (L − 1 μᵀ) x + c b′,   b′ = b + Σ ⟨m, x⟩,   m = μ / c
//
// No operator sees b, so only the links change, and z, to z − z_b m. The multipliers do not.
#pragma once

#include "problem/model.hpp"

namespace rsv {

struct Centring {
  struct Share {
    Index variable = 0;
    std::vector<double> slopes;  // m
  };

  Index variable = 0, entry = 0;  // of the intercept
  std::vector<Share> shares;

  // b′ − b, where x(i) points to variable i.
  template <class F>
  double lift(F x) const {
    double sum = 0;
    for (const Share &share : shares) {
      const auto *values = x(share.variable);
      for (size_t j = 0; j < share.slopes.size(); ++j) sum += share.slopes[j] * values[j];
    }
    return sum;
  }
};

// Replaces the links, and leaves each z as stated. No intercept has a slope in any of the results.
std::vector<Centring> centre_columns(Statement &statement, int32_t dtype);

}  // namespace rsv
