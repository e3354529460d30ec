// ‖x‖² ≤ 2 s t, the second-order cone turned by 45°: 2 s t = mean² − gap², with mean = (s + t)/√2
// and gap = (s − t)/√2. Its polar is its negative.
#include <numbers>

#include "operators/sets/second_order_cone.hpp"

namespace rsv {

namespace {

struct Rotated {
  static constexpr double turn = std::numbers::sqrt2 / 2;
  Index dimension;

  template <class T>
  void project(Side side, Index /*point*/, const T *in, T *out) const {
    const double mean = turn * in[0] + turn * in[1], gap = turn * in[0] - turn * in[1];
    const auto [height, factor] = shrinkage(side, mean, length_with(gap, in + 2, dimension - 2));
    const auto keep_sign = [&](double entry) {
      return static_cast<T>(side == Side::Direct ? greater(entry, 0.0) : lesser(entry, 0.0));
    };
    out[0] = keep_sign(factor == 1 ? in[0] : turn * (height + factor * gap));
    out[1] = keep_sign(factor == 1 ? in[1] : turn * (height - factor * gap));
    scale_entries(factor, in + 2, out + 2, dimension - 2);
  }

  template <class T>
  void differentiate(const T *in, const T *d, T *result) const {
    const auto turned = [](const T *v) {
      return ConePoint<T>{turn * v[0] + turn * v[1], turn * v[0] - turn * v[1], v + 2};
    };
    const auto [mean, gap] = differentiate_cone(turned(in), turned(d), dimension - 2, result + 2);
    result[0] = static_cast<T>(turn * (mean + gap));
    result[1] = static_cast<T>(turn * (mean - gap));
  }
};

}  // namespace

OperatorPtr rotated_cone(Index dimension) {
  return make_cone("rotated cone", require_size("dimension", dimension, 2), Rotated{dimension});
}

}  // namespace rsv
