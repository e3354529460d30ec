// A matrix with large rectangles, whose entries the analysis never visits.
#pragma once

#include "linsolve/elimination_tree.hpp"

namespace rsv::linsolve {

// The fewest unknowns, in order, that it finds to hold all rows or all columns of each whole
// rectangle.
Indices choose_border(const SparsePart &part);

// The other unknowns, the *interior*, are eliminated first, along `tree`. That leaves a dense Schur
// complement on the border: the normal equations of a tall link, and Woodbury's formula for a wide
// one.
std::unique_ptr<Factorization> make_bordered(const SparsePart &part, Indices border,
                                             EliminationTree tree, Poll poll);

}  // namespace rsv::linsolve
