// What the parts of the interior path share. Each part keeps its entries of a point w and of a
// force a near the graph of P, and ties their changes by Δa = H Δw + shift.
#pragma once

#include <array>
#include <cmath>

#include "core/simd.hpp"
#include "operators/outline.hpp"

namespace rsv {

// Arrays of the system's size.
struct NewtonArrays {
  double *w, *a, *dw, *da;
  double *curvature, *shift;  // H, where it is diagonal
  const double *root;         // √γ
};

// An entry of an outline, in the system. Its argument t and value f are w and a, or the reverse.
struct PathEntry {
  Index at = 0;
  bool swapped = false;
  int side = 0;      // of t: 0 with the variables, 1 with the multipliers
  double count = 1;  // 0 where another process counts it
  double slope = 0, offset = 0;

  double &t(const NewtonArrays &v) const { return (swapped ? v.a : v.w)[at]; }
  double &f(const NewtonArrays &v) const { return (swapped ? v.w : v.a)[at]; }
  double dt(const NewtonArrays &v) const { return (swapped ? v.da : v.dw)[at]; }
  double df(const NewtonArrays &v) const { return (swapped ? v.dw : v.da)[at]; }
  // The unit of t in the metric; that of f is its inverse.
  double unit(const NewtonArrays &v) const { return swapped ? 1 / v.root[at] : v.root[at]; }
};

// A length for each side. Those of a linear program may differ.
using Lengths = std::array<double, 2>;

// What a step aims at: each product of a slack and a force becomes μ, less `second_order` times
// that of their last changes.
struct Aim {
  double mu = 0, second_order = 0;
};

}  // namespace rsv
