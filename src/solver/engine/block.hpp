// The lowered system's blocks and links, bound to a precision.
#pragma once

#include "solver/engine/stencil.hpp"

namespace rsv {

template <class T>
class Submatrix;

// Sets of Q's terms.
enum Terms : unsigned {
  Links = 1,
  Monotone = 2,    // forward maps that are not cocoercive
  Cocoercive = 4,  // those that are
  Constant = 8,    // −z or r
  Forwards = Monotone | Cocoercive,
  AllTerms = Links | Forwards | Constant
};

template <class T>
struct Action {
  Term term;
  std::shared_ptr<Kernel<T>> kernel;  // null for the zero operator
  Terms kind = Monotone;
  bool tiled = false;                 // evaluated in the sweep; else beforehand, on the whole block
  Submatrix<T> *submatrix = nullptr;  // for the moment, it gives the forward map's values
};

// A link, as one of its two blocks sees it.
template <class T>
struct Edge {
  Index link = 0;
  Index source = 0;  // the block at the other end
  Direction direction = Direction::Forward;
  LinearKernel<T> *kernel = nullptr;
  bool ranged = false;  // applied in the sweep
  bool tapped = false;  // as a part of its block's stencil
  bool summed = false;  // the product is one process's share of a sum
  Buffer<T> product;    // of a map with panels, whose two products are made in one pass
  bool fresh = false;   // `product` is already what the next evaluation needs
  double gain = 0;      // ‖L‖, or a guess at it

  bool buffered() const { return summed || (!ranged && product.empty()); }
};

// Entry j of a block takes the step `step` · factors()[j]. The method sets these.
template <class T>
struct Steps {
  double step = 1;
  Buffer<T> metric;         // from equilibration; empty for ones
  Buffer<T> damped;         // the metric, reduced for a forward map; empty if there is no need
  double forward_gain = 0;  // the Lipschitz constant of the forward maps, or a guess at it

  const T *factors() const { return damped.empty() ? metric.data() : damped.data(); }
  double step_of(Index j) const { return factors() == nullptr ? step : step * factors()[j]; }
};

template <class T>
struct Block : Steps<T> {
  const BlockSpec *spec = nullptr;
  bool dual = false;
  Index offset = 0;  // in the system's arrays
  Index size = 0;
  Tiling tiling;
  Action<T> backward;
  std::vector<Action<T>> forwards;
  std::vector<Edge<T>> edges;
  std::unique_ptr<const Stencil> stencil;  // may be null
  Buffer<T> shift;                         // z or r; empty for zero
  Buffer<double> given_metric;             // the user's masses, with geometric mean 1; may be empty

  unsigned buffered = 0;     // the Terms that are evaluated before the sweep
  bool swept = false;        // it has other links or forward maps, which the sweep evaluates
  bool concurrent = false;   // that can be done beside other blocks'
  bool counted = true;       // this process adds the block to the team's sums
  bool has_forward = false;  // on any process

  bool constraint = false;  // a coupling whose B is the normal cone of a set, on any process
  bool confined = false;    // its forward callbacks see the domain of P alone
  bool gentle = false;      // its resolvent is a callback that gets no extreme steps
  bool by_moreau = false;   // on any process, P is the inverse of a callback

  bool moderate =
      true;  // as last measured, the squares of its resolvent's input are far from overflow

  // The errors allowed to inexact callbacks.
  bool inexact_backward = false, inexact_forward = false;  // on any process
  double resolvent_accuracy = 0;
  double forward_accuracy = 0;

  Part part() const { return dual ? Dual : Primal; }
  // Whether its stencil can run inside the loop of a step.
  bool fuses() const { return stencil && this->factors() == nullptr; }
  Index position(const Tile &tile, Index plane) const { return plane * tile.stride + tile.begin; }
};

}  // namespace rsv
