// Watches for a drift, and then asks for a proof that the problem has no solution.
#pragma once

#include "solver/termination/ray.hpp"

namespace rsv {

template <class T>
class NoSolution {
 public:
  NoSolution(const Engine<T> &engine, const Balance<T> &balance)
      : engine_(engine), balance_(balance), ray_(engine, balance) {}

  void start_afresh() {
    next_try_ = patience_ = 0;
    best_ = 0;
    last_residuals_ = {};
  }

  // After a measured step: RSV_INFEASIBLE or RSV_UNBOUNDED, with the direction in System::s, or 0.
  // Overwrites System::s and System::h.
  int32_t look(Index iteration);

  // Whether a proof is coming nearer. The direction settles only while the moving side's steps keep
  // their proportions.
  bool closing_in() const { return patience_ > 0; }

 private:
  bool proves(Part moving);

  Engine<T> engine_;
  const Balance<T> &balance_;
  Ray<T> ray_;
  Index next_try_ = 0;
  Index patience_ = 0;                      // looks left for the distance to improve
  double best_ = 0;                         // the greatest distance excluded so far
  std::array<double, 2> last_residuals_{};  // by Part − 1
};

}  // namespace rsv
