// f(x) = Σ w max(1 − label x, 0)², f*(y) = Σ label y + y²/(4w) on label y ≤ 0
#include <cmath>

#include "operators/entrywise.hpp"
#include "operators/losses/losses.hpp"

namespace rsv {
namespace {

struct SquaredHinge {
  template <class T>
  static T resolvent(T x, T gamma, T label, T weight) {
    const T margin = label * x, step = 2 * gamma * weight;
    return label * greater(margin, (margin + step) / (1 + step));
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T label, T weight) {
    return label * lesser<T>(label * y - gamma, 0) * (2 * weight / (2 * weight + gamma));
  }
  template <class T>
  static T forward(T x, T label, T weight) {
    return 2 * weight * label * lesser<T>(label * x - 1, 0);
  }
  static EntryGraph graph(double label, double weight) {
    if (weight == 0) return straight_line(0, 0);
    return with_corners(
        {label, label > 0 ? -infinity : 0, label > 0 ? 0 : infinity, 1 / (2 * weight)});
  }
  static double value(double x, double /*slack*/, double label, double weight) {
    const double shortfall = greater(1 - label * x, 0.0);
    return weight * shortfall * shortfall;
  }
  static double conjugate(double y, double slack, double label, double weight) {
    if (y == 0) return 0;
    return label * y <= slack * weight ? y * (label + y / (4 * weight)) : infinity;
  }
};

}  // namespace

OperatorPtr squared_hinge(const Vector *weights, const Vector *labels) {
  const Parameter w = entry_weights(weights);
  return make_entrywise<SquaredHinge>(smooth_traits("squared hinge", 2 * w.most()),
                                      entry_labels(labels), w);
}

}  // namespace rsv
