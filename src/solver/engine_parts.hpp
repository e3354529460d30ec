// The parts of a solver that a method and its tuning work with.
#pragma once

#include "solver/engine/inclusion.hpp"
#include "solver/options.hpp"
#include "solver/report.hpp"
#include "solver/termination/stopping.hpp"

namespace rsv {

template <class T>
struct Engine {
  System<T> &system;
  Field<T> &field;
  Inclusion<T> &inclusion;
  Residual<T> &residual;
  const Stopping<T> &stopping;
  const Options &options;
  Report &report;
};

}  // namespace rsv
