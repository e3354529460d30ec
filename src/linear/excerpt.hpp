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

// A linear map with panels may derive from this too. An excerpt refers to its map.
class Excerptable {
 public:
  virtual void make_excerpt(ExcerptPtr<float> &out) const = 0;
  virtual void make_excerpt(ExcerptPtr<double> &out) const = 0;

 protected:
  ~Excerptable() = default;
};

// Null if the map offers none.
template <class T>
ExcerptPtr<T> excerpt_of(const Linear *map) {
  ExcerptPtr<T> excerpt;
  const auto *offer = dynamic_cast<const Excerptable *>(map);
  if (offer != nullptr && map->traits().panels) offer->make_excerpt(excerpt);
  return excerpt;
}

}  // namespace rsv
