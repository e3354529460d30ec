// Steps from the diagonal of L* ∇B L at the current point. A column of a sparse matrix meets few
// rows, and the loss may be flat on all of them, so its curvature can be far below the bound.
#pragma once

#include <set>

#include "linear/entries.hpp"
#include "solver/methods/smooth_terms.hpp"

namespace rsv {

template <class T>
class LocalMetric {
 public:
  LocalMetric(Field<T> &field, SmoothTerms<T> &terms);

  bool available() const { return !parts_.empty(); }

  // Right after SmoothTerms::evaluate, since it reads System::s: takes ∇B at that point.
  void find_curvatures();
  // Then gives the blocks new metrics, of the same mean curvature. Returns the root mean square of
  // the relative changes, over the nonzero entries of x.
  double renew();
  // By what that multiplied each primal entry's step.
  const T *changes() const { return changes_.data(); }

 private:
  struct Scaled {
    Block<T> *block;
    const Linear *matrix;  // of its only link
  };

  double *curvatures_of(const Block<T> &loss) {
    return curvatures_.data() + (loss.offset - system_.primal_size);
  }
  void find_curvatures(Index coupling);
  double renew(const Scaled &scaled);

  System<T> &system_;
  SmoothTerms<T> &terms_;
  std::vector<Scaled> parts_;
  std::set<Index> couplings_;  // that they lead to
  Buffer<double> curvatures_;  // of the dual blocks' entries
  Buffer<double> diagonal_, room_;
  Buffer<T> changes_;
};

}  // namespace rsv
