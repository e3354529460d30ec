// What a solve tells about itself; include/resolvent/solver.h describes each field.
#pragma once

#include <optional>
#include <vector>

#include "core/arrays.hpp"

namespace rsv {

struct Report {
  Index outcome = 0;
  Index iterations = 0;
  Index total_iterations = 0;
  Index resolvent_calls = 0, forward_calls = 0, linear_calls = 0, adjoint_calls = 0;
  Index restarts = 0;
  Index step_reductions = 0;
  Index threads_used = 0;
  Index variables = 0, couplings = 0, dtype = 0;
  Index lagging_variable = -1, lagging_coupling = -1, lagging_entry = -1;
  double residual = infinity, primal_residual = infinity, dual_residual = infinity;
  double time = 0, setup_time = 0;
  double step_used = 0, lambda_used = 0, beta = 0;
  const char *path = "none";
  const char *path_reason = "the solver has not run";

  // Each is empty if there is no such field of that type.
  std::optional<double> real(const char *name) const;
  std::optional<Index> integer(const char *name) const;
  const char *text(const char *name) const;

  static std::vector<const char *> names();
};

}  // namespace rsv
