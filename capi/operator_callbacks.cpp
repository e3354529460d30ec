#include "boundary.hpp"
#include "operators/callbacks.hpp"

using namespace rsv;
using namespace rsv::capi;

namespace {

rsv_status from_resolvent(const char *name, ResolventCallback f, bool function, UserData user,
                          rsv_operator **out) {
  const rsv_status status =
      construct(name, out, [&] { return resolvent_callback(f, function, std::move(user)); });
  return release_rest(user, status);
}

rsv_status from_separable(const char *name, rsv_separable_resolvent_fn f, Index group_size,
                          bool function, UserData user, rsv_operator **out) {
  const rsv_status status = construct(
      name, out, [&] { return separable_callback(f, group_size, function, std::move(user)); });
  return release_rest(user, status);
}

rsv_status from_map(const char *name, MapCallback f, double lipschitz, bool function, UserData user,
                    rsv_operator **out) {
  const rsv_status status =
      construct(name, out, [&] { return map_callback(f, lipschitz, function, std::move(user)); });
  return release_rest(user, status);
}

rsv_status add_value(const char *name, const rsv_operator *op, Side side, rsv_value_fn f,
                     UserData user, rsv_operator **out) {
  const rsv_status status = construct(
      name, out, [&] { return with_value(operator_of("op", op), side, f, std::move(user)); });
  return release_rest(user, status);
}

template <class F>
rsv_status add_derivative(const char *name, const rsv_operator *op, UserData user,
                          rsv_operator **out, F add) {
  const rsv_status status = construct(name, out, [&] {
    const OperatorPtr &part = operator_of("op", op);
    return add(part, std::move(user));
  });
  return release_rest(user, status);
}

JacobianPattern read_pattern(Index size, Index count, const int64_t *rows, const int64_t *cols,
                             int32_t base) {
  require_size("size", size, 0);
  require_size("count", count, 0);
  if (base != 0 && base != 1) reject("index_base is %d; it must be 0 or 1", base);
  require_memory(2 * static_cast<double>(count) * sizeof(Index));
  const auto read = [&](const char *name, const int64_t *given) {
    if (count > 0) require_pointer(name, given);
    std::vector<Index> indices;
    for (Index k = 0; k < count; ++k) {
      if (given[k] < base || given[k] >= size + base) {
        reject("%s[%lld] is %lld; it must be in [%d, %lld)", name, k, Index{given[k]}, base,
               size + base);
      }
      indices.push_back(given[k] - base);
    }
    return indices;
  };
  return {read("row_indices", rows), read("col_indices", cols)};
}

}  // namespace

rsv_status rsv_operator_from_resolvent(rsv_resolvent_fn f, void *user, rsv_release_fn release,
                                       rsv_operator **out) {
  return from_resolvent(__func__, {.exact = f}, /*function=*/false, {user, release}, out);
}

rsv_status rsv_operator_from_prox(rsv_resolvent_fn f, void *user, rsv_release_fn release,
                                  rsv_operator **out) {
  return from_resolvent(__func__, {.exact = f}, /*function=*/true, {user, release}, out);
}

rsv_status rsv_operator_from_map(rsv_map_fn f, double lipschitz, void *user, rsv_release_fn release,
                                 rsv_operator **out) {
  return from_map(__func__, {.exact = f}, lipschitz, /*function=*/false, {user, release}, out);
}

rsv_status rsv_operator_from_gradient(rsv_map_fn f, double lipschitz, void *user,
                                      rsv_release_fn release, rsv_operator **out) {
  return from_map(__func__, {.exact = f}, lipschitz, /*function=*/true, {user, release}, out);
}

rsv_status rsv_operator_from_inexact_resolvent(rsv_inexact_resolvent_fn f, void *user,
                                               rsv_release_fn release, rsv_operator **out) {
  return from_resolvent(__func__, {.inexact = f}, /*function=*/false, {user, release}, out);
}

rsv_status rsv_operator_from_inexact_prox(rsv_inexact_resolvent_fn f, void *user,
                                          rsv_release_fn release, rsv_operator **out) {
  return from_resolvent(__func__, {.inexact = f}, /*function=*/true, {user, release}, out);
}

rsv_status rsv_operator_from_inexact_map(rsv_inexact_map_fn f, double lipschitz, void *user,
                                         rsv_release_fn release, rsv_operator **out) {
  return from_map(__func__, {.inexact = f}, lipschitz, /*function=*/false, {user, release}, out);
}

rsv_status rsv_operator_from_inexact_gradient(rsv_inexact_map_fn f, double lipschitz, void *user,
                                              rsv_release_fn release, rsv_operator **out) {
  return from_map(__func__, {.inexact = f}, lipschitz, /*function=*/true, {user, release}, out);
}

rsv_status rsv_operator_from_separable_resolvent(rsv_separable_resolvent_fn f, int64_t group_size,
                                                 void *user, rsv_release_fn release,
                                                 rsv_operator **out) {
  return from_separable(__func__, f, group_size, /*function=*/false, {user, release}, out);
}

rsv_status rsv_operator_from_separable_prox(rsv_separable_resolvent_fn f, int64_t group_size,
                                            void *user, rsv_release_fn release,
                                            rsv_operator **out) {
  return from_separable(__func__, f, group_size, /*function=*/true, {user, release}, out);
}

rsv_status rsv_operator_with_value(const rsv_operator *op, rsv_value_fn f, void *user,
                                   rsv_release_fn release, rsv_operator **out) {
  return add_value(__func__, op, Side::Direct, f, {user, release}, out);
}

rsv_status rsv_operator_with_conjugate_value(const rsv_operator *op, rsv_value_fn f, void *user,
                                             rsv_release_fn release, rsv_operator **out) {
  return add_value(__func__, op, Side::Inverse, f, {user, release}, out);
}

rsv_status rsv_operator_with_jacobian(const rsv_operator *op, int64_t size, int64_t count,
                                      const int64_t *row_indices, const int64_t *col_indices,
                                      int32_t index_base, rsv_map_fn f, void *user,
                                      rsv_release_fn release, rsv_operator **out) {
  return add_derivative(
      __func__, op, {user, release}, out, [&](const OperatorPtr &part, UserData data) {
        return with_jacobian(part, size,
                             read_pattern(size, count, row_indices, col_indices, index_base), f,
                             std::move(data));
      });
}

rsv_status rsv_operator_with_jacobian_product(const rsv_operator *op, rsv_jacobian_product_fn f,
                                              void *user, rsv_release_fn release,
                                              rsv_operator **out) {
  return add_derivative(__func__, op, {user, release}, out,
                        [&](const OperatorPtr &part, UserData data) {
                          return with_jacobian_product(part, f, std::move(data));
                        });
}

rsv_status rsv_operator_with_resolvent_derivative(const rsv_operator *op,
                                                  rsv_resolvent_derivative_fn f, void *user,
                                                  rsv_release_fn release, rsv_operator **out) {
  return add_derivative(__func__, op, {user, release}, out,
                        [&](const OperatorPtr &part, UserData data) {
                          return with_resolvent_derivative(part, f, std::move(data));
                        });
}
