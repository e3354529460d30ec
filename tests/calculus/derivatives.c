/* Derivatives from callbacks: the rules pass them on, and the checker finds wrong ones. */
#include "helpers.h"

enum { N = 4 };
static const int64_t rows[] = {1, 2, 3, 4, 1, 2}, cols[] = {1, 2, 3, 4, 2, 1};
static double right = 1, wrong = -1;

/* x³ plus a rotation of the first two entries. */
static int32_t cubic(void *user, const rsv_vector *in, rsv_vector *out) {
  (void)user;
  for (int i = 0; i < N; ++i) {
    const double turned = i == 0 ? vector_get(in, 1) : i == 1 ? -vector_get(in, 0) : 0;
    vector_set(out, i, pow(vector_get(in, i), 3) + turned);
  }
  return 0;
}

/* *user = −1 transposes the next two. */
static int32_t cubic_values(void *user, const rsv_vector *in, rsv_vector *out) {
  for (int i = 0; i < N; ++i) vector_set(out, i, 3 * pow(vector_get(in, i), 2));
  vector_set(out, N, *(double *)user);
  vector_set(out, N + 1, -*(double *)user);
  return 0;
}

static int32_t cubic_product(void *user, const rsv_vector *in, const rsv_vector *d,
                             rsv_vector *out) {
  for (int i = 0; i < N; ++i) {
    const double turned = i == 0 ? vector_get(d, 1) : i == 1 ? -vector_get(d, 0) : 0;
    vector_set(out, i, 3 * pow(vector_get(in, i), 2) * vector_get(d, i) + *(double *)user * turned);
  }
  return 0;
}

/* Of the prox of ‖·‖₁, times *user. Fails unless the arguments belong together. */
static int32_t threshold_derivative(void *user, const rsv_vector *steps, const rsv_vector *in,
                                    const rsv_vector *resolved, const rsv_vector *d,
                                    rsv_vector *out) {
  for (int64_t i = 0; i < rsv_vector_size(in); ++i) {
    const double x = vector_get(in, i), excess = fmax(fabs(x) - vector_get(steps, i), 0);
    if (fabs(copysign(excess, x) - vector_get(resolved, i)) > 1e-4 * (1 + fabs(x))) return 7;
    vector_set(out, i, excess > 0 ? *(double *)user * vector_get(d, i) : 0);
  }
  return 0;
}

/* One of each kind of derivative. */
static const rsv_operator *described(int kind, double *sign) {
  if (kind == 2)
    return OP(with_resolvent_derivative, OP(from_prox, soft_threshold, NULL, NULL),
              threshold_derivative, sign, NULL);
  if (kind == 3)
    return OP(with_resolvent_derivative, OP(l1_norm, NULL), threshold_derivative, sign, NULL);
  const rsv_operator *map = OP(from_map, cubic, -1, NULL, NULL);
  if (kind == 1) return OP(with_jacobian_product, map, cubic_product, sign, NULL);
  return OP(with_jacobian, map, N, COUNT(rows), rows, cols, 1, cubic_values, sign, NULL);
}

static const rsv_operator *under_rules(const rsv_operator *op, int inverted) {
  if (inverted) op = OP(inverse, op);
  op = OP(tilt, OP(scale, OP(translate, op, VEC(0.1, 0.2, -0.3, 0)), 2), VEC(1, -2, 0.5, 0));
  op = OP(precompose_diagonal, OP(declare, op, "is_thread_safe", 1), VEC(0.5, -0.5, 0.5, 0.5));
  return OP(add_quadratic, inverted ? OP(inverse, op) : op, 0.3, NULL);
}

static void right_ones_pass_and_wrong_ones_are_found(void **state) {
  static const char *const names[] = {"a Jacobian that", "a Jacobian product",
                                      "a resolvent derivative", "a resolvent derivative"};
  for (int kind = 0; kind < COUNT(names); ++kind) {
    for (int form = 0; form < 3; ++form) {
      const rsv_operator *good = described(kind, &right), *bad = described(kind, &wrong);
      if (form > 0) good = under_rules(good, form - 1), bad = under_rules(bad, form - 1);
      for (int32_t dtype = RSV_FLOAT64; dtype <= RSV_FLOAT32; ++dtype) {
        assert_ok(rsv_operator_check(good, dtype, N));
        assert_error(rsv_operator_check(bad, dtype, N), RSV_ERROR_ASSUMPTION, names[kind]);
      }
      destroy_made(state);
    }
  }
}

static void the_inverse_of_a_prox_has_a_derivative_too(void **state) {
  (void)state;
  for (int kind = 2; kind < 4; ++kind) {
    assert_ok(rsv_operator_check(OP(precompose_diagonal, OP(inverse, described(kind, &right)),
                                    kind == 2 ? VEC(2) : VEC(1, 2, -3, 0.5)),
                                 RSV_FLOAT64, N));
  }
}

static void bad_arguments_are_named(void **state) {
  (void)state;
  const rsv_operator *map = OP(from_map, cubic, -1, NULL, NULL), *l1 = OP(l1_norm, NULL);
  assert_refused("row_indices[3] is 4; it must be in [0, 4)", with_jacobian, map, N, 6, rows, cols,
                 0, cubic_values, NULL, NULL);
  assert_refused("col_indices is NULL", with_jacobian, map, N, 6, rows, NULL, 1, cubic_values, NULL,
                 NULL);
  assert_refused("index_base is 2", with_jacobian, map, N, 6, rows, cols, 2, cubic_values, NULL,
                 NULL);
  assert_refused("count is -1", with_jacobian, map, N, -1, rows, cols, 1, cubic_values, NULL, NULL);
  assert_refused("f is NULL", with_jacobian_product, map, NULL, NULL, NULL);
  assert_refused("offers no forward map", with_jacobian_product, l1, cubic_product, NULL, NULL);
  assert_refused("offers no resolvent", with_resolvent_derivative, map, threshold_derivative, NULL,
                 NULL);
  assert_error(rsv_operator_check(described(0, &right), RSV_FLOAT64, 5), RSV_ERROR_ARGUMENT,
               "has size 4");
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(right_ones_pass_and_wrong_ones_are_found),
                                     TEST(the_inverse_of_a_prox_has_a_derivative_too),
                                     TEST(bad_arguments_are_named)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
