// Anderson's extrapolation of an iteration w ↦ w + f(w), from its last few steps.
#pragma once

#include <algorithm>
#include <cmath>

#include "core/arrays.hpp"
#include "core/buffer.hpp"

namespace rsv {

// Keeps pairs (Δf, Δw + Δf), combined so that the Δf are orthonormal.
template <class T>
class Secants {
  static constexpr int memory = 10;

 public:
  explicit Secants(Index size) : size_(size), changes_(memory * size), moves_(memory * size) {}

  bool empty() const { return count_ == 0; }
  void clear() { count_ = 0; }

  // What to add to w + f, so that an affine model of f is least there.
  void correction(const T *f, T *out) const {
    std::fill_n(out, size_, T{0});
    for (int k = 0; k < count_; ++k) {
      const auto along = static_cast<T>(dot(changes_.data() + k * size_, f, size_));
      add_scaled(out, -along, moves_.data() + k * size_, out, size_);
    }
  }

  // Records the step that changed f from `before` to `after`. It becomes the only one when the
  // memory is full, or when its change is a combination of the earlier ones.
  void add(const T *step, const T *before, const T *after) {
    if (count_ < memory && append(step, before, after)) return;
    clear();
    append(step, before, after);
  }

 private:
  bool append(const T *step, const T *before, const T *after) {
    T *change = changes_.data() + count_ * size_, *move = moves_.data() + count_ * size_;
    add_scaled(after, T{-1}, before, change, size_);
    add_scaled(step, T{1}, change, move, size_);
    const double least =
        8 * std::sqrt(epsilon_of<T>) * norm(change, size_) + std::numeric_limits<T>::min();
    for (int k = 0; k < count_; ++k) {
      const auto along = static_cast<T>(dot(changes_.data() + k * size_, change, size_));
      add_scaled(change, -along, changes_.data() + k * size_, change, size_);
      add_scaled(move, -along, moves_.data() + k * size_, move, size_);
    }
    const double rest = norm(change, size_);
    if (!(rest > least)) return false;
    add_scaled<T>(nullptr, static_cast<T>(1 / rest), change, change, size_);
    add_scaled<T>(nullptr, static_cast<T>(1 / rest), move, move, size_);
    ++count_;
    return true;
  }

  Index size_;
  int count_ = 0;
  Buffer<T> changes_, moves_;
};

}  // namespace rsv
