// Operators made of users' callbacks.
#pragma once

#include <resolvent/operator.h>

#include "core/callback.hpp"
#include "operators/operator.hpp"

namespace rsv {

// One of the two is set.
template <class Exact, class Inexact>
struct Evaluator {
  Exact exact = nullptr;
  Inexact inexact = nullptr;
};

using ResolventCallback = Evaluator<rsv_resolvent_fn, rsv_inexact_resolvent_fn>;
using MapCallback = Evaluator<rsv_map_fn, rsv_inexact_map_fn>;

// `function` says that the operator is a subdifferential: f is then a prox, or a gradient.
OperatorPtr resolvent_callback(ResolventCallback f, bool function, UserData user);
OperatorPtr map_callback(MapCallback f, double lipschitz, bool function, UserData user);
// A resolvent with a step for each `group_size` consecutive entries.
OperatorPtr separable_callback(rsv_separable_resolvent_fn f, Index group_size, bool function,
                               UserData user);
// Whether its resolvent is such a callback, under rules that keep its groups.
bool declared_separable(const Operator &op);

// The function `op`, with the value of one side taken from f.
OperatorPtr with_value(const OperatorPtr &op, Side side, rsv_value_fn f, UserData user);

// `op`, with a derivative taken from f.
OperatorPtr with_jacobian(const OperatorPtr &op, Index size, JacobianPattern pattern, rsv_map_fn f,
                          UserData user);
OperatorPtr with_jacobian_product(const OperatorPtr &op, rsv_jacobian_product_fn f, UserData user);
OperatorPtr with_resolvent_derivative(const OperatorPtr &op, rsv_resolvent_derivative_fn f,
                                      UserData user);

}  // namespace rsv
