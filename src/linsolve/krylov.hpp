// Krylov methods for A x = b, where A is known by its products.
#pragma once

#include <span>
#include <vector>

#include "core/arrays.hpp"
#include "core/buffer.hpp"
#include "core/function_ref.hpp"

namespace rsv {

class Krylov {
 public:
  using Map = FunctionRef<void(const double *in, double *out)>;

  struct Equation {
    Map multiply, precondition;
    FunctionRef<void(std::span<double>)> sum;  // over the processes that share the vectors
    // A is symmetric, and the preconditioner is linear, symmetric and positive definite. Then the
    // method is MINRES, and otherwise flexible GMRES.
    bool symmetric = false;
    // The preconditioner is nearly A⁻¹, so a few steps gain all that there is to gain.
    bool refining = false;
    Index most_steps = 0;
  };

  static constexpr Index least_restart = 10;
  static double bytes(Index size, Index restart) {
    return 8 * static_cast<double>(size) * static_cast<double>(2 * restart + 3);
  }

  Krylov() = default;
  // Inner products take the entries in `counted`.
  Krylov(Index size, Index restart, std::vector<Range> counted);

  // Goes on until ‖b − A x‖ / ‖b‖ is at most `tolerance` or stops falling, and returns that ratio.
  double solve(const Equation &equation, const double *b, double *x, double tolerance);

 private:
  double *vector(Index k) { return vectors_.data() + k * size_; }
  double *residual() { return vector(0); }
  double *trial() { return vector(2 * restart_ + 1); }
  double *correction() { return vector(2 * restart_ + 2); }
  double share(const double *u, const double *v) const;
  double inner(const Equation &equation, const double *u, const double *v) const;
  double measure(const Equation &equation, const double *b, const double *x);
  double orthogonalize(const Equation &equation, Index count, double *column);

  // Each takes the residual, of norm `length`, towards `goal`. It leaves the correction, and
  // returns how many steps it made.
  Index gmres(const Equation &equation, double length, double goal);
  Index minres(const Equation &equation, double length, double goal, Index most_steps);

  Index size_ = 0, restart_ = 0;
  std::vector<Range> counted_;
  Buffer<double> vectors_;
  std::vector<double> hessenberg_, cosines_, sines_, rotated_, sums_;
};

}  // namespace rsv
