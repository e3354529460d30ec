// The interior path of piecewise linear graphs. A corner has the force φ and
//
//   t − at − κ φ = s₀ − s₁,    z₀ = most − φ,    z₁ = φ − least,    s_k z_k = μ
//
// with a pair (s_k, z_k) for each finite end of its interval.
#pragma once

#include <vector>

#include "solver/iterations/newton/interior.hpp"

namespace rsv {

class Corners {
 public:
  void add(const PathEntry &entry, const EntryGraph &graph);

  double degree() const { return degree_; }
  bool linear() const { return linear_; }

  // H for the first solve, in which each inequality is a spring.
  void write_springs(const NewtonArrays &v) const;
  // Moves the entries inside, by these margins in the metric.
  void start(const NewtonArrays &v, const Lengths &margins);

  void linearize(const NewtonArrays &v);
  void aim(const Aim &aim);
  // Gondzio's correction: aims also to bring the products after such a step near μ.
  void recentre(const Lengths &lengths, double mu);
  void undo_recentring();
  void write_shifts(const NewtonArrays &v);
  // After Δw and Δa are known. Shortens the lengths to those that keep the pairs positive.
  void follow(const NewtonArrays &v, Lengths &lengths);
  // Σ s z after a step.
  double gap(const Lengths &lengths) const;
  void move(const NewtonArrays &v, const Lengths &lengths);

 private:
  struct Pair {
    double s = 0, z = 0, ds = 0, dz = 0;
    double goal = 0, plain_goal = 0;  // z Δs + s Δz
    double sign = 1, count = 1;
    int side = 0;  // of s
  };
  struct Bend : Corner {
    double force = 0, change = 0;
    double stiffness = 0, lead = 0;  // Δφ = stiffness · (Δt + lead)
    uint32_t first = 0, end = 0;     // its pairs
  };
  struct Entry : PathEntry {
    uint32_t first = 0, end = 0;  // its bends
  };

  void start(const NewtonArrays &v, const Entry &entry, const Lengths &margins);
  void write_force(const NewtonArrays &v, const Entry &entry) const;

  std::vector<Entry> entries_;
  std::vector<Bend> bends_;
  std::vector<Pair> pairs_;
  double degree_ = 0;
  bool linear_ = true;
};

}  // namespace rsv
