// What the driver needs of an iteration.
#pragma once

#include "solver/options.hpp"
#include "solver/report.hpp"
#include "solver/stopping.hpp"

namespace rsv {

// The parts of a solver that a method works with.
template <class T>
struct Engine {
  System<T> &system;
  Field<T> &field;
  Residual<T> &residual;
  const Stopping<T> &stopping;
  const Options &options;
  Report &report;
};

template <class T>
class Method {
 public:
  virtual ~Method() = default;

  // The iterate or the data was set from outside.
  virtual void start_afresh() = 0;

  // `count` iterations; the first has the number report.total_iterations.
  virtual void advance(Index count) = 0;

  // One iteration that also leaves the answer in System::p and measures its residual. Unless it is
  // `scheduled`, the iterates are those that advance(1) gives.
  virtual void advance_measured(bool scheduled) = 0;

  // After a scheduled iteration has been judged: restarts, changes of steps. Returns
  // RSV_INFEASIBLE or RSV_UNBOUNDED, with the direction in System::s, or 0. May overwrite System::s
  // and System::h.
  virtual int32_t adapt() { return 0; }
};

template <class T>
using MethodPtr = std::shared_ptr<Method<T>>;

// A method's constructor makes reductions, so a team first agrees that all have room for it.
template <class M, class T, class... Arguments>
MethodPtr<T> make_method(const Engine<T> &engine, Arguments... arguments) {
  std::shared_ptr<std::optional<M>> room;
  engine.system.reducer.together([&] { room = std::make_shared<std::optional<M>>(); });
  return {room, &room->emplace(engine, arguments...)};
}

// The theorem to the letter.
template <class T>
MethodPtr<T> theorem_method(const Engine<T> &engine);

// In an adapted metric: one pass where every forward map is cocoercive, else the theorem.
template <class T>
MethodPtr<T> automatic_method(const Engine<T> &engine);

}  // namespace rsv
