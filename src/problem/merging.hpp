// Many small blocks of one kind, as one block with one matrix for its links.
#pragma once

#include "problem/model.hpp"

namespace rsv {

// Where one of the user's blocks is.
struct Place {
  Index block = -1;  // negative for a term that has become a variable's A or C
  Index offset = 0;
  Index size = 0;
};

struct Places {
  std::vector<Place> variables, couplings;
};

// Returns whether it merged any, and then has moved the places along.
bool merge_blocks(Statement &statement, int32_t dtype, Places &places);

}  // namespace rsv
