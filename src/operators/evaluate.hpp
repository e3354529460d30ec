// An operator evaluated on its own, outside a solver.
#pragma once

#include "core/function_ref.hpp"
#include "core/vector.hpp"
#include "operators/operator.hpp"

namespace rsv {

// An operator bound to whole blocks, with its scratch. Inexact parts are asked for nearly the
// accuracy of T. `in` and `out` must not overlap.
template <class T>
class Standalone {
 public:
  Standalone(const Operator &op, Index size)
      : kernel_(op.bind<T>(size)),
        scratch_(require_product("the scratch", std::max(op.traits().scratch, 1), size)),
        tile_(op.whole(size)),
        derivative_scratch_(op.traits().derivative_scratch()) {}

  void resolve(Side side, double gamma, const T *in, T *out, const T *factors = nullptr) {
    Call<T> call = call_at(in, gamma);
    call.factors = factors;
    kernel_->resolve(side, call, in, out);
  }
  void resolvent_derivative(Side side, double gamma, const T *in, const T *out, const T *direction,
                            T *result, const T *factors = nullptr) {
    if (scratch_.size() < derivative_scratch_ * tile_.entries()) {
      scratch_ = Buffer<T>(derivative_scratch_ * tile_.entries());
    }
    Call<T> call = call_at(in, gamma);
    call.factors = factors;
    kernel_->resolvent_derivative(side, call, in, out, direction, result);
  }
  void jacobian(Side side, const T *in, T *values) {
    kernel_->jacobian(side, call_at(in, 1), in, values);
  }
  void jacobian_product(Side side, const T *in, const T *direction, T *out) {
    kernel_->jacobian_product(side, call_at(in, 1), in, direction, out);
  }
  void forward(Side side, const T *in, T *out) { kernel_->forward(side, call_at(in, 1), in, out); }
  double value(Side side, const T *in) { return kernel_->value(side, call_at(in, 1), in); }

 private:
  Call<T> call_at(const T *in, double gamma) {
    const double length = norm(in, tile_.entries());
    return {tile_, scratch_.data(), gamma, nullptr, slack_of<T> * (length > 0 ? length : 1)};
  }

  KernelPtr<T> kernel_;
  Buffer<T> scratch_;
  Tile tile_;
  int derivative_scratch_;
};

// Called with the precision before each step that may communicate, and before the result is given.
using Agree = FunctionRef<void(int32_t dtype)>;

// These check their arguments. `in` and `out` may overlap, and `out` is written only on success.
void evaluate_resolvent(const Operator &op, double gamma, const Vector &in, const Vector &out,
                        Agree agree);
void evaluate_forward(const Operator &op, const Vector &in, const Vector &out, Agree agree);
double evaluate_value(const Operator &op, Side side, const Vector &in, Agree agree);

// A trait by its public name.
double read_trait(const Operator &op, const char *name);

}  // namespace rsv
