// The backward error. With p = (Id + γP)⁻¹ s, the point a = (s − p)/γ is in P p, so
//
//   u = a + Q p  ∈  (P + Q) p
//
// and p solves exactly the problem whose z and r are moved by u.
#pragma once

#include "solver/engine/coarse.hpp"
#include "solver/engine/field.hpp"
#include "solver/engine/tally.hpp"

namespace rsv {

// Sums over a block. Those with γ are in the method's metric; d = w − p.
struct ResidualSums {
  double uu = 0;        // ‖u‖²
  double aa = 0;        // ‖a‖²
  double pp = 0;        // ‖p‖²
  double inputs = 0;    // ‖s/γ‖²: rounding in the resolvent blurs a by ε times this norm
  double ap = 0;        // ⟨a, p⟩
  double weighted = 0;  // Σ |u_j p_j|
  double gamma_uu = 0;  // ⟨u, γu⟩
  double gamma_pp = 0;  // ⟨p, p/γ⟩
  double dd = 0;        // ⟨d, d/γ⟩
  double ud = 0;        // ⟨u, d⟩
};

// Over all blocks, in the metric.
struct Progress {
  double gamma_uu = 0, dd = 0, ud = 0;
  double noise = 0;  // what rounding alone makes of dd

  // ‖Qw − Qp‖² against ‖w − p‖², in the metric; below 1 if the steps are short enough.
  double lipschitz_ratio() const { return (gamma_uu - 2 * ud + dd) / dd; }
  bool above_noise() const { return dd > 1e4 * noise; }
};

template <class T>
class Residual {
 public:
  explicit Residual(Field<T> &field);

  // After a step has left its p and s in the system, and before w moves. Leaves Q p prepared.
  void measure();
  // Likewise, where Q p is prepared already.
  void measure_prepared();

  // For a banded system: the sweeps before(0, ·) … before(count − 1, ·) over all blocks, measure(),
  // and after(·) on each tile, in one front.
  void measure_in_front(Index count, Schedule::StageVisit before, Schedule::Visit after);

  ResidualSums operator[](Index block) const { return tally_[block]; }
  const Progress &progress() const { return progress_; }
  double rounding(Index block) const;

  // While this is set, measure() also leaves in `errors` each |u_j|, with what rounding in the
  // resolvent may hide of it.
  bool keeps_errors = false;
  Buffer<Coarse> errors;

 private:
  ResidualSums measure_tile(const Site &site);
  void sum_up();

  Field<T> &field_;
  System<T> &system_;
  Tally<ResidualSums> tally_;
  Progress progress_;
};

}  // namespace rsv
