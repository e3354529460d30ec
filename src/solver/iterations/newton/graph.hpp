// The graph of P, as the sum of its parts: corners, cones, and what is opaque.
#pragma once

#include "solver/iterations/newton/cones.hpp"
#include "solver/iterations/newton/corners.hpp"
#include "solver/iterations/newton/opaque.hpp"

namespace rsv {

// What a step changes, and a rejected one takes back.
struct Interior {
  Corners corners;
  Cones cones;
};

template <class T>
struct Graph {
  // From the operators' outlines.
  explicit Graph(const Engine<T> &engine);

  Interior interior;
  Opaque<T> opaque;
  std::vector<Tie> ties;                  // the cones, and then the opaque ones
  Index cone_values = 0, tie_values = 0;  // Σ size², of the cones and of all
  bool fits = true;                       // no tie is too large

 private:
  void add(const Block<T> &block, Outline outline);
};

}  // namespace rsv
