// Convex quadratics with a sparse matrix. Their proxes factorize it once for each step.
#pragma once

#include "operators/parameter.hpp"
#include "operators/sparse_system.hpp"

namespace rsv {

[[noreturn]] inline void fail_unsymmetric(Index i, Index j, double entry, double mirror) {
  fail(RSV_ERROR_ASSUMPTION, "Q(%lld, %lld) is %g and Q(%lld, %lld) is %g; Q must be symmetric", i,
       j, entry, j, i, mirror);
}

// ½⟨x, Qx⟩ + ⟨c, x⟩. Q may miss being symmetric and semidefinite by `leeway` times its norm.
std::unique_ptr<Whole> sparse_quadratic(Index order, Triplets Q, const Parameter &costs,
                                        double leeway);

// w/2 ‖Mx − t‖²
std::unique_ptr<Whole> sparse_least_squares(double weight, const Triplets &M, Index rows,
                                            Index cols, const Parameter &targets);

}  // namespace rsv
