// An operator's parameter: one number for every entry, or one each.
#pragma once

#include <algorithm>
#include <span>

#include "core/arrays.hpp"
#include "core/vector.hpp"
#include "operators/operator.hpp"

namespace rsv {

class Parameter {
 public:
  enum Rule { Finite, Nonnegative, Positive, NotNan };

  Parameter(const char *name, double value, Rule rule);
  // A null vector stands for `fallback`.
  Parameter(const char *name, const Vector *values, double fallback, Rule rule);
  Parameter(const char *name, Buffer<double> values, Rule rule);

  const char *name() const { return name_; }
  bool uniform() const { return values_->size() == 1; }
  Index count() const { return values_->size(); }
  const double *data() const { return values_->data(); }
  double operator[](Index i) const { return (*values_)[uniform() ? 0 : i]; }
  double least() const { return least_; }
  double most() const { return most_; }
  bool zero() const { return least_ == 0 && most_ == 0; }

  // Rejects it unless it is uniform or has `size` entries. `what` completes "must be 1 or …".
  void require_count(const char *what, Index size) const;

  template <class T = double>
  Buffer<T> expanded(Index size) const {
    Buffer<T> entries(size);
    for (Index i = 0; i < size; ++i) entries[i] = static_cast<T>((*this)[i]);
    return entries;
  }

 private:
  const char *name_;
  std::shared_ptr<const Buffer<double>> values_;
  double least_ = infinity;
  double most_ = -infinity;
};

// The size that the per-entry parameters agree on, or −1 if all are uniform.
Index common_size(std::span<const Parameter> parameters);

// A parameter in precision T, read as arrays of up to `chunk` entries whether it is uniform or not.
template <class T>
class BoundParameter {
 public:
  static constexpr Index chunk = 512;

  BoundParameter(const Parameter &parameter, Index size) : uniform_(parameter.uniform()) {
    if (uniform_) {
      own_ = Buffer<T>(std::clamp<Index>(size, 1, chunk));
      std::fill(own_.begin(), own_.end(), static_cast<T>(parameter[0]));
    } else if constexpr (std::is_same_v<T, double>) {
      shared_ = parameter.data();
    } else {
      own_ = Buffer<T>(parameter.data(), parameter.count());
    }
  }

  bool uniform() const { return uniform_; }
  const T *from(Index position) const {
    return (shared_ != nullptr ? shared_ : own_.data()) + (uniform_ ? 0 : position);
  }

 private:
  bool uniform_;
  Buffer<T> own_;
  const T *shared_ = nullptr;
};

// visit(packed position, count, position in the block) for each chunk of a tile.
template <class T, class F>
void for_chunk_positions(const Tile &tile, F visit) {
  constexpr Index chunk = BoundParameter<T>::chunk;
  for (Index plane = 0; plane < tile.planes; ++plane) {
    for (Index j = 0; j < tile.length; j += chunk) {
      visit(plane * tile.length + j, std::min(chunk, tile.length - j),
            plane * tile.stride + tile.begin + j);
    }
  }
}

}  // namespace rsv
