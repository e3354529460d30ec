// f(x) = Σ w max(1 − label x, 0): the pinball loss with t = label, and q = 1 for the label 1 and
// q = 0 for −1.
#include "operators/entrywise.hpp"
#include "operators/losses/pinball.hpp"

namespace rsv {

namespace {

struct Hinge {
  template <class T>
  static T resolvent(T x, T gamma, T label, T weight) {
    return Pinball::resolvent(x, gamma, label, weight, (1 + label) / 2);
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T label, T weight) {
    return Pinball::inverse_resolvent(y, gamma, label, weight, (1 + label) / 2);
  }
  static EntryGraph graph(double label, double weight) {
    return Pinball::graph(label, weight, (1 + label) / 2);
  }
  static double value(double x, double slack, double label, double weight) {
    return Pinball::value(x, slack, label, weight, (1 + label) / 2);
  }
  static double conjugate(double y, double slack, double label, double weight) {
    return Pinball::conjugate(y, slack, label, weight, (1 + label) / 2);
  }
};

}  // namespace

OperatorPtr hinge(const Vector *weights, const Vector *labels) {
  return make_entrywise<Hinge>(function_traits("hinge"), entry_labels(labels),
                               entry_weights(weights));
}

}  // namespace rsv
