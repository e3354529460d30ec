// The linear systems of a second-order step: (H + K) d = b, where K is the derivative of Q, and H
// is symmetric, positive definite and block-diagonal. Arrays have the system's size and the user's
// units; norms are in the metric of the blocks' steps.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "solver/engine_parts.hpp"

namespace rsv {

// The positions first + k · stride of the system's arrays, for k < size, where H is dense.
struct Tie {
  Index first = 0, stride = 1, size = 0;
};

// Rough times in nanoseconds. No clock is read, so that runs repeat.
struct Forecast {
  double pass = 0;       // one evaluation of Q and P
  double analysis = 0;   // to list K and order its unknowns
  double factoring = 0;  // one set_curvature()
  double solving = 0;    // one solve()
  bool direct = false;   // by factors; else by a Krylov method
  bool exact = false;    // Q is affine, and K is its matrix
};

// From the traits alone, in time that does not grow with the matrices. A team agrees on it.
template <class T>
Forecast forecast_linearization(System<T> &system);

// Every call may throw Interrupted, and may overwrite System::s and System::h.
template <class T>
class Linearization {
 public:
  // Lists K and analyses its pattern, near System::w. The factors get their room when first made.
  Linearization(const Engine<T> &engine, std::span<const Tie> ties);
  ~Linearization();

  // After the analysis.
  const Forecast &forecast() const;

  // Takes K at this point of the domain. It costs nothing if Q is affine. Call it before
  // set_curvature(), and not on System::s or System::h.
  void move_to(const T *point);

  // H is `diagonal` plus, for each tie in turn, its size² entries in `blocks`. The diagonal may run
  // from 1e-14 to 1e40 in the metric. Returns false if the factorization broke down.
  bool set_curvature(const double *diagonal, const double *blocks);

  // Refines until the residual is at most `tolerance` times b, or stops falling, and returns that
  // ratio. Row j counts with the weight 1/√(1/γ_j + H_jj). With a tolerance of 1, it is one solve
  // by the factors, whose ratio is not measured and counts as 1. The ratio is infinite if d is not
  // finite. `d` may be `b`.
  double solve(const double *b, double *d, double tolerance);

 private:
  class Parts;
  std::unique_ptr<std::optional<Parts>> room_;
};

}  // namespace rsv
