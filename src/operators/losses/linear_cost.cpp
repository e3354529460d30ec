// f(x) = ⟨c, x⟩. Its conjugate is the indicator of the point c.
#include <cmath>

#include "operators/entrywise.hpp"
#include "operators/losses/losses.hpp"

namespace rsv {
namespace {

struct LinearCost {
  template <class T>
  static T resolvent(T x, T gamma, T cost) {
    return x - gamma * cost;
  }
  template <class T>
  static T inverse_resolvent(T /*y*/, T /*gamma*/, T cost) {
    return cost;
  }
  template <class T>
  static T forward(T /*x*/, T cost) {
    return cost;
  }
  static EntryGraph graph(double cost) { return straight_line(0, cost); }
  static double value(double x, double /*slack*/, double cost) { return cost * x; }
  static double conjugate(double y, double slack, double cost) {
    return std::abs(y - cost) <= slack * std::abs(cost) ? 0 : infinity;
  }
};

}  // namespace

OperatorPtr linear_cost(const Vector *costs) {
  Traits traits = smooth_traits("linear cost", 0);
  traits.inverse.indicator = true;
  return make_entrywise<LinearCost>(traits, Parameter("costs", costs, 0, Parameter::Finite));
}

}  // namespace rsv
