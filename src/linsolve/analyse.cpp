// The choice of an ordering and a form, by their estimated costs.
#include <algorithm>

#include "linsolve/bordered.hpp"
#include "linsolve/ordering.hpp"
#include "linsolve/simplicial.hpp"
#include "linsolve/speeds.hpp"
#include "linsolve/supernodal.hpp"

namespace rsv::linsolve {
namespace {

struct SparseForm {
  EliminationTree tree;
  std::vector<Panel> panels;  // none for the simplicial form
  Factorization::Cost cost;
};

SparseForm cheaper_form(EliminationTree tree, bool symmetric) {
  const Factorization::Cost simplicial = Simplicial::estimate(tree, symmetric);
  constexpr double short_columns = 6;  // no panel repays its overhead
  if (tree.products() > short_columns * tree.entries()) {
    std::vector<Panel> panels = amalgamate(tree);
    const Factorization::Cost supernodal = estimate_panels(panels, symmetric);
    if (step_time(supernodal) < step_time(simplicial)) {
      return {std::move(tree), std::move(panels), supernodal};
    }
  }
  return {std::move(tree), {}, simplicial};
}

// Nested dissection is tried if saving a third of each factorization would repay it.
SparseForm cheapest_ordering(const Graph &graph, bool symmetric, Poll poll) {
  const auto form = [&](const Indices &order) {
    return cheaper_form(elimination_tree(graph, order, poll), symmetric);
  };
  SparseForm first = form(minimum_degree(graph));
  if (factorizations_per_analysis * first.cost.factoring / 3 <= dissection_time(graph))
    return first;
  SparseForm second = form(nested_dissection(graph, poll));
  return std::move(step_time(second.cost) < step_time(first.cost) ? second : first);
}

std::unique_ptr<Factorization> analyse_sparse(const Pattern &pattern, Poll poll) {
  const SparsePart part{pattern, std::vector<bool>(pattern.rectangles.size())};
  SparseForm form = cheapest_ordering(graph_of(part, poll), pattern.symmetric, poll);
  if (form.panels.empty()) return std::make_unique<Simplicial>(part, std::move(form.tree), poll);
  return make_supernodal(part, std::move(form.tree.unknown), std::move(form.panels), poll);
}

std::unique_ptr<Factorization> analyse_bordered(const SparsePart &part, Poll poll) {
  Indices border = choose_border(part), scratch = inverse_of(border, part.pattern.order);
  std::vector<int32_t> interior;
  for (int32_t i = 0; i < scratch.size(); ++i) {
    if (std::exchange(scratch[i], none) == none) interior.push_back(i);
  }
  const Graph graph = induced(graph_of(part, poll), interior, scratch);
  EliminationTree tree = cheapest_ordering(graph, part.pattern.symmetric, poll).tree;
  for (int32_t &unknown : tree.unknown) unknown = interior[unknown];
  return make_bordered(part, std::move(border), std::move(tree), poll);
}

}  // namespace
}  // namespace rsv::linsolve

namespace rsv {

std::unique_ptr<Factorization> analyse(const Pattern &pattern, Poll poll) {
  using namespace linsolve;
  constexpr Index least_whole = 256;
  SparsePart part{pattern, {}};
  Index values = pattern.order + std::ssize(pattern.entries);
  double entrywise = 0;  // about the least that a step costs if whole rectangles are taken apart
  for (const Pattern::Rectangle &r : pattern.rectangles) {
    const Index area = r.rows * r.cols;
    values += area;
    part.whole.push_back(area >= least_whole);
    if (area < least_whole) continue;
    entrywise += (pattern.symmetric ? 1.0 : 2.0) * area *
                 (10 + dense_product_time * std::min(r.rows, r.cols));
  }
  narrow(values);
  if (entrywise == 0) return analyse_sparse(pattern, poll);

  // A border is dense, which is wasteful for rectangles that have little to do with each other.
  auto bordered = analyse_bordered(part, poll);
  const double time = step_time(bordered->cost());
  if (time <= entrywise + 30.0 * pattern.order) return bordered;
  auto sparse = analyse_sparse(pattern, poll);
  return std::move(step_time(sparse->cost()) < time ? sparse : bordered);
}

}  // namespace rsv
