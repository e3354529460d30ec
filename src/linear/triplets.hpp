// Sparse matrices as lists of entries, whose cost does not depend on their sizes.
#pragma once

#include <vector>

#include "linear/linear.hpp"

namespace rsv {

struct Triplet {
  Index row = 0, col = 0;
  double value = 0;
};

using Triplets = std::vector<Triplet>;

// Sorts by row and column, adds up duplicates in their order, and drops zeros.
void tidy(Triplets &entries);

// Tidy if `entries` is.
Triplets transposed(Triplets entries);

// Whether most rows, or most columns, must be empty.
inline bool suits_triplets(Index rows, Index cols, Index entries) {
  return std::max(rows, cols) > 16 * entries + 64;
}

// `entries` is tidy, and `traits` has the name and the sizes.
LinearPtr triplet_map(LinearTraits traits, Triplets entries);

}  // namespace rsv
