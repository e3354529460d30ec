#include "linsolve/elimination_tree.hpp"

#include <numeric>

namespace rsv::linsolve {
namespace {

// Liu's algorithm, with path compression.
Indices parents(const Graph &graph, const Indices &order, const Indices &column, Pacer &pacer) {
  Indices parent = filled(order.size(), none), ancestor = filled(order.size(), none);
  for (int32_t k = 0; k < order.size(); ++k) {
    const auto neighbours = graph.neighbours(order[k]);
    for (const int32_t u : neighbours) {
      for (int32_t j = column[u]; j != none && j < k;) {
        const int32_t next = std::exchange(ancestor[j], k);
        if (next == none) parent[j] = k;
        j = next;
      }
    }
    pacer.advance(1 + std::ssize(neighbours));
  }
  return parent;
}

// Renumbers the columns. Among siblings, the one with the most `below` comes last.
void postorder(EliminationTree &tree, Pacer &pacer) {
  const int32_t n = tree.order();
  Indices size = filled(n, 1), heir = filled(n, none);
  for (int32_t j = 0; j < n; ++j) {
    const int32_t p = tree.parent[j];
    if (p == none) continue;
    size[p] += size[j];
    if (heir[p] == none || tree.below[j] >= tree.below[heir[p]]) heir[p] = j;
  }
  // From the roots down; a placed column's `size` becomes the end of what is free beneath it.
  Indices place(n);
  for (int32_t j = n - 1, free_end = n; j >= 0; --j) {
    const int32_t p = tree.parent[j];
    if (p != none && heir[p] == j) {
      place[j] = place[p] - 1;
    } else {
      int32_t &end = p == none ? free_end : size[p];
      place[j] = end - 1;
      end -= size[j];
    }
    size[j] = place[j] - (heir[j] == none ? 0 : size[heir[j]]);
  }
  for (int32_t &p : tree.parent) p = p == none ? none : place[p];
  for (Indices *array : {&tree.unknown, &tree.parent, &tree.below}) {
    for (int32_t j = 0; j < n; ++j) size[place[j]] = (*array)[j];
    std::swap(size, *array);
    pacer.advance(n);
  }
}

// Gilbert, Ng and Peyton. Row i of L is a subtree. Give each of its entries in A the weight 1, and
// −1 to the common ancestor of each two in succession and to i. The sum of all weights beneath a
// column is then the number of rows that pass through it.
void count_columns(const Graph &graph, EliminationTree &tree, Pacer &pacer) {
  const int32_t n = tree.order();
  const Indices column = inverse_of(tree.unknown, n);
  Indices previous = filled(n, none), set(n);
  std::iota(set.begin(), set.end(), 0);
  const auto root_of = [&](int32_t j) {
    while (set[j] != j) j = set[j] = set[set[j]];
    return j;
  };
  for (int32_t j = 0; j < n; ++j) {
    const auto neighbours = graph.neighbours(tree.unknown[j]);
    for (const int32_t u : neighbours) {
      const int32_t i = column[u];
      if (i < j) continue;
      const int32_t before = std::exchange(previous[i], j);
      ++tree.below[j];
      --tree.below[before == none ? i : root_of(before)];
    }
    if (const int32_t p = tree.parent[j]; p != none) {
      set[j] = p;
      tree.below[p] += tree.below[j];
    }
    pacer.advance(1 + std::ssize(neighbours));
  }
}

}  // namespace

double EliminationTree::entries() const { return std::accumulate(below.begin(), below.end(), 0.0); }

double EliminationTree::products() const {
  double sum = 0;
  for (const double count : below) sum += count * (count + 1) / 2;
  return sum;
}

EliminationTree elimination_tree(const Graph &graph, const Indices &order, Poll poll) {
  const Index n = order.size();
  Pacer pacer(poll);
  EliminationTree tree{Indices(order.data(), n), parents(graph, order, inverse_of(order, n), pacer),
                       Indices(n)};
  postorder(tree, pacer);
  count_columns(graph, tree, pacer);
  postorder(tree, pacer);
  return tree;
}

Indices inverse_of(const Indices &order, Index size) {
  Indices inverse = filled(size, none);
  for (int32_t k = 0; k < order.size(); ++k) inverse[order[k]] = k;
  return inverse;
}

}  // namespace rsv::linsolve
