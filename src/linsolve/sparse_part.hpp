// What a sparse factorization takes of a pattern, entry by entry.
#pragma once

#include <vector>

#include "core/buffer.hpp"
#include "linsolve/factorization.hpp"

namespace rsv::linsolve {

// Unknowns and values are numbered in 32 bits, which halves the traffic for indices.
using Indices = Buffer<int32_t>;
inline constexpr int32_t none = -1;

// `count` as such a number; fails if it does not fit.
inline int32_t narrow(Index count) {
  if (count > std::numeric_limits<int32_t>::max()) {
    fail(RSV_ERROR_MEMORY, "a linear system needs %lld indices; the most is 2^31 − 1", count);
  }
  return static_cast<int32_t>(count);
}

inline Indices filled(Index size, int32_t value) {
  Indices indices(size);
  for (int32_t &index : indices) index = value;
  return indices;
}

// Turns sizes[i] into the sum of those before it, and returns the sum of all.
template <class Sizes>
Index accumulate_starts(Sizes &sizes) {
  Index total = 0;
  for (auto &size : sizes) total += std::exchange(size, total);
  return total;
}

// Polls once in so many steps of a loop, a step being a few nanoseconds.
class Pacer {
 public:
  explicit Pacer(Poll poll) : poll_(poll) {}
  void advance(Index steps) {
    if ((steps_ += steps) < interval) return;
    steps_ = 0;
    poll_();
  }

 private:
  static constexpr Index interval = 1 << 20;
  Poll poll_;
  Index steps_ = 0;
};

// Whether the rectangle holds both of each pair of mirrored entries.
inline bool is_mirrored(const Pattern &pattern, const Pattern::Rectangle &r) {
  return pattern.symmetric && r.row == r.col && r.rows == r.cols;
}

struct SparsePart {
  const Pattern &pattern;
  std::vector<bool> whole;  // for each rectangle, whether it is left out

  // visit(row, col, source), where `source` is the value's place; not for the leading diagonal.
  template <class Visit>
  void each(Poll poll, const Visit &visit) const {
    Pacer pacer(poll);
    auto source = static_cast<int32_t>(pattern.order);
    for (const auto [row, col] : pattern.entries) {
      visit(row, col, source++);
      pacer.advance(1);
    }
    for (size_t k = 0; k < pattern.rectangles.size(); ++k) {
      const Pattern::Rectangle &r = pattern.rectangles[k];
      for (Index i = 0; !whole[k] && i < r.rows; ++i) {
        const Index cols = is_mirrored(pattern, r) ? i + 1 : r.cols;
        for (Index j = 0; j < cols; ++j) visit(r.row + i, r.col + j, source + i * r.cols + j);
        pacer.advance(cols);
      }
      source += r.rows * r.cols;
    }
  }
};

}  // namespace rsv::linsolve
