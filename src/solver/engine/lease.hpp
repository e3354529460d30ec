// Arrays of the system's size that are set aside once, and lent to one user at a time. The first
// free one is lent, so the pages of the others stay untouched.
#pragma once

#include <array>

#include "core/buffer.hpp"

namespace rsv {

template <class T>
class Scratch {
  struct Array {
    Buffer<T> values;
    bool lent = false;
  };
  struct GiveBack {
    bool *lent = nullptr;
    void operator()(T * /*values*/) const { *lent = false; }
  };

 public:
  using Lease = std::unique_ptr<T[], GiveBack>;

  Scratch() = default;
  explicit Scratch(Index size) {
    for (Array &array : arrays_) array.values = Buffer<T>(size + 1);  // never null
  }

  Lease lease() {
    for (Array &array : arrays_) {
      if (!std::exchange(array.lent, true)) return {array.values.data(), {&array.lent}};
    }
    fail(RSV_ERROR_INTERNAL, "all %zu scratch arrays are in use", arrays_.size());
  }

 private:
  std::array<Array, 3> arrays_;
};

template <class T>
using Lease = typename Scratch<T>::Lease;

}  // namespace rsv
