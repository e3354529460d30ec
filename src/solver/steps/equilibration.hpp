// A step per entry. It starts from the units that the operators show, or else from the entries'
// geometric means, and goes on with Ruiz's passes and one of Pock and Chambolle's.
#pragma once

#include "solver/engine/field.hpp"

namespace rsv {

// The matrix of a forward map, if its entries can be seen.
template <class T>
const Linear *visible_matrix(const Action<T> &forward) {
  const Linear *matrix = forward.term.matrix();
  return matrix != nullptr && matrix->traits().entries ? matrix : nullptr;
}

template <class T>
bool takes_factors(const Block<T> &block) {
  if (!block.backward.kernel) return true;
  const Traits &traits = block.backward.term.traits();
  return traits.structure.tiled || traits.varied_steps;
}

// Sets Block::metric from the user's masses, if the block has them and can take it.
template <class T>
bool take_given_metric(System<T> &system, Block<T> &block);

// Sets Block::metric, with geometric mean 1, on each block that can take one and would gain by it.
// Each link is first divided by its own size, so the blocks' units do not matter.
template <class T>
void equilibrate(Field<T> &field);

}  // namespace rsv
