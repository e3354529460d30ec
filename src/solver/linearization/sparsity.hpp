// Which entries of a map's Jacobian may be other than zero.
#pragma once

#include <optional>

#include "linsolve/factorization.hpp"
#include "solver/linearization/neighbourhood.hpp"

namespace rsv {

// By rows, and within a row by columns.
using Sparsity = std::vector<Pattern::Entry>;

// From the map's values near the point. Empty if there are over `budget` entries, or a row has so
// many that differences would not pay, or the map is undefined there.
std::optional<Sparsity> probe_sparsity(Neighbourhood &near, const double *point, double budget);

// Of a map that acts on groups of `run` adjacent columns of `planes` rows; see Structure.
Sparsity grouped_sparsity(Index size, Index planes, Index run);

}  // namespace rsv
