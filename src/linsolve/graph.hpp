// The graph of A + Aᵀ, without loops or repeated edges.
#pragma once

#include <span>

#include "linsolve/sparse_part.hpp"

namespace rsv::linsolve {

struct Graph {
  Indices starts, adjacent;

  int32_t order() const { return static_cast<int32_t>(starts.size() - 1); }
  int32_t arcs() const { return starts[order()]; }  // two for an edge
  std::span<const int32_t> neighbours(int32_t v) const {
    return {adjacent.data() + starts[v], adjacent.data() + starts[v + 1]};
  }
};

Graph graph_of(const SparsePart &part, Poll poll);

// The subgraph whose vertex i is vertices[i]. `scratch` has `none` for each vertex, and is left so.
Graph induced(const Graph &graph, std::span<const int32_t> vertices, Indices &scratch);

}  // namespace rsv::linsolve
