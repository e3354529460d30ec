// The interior path of second-order cones, s ∘ z = μ e, under Nesterov and Todd's scaling W, for
// which W z = W⁻¹ s = λ. A cone has s = gain · (t − vertex) and the force φ = −z. A norm is the
// cone of its epigraph: s₀ is an unknown of its own, and z₀ is the weight.
#pragma once

#include <span>
#include <vector>

#include "solver/iterations/newton/interior.hpp"

namespace rsv {

class Cones {
 public:
  struct Member : PathEntry {
    double gain = 1, vertex = 0;
  };

  // Swapped members must have no slope.
  void add(const Group &group, std::span<const Member> members);

  double degree() const { return degree_; }

  // These are as for Corners. H goes to `blocks`, cone after cone.
  void write_springs(const NewtonArrays &v, double *blocks) const;
  void start(const NewtonArrays &v, const Lengths &margins);
  void linearize(const NewtonArrays &v, double *blocks);
  void aim(const Aim &aim);
  void write_shifts(const NewtonArrays &v);
  void follow(const NewtonArrays &v, Lengths &lengths);
  double gap(const Lengths &lengths) const;
  void move(const NewtonArrays &v, const Lengths &lengths);

 private:
  // The members are entries [lead, size) of the cone's vectors, which begin at `first`.
  struct Cone {
    Index first = 0, size = 0, lead = 0;
    double weight = 0, eta = 1;  // W² = η² (2 w wᵀ − J)
  };

  const Member &member(const Cone &cone, Index k) const { return members_[cone.first + k]; }
  void scale(const Cone &cone, int power, const double *x, double *out) const;
  double compliance(const Cone &cone, Index i, Index j) const;
  double stiffness(const Cone &cone, Index i, Index j) const;
  void write_forces(const NewtonArrays &v, const Cone &cone) const;

  std::vector<Cone> cones_;
  std::vector<Member> members_;
  std::vector<double> s_, z_, ds_, dz_, w_;
  std::vector<double> lead_;  // Δs + W² Δz
  std::vector<double> work_;
  double degree_ = 0;
};

}  // namespace rsv
