// The parts of a solver that a method and its tuning work with.
#pragma once

#include "solver/engine/inclusion.hpp"
#include "solver/options.hpp"
#include "solver/report.hpp"
#include "solver/termination/stopping.hpp"

namespace rsv {

// Thrown by Engine::poll, when the solve is cancelled or out of time.
struct Interrupted {
  int32_t outcome;
};

template <class T>
struct Engine {
  System<T> &system;
  Field<T> &field;
  Inclusion<T> &inclusion;
  Residual<T> &residual;
  const Stopping<T> &stopping;
  const Options &options;
  Report &report;
  FunctionRef<void()> poll;  // for long work; a team calls it together
};

}  // namespace rsv
