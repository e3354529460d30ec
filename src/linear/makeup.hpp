// How a linear map is made from others, for what rewrites it.
#pragma once

#include <vector>

#include "linear/linear.hpp"

namespace rsv {

// Entry (i, j) is factor · data[i · row_stride + j · col_stride], in the map's precision.
struct DenseLayout {
  const void *data = nullptr;
  Index row_stride = 0, col_stride = 0;
  double factor = 1;
};

struct Filter;

struct Makeup {
  enum Kind {
    Leaf,
    Identity,     // factor · Id
    Dense,        // `layout`
    View,         // factor · parts[0], or its adjoint
    Blocks,       // the sum of the parts, each with its first entry at (row, col)
    Composition,  // parts[0] ∘ parts[1]
    Kronecker     // parts[0] ⊗ parts[1]
  };
  struct Part {
    LinearPtr map;
    Index row = 0, col = 0;
  };

  Kind kind = Leaf;
  double factor = 1;
  bool transposed = false;
  std::vector<Part> parts{};
  DenseLayout layout{};
  const Filter *filter = nullptr;  // of a leaf that is a convolution by direct sums
};

// a, if the map is a · Id or a view of that; otherwise 0.
inline double identity_factor(const Linear &map) {
  if (!map.traits().stored || !map.traits().even) return 0;
  const Makeup made = map.makeup();
  if (made.kind == Makeup::View) return made.factor * identity_factor(*made.parts[0].map);
  return made.kind == Makeup::Identity ? made.factor : 0;
}

// Of a map whose traits say `dense`.
inline DenseLayout dense_layout(const Linear &map) {
  const Makeup made = map.makeup();
  if (made.kind != Makeup::View) return made.layout;
  DenseLayout layout = dense_layout(*made.parts[0].map);
  layout.factor *= made.factor;
  if (made.transposed) std::swap(layout.row_stride, layout.col_stride);
  return layout;
}

}  // namespace rsv
