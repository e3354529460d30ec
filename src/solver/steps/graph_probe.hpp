// The natural sizes of a block, read off the graph of its operators by evaluating the resolvent at
// several steps. A size is that of a point, a force that of an operator's value; both are norms in
// the block's metric, and 0 stands for unknown. They change with the user's units exactly as the
// solution does, which is what makes "auto" indifferent to units.
#pragma once

#include "core/median.hpp"
#include "solver/engine/field.hpp"

namespace rsv {

struct OriginHints {
  double size = 0;        // of P's nearest zero
  double least_size = 0;  // the distance from 0 to the domain
  double force = 0;       // of P + Q at 0
};

// ‖x‖ for a point of a block, and for a force. A null metric is ones.
template <class T>
double squared_size(const T *x, const T *metric, Index n);
template <class T>
double squared_force(const T *x, const T *metric, Index n);

// All calls overwrite System::s and System::h, and expect Block::step to be 1.
template <class T>
class GraphProbe {
 public:
  explicit GraphProbe(Field<T> &field) : field_(field), system_(field.system) {}

  OriginHints at_origin(Index b);
  double force_at_size(Index b, double size) { return slope(b, size, false); }
  double size_at_force(Index b, double force) { return slope(b, force, true); }

  // The factor for each entry under which the block's function looks the same in all, with median
  // 1. Returns false if it has no such units, as a set has none. `work` is as long as `units`.
  bool find_units(Index b, double *units, double *work);

  // An estimate of the forward maps' Lipschitz constant, at this distance from a point of their
  // domain, which is a system array.
  double lipschitz(Index b, const T *array, double distance);

 private:
  void apply_forwards(const Block<T> &block, const T *in, T *out);
  double constant_force(const Block<T> &block);
  double moved(Index b, double gamma, double length, bool inverted);
  double slope(Index b, double length, bool inverted);

  Field<T> &field_;
  System<T> &system_;
};

}  // namespace rsv
