// The one loop: batches of plain iterations, and between them a measured one that is judged.
#pragma once

#include <atomic>
#include <chrono>

#include "solver/objective.hpp"
#include "solver/plan.hpp"
#include "solver/termination/divergence.hpp"

namespace rsv {

template <class T>
class Driver {
 public:
  Driver(Field<T> &field, const Options &options, Report &report, std::atomic<bool> &cancelled);

  // Returns the outcome. monitor() returns true to stop.
  int32_t solve(FunctionRef<bool()> monitor);

  // The iterate or the data was set from outside.
  void note_change() {
    changed_ = true;
    values_ = {};
  }

  const Value &value(Part which);
  double residual(Index block) const { return stopping_.error(block); }

 private:
  // The options that a plan is built from.
  struct Choice {
    bool theorem = false, sequence = false;
    double step = 0, lambda = -1;
    unsigned stages = 0;
    Index revision = 0;
    bool operator==(const Choice &) const = default;
  };

  struct Poll {
    Driver &driver;
    void operator()() const {
      if (const int32_t outcome = driver.interruption()) throw Interrupted{outcome};
    }
  };

  int threads_wanted() const;
  void set_up();
  void make_plan();
  void begin_stage();
  void count(Index iterations);
  bool turn_to_line_search();
  int32_t iterate(FunctionRef<bool()> monitor);
  int32_t advance_to(Index target);
  int32_t measured_iteration(int32_t outcome, FunctionRef<bool()> monitor);
  int32_t interruption();
  void set_accuracies();
  bool gap_is_small();
  void publish();
  void name_laggard();
  void recover();
  double seconds() const;

  System<T> &system_;
  Field<T> &field_;
  const Options &options_;
  Report &report_;
  std::atomic<bool> &cancelled_;
  Inclusion<T> inclusion_;
  Residual<T> residual_;
  Stopping<T> stopping_;
  Log log_;
  Poll poll_{*this};
  std::optional<Plan<T>> plan_;
  Choice choice_;
  std::optional<Objective<T>> objective_;
  std::array<std::optional<Value>, 2> values_;  // by Part − 1

  bool changed_ = true;
  bool adjoints_checked_ = false;
  bool measured_ = false;  // since the last change
  Index age_ = 0;          // iterations since then
  Index next_check_ = 1;   // in the age of the stage
  Index batch_ = 1;
  DivergenceWatch divergence_;
  std::chrono::steady_clock::time_point start_;
  double last_poll_ = 0;
};

}  // namespace rsv
