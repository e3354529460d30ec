// What the driver needs of an iteration.
#pragma once

#include <cmath>

#include "solver/engine_parts.hpp"

namespace rsv {

// The paths that "auto" tries, in order. Each but the last may give up.
enum class Rung { First, Momentum, Last };

template <class T>
class Method {
 public:
  virtual ~Method() = default;

  // The iterate or the data was set from outside.
  virtual void start_afresh() = 0;

  // `count` iterations; the first has the number report.total_iterations. Returns how many it made,
  // which may be less.
  virtual Index advance(Index count) = 0;

  // One iteration that also leaves the answer in System::p and measures its residual. Unless it is
  // `scheduled`, the iterates are those that advance(1) gives.
  virtual void advance_measured(bool scheduled) = 0;

  // After a scheduled iteration has been judged: restarts, changes of steps. Returns
  // RSV_INFEASIBLE or RSV_UNBOUNDED, with the direction in System::s, or 0. May overwrite System::s
  // and System::h.
  virtual int32_t adapt() { return 0; }

  // A check costs three to five iterations. Going on for a whole interval after the tolerance is
  // met costs half of that interval on average, so the best interval grows as the root of the
  // count.
  virtual Index check_interval(Index age) const {
    return std::min<Index>(std::llround(2.5 * std::sqrt(age)), 100);
  }
  // The next iteration should be a scheduled one.
  virtual bool wants_check() const { return false; }
  // Whether it shortens a step that leads out of a map's domain.
  virtual bool searches() const { return false; }
  // After a scheduled iteration: where to go on, if this method has given up.
  virtual std::optional<Rung> successor() const { return std::nullopt; }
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

// The fastest path that the operators allow, from `first` on.
template <class T>
MethodPtr<T> automatic_method(const Engine<T> &engine, Rung first);

}  // namespace rsv
