// The order in which a sparse symmetric system is eliminated, and the pattern of its factor.
#pragma once

#include <span>

#include "core/arena.hpp"

namespace rsv {

struct MatrixEntry {
  int32_t row, col;
  double value;
};

// The first `head` unknowns are eliminated one by one, each with few neighbours. The rest, the
// tail, are so closely linked that they form one dense system.
struct Elimination {
  static constexpr Index largest_order = (1 << 15) - 1;  // the search keeps a bit for each pair

  // By least degree. The unknowns `last`, which increase, go to the tail.
  Elimination(Index order, std::span<const MatrixEntry> entries, std::span<const int32_t> last,
              Arena &arena);

  Index order() const { return std::ssize(position); }
  Index tail() const { return order() - head; }

  // Estimates, in nanoseconds.
  double factor_time() const;
  double solve_time() const;

  List<int32_t> position;  // by unknown; all below counts in positions
  Index head = 0;
  // Column k of the head has entries in the increasing rows [start[k], start[k + 1]). One that
  // reaches much of the tail is wide: that part is not listed, but is a row of a dense matrix.
  List<int32_t> start, rows;
  List<int32_t> wide_row;  // by column; −1 if it is not wide
  Index wide = 0;
};

}  // namespace rsv
