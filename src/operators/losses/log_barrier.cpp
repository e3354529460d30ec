// f(x) = −Σ w log x on x > 0, f*(y) = Σ w (log(−w/y) − 1) on y < 0
#include <cmath>

#include "operators/entrywise.hpp"
#include "operators/losses/elementary.hpp"
#include "operators/losses/losses.hpp"

namespace rsv {
namespace {

struct LogBarrier {
  template <class T>
  static T resolvent(T x, T gamma, T weight) {
    return greater_root(x, gamma * weight);
  }
  template <class T>
  static T inverse_resolvent(T y, T gamma, T weight) {
    return -greater_root(-y, gamma * weight);
  }
  static double hessian(double x, double weight) { return weight / x / x; }
  static double value(double x, double /*slack*/, double weight) {
    return x > 0 ? -weight * std::log(x) : infinity;
  }
  static double conjugate(double y, double /*slack*/, double weight) {
    return y < 0 ? -weight * (std::log(-y / weight) + 1) : infinity;
  }
};

}  // namespace

OperatorPtr log_barrier(const Parameter &weights) {
  return make_entrywise<LogBarrier>(function_traits("log barrier"), weights);
}

}  // namespace rsv
