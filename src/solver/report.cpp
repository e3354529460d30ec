#include "solver/report.hpp"

#include "core/named.hpp"

namespace rsv {
namespace {

template <class Value>
struct Entry {
  const char *name;
  Value Report::*field;
};

constexpr Entry<Index> integers[] = {{"outcome", &Report::outcome},
                                     {"iterations", &Report::iterations},
                                     {"total_iterations", &Report::total_iterations},
                                     {"resolvent_calls", &Report::resolvent_calls},
                                     {"forward_calls", &Report::forward_calls},
                                     {"linear_calls", &Report::linear_calls},
                                     {"adjoint_calls", &Report::adjoint_calls},
                                     {"restarts", &Report::restarts},
                                     {"step_reductions", &Report::step_reductions},
                                     {"threads_used", &Report::threads_used},
                                     {"lagging_variable", &Report::lagging_variable},
                                     {"lagging_coupling", &Report::lagging_coupling},
                                     {"lagging_entry", &Report::lagging_entry},
                                     {"variables", &Report::variables},
                                     {"couplings", &Report::couplings},
                                     {"dtype", &Report::dtype}};

constexpr Entry<double> reals[] = {
    {"residual", &Report::residual},           {"primal_residual", &Report::primal_residual},
    {"dual_residual", &Report::dual_residual}, {"time", &Report::time},
    {"setup_time", &Report::setup_time},       {"step_used", &Report::step_used},
    {"lambda_used", &Report::lambda_used},     {"beta", &Report::beta}};

constexpr Entry<const char *> texts[] = {{"path", &Report::path},
                                         {"path_reason", &Report::path_reason}};

// By outcome.
constexpr const char *outcome_names[] = {"none",       "converged", "iteration limit",
                                         "time limit", "stopped",   "cancelled",
                                         "infeasible", "unbounded", "stalled"};

}  // namespace

std::optional<double> Report::real(const char *name) const {
  const auto *entry = find_named(reals, name);
  return entry != nullptr ? std::optional(this->*entry->field) : std::nullopt;
}

std::optional<Index> Report::integer(const char *name) const {
  const auto *entry = find_named(integers, name);
  return entry != nullptr ? std::optional(this->*entry->field) : std::nullopt;
}

const char *Report::text(const char *name) const {
  if (std::strcmp(name, "outcome_name") == 0) return outcome_names[outcome];
  const auto *entry = find_named(texts, name);
  return entry != nullptr ? this->*entry->field : nullptr;
}

std::vector<const char *> Report::names() {
  std::vector<const char *> all{"outcome_name"};
  append_names(integers, all);
  append_names(reals, all);
  append_names(texts, all);
  return all;
}

}  // namespace rsv
