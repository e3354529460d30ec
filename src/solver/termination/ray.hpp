// The evidence that a problem has no solution.
//
// For any q and u ∈ (P + Q) q, a solution w has ⟨u, p − w⟩ ≥ ⟨u, p − q⟩. Without one, a side's
// iterates drift. A very long step on that side and a very short one on the other then give a pair
// whose right side, the pull, is so large that no w near p can satisfy this. A problem that is only
// slow meets its bounds on the long step.
//
// That alone would take a chain that grows tenfold at each link for unbounded. So q − p must also
// be a ray as in Farkas's lemma: whatever is left of it in an equation has to cancel among that
// equation's own terms.
#pragma once

#include "solver/steps/balance.hpp"
#include "solver/termination/probes.hpp"

namespace rsv {

template <class T>
class Ray {
 public:
  Ray(const Engine<T> &engine, const Balance<T> &balance);

  // Both overwrite System::s and System::h.

  // The distance from p, in units of the blocks' sizes, within which a step of moderate length
  // excludes a solution.
  double trial(Part moving);
  // If so, it leaves the ray in System::s, with norm 1. The long step goes along the residual,
  // and much further along `drift`.
  bool proves(Part moving, const double *drift = nullptr);

 private:
  struct Sums {
    double pull = 0;   // ⟨u, p − q⟩
    double force = 0;  // ‖u‖²
    double size = 0;   // ‖p‖²
  };

  std::array<Lease<T>, 3> borrow_arrays();
  void store(Part moving);
  void step(Part part, Point<T> at, double step_multiplier, double of_resolvent = 1);
  double add_up_forces(Part moving, const T *own, const T *extra);
  double resistance(Part part, const T *forces);
  Sums drop_small_entries(Part moving, double share);
  void draw(const Site &site, Part moving, uint64_t seed, T *out) const;
  void clear_cancelled(const Site &site, const T *terms, T *leftover, bool whole) const;
  bool find_bend(Part moving, double &resisting);
  bool leftovers_cancel(Part moving);
  bool holds(Part moving, double step_multiplier, double dropped);

  Field<T> &field_;
  System<T> &system_;
  Inclusion<T> &inclusion_;
  const Residual<T> &residual_;
  const Balance<T> &balance_;
  ForwardChange<T> forwards_;
  T *far_ = nullptr;      // q
  T *forces_ = nullptr;   // its element of P q; then u, on the side that stays
  T *bend_ = nullptr;     // q for a longer step; then F q − F p
  Part drifting_ = Both;  // the side that follows a given drift; Both for none
  const double *drift_ = nullptr;
  double drift_rate_ = 0;
  Tally<Sums> sums_;
  Tally<double> scalars_;
};

}  // namespace rsv
