// On a working set a link has a smaller norm, which allows longer steps.
#pragma once

#include "linear/lanczos_vectors.hpp"
#include "solver/acceleration/working_set.hpp"
#include "solver/steps/balance.hpp"

namespace rsv {

template <class T>
class SelectedNorms {
 public:
  SelectedNorms(System<T> &system, WorkingSet<T> &working_set, Balance<T> &balance);

  // After a survey: tells the balance the norms that hold until the next one.
  void follow_selection();

 private:
  double estimate(const LinkSpec &link, Submatrix<T> &submatrix);

  System<T> &system_;
  WorkingSet<T> &working_set_;
  Balance<T> &balance_;
  LanczosVectors<T> vectors_;
  Buffer<T> in_, middle_;
  double turnover_ = 0;  // of the selection, since the last estimate
};

}  // namespace rsv
