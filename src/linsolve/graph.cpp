#include "linsolve/graph.hpp"

namespace rsv::linsolve {

Graph graph_of(const SparsePart &part, Poll poll) {
  const Index n = part.pattern.order;
  Indices starts(n + 1);
  part.each(poll, [&](int32_t row, int32_t col, int32_t) {
    if (row == col) return;
    ++starts[row];
    ++starts[col];
  });
  Indices adjacent(narrow(accumulate_starts(starts)));
  part.each(poll, [&](int32_t row, int32_t col, int32_t) {
    if (row == col) return;
    adjacent[starts[row]++] = col;
    adjacent[starts[col]++] = row;
  });

  Pacer pacer(poll);
  Indices seen_from = filled(n, none);
  int32_t kept = 0;
  for (int32_t v = 0, p = 0; v < n; ++v) {
    const int32_t end = std::exchange(starts[v], kept);
    pacer.advance(end - p);
    for (; p < end; ++p) {
      if (std::exchange(seen_from[adjacent[p]], v) != v) adjacent[kept++] = adjacent[p];
    }
  }
  starts[n] = kept;
  return {std::move(starts), std::move(adjacent)};
}

Graph induced(const Graph &graph, std::span<const int32_t> vertices, Indices &scratch) {
  const Index n = std::ssize(vertices);
  Index arcs = 0;
  for (int32_t i = 0; i < n; ++i) {
    scratch[vertices[i]] = i;
    arcs += std::ssize(graph.neighbours(vertices[i]));
  }
  Graph sub{Indices(n + 1), Indices(arcs)};
  for (int32_t i = 0, kept = 0; i < n; ++i) {
    for (const int32_t u : graph.neighbours(vertices[i])) {
      if (scratch[u] != none) sub.adjacent[kept++] = scratch[u];
    }
    sub.starts[i + 1] = kept;
  }
  for (const int32_t v : vertices) scratch[v] = none;
  return sub;
}

}  // namespace rsv::linsolve
