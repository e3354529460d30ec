#include <amd.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "linsolve/ordering.hpp"
#include "linsolve/speeds.hpp"

namespace rsv::linsolve {

// Minimum degree reads a vertex's list each time that it eliminates a neighbour, so a degree d may
// cost d² steps. Beyond the usual 10 √n, vertices are dense if that takes longer than all the rest
// of the ordering, and than factorizing them as a dense block.
int32_t dense_degree(const Graph &graph) {
  const double usual = 10 * std::sqrt(graph.order());
  const double least = std::max(200.0, 20.0 * graph.arcs() / std::max(graph.order(), 1));
  std::vector<double> degrees;
  double steps = 0;
  for (int32_t v = 0; v < graph.order(); ++v) {
    const auto degree = static_cast<double>(graph.neighbours(v).size());
    if (degree <= least || degree > usual) continue;
    degrees.push_back(degree);
    steps += degree * degree;
  }
  std::sort(degrees.begin(), degrees.end(), std::greater());
  const double affordable = 1e8 + 50.0 * graph.arcs();
  double limit = usual, saved = 0, count = 0;
  for (const double degree : degrees) {
    if (steps - saved < affordable) break;
    saved += degree * degree;
    ++count;
    const double block = dense_product_time * count * count * count / 6;
    if (factorizations_per_analysis * block < saved) limit = degree - 1;
  }
  return static_cast<int32_t>(limit);
}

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
  control[AMD_DENSE] = (dense_degree(graph) + 0.5) / std::sqrt(n);
  amd_2(graph.order(), array(0), lists.data(), array(1), narrow(lists.size()), graph.arcs(),
        array(2), array(3), order.data(), array(4), array(5), array(6), array(7), control, info);
  return order;
}

}  // namespace rsv::linsolve
