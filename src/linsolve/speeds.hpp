// What the cost estimates share. Times are nanoseconds on one core with AVX2.
#pragma once

#include <algorithm>

#include "linsolve/factorization.hpp"

namespace rsv::linsolve {

inline constexpr double dense_product_time = 0.042;  // a multiplication and an addition, in BLAS 3
inline constexpr double streaming_time = 0.25;       // reading a double, in BLAS 2

// How much slower panels are read, once they outgrow the last cache.
inline double cache_penalty(double bytes) { return std::clamp(bytes / 25e6, 1.0, 2.0); }

// An interior-point method's use of an analysis: two directions a step, each refined once.
inline constexpr double solves_per_factorization = 4, factorizations_per_analysis = 20;

inline double step_time(const Factorization::Cost &cost) {
  return cost.factoring + solves_per_factorization * cost.solving;
}

}  // namespace rsv::linsolve
