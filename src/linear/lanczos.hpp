// Estimates of ‖L‖² from products alone.
#pragma once

#include "core/error.hpp"
#include "core/function_ref.hpp"

namespace rsv {

// One step of the three-term recurrence for a symmetric G ⪰ 0, on vectors that the caller holds:
//   r = G q − beta · previous;  alpha = ⟨q, r⟩;  r −= alpha · q;  previous = q;  q = r / ‖r‖
// The first call has beta = 0 and a random unit q.
struct LanczosStep {
  double alpha = 0;
  double beta = 0;  // ‖r‖
};

struct LanczosEffort {
  int max_steps = 60;  // at most 100
  int min_steps = 20;
  double settled = 1e-3;  // stop once a step raises the estimate by less than this share
  double margin = 1.02;
};

struct Eigenvalue {
  double lower = 0;  // the largest Ritz value, which the eigenvalue cannot be below
  double bound = 0;  // with a margin
};

// The largest eigenvalue of G.
Eigenvalue largest_eigenvalue(FunctionRef<LanczosStep(double beta)> step,
                              const LanczosEffort &effort = {});

}  // namespace rsv
