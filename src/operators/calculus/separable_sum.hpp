// The separable sum as the stack of last resort.
#pragma once

#include "operators/stackable.hpp"

namespace rsv {

// The adjacent entries that a tile of a stack must keep together: a group, or else the member.
inline Index run_in_stack(const Operator &op, Index size) {
  const Structure &structure = op.traits().structure;
  return structure.tiled && structure.planes == 1 ? structure.run : size;
}

// Calls each member's own kernel. It is tiled if their runs agree.
OperatorPtr member_loop(Members members);

}  // namespace rsv
