// The table of stages, and the only place that chooses among them or hands over.
//
// The first stage that suits the problem begins. One without a guarantee runs until it stalls, and
// the next takes over, down to the fallback, which has one. A stage that promises a better pace
// than the running one gets a turn, or another. Those turns are finitely many, so the fallback's
// guarantee holds for the whole.
#pragma once

#include "solver/acceleration/stall_guard.hpp"
#include "solver/engine/metric.hpp"
#include "solver/iterations/iterations.hpp"
#include "solver/log.hpp"

namespace rsv {

template <class T>
struct Stage;

template <class T>
class Plan {
 public:
  // Rejects a choice of stages of which none applies.
  Plan(const Engine<T> &engine, Log &log);

  // Goes back to the first stage, and forgets how each did.
  void start_afresh();

  Method<T> &method() { return *running_->method; }
  bool factorizes() const;
  Index age() const { return running_->age; }
  void count(Index iterations) { running_->age += iterations; }

  // After a scheduled measurement: notes the progress.
  void review();
  // Rounding or an overflow stops the stage. Returns whether another will take over.
  bool give_up();
  // Before the next iteration: changes the stage if that review calls for it, and says so.
  bool hand_over();

 private:
  // Costs are in passes over Q, and a pace is the fall of the residual's logarithm in one.
  struct Record {
    Index age = 0;  // since it started afresh
    StallGuard guard;
    double first_residual = 0;
    int turns = 0;
    double promise = 0;  // the pace that it is expected to have,
    double wait = 0;     // and what the running stage must spend in its turn before this one's
    bool failed = false, retired = false;
  };
  struct Entry : Record {
    const Stage<T> *stage;
    Metric<T> metric;  // its own, while the system holds another's
    MethodPtr<T> method;
    Buffer<T> point;  // the fallback's iterate when it was left; another's best answer
    bool refused = false;
  };

  bool build(Entry &entry);
  void use_metric_of(Entry &entry);
  double forecast(Entry &entry);
  double passes(const Entry &entry) const;
  bool pays(const Entry &entry) const;
  void leave(Entry &entry);
  bool enter(Entry &next, const char *reason);

  Engine<T> engine_;
  System<T> &system_;
  Log &log_;
  Forecast guess_;
  double first_order_passes_ = 0;
  std::vector<Entry> entries_;
  Entry *running_ = nullptr, *metric_owner_ = nullptr;
  Index entered_at_ = 0;  // the running stage's age then
  bool reviewed_ = false;
  bool ahead_ = false;  // since the fallback was left, another stage has gained much
};

}  // namespace rsv
