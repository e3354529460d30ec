// Sorts the terms of K into those that have a matrix and those that have products.
#pragma once

#include "solver/linearization/derivatives.hpp"
#include "solver/linearization/hooks.hpp"

namespace rsv {

template <class T>
struct ListedTerms {
  // The matrices get at most `budget` entries. A block with a user's preconditioner gets none.
  ListedTerms(Field<T> &field, const Preconditioners<T> &preconditioners, double budget, Poll poll);

  Assembly assembly;  // with the entries that never change
  std::vector<DerivativePtr<T>> derivatives;
  std::vector<bool> unlisted;  // by block: it has a term that no preconditioner sees
  bool complete = true;        // every term has a matrix
  bool constant = true;        // none depends on the point
  bool symmetric = true;       // the terms without a matrix are links and Hessians
  bool linked = false;         // the assembly ties primal unknowns to dual ones
};

}  // namespace rsv
