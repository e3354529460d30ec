// What the plan needs of an iteration. It knows no successor.
#pragma once

#include <cmath>

#include "solver/constants.hpp"
#include "solver/engine_parts.hpp"

namespace rsv {

template <class T>
class Method {
 public:
  explicit Method(const Engine<T> &engine) : engine_(engine), system_(engine.system) {}
  virtual ~Method() = default;

  virtual const char *path() const = 0;

  // From System::w, with nothing kept of earlier iterations.
  virtual void start_afresh() = 0;

  // `count` iterations; the first has the number report.total_iterations. Returns how many it made,
  // which may be less.
  virtual Index advance(Index count) = 0;

  // One iteration that also leaves the answer in System::p and measures its residual. Unless it is
  // `scheduled`, the iterates are those that advance(1) gives.
  virtual void advance_measured(bool scheduled) = 0;

  // The residual by which its progress is judged, after a measured iteration.
  virtual double residual() const { return std::sqrt(engine_.residual.progress().gamma_uu); }

  // After a scheduled iteration has been judged: restarts, changes of steps. Returns
  // RSV_INFEASIBLE or RSV_UNBOUNDED, with the direction in System::s, or 0. May overwrite System::s
  // and System::h.
  virtual int32_t adapt() { return 0; }

  virtual Index check_interval(Index age) const {
    return std::min<Index>(std::llround(checks::spacing * std::sqrt(age)), checks::longest);
  }
  // The next iteration should be a scheduled one.
  virtual bool wants_check() const { return false; }
  // Whether it shortens a step that leads out of a map's domain.
  virtual bool searches() const { return false; }
  // If not, it sees that the solution lies further off, however small the residual is.
  virtual bool settled() const { return true; }
  // It cannot go on.
  virtual bool failed() const { return false; }
  // Of one that factorizes: what an iteration costs, in passes over Q.
  virtual double passes() const { return 0; }

 protected:
  Engine<T> engine_;
  System<T> &system_;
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

}  // namespace rsv
