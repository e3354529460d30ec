// Users' forward maps may be defined on the domain of their variable's A alone, or overflow in it.
// Under "auto" such a block is `confined`: each point is projected before a map sees it.
#pragma once

#include "solver/engine/field.hpp"

namespace rsv {

template <class T>
bool has_forward_callback(const Block<T> &block) {
  return std::ranges::any_of(block.forwards,
                             [](const Action<T> &action) { return action.term.traits().callback; });
}

// Sets Block::confined, unless A is defined everywhere. Overwrites System::s and System::h.
template <class T>
void find_confined_blocks(Field<T> &field);

// Projects the block's part of a system array on the closed domain of P. Of the scratch it leaves
// Out and Result alone. Overwrites the block's part of System::h.
template <class T>
void project_block(Field<T> &field, Index b, T *array);

// Does so for each confined block.
template <class T>
void confine(Field<T> &field, T *array);

// Whether the forward callbacks give finite values there. Overwrites System::h.
template <class T>
bool is_defined(Field<T> &field, const T *array);

}  // namespace rsv
