// Operators, their evaluation, and those made from lambdas. See operator.h.
#ifndef RESOLVENT_CPP_OPERATOR_HPP
#define RESOLVENT_CPP_OPERATOR_HPP

#include "closure.hpp"

namespace resolvent {

// A constant that is not known.
inline constexpr double unknown = -1;

class Operator : public SharedHandle<rsv_operator, rsv_operator_destroy> {
 public:
  using SharedHandle::SharedHandle;

  void resolvent(double gamma, const Values &in, const Output &out) const {
    detail::call(rsv_operator_resolvent, *this, gamma, in, out);
  }
  void forward(const Values &in, const Output &out) const {
    detail::call(rsv_operator_forward, *this, in, out);
  }
  double value(const Values &in) const {
    return detail::read<double>(rsv_operator_value, *this, in);
  }
  double conjugate_value(const Values &in) const {
    return detail::read<double>(rsv_operator_conjugate_value, *this, in);
  }
  double trait(const std::string &name) const {
    return detail::read<double>(rsv_operator_trait, *this, name.c_str());
  }
  void check(Index size, Dtype dtype = Dtype::float64) const {
    detail::call(rsv_operator_check, *this, dtype, size);
  }
};

namespace detail {

// Calls constructor(leading..., user, release, out).
template <class Constructor, class F, class... Leading>
Operator enclose(Constructor *constructor, F f, const Leading &...leading) {
  return make<Operator>(constructor, leading..., new Closure<F>{std::move(f)},
                        &Closure<F>::release);
}

}  // namespace detail

// Below, `in` is a std::span<const T> and `out` a std::span<T>, where T is double or float.

// f(gamma, in, out)
template <class F>
Operator from_resolvent(F f) {
  return detail::enclose(rsv_operator_from_resolvent, std::move(f),
                         &detail::Mapping<F, double>::call);
}
template <class F>
Operator from_prox(F f) {
  return detail::enclose(rsv_operator_from_prox, std::move(f), &detail::Mapping<F, double>::call);
}

// f(in, out)
template <class F>
Operator from_map(F f, double lipschitz = unknown) {
  return detail::enclose(rsv_operator_from_map, std::move(f), &detail::Mapping<F>::call, lipschitz);
}
template <class F>
Operator from_gradient(F f, double lipschitz = unknown) {
  return detail::enclose(rsv_operator_from_gradient, std::move(f), &detail::Mapping<F>::call,
                         lipschitz);
}

// f(gamma, accuracy, in, out)
template <class F>
Operator from_inexact_resolvent(F f) {
  return detail::enclose(rsv_operator_from_inexact_resolvent, std::move(f),
                         &detail::Mapping<F, double, double>::call);
}
template <class F>
Operator from_inexact_prox(F f) {
  return detail::enclose(rsv_operator_from_inexact_prox, std::move(f),
                         &detail::Mapping<F, double, double>::call);
}

// f(accuracy, in, out)
template <class F>
Operator from_inexact_map(F f, double lipschitz = unknown) {
  return detail::enclose(rsv_operator_from_inexact_map, std::move(f),
                         &detail::Mapping<F, double>::call, lipschitz);
}
template <class F>
Operator from_inexact_gradient(F f, double lipschitz = unknown) {
  return detail::enclose(rsv_operator_from_inexact_gradient, std::move(f),
                         &detail::Mapping<F, double>::call, lipschitz);
}

// f(steps, in, out), where `steps` is like `in`.
template <class F>
Operator from_separable_resolvent(F f, Index group_size = 1) {
  return detail::enclose(rsv_operator_from_separable_resolvent, std::move(f),
                         &detail::call_on_two<F>, group_size);
}
template <class F>
Operator from_separable_prox(F f, Index group_size = 1) {
  return detail::enclose(rsv_operator_from_separable_prox, std::move(f), &detail::call_on_two<F>,
                         group_size);
}

// f(in) returns the value.
template <class F>
Operator with_value(const Operator &op, F f) {
  return detail::enclose(rsv_operator_with_value, std::move(f), op, &detail::call_value<F>);
}
template <class F>
Operator with_conjugate_value(const Operator &op, F f) {
  return detail::enclose(rsv_operator_with_conjugate_value, std::move(f), op,
                         &detail::call_value<F>);
}

// f(in, values) writes the Jacobian's entries at (row_indices[k], col_indices[k]).
template <class F>
Operator with_jacobian(const Operator &op, Index size, const Indices &row_indices,
                       const Indices &col_indices, F f, std::int32_t index_base = 0) {
  if (col_indices.size() != row_indices.size())
    throw Error(Status::argument, "col_indices has " + std::to_string(col_indices.size()) +
                                      " entries; it must have " +
                                      std::to_string(row_indices.size()));
  return detail::enclose(rsv_operator_with_jacobian, std::move(f), op, size, row_indices.size(),
                         row_indices.data(), col_indices.data(), index_base,
                         &detail::Mapping<F>::call);
}

// f(in, direction, out)
template <class F>
Operator with_jacobian_product(const Operator &op, F f) {
  return detail::enclose(rsv_operator_with_jacobian_product, std::move(f), op,
                         &detail::call_on_two<F>);
}

// f(steps, in, resolved, direction, out)
template <class F>
Operator with_resolvent_derivative(const Operator &op, F f) {
  return detail::enclose(rsv_operator_with_resolvent_derivative, std::move(f), op,
                         &detail::call_on_four<F>);
}

inline Operator merge(const Operator &first, const Operator &second) {
  return detail::make<Operator>(rsv_operator_merge, first, second);
}

inline Operator declare(const Operator &op, const std::string &name, double value) {
  return detail::make<Operator>(rsv_operator_declare, op, name.c_str(), value);
}

inline Operator inverse(const Operator &op) {
  return detail::make<Operator>(rsv_operator_inverse, op);
}

}  // namespace resolvent

#endif
