// A first guess at the size of each block's solution, spread from the data along the links.
#pragma once

#include "solver/steps/graph_probe.hpp"

namespace rsv {

// Norms in the blocks' metrics.
struct Gains {
  std::vector<double> link;     // by link
  std::vector<double> forward;  // by block
};

struct Sizes {
  std::vector<double> size, force;  // by block; every size is positive
};

template <class T>
Sizes guess_sizes(Field<T> &field, const Gains &gains);

}  // namespace rsv
