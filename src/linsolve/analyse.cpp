#include "linsolve/ordering.hpp"
#include "linsolve/simplicial.hpp"

namespace rsv {

std::unique_ptr<Factorization> analyse(const Pattern &pattern, Poll poll) {
  using namespace linsolve;
  Index values = pattern.order + std::ssize(pattern.entries);
  for (const Pattern::Rectangle &r : pattern.rectangles) values += r.rows * r.cols;
  narrow(values);
  const SparsePart part{pattern, std::vector<bool>(pattern.rectangles.size())};
  const Graph graph = graph_of(part, poll);
  return std::make_unique<Simplicial>(part, elimination_tree(graph, minimum_degree(graph), poll),
                                      poll);
}

}  // namespace rsv
