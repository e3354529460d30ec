// Whether a map's two directions are adjoint to each other.
#pragma once

#include "core/buffer.hpp"
#include "linear/linear.hpp"

namespace rsv {

// Compares ⟨L x, y⟩ with ⟨x, L* y⟩ for random x and y whose entries have variance 1. Their
// difference over ‖L x‖ + ‖L* y‖ is near the precision for a true adjoint, and near the relative
// error in Frobenius norm for a wrong one.
template <class T>
class AdjointTrial {
 public:
  using Product = FunctionRef<void(Direction, const T *in, T *out)>;
  // The whole of a sum over the outputs of a direction, from this process's share.
  using Total = FunctionRef<double(Direction, double share)>;

  explicit AdjointTrial(const LinearTraits &map);

  // Fails with RSV_ERROR_ASSUMPTION if the relative error is above both `allowed` and what rounding
  // explains. `name` starts the message.
  void run(const char *name, uint64_t x_seed, uint64_t y_seed, Product product, Total total,
           double allowed = 0);

 private:
  Buffer<T> x_, y_, forward_, backward_;
};

}  // namespace rsv
