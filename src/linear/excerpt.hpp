// A copy of some rows and columns of a matrix, in room that is set aside once.
#pragma once

#include <span>

#include "linear/linear.hpp"

namespace rsv {

template <class T>
class Excerpt {
 public:
  static constexpr double largest_share = 0.5;  // of the matrix's entries

  virtual ~Excerpt() = default;

  // The indices increase. Returns false if these rows and columns do not fit.
  virtual bool select(std::span<const Index> rows, std::span<const Index> cols, Pool &pool) = 0;

  // Products and panels of what is selected, on vectors of its sizes, which must not be zero.
  virtual LinearKernel<T> &kernel() = 0;
};

template <class T>
using ExcerptPtr = std::unique_ptr<Excerpt<T>>;

// Null if the map offers none. An excerpt refers to its map.
template <class T>
ExcerptPtr<T> excerpt_of(const Linear *map) {
  ExcerptPtr<T> excerpt;
  if (map != nullptr && map->traits().panels) map->make_excerpt(excerpt);
  return excerpt;
}

}  // namespace rsv
