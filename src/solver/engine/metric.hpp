// The steps of all blocks, and the norms that they rest on, as a value that can be put aside.
#pragma once

#include "solver/engine/system.hpp"

namespace rsv {

// Multiplies the primal steps, and divides the dual ones. The links keep their norms in the metric.
template <class T>
void shift_balance(System<T> &system, double factor) {
  for (Block<T> &block : system.blocks) block.step *= block.dual ? 1 / factor : factor;
}

template <class T>
class Metric {
 public:
  // Every step is 1.
  explicit Metric(const System<T> &system) : blocks_(system.blocks.size()) {
    for (const Block<T> &block : system.blocks) gains_.resize(gains_.size() + block.edges.size());
  }

  // Takes the system's, and gives it this one.
  void exchange(System<T> &system) {
    auto gain = gains_.begin();
    auto own = blocks_.begin();
    for (Block<T> &block : system.blocks) {
      std::swap(static_cast<Steps<T> &>(block), *own++);
      for (Edge<T> &edge : block.edges) std::swap(edge.gain, *gain++);
    }
  }

 private:
  std::vector<Steps<T>> blocks_;
  std::vector<double> gains_;
};

}  // namespace rsv
