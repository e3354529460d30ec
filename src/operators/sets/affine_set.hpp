// The solutions of linear equations, which affine sets and graphs share.
#pragma once

#include "core/buffer.hpp"
#include "operators/sets/sets.hpp"

namespace rsv {

// `matrix` is row-major. Singular values up to `cutoff` times the largest count as zero, and
// `mismatch` is the share of b that may lie outside the range.
OperatorPtr solution_set(Traits traits, Buffer<double> matrix, Buffer<double> b, double cutoff,
                         double mismatch);

}  // namespace rsv
