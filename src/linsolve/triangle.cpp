#include "linsolve/triangle.hpp"

#include <algorithm>

namespace rsv::linsolve {

std::array<Triangle, 2> triangles_of(const SparsePart &part, const Indices &unknowns,
                                     Triangle::Lines lines, Poll poll) {
  const Indices column = inverse_of(unknowns, part.pattern.order);
  const bool symmetric = part.pattern.symmetric, by_rows = lines == Triangle::Lines::Rows;
  std::array<Triangle, 2> triangles;
  const std::span used(triangles.data(), symmetric ? 1 : 2);
  const auto each = [&](const auto &visit) {
    part.each(poll, [&](int32_t row, int32_t col, int32_t source) {
      const int32_t i = column[row], j = column[col], low = std::min(i, j), high = std::max(i, j);
      if (low == none) return;
      visit(triangles[!symmetric && i < j], by_rows ? high : low,
            Triangle::Item{by_rows ? low : high, source});
    });
  };
  // starts[k + 1] is the next free place of line k, and so ends as the start of the line after.
  for (Triangle &triangle : used) triangle.starts = Indices(unknowns.size() + 1);
  each([](Triangle &triangle, int32_t k, Triangle::Item) { ++triangle.starts[k + 1]; });
  for (Triangle &triangle : used) {
    triangle.items = Buffer<Triangle::Item>(accumulate_starts(triangle.starts));
  }
  each([](Triangle &triangle, int32_t k, Triangle::Item item) {
    triangle.items[triangle.starts[k + 1]++] = item;
  });
  return triangles;
}

}  // namespace rsv::linsolve
