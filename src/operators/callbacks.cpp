#include "operators/callbacks.hpp"

#include <cmath>

#include "linear/held_errors.hpp"
#include "operators/calculus/rule.hpp"

namespace rsv {
namespace {

// The traits say which member is set.
struct Functions {
  ResolventCallback resolvent{};
  rsv_separable_resolvent_fn separable = nullptr;
  MapCallback map{};
  rsv_value_fn value = nullptr;
  rsv_map_fn jacobian = nullptr;
  rsv_jacobian_product_fn product = nullptr;
  rsv_resolvent_derivative_fn derivative = nullptr;
  JacobianPattern pattern{};
};

template <class T>
class CallbackKernel final : public Kernel<T> {
 public:
  CallbackKernel(const char *name, const Functions &functions, void *user, Index size)
      : name_(name),
        functions_(functions),
        user_(user),
        size_(size),
        steps_(functions.separable != nullptr || functions.derivative != nullptr ? size : 0) {}

  void resolvent(const Call<T> &call, const T *in, T *out) override {
    call_user(in, out, [&](const Vector *x, Vector *y) {
      if (functions_.separable != nullptr) {
        const Vector steps = lend(steps_of(call), size_);
        return functions_.separable(user_, &steps, x, y);
      }
      const ResolventCallback &f = functions_.resolvent;
      return f.exact != nullptr ? f.exact(user_, call.gamma, x, y)
                                : f.inexact(user_, call.gamma, call.accuracy, x, y);
    });
  }

  void forward(Side /*side*/, const Call<T> &call, const T *in, T *out) override {
    call_user(in, out, [&](const Vector *x, Vector *y) {
      const MapCallback &f = functions_.map;
      return f.exact != nullptr ? f.exact(user_, x, y) : f.inexact(user_, call.accuracy, x, y);
    });
  }

  double value(Side /*side*/, const Call<T> & /*call*/, const T *in) override {
    const Vector input = lend(in, size_);
    double result = std::numeric_limits<double>::quiet_NaN();
    call_or_hold(&result, 1, [&] {
      const int32_t code = functions_.value(user_, &input, &result);
      code == RSV_OUTSIDE_DOMAIN ? void(result = infinity) : require_success(name_, code);
      if (result > -infinity) return;
      fail(RSV_ERROR_NUMERIC, "the %s callback left *value %s; it must write a number or +infinity",
           name_, std::isnan(result) ? "NaN or unwritten" : "-infinity");
    });
    return result;
  }

  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    if (side == Side::Inverse)
      return Kernel<T>::resolvent_derivative(side, call, in, out, direction, result);
    call_user(in, result, [&](const Vector *x, Vector *y) {
      const Vector steps = lend(steps_of(call), size_), resolved = lend(out, size_),
                   along = lend(direction, size_);
      return functions_.derivative(user_, &steps, x, &resolved, &along, y);
    });
  }

  void jacobian(Side /*side*/, const Call<T> & /*call*/, const T *in, T *values) override {
    const Index count = std::ssize(functions_.pattern.rows);
    call_or_hold(values, count, [&] {
      call_checked(name_, in, size_, values, count,
                   [&](const Vector *x, Vector *y) { return functions_.jacobian(user_, x, y); });
    });
  }

  void jacobian_product(Side /*side*/, const Call<T> & /*call*/, const T *in, const T *direction,
                        T *out) override {
    call_user(in, out, [&](const Vector *x, Vector *y) {
      const Vector along = lend(direction, size_);
      return functions_.product(user_, x, &along, y);
    });
  }

 private:
  // A product beyond the range of T is cut to it, so that the steps are finite and positive.
  const T *steps_of(const Call<T> &call) {
    const auto fitted = [](double step) {
      return static_cast<T>(
          clamped<double>(step, std::numeric_limits<T>::min(), std::numeric_limits<T>::max()));
    };
    if (call.factors == nullptr) {
      std::ranges::fill(steps_, fitted(call.gamma));
    } else {
      for_each_entry(size_, [=, steps = steps_.data(), gamma = call.gamma, factors = call.factors](
                                Index i) { steps[i] = fitted(gamma * factors[i]); });
    }
    return steps_.data();
  }

  template <class F>
  void call_user(const T *in, T *out, F f) const {
    call_or_hold(out, size_, [&] { call_checked(name_, in, size_, out, size_, f); });
  }

  const char *name_;
  const Functions &functions_;
  void *user_;
  Index size_;
  Buffer<T> steps_;
};

class Callback final : public OperatorBase<Callback> {
 public:
  Callback(const Traits &traits, Functions functions, UserData &&user)
      : OperatorBase<Callback>(traits), functions_(std::move(functions)), user_(std::move(user)) {}

  void share_steps(std::span<double> values) const override {
    if (!traits().varied_steps) return Operator::share_steps(values);
    const Index run = traits().structure.run;
    for (Index first = 0; run > 1 && first < std::ssize(values); first += run) {
      Operator::share_steps(values.subspan(first, run));
    }
  }

  const JacobianPattern *jacobian_pattern(Side side) const override {
    return side == Side::Direct && functions_.jacobian != nullptr ? &functions_.pattern : nullptr;
  }

  Outline outline(Index size) const override {
    return grouped_outline(Group::Tied, size, {.run = largest_tie(size)});
  }
  Index largest_tie(Index size) const override {
    return traits().varied_steps ? traits().structure.run : Operator::largest_tie(size);
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return std::make_unique<CallbackKernel<T>>(traits().name, functions_, user_.get(), size);
  }

 private:
  Functions functions_;
  UserData user_;
};

Traits callback_traits(const char *name, bool function, bool given, bool inexact) {
  if (!given) reject("f is NULL; it is required");
  Traits traits;
  traits.name = name;
  traits.function = function;
  traits.scratch = 1;  // for Moreau's identity with one step
  traits.callback = true;
  traits.thread_safe = false;
  traits.inexact = inexact;
  return traits;
}

template <class F>
Traits callback_traits(const char *name, bool function, const F &f) {
  const bool inexact = f.inexact != nullptr;
  return callback_traits(name, function, inexact || f.exact != nullptr, inexact);
}

void require_forward(const Operator &op) {
  if (op.traits().direct.forward) return;
  reject("op (%s) offers no forward map; it must offer one", op.traits().name);
}

}  // namespace

OperatorPtr resolvent_callback(ResolventCallback f, bool function, UserData user) {
  Traits traits = callback_traits(function ? "prox" : "resolvent", function, f);
  traits.resolvent = true;
  return std::make_shared<Callback>(traits, Functions{.resolvent = f}, std::move(user));
}

// It is not tiled: the callback knows its entries by their places in the whole block.
OperatorPtr separable_callback(rsv_separable_resolvent_fn f, Index group_size, bool function,
                               UserData user) {
  Traits traits = callback_traits(function ? "prox" : "resolvent", function, f != nullptr, false);
  traits.resolvent = traits.varied_steps = true;
  traits.structure.run = require_size("group_size", group_size);
  traits.scratch = 2;  // for Moreau's identity with varied steps
  return std::make_shared<Callback>(traits, Functions{.separable = f}, std::move(user));
}

bool declared_separable(const Operator &op) {
  if (!op.traits().varied_steps) return false;
  const auto *rule = dynamic_cast<const Rule *>(&op);
  return rule != nullptr ? declared_separable(*rule->part())
                         : dynamic_cast<const Callback *>(&op) != nullptr;
}

OperatorPtr map_callback(MapCallback f, double lipschitz, bool function, UserData user) {
  Traits traits = callback_traits(function ? "gradient" : "map", function, f);
  traits.direct.forward = true;
  traits.direct.lipschitz = require_constant("lipschitz", lipschitz);
  traits.direct.cocoercive = function;
  traits.inverse.modulus = modulus_of_inverse(traits.direct);
  return std::make_shared<Callback>(traits, Functions{.map = f}, std::move(user));
}

OperatorPtr with_value(const OperatorPtr &op, Side side, rsv_value_fn f, UserData user) {
  require_function("op", *op);
  const bool direct = side == Side::Direct;
  Traits traits = callback_traits(direct ? "value" : "conjugate value", true, f != nullptr, false);
  (direct ? traits.direct : traits.inverse).value = true;
  return merge(std::make_shared<Callback>(traits, Functions{.value = f}, std::move(user)), op);
}

OperatorPtr with_jacobian(const OperatorPtr &op, Index size, JacobianPattern pattern, rsv_map_fn f,
                          UserData user) {
  require_forward(*op);
  op->require_fit(size);
  Traits traits = callback_traits("Jacobian", false, f != nullptr, false);
  traits.size = size;
  return merge(
      std::make_shared<Callback>(traits, Functions{.jacobian = f, .pattern = std::move(pattern)},
                                 std::move(user)),
      op);
}

OperatorPtr with_jacobian_product(const OperatorPtr &op, rsv_jacobian_product_fn f, UserData user) {
  require_forward(*op);
  Traits traits = callback_traits("Jacobian product", false, f != nullptr, false);
  traits.direct.jacobian_product = true;
  return merge(std::make_shared<Callback>(traits, Functions{.product = f}, std::move(user)), op);
}

OperatorPtr with_resolvent_derivative(const OperatorPtr &op, rsv_resolvent_derivative_fn f,
                                      UserData user) {
  require_resolvent("op", *op);
  Traits traits = callback_traits("resolvent derivative", false, f != nullptr, false);
  traits.derivative = true;
  traits.scratch = 2;  // for Moreau's identity with varied steps
  return merge(std::make_shared<Callback>(traits, Functions{.derivative = f}, std::move(user)), op);
}

}  // namespace rsv
