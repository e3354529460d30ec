// ‖x‖ ≤ t. Its polar is its negative.
#include "operators/sets/second_order_cone.hpp"

namespace rsv {
namespace {

struct SecondOrder {
  static constexpr Group::Kind kind = Group::SecondOrderCone;
  Index dimension;

  template <class T>
  void project(Side side, Index /*point*/, const T *in, T *out) const {
    const auto [height, factor] = shrinkage(side, in[0], length_with(0, in + 1, dimension - 1));
    out[0] = static_cast<T>(height);
    scale_entries(factor, in + 1, out + 1, dimension - 1);
  }

  template <class T>
  void differentiate(const T *in, const T *d, T *result) const {
    result[0] = static_cast<T>(
        differentiate_cone<T>({in[0], 0, in + 1}, {d[0], 0, d + 1}, dimension - 1, result + 1)[0]);
  }
};

}  // namespace

OperatorPtr second_order_cone(Index dimension) {
  return make_cone("second-order cone", require_size("dimension", dimension),
                   SecondOrder{dimension});
}

}  // namespace rsv
