// Newton's method for 0 ∈ P w + Q w. With a force a for w, and u = a + Q w, a step solves
//
//   (H + ρ + K) Δw = −u − shift,    Δa = H Δw + shift
//
// where K is the derivative of Q, and ρ a proximal term. Corners and cones follow the central path
// by Mehrotra's predictor and corrector, and one of Gondzio's. Where anything is not piecewise
// linear or conic, a line search keeps u in proportion to the path's μ.
#pragma once

#include "solver/acceleration/stall_guard.hpp"
#include "solver/engine/metric.hpp"
#include "solver/iterations/newton/graph.hpp"

namespace rsv {

template <class T>
class Path {
 public:
  // Pairs of values are by side. Sizes are root mean squares, and all norms are in the metric.
  struct State {
    Index age = 0;
    double mu = 0, first_mu = 0;
    Lengths norms{};                          // of u
    double residual = 0, first_residual = 0;  // ‖u‖, before the metric was balanced
    double data_residual = 0;                 // at the first start, which the data alone set
    double allowed = 0;                       // a recent one, below which the search must stay
    Lengths sizes{}, margins{}, first_sizes{}, jam_sizes{};
    Lengths proximal{newton::first_proximal, newton::first_proximal};
    double damping = newton::first_damping, balance = 1;
    int restarts = 0, short_steps = 0, young = 0;  // the last: steps since a start
    unsigned anchored = 0;                         // a Part
    StallGuard guard;
    bool rounded = false;  // u is at its rounding
    bool held = false;     // ρ keeps w from going further
  };
  struct Snapshot {
    State state;
    Interior interior;
    std::vector<double> w, a, u;
  };

  // Takes the blocks' steps as they are.
  Path(const Engine<T> &engine, Graph<T> graph);

  const Forecast &forecast() const { return K_.forecast(); }
  const State &state() const { return state_; }
  const double *point() const { return w_.data(); }

  // From the answer in System::p, whose input is in System::s.
  void start_afresh();
  // From here on the inclusion has the term w/γ, times a small constant, on that side. `size` is
  // that of the other side.
  void anchor(Part part, double size);
  // Returns false if the path ends here.
  bool step();
  // Leaves the nearest point of the graph as the answer, with the forces of one side times
  // `factor`.
  void show(Part part = Both, double factor = 1);

  void save(Snapshot &snapshot) const;
  void restore(const Snapshot &snapshot);

 private:
  void allocate();
  void take_metric();
  Lengths norms_of(const double *point);
  void measure();
  bool factorize();
  void solve(double tolerance);
  Lengths find_direction(double tolerance);
  double mu_after(const Lengths &lengths);
  bool start();
  void move_inside(const Lengths &margins);
  void rebalance();
  Lengths predict_and_correct();
  void move(const Lengths &lengths);
  bool search(double length);
  void adapt_proximal(const Lengths &before, double length);
  bool steady_factors();
  void watch_for_jam(double mu_before, double length);
  bool try_step();

  Engine<T> engine_;
  System<T> &system_;
  Graph<T> graph_;
  Corners &corners_;
  Cones &cones_;
  Linearization<T> K_;
  Buffer<double> w_, a_, dw_, da_, curvature_, shift_, root_, u_, rhs_, blocks_;
  NewtonArrays v_{};
  Snapshot before_trial_;
  Lengths root_counts_{};  // √(the entries of each side)
  double degree_ = 0;      // the number of products that μ is the mean of
  double miss_ = 0;        // the relative residual of the last linear solve
  bool searches_ = false;
  bool separate_ = false;  // the two sides take their own lengths
  State state_;
};

}  // namespace rsv
