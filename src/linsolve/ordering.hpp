// Fill-reducing orderings. Each returns the vertices in the order of their elimination.
#pragma once

#include "linsolve/graph.hpp"

namespace rsv::linsolve {

// The degree above which a vertex is left out of an ordering, and eliminated last.
int32_t dense_degree(const Graph &graph);

// Approximate minimum degree (Amestoy, Davis and Duff).
Indices minimum_degree(const Graph &graph);

// George's nested dissection, with minimum degree in the smallest parts.
Indices nested_dissection(const Graph &graph, Poll poll);
double dissection_time(const Graph &graph);  // nanoseconds; infinite if it would not cut

}  // namespace rsv::linsolve
