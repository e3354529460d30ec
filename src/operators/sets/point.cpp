// The indicator of {c}. Its conjugate is ⟨c, y⟩.
#include <cmath>

#include "operators/entrywise.hpp"
#include "operators/sets/sets.hpp"

namespace rsv {
namespace {

struct Point {
  template <class T>
  static T resolvent(T /*x*/, T /*gamma*/, T c) {
    return c;
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T c) {
    return y - gamma * c;
  }
  template <class T>
  static T inverse_forward(T /*y*/, T c) {
    return c;
  }
  static EntryGraph graph(double c) { return with_corners({c, -infinity, infinity}); }
  static double value(double x, double slack, double c) {
    return std::abs(x - c) <= slack * std::abs(c) ? 0 : infinity;
  }
  static double conjugate(double y, double /*slack*/, double c) { return c * y; }
};

}  // namespace

OperatorPtr point(const Vector *where) {
  Traits traits = set_traits("point");
  traits.inverse = {.forward = true, .lipschitz = 0, .cocoercive = true, .value = true};
  const Parameter c("point", where, 0, Parameter::Finite);
  traits.inverse.indicator = c.zero();  // of the whole space
  return make_entrywise<Point>(traits, c);
}

}  // namespace rsv
