// The shape of the factor L for an ordering, found in time nearly linear in the entries of A.
#pragma once

#include "linsolve/graph.hpp"

namespace rsv::linsolve {

// Columns are numbered in a postorder, so each subtree is a range that ends at its root.
struct EliminationTree {
  Indices unknown;  // of each column
  Indices parent;   // `none` for a root
  Indices below;    // the column's entries below the diagonal

  int32_t order() const { return static_cast<int32_t>(unknown.size()); }
  double entries() const;   // Σ below
  double products() const;  // the multiplications of an LDLᵀ factorization
};

// The postorder has the fill of `order`, and puts the child with the longest column last.
EliminationTree elimination_tree(const Graph &graph, const Indices &order, Poll poll);

// inverse[order[k]] = k, and `none` elsewhere.
Indices inverse_of(const Indices &order, Index size);

}  // namespace rsv::linsolve
