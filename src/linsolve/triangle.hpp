// The entries of a reordered matrix, as places in the caller's values.
#pragma once

#include <array>

#include "linsolve/elimination_tree.hpp"

namespace rsv::linsolve {

// A lower triangle in compressed lines, unsorted and with repeats.
struct Triangle {
  enum class Lines { Rows, Columns };
  struct Item {
    int32_t index, source;
  };

  Indices starts;
  Buffer<Item> items;

  std::span<const Item> line(int32_t k) const {
    return {items.data() + starts[k], items.data() + starts[k + 1]};
  }
};

// The lower triangle, without the leading diagonal of the values; and, if the pattern is
// unsymmetric, the strictly upper one, transposed. Unknowns that are not listed are left out.
std::array<Triangle, 2> triangles_of(const SparsePart &part, const Indices &unknowns,
                                     Triangle::Lines lines, Poll poll);

}  // namespace rsv::linsolve
