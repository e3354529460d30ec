// Which terms become a variable's A or C, and which stay couplings.
#pragma once

#include "problem/model.hpp"

namespace rsv {

struct Placement {
  int32_t slot = RSV_SLOT_COUPLING;
  // For a term op(factor · x − r) on a bare variable x.
  Index variable = -1;
  double factor = 0;

  bool absorbed() const { return slot != RSV_SLOT_COUPLING; }
};

// One for each coupling. Rejects a forced slot that cannot be had.
std::vector<Placement> place_terms(const Statement &statement, int32_t dtype);

}  // namespace rsv
