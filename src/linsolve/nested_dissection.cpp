#include <algorithm>
#include <cmath>

#include "linsolve/ordering.hpp"
#include "linsolve/separator.hpp"

namespace rsv::linsolve {
namespace {

constexpr Index uncut = 120;  // the most vertices of a part that is left to minimum degree

}  // namespace

double dissection_time(const Graph &graph) {
  const double n = graph.order();
  return n > uncut ? 130 * (n + graph.arcs()) * std::log2(2 * n / uncut) : infinity;
}

Indices nested_dissection(const Graph &graph, Poll poll) {
  Pacer pacer(poll);
  Indices order(graph.order()), scratch = filled(graph.order(), none);
  const int32_t dense = dense_degree(graph);
  Index sparse = 0;
  for (int32_t v = 0, last = graph.order(); v < graph.order(); ++v) {
    order[std::ssize(graph.neighbours(v)) > dense ? --last : sparse++] = v;
  }
  // Each range of `order` is rearranged in place: one half, the other, and the separator.
  std::vector<Range> pending{{0, sparse}};
  while (!pending.empty()) {
    const Range range = pending.back();
    pending.pop_back();
    int32_t *const out = order.data() + range.begin;
    const std::vector<int32_t> vertices(out, out + range.length);
    const Graph part = induced(graph, vertices, scratch);
    pacer.advance(8 * (range.length + part.arcs()));
    const Halves halves = range.length > uncut ? find_separator(part, pacer) : Halves();
    const Index first = std::count(halves.begin(), halves.end(), 0);
    const Index second = std::count(halves.begin(), halves.end(), 1);
    // Lopsided cuts would make the recursion deep, and so the time quadratic.
    if (std::min(first, second) <= range.length / 50) {
      const Indices local = minimum_degree(part);
      for (Index k = 0; k < range.length; ++k) out[k] = vertices[local[k]];
      continue;
    }
    Index next[3] = {0, first, first + second};
    for (Index k = 0; k < range.length; ++k) out[next[halves[k]]++] = vertices[k];
    pending.push_back({range.begin, first});
    pending.push_back({range.begin + first, second});
  }
  return order;
}

}  // namespace rsv::linsolve
