// The solver's options; include/resolvent/solver.h describes each.
#pragma once

#include <resolvent/solver.h>

#include <map>
#include <optional>
#include <vector>

#include "core/arrays.hpp"
#include "core/buffer.hpp"
#include "core/callback.hpp"
#include "solver/engine/reducer.hpp"

namespace rsv {

template <class Function>
struct Hook {
  Function function = nullptr;
  UserData user;
  explicit operator bool() const { return function != nullptr; }
};

// Whether it is a coupling, and its index.
using UsersBlock = std::pair<bool, Index>;

struct Preconditioner {
  rsv_setup_fn set_up = nullptr;
  rsv_map_fn apply = nullptr;
  UserData user;
  bool exact = false;
};

struct Options {
  explicit Options(int32_t dtype);

  bool plain_fbf = false;  // "method"
  unsigned stages = 0;     // a bit for each of stage_names; none for the plan's own choice
  std::array<char, 128> stages_text{};
  double tolerance;
  double absolute_tolerance = 0;
  double gap_tolerance = 0;
  double time_limit = infinity;
  double step = 0;
  double lambda = -1;
  double inexact_accuracy = 1e-2;
  double log_interval = 0.5;
  double memory_limit;
  Index max_iterations = 100000;
  Index threads = 0;
  Index check_adjoints = 1;
  Index monitor_interval = 1;

  Hook<rsv_monitor_fn> monitor;
  Hook<rsv_poll_fn> poll;
  Hook<rsv_log_fn> log;
  Hook<rsv_step_fn> steps;

  std::map<UsersBlock, Preconditioner> preconditioners;
  std::map<UsersBlock, Buffer<double>> metrics;
  Index revision = 0;  // counts the changes of these two and of memory_limit; each needs a new plan

  bool theorem() const { return plain_fbf || step > 0 || steps; }

  void set_real(const char *name, double value);
  void set_integer(const char *name, Index value);
  void set_text(const char *name, const char *value);
  void set_stages(const char *value);

  // Each is empty if there is no such option of that type.
  std::optional<double> real(const char *name) const;
  std::optional<Index> integer(const char *name) const;
  const char *text(const char *name) const;

  // Rejects options that steer the iteration and differ within the team.
  void require_same(Reducer &reducer) const;

  static std::vector<const char *> names();
};

}  // namespace rsv
