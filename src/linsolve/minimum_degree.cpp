#include <amd.h>

#include <algorithm>

#include "linsolve/ordering.hpp"

namespace rsv::linsolve {

// amd_2 is amd_order without its allocations, and without its own pass to form A + Aᵀ.
Indices minimum_degree(const Graph &graph) {
  const Index n = graph.order(), arcs = graph.arcs();
  Indices order(n);
  if (n == 0) return order;
  Indices lists(narrow(arcs + arcs / 5 + 2 * n)), work(8 * n);
  std::copy_n(graph.adjacent.data(), arcs, lists.data());
  const auto array = [&](int k) { return work.data() + k * n; };
  for (int32_t v = 0; v < n; ++v) {
    array(0)[v] = graph.starts[v];
    array(1)[v] = graph.starts[v + 1] - graph.starts[v];
  }
  double control[AMD_CONTROL], info[AMD_INFO];
  amd_defaults(control);
  amd_2(graph.order(), array(0), lists.data(), array(1), narrow(lists.size()), graph.arcs(),
        array(2), array(3), order.data(), array(4), array(5), array(6), array(7), control, info);
  return order;
}

}  // namespace rsv::linsolve
