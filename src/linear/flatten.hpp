// Trees of sums, stacks, compositions and Kronecker products, as one matrix.
#pragma once

#include <optional>

#include "linear/triplets.hpp"

namespace rsv {

// One stored matrix, if that is about as cheap to hold and to apply as the tree; otherwise `map`.
LinearPtr flattened(const LinearPtr &map, int32_t dtype);

// The tidy entries, if the leaves show theirs, no step makes more than `budget`, and all fit the
// precision. The cost follows the entries and not the sizes.
std::optional<Triplets> triplets_of(const Linear &map, Index budget, int32_t dtype);

// The same for what factorizes it, so large differences and convolutions are listed too.
std::optional<Triplets> all_triplets_of(const Linear &map, double budget);

// What the leaves of a tree hold, from their traits.
struct Outlook {
  double sparse = 0, dense = 0;  // entries
  double width = 0;              // of the band of a map on a grid
  bool hidden = false;           // a callback, whose entries only probes can find
  bool full = false;             // a transform, which has no sparse matrix
};
Outlook outlook_of(const Linear &map);

// An identity, a diagonal, a dense or a sparse matrix, whichever suits these tidy entries.
LinearPtr matrix_of(Index rows, Index cols, const Triplets &entries, int32_t dtype);

}  // namespace rsv
