// From the problem as stated to the one that is solved; docs/lowering.md gives the rules.
#pragma once

#include "problem/centring.hpp"
#include "problem/lowering.hpp"
#include "problem/merging.hpp"
#include "problem/slots.hpp"

namespace rsv {

struct Rewriting {
  Lowered lowered;
  Places places;                      // of the user's blocks, among those of `lowered`
  std::vector<Placement> placements;  // by coupling; empty if no term has left its coupling
  std::vector<Centring> centrings;
  bool simplified = false;  // something was merged, flattened or centred
};

enum class Freedom {
  None,   // every block stays as it is
  Slots,  // terms take their slots
  Full    // blocks are merged, links flattened and columns centred as well
};

Rewriting rewrite(Statement statement, int32_t dtype, Freedom freedom);

}  // namespace rsv
