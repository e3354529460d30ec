// The solutions of linear equations, which affine sets and graphs share.
#pragma once

#include "core/buffer.hpp"
#include "operators/sets/sets.hpp"
#include "operators/sparse_system.hpp"

namespace rsv {

// `matrix` is row-major. Singular values up to `cutoff` times the largest count as zero, and
// `mismatch` is the share of b that may lie outside the range.
OperatorPtr solution_set(Traits traits, Buffer<double> matrix, Buffer<double> b, double cutoff,
                         double mismatch);

// The same for traits.size unknowns. Null if the equations have no solution, or are too nearly
// dependent for sparse factors.
OperatorPtr sparse_solution_set(Traits traits, Triplets matrix, Buffer<double> b, double cutoff,
                                double mismatch);

// b[row], once its equation is divided by the row's length.
double level_of_unit_row(Index row, double b, double length);

}  // namespace rsv
