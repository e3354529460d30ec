// Fill-reducing orderings. Each returns the vertices in the order of their elimination.
#pragma once

#include "linsolve/graph.hpp"

namespace rsv::linsolve {

// Approximate minimum degree (Amestoy, Davis and Duff). Vertices of degree above 10 √n go last.
Indices minimum_degree(const Graph &graph);

}  // namespace rsv::linsolve
