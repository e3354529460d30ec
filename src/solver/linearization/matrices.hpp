// Puts the matrices of built-in linear maps into an assembly, in time proportional to their
// entries.
#pragma once

#include "solver/linearization/assembly.hpp"

namespace rsv {

// Each returns false, and has added nothing, if the map hides its entries or has over `budget`.

// −L in the rows from `dual` on, and L* in those from `primal` on.
bool assemble_link(Assembly &assembly, const Linear &map, Index dual, Index primal, double budget);

// M on the diagonal, from `first` on. A product F* F may get unknowns y = F x of its own.
bool assemble_square(Assembly &assembly, const Linear &map, Index first, bool gradient,
                     double budget, Poll poll);

}  // namespace rsv
