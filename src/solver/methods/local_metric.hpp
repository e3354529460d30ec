// Steps from the diagonal of L* ∇B L at the current point. A column of a sparse matrix meets few
// rows, and the loss may be flat on all of them, so its curvature can be far below the bound.
#pragma once

#include "linear/entries.hpp"
#include "solver/methods/smooth_terms.hpp"

namespace rsv {

template <class T>
class LocalMetric {
 public:
  LocalMetric(Field<T> &field, SmoothTerms<T> &terms);

  bool available() const { return !parts_.empty(); }

  // After SmoothTerms::evaluate: gives the blocks new metrics, of the same mean curvature. Returns
  // the root mean square of the relative changes, over the nonzero entries of x.
  double renew();
  // By what that multiplied each primal entry's step.
  const T *changes() const { return changes_.data(); }

 private:
  struct Scaled {
    Block<T> *block;
    const SparseEntries *matrix;  // of its only link
  };

  void find_curvatures(Index coupling);
  double renew(const Scaled &scaled);

  System<T> &system_;
  SmoothTerms<T> &terms_;
  std::vector<Scaled> parts_;
  Buffer<double> curvatures_, diagonal_, room_;
  Buffer<T> changes_;
};

}  // namespace rsv
