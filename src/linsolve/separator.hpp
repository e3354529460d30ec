// Small vertex separators, by the multilevel method (Hendrickson and Rothberg; Karypis and Kumar).
#pragma once

#include "linsolve/graph.hpp"

namespace rsv::linsolve {

// A vertex is in half 0, in half 1, or between them. No edge joins the halves.
using Halves = std::vector<uint8_t>;
inline constexpr uint8_t between = 2;

// A function of the graph alone. A half is empty if no separator was found.
Halves find_separator(const Graph &graph, Pacer &pacer);

}  // namespace rsv::linsolve
