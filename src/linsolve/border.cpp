#include <algorithm>

#include "linsolve/bordered.hpp"

namespace rsv::linsolve {
namespace {

// Takes the side that choose(rows, cols) returns, of each rectangle that is not yet covered.
template <class Choose>
std::vector<int32_t> cover_rectangles(const SparsePart &part, const Choose &choose) {
  Buffer<bool> taken(part.pattern.order);
  const auto covered = [&](Range side) {
    return std::count(&taken[side.begin], taken.data() + side.end(), false) == 0;
  };
  for (const bool diagonal : {true, false}) {
    for (size_t k = 0; k < part.whole.size(); ++k) {
      const Pattern::Rectangle &r = part.pattern.rectangles[k];
      const Range rows{r.row, r.rows}, cols{r.col, r.cols};
      if (!part.whole[k] || (r.row == r.col) != diagonal || covered(rows) || covered(cols))
        continue;
      const Range side = choose(rows, cols);
      std::fill_n(&taken[side.begin], side.length, true);
    }
  }
  std::vector<int32_t> border;
  for (int32_t i = 0; i < taken.size(); ++i) {
    if (taken[i]) border.push_back(i);
  }
  return border;
}

}  // namespace

// Many short links may share one longer side, so the shorter side is not always the best.
Indices choose_border(const SparsePart &part) {
  const std::array covers{
      cover_rectangles(part, [](Range a, Range b) { return a.length < b.length ? a : b; }),
      cover_rectangles(part, [](Range a, Range b) { return a.begin < b.begin ? a : b; }),
      cover_rectangles(part, [](Range a, Range b) { return a.begin < b.begin ? b : a; })};
  const auto &best = *std::min_element(covers.begin(), covers.end(),
                                       [](auto &a, auto &b) { return a.size() < b.size(); });
  return {best.data(), std::ssize(best)};
}

}  // namespace rsv::linsolve
