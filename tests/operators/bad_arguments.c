/* Each constructor of a norm or a loss names what is wrong, and leaves `out` alone. */
#include "cases.h"

static Fixture fixture = {.dtype = RSV_FLOAT64};
static rsv_operator *op;

#define V(...) FIXTURE_LIST(&fixture, __VA_ARGS__)
#define REFUSES(text, name, ...)                                                   \
  do {                                                                             \
    op = NULL;                                                                     \
    assert_error(rsv_operator_##name(__VA_ARGS__, &op), RSV_ERROR_ARGUMENT, text); \
    assert_null(op);                                                               \
    fixture_clear(&fixture);                                                       \
  } while (0)
#define USE(name, ...) \
  (assert_ok(rsv_operator_##name(__VA_ARGS__, &op)), fixture_keep(&fixture, op))

static void norms(void **state) {
  (void)state;
  const int64_t groups[] = {0, 1, 1}, too_high[] = {0, 3, 1}, too_low[] = {-2};
  assert_error(rsv_operator_l1_norm(NULL, NULL), RSV_ERROR_ARGUMENT, "out is NULL");
  REFUSES("weights[1] is -1", l1_norm, V(1, -1));
  REFUSES("weight is -1", l2_norm, -1);
  REFUSES("weight is nan", linf_norm, NAN);
  REFUSES("center is inf", squared_distance, 1, V(INFINITY));
  REFUSES("weight is 0", cubed_norm, 0);
  REFUSES("l2_weights has size 3", elastic_net, V(1, 2), V(1, 2, 3));
  REFUSES("components is 0", group_norm, 1, 0);
  REFUSES("components is", group_norm, 1, INT64_MAX);
  REFUSES("weight is inf", group_norm, INFINITY, 2);
  REFUSES("components is -2", interleaved_group_norm, 1, -2);
  REFUSES("groups is NULL", indexed_group_norm, NULL, 3, NULL);
  REFUSES("size is -3", indexed_group_norm, NULL, -3, groups);
  REFUSES("groups[1] is 3", indexed_group_norm, NULL, 3, too_high);
  REFUSES("groups[0] is -2", indexed_group_norm, NULL, 1, too_low);
  REFUSES("the number of groups, 2", indexed_group_norm, V(1, 1, 1), 3, groups);
  REFUSES("l1_weights has size 2", sparse_group_norm, V(1, 1), NULL, 3, groups);
  REFUSES("group_weights is -1", sparse_group_norm, NULL, V(-1), 3, groups);
  REFUSES("weights[2] is 3", sorted_l1_norm, V(2, 1, 3));
  REFUSES("rows is 0", nuclear_norm, 1, 0, 2);
  REFUSES("rows · cols", nuclear_norm, 1, INT64_C(1) << 31, 1);
  REFUSES("rows · cols", spectral_norm, 1, INT64_C(1) << 39, INT64_C(1) << 39);
  REFUSES("weight is -2", total_variation_1d, -2);
}

static void losses(void **state) {
  (void)state;
  REFUSES("costs[0] is nan", linear_cost, V(NAN, 1));
  REFUSES("Q is NULL", quadratic, NULL, NULL);
  REFUSES("must be square", quadratic, fixture_matrix(&fixture, 2, 3, NULL), NULL);
  REFUSES("M is NULL", least_squares, 1, NULL, NULL);
  REFUSES("weight is 0", least_squares, 0, fixture_matrix(&fixture, 2, 3, NULL), NULL);
  const rsv_linear *M = fixture_matrix(&fixture, 2, 3, NULL);
  REFUSES("targets has size 3", least_squares, 1, M, V(1, 2, 3));
  REFUSES("delta is 0", huber, NULL, V(0), NULL);
  REFUSES("delta is -1", huber_norm, 1, -1);
  REFUSES("quantiles[1] is 1.5", pinball, NULL, V(0, 1.5), NULL);
  REFUSES("epsilon is -1", epsilon_insensitive, NULL, V(-1), NULL);
  REFUSES("labels[1] is 0", hinge, NULL, V(1, 0));
  REFUSES("labels[0] is 2", squared_hinge, NULL, V(2));
  REFUSES("weights is -1", logistic, V(-1), NULL);
  REFUSES("targets is -1", kullback_leibler, NULL, V(-1));
  REFUSES("reference is 0", entropy, NULL, V(0));
  REFUSES("weights is 0", log_barrier, V(0));
  REFUSES("order is 0", log_det, 1, 0);
  REFUSES("exponent is 0.5", power, NULL, 0.5);
  REFUSES("exponent is inf", power, NULL, INFINITY);
  REFUSES("weight is -1", maximum, -1);
  REFUSES("count is 0", sum_largest, 1, 0);
  REFUSES("weight is 0", log_sum_exp, 0);
}

static void sizes_that_do_not_fit(void **state) {
  (void)state;
  rsv_vector *x = V(1, 2, 3);
  USE(group_norm, 1, 2);
  assert_error(rsv_operator_resolvent(op, 1, x, x), RSV_ERROR_ARGUMENT, "a multiple of 2");
  USE(sum_largest, 1, 4);
  assert_error(rsv_operator_resolvent(op, 1, x, x), RSV_ERROR_ARGUMENT, "at least 4");
  USE(sorted_l1_norm, V(1, 1));
  assert_error(rsv_operator_resolvent(op, 1, x, x), RSV_ERROR_ARGUMENT, "has size 2");
  fixture_clear(&fixture);
}

static void matrices_that_are_not_as_claimed(void **state) {
  (void)state;
  const double lopsided[] = {1, 1, 0, 1}, indefinite[] = {1, 2, 2, 1};
  rsv_vector *x = V(1, 2);
  USE(quadratic, fixture_matrix(&fixture, 2, 2, lopsided), NULL);
  assert_error(rsv_operator_resolvent(op, 1, x, x), RSV_ERROR_ASSUMPTION, "symmetric");
  USE(quadratic, fixture_matrix(&fixture, 2, 2, indefinite), NULL);
  assert_error(rsv_operator_resolvent(op, 1, x, x), RSV_ERROR_ASSUMPTION, "eigenvalue -1");
  assert_near(vector_get(x, 1), 2, 0);
  fixture_clear(&fixture);
}

static int32_t twice(void *user, const rsv_vector *in, rsv_vector *out) {
  (void)user;
  vector_set(out, 0, 2 * vector_get(in, 0));
  return 0;
}

static void maps_that_cannot_be_decomposed(void **state) {
  (void)state;
  rsv_linear *M = NULL;
  double offered = NAN;
  rsv_vector *x = V(3);
  assert_ok(rsv_linear_from_callbacks(1, 1, twice, twice, -1, NULL, NULL, &M));
  USE(least_squares, 1, fixture_keep_linear(&fixture, M), V(1));
  assert_error(rsv_operator_resolvent(op, 1, x, x), RSV_ERROR_UNAVAILABLE, "resolvent");
  assert_ok(rsv_operator_trait(op, "is_thread_safe", &offered));
  assert_near(offered, 0, 0);
  assert_ok(rsv_operator_forward(op, x, x));
  assert_near(vector_get(x, 0), 10, 0);

  assert_ok(rsv_linear_identity(1000000, &M));
  USE(quadratic, fixture_keep_linear(&fixture, M), NULL);
  assert_ok(rsv_operator_trait(op, "has_resolvent", &offered));
  assert_near(offered, 1, 0);
  assert_ok(rsv_operator_trait(op, "has_conjugate_value", &offered));
  assert_near(offered, 0, 0);
  fixture_clear(&fixture);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(norms),
      cmocka_unit_test(losses),
      cmocka_unit_test(sizes_that_do_not_fit),
      cmocka_unit_test(matrices_that_are_not_as_claimed),
      cmocka_unit_test(maps_that_cannot_be_decomposed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
