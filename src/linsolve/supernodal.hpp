// A sparse matrix whose factors have long columns, factorized in dense panels.
#pragma once

#include "linsolve/supernodes.hpp"

namespace rsv::linsolve {

std::unique_ptr<Factorization> make_supernodal(const SparsePart &part, Indices unknowns,
                                               std::vector<Panel> panels, Poll poll);

}  // namespace rsv::linsolve
