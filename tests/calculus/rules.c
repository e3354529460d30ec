/* calculus.h: closed forms, limits and bad input. */
#include "helpers.h"

/* On the built-in ℓ1 norm, and on one of callbacks. */
static void rules_on_the_l1_norm(void **state) {
  (void)state;
  const rsv_operator *forms[] = {
      OP(l1_norm, NULL),
      OP(with_value, OP(from_prox, soft_threshold, NULL, NULL), sum_of_magnitudes, NULL, NULL)};
  for (int i = 0; i < COUNT(forms); ++i) {
    const rsv_operator *l1 = forms[i];
    const rsv_vector *x = VEC(5, -0.5);
    assert_close(resolvent_at(OP(conjugate, OP(scale, l1, 2)), 3, x), VEC(2, -0.5));
    assert_close(resolvent_at(OP(translate, l1, VEC(1, -1)), 1, x), VEC(4, -1));
    assert_near(value_at(OP(translate, l1, VEC(1, -1)), x), 4.5, 0);
    assert_close(resolvent_at(OP(tilt, l1, VEC(1)), 1, x), VEC(3, -0.5));
    assert_near(value_at(OP(tilt, l1, VEC(1)), x), 10, 0);
    rsv_operator *net = OP(add_quadratic, l1, 1, VEC(1));
    assert_close(resolvent_at(net, 1, x), VEC(2.5, 0));
    assert_near(conjugate_at(net, VEC(3)), 3 * 3 - 3 - 2, 1e-14);
    assert_close(resolvent_at(OP(precompose_diagonal, l1, VEC(2, -2)), 1, x), VEC(3, 0));
    rsv_operator *huber = OP(moreau_envelope, l1, 1);
    assert_close(resolvent_at(huber, 1, VEC(1.5, 3)), VEC(0.75, 2));
    assert_close(forward_at(huber, x), VEC(1, -0.5));
    assert_near(value_at(huber, x), 4.5 + 0.125, 1e-14);
    assert_near(trait(huber, "lipschitz"), 1, 0);
    assert_near(trait(OP(tilt, huber, VEC(1)), "is_separable"), i == 0, 0);
    assert_close(resolvent_at(OP(precompose_semi_orthogonal, l1, MATRIX(1, 1, 1), 2), 1, x),
                 VEC(4, -1.5));
  }
}

static void distances(void **state) {
  (void)state;
  rsv_operator *by_callback =
      OP(declare, OP(inverse, OP(from_prox, soft_threshold, NULL, NULL)), "is_set", 1);
  const rsv_operator *forms[] = {OP(box, VEC(-1), VEC(1)), by_callback};
  for (int i = 0; i < COUNT(forms); ++i) {
    const rsv_vector *x = VEC(4, 5);
    rsv_operator *distance = OP(distance_to_set, forms[i], 2),
                 *squared = OP(squared_distance_to_set, forms[i], 2);
    assert_near(value_at(distance, x), 10, 1e-14);
    assert_close(resolvent_at(distance, 0.5, x), VEC(3.4, 4.2));
    assert_close(resolvent_at(distance, 3, x), VEC(1, 1));
    assert_near(value_at(squared, x), 25, 1e-13);
    assert_close(forward_at(squared, x), VEC(6, 8));
    assert_close(resolvent_at(OP(support_function, forms[i]), 1, x), VEC(3, 4));
  }
}

static void a_moved_set_holds_its_projection(void **state) {
  (void)state;
  rsv_operator *ball = OP(translate, OP(l2_ball, 1e-3, NULL), VEC(1e3 / 3, -1e3 / 7));
  for (int i = 0; i < 20; ++i) assert_near(value_at(ball, resolvent_at(ball, 1, VEC(i, 1))), 0, 0);
  assert_near(value_at(ball, VEC(1e3 / 3 + 1.001e-3, -1e3 / 7)), INFINITY, 0);
  rsv_operator *box = OP(translate, OP(box, VEC(0), NULL), VEC(1e15, 0));
  assert_near(value_at(box, VEC(1e15, -1e-3)), INFINITY, 0);
}

static void separable_sum(void **state) {
  (void)state;
  const rsv_operator *parts[] = {OP(from_prox, soft_threshold, NULL, NULL), NULL,
                                 OP(group_norm, 1, 2)};
  const int64_t sizes[] = {2, 1, 2};
  rsv_operator *sum = OP(separable_sum, 3, parts, sizes);
  assert_close(resolvent_at(sum, 1, VEC(3, -4, 9, 3, 4)), VEC(2, -3, 9, 2.4, 3.2));
  rsv_operator *weighted = OP(precompose_diagonal, sum, VEC(2, 2, 7, 3, -3));
  assert_close(resolvent_at(weighted, 1, VEC(3, -4, 9, 3, 4)), VEC(1, -2, 9, 1.2, 1.6));
  assert_near(trait(sum, "size"), 5, 0);
  assert_false(trait(sum, "has_value") || trait(sum, "is_thread_safe"));
  assert_refused("diagonal[0]", precompose_diagonal, sum, VEC(2, 1, 7, 3, 3));
  assert_refused("sizes[2]", separable_sum, 3, parts, ((const int64_t[]){2, 1, 3}));
  assert_refused("sizes[1]", separable_sum, 3, parts, ((const int64_t[]){2, -1, 2}));
  assert_refused("count", separable_sum, 0, parts, sizes);
  assert_refused("count", separable_sum, INT64_C(1) << 39, parts, sizes);
  assert_refused("ops is NULL", separable_sum, 1, NULL, sizes);
}

/* Exchanging the second entries of x and u in u = [[2, 1], [−1, 4]] x gives another matrix. */
static void partial_inverse(void **state) {
  (void)state;
  rsv_operator *op = OP(affine_map, MATRIX(2, 2, 1, -1, 4), NULL);
  rsv_operator *partial = OP(partial_inverse, op, OP(hyperplane, VEC(0, 1), 0));
  rsv_operator *expected = OP(affine_map, MATRIX(2, 2.25, 0.25, 0.25, 0.25), NULL);
  const double steps[] = {1, 1e-6, 0.05, 30, 1e6};
  for (int i = 0; i < COUNT(steps); ++i) {
    const rsv_vector *x = VEC(1, -2);
    assert_within(resolvent_at(partial, steps[i], x), resolvent_at(expected, steps[i], x), 1e-12);
    assert_within(resolvent_at(OP(inverse, partial), steps[i], x),
                  resolvent_at(OP(inverse, expected), steps[i], x), 1e-12);
  }
  assert_error(rsv_operator_resolvent(OP(partial_inverse, op, OP(l2_ball, 1, NULL)), 1, VEC(1, 2),
                                      VEC(0, 0)),
               RSV_ERROR_ASSUMPTION, "not a linear subspace");
}

/* The first entry is shrunk, and the second is projected on [−1, 1]. */
static void partial_inverse_on_entries(void **state) {
  (void)state;
  rsv_operator *partial = OP(partial_inverse, OP(l1_norm, NULL), OP(hyperplane, VEC(0, 1), 0));
  assert_close(resolvent_at(partial, 1e-12, VEC(3e-12, 5)), VEC(2e-12, 1));
  assert_close(resolvent_at(partial, 1e12, VEC(1e12 + 2, -0.25)), VEC(2, -0.25));
}

/* 0 ∈ B p + s (p − c) for the partial inverse B of the ℓ1 norm on Σ x = 0. The solver's steps
 * follow 1/s. A solution has p = J_B(p − s (p − c)), which takes the closed form of step 1. */
static void partial_inverse_in_a_solver(void **state) {
  (void)state;
  rsv_operator *partial = OP(partial_inverse, OP(l1_norm, NULL), OP(hyperplane, NULL, 0));
  for (int exponent = -6; exponent <= 6; exponent += 2) {
    const double s = pow(10, exponent), c = fmax(1, 1 / s);
    rsv_operator *pull = OP(squared_distance, s, VEC(3 * c, -2 * c, 0.5 * c, 0.1 * c, -c));
    rsv_vector *p = make_vector_in(RSV_FLOAT64, 5, NULL);
    rsv_problem *problem = NULL;
    rsv_solver *solver = NULL;
    int32_t outcome = 0;
    assert_ok(rsv_problem_create(RSV_FLOAT64, &problem));
    assert_ok(rsv_problem_add_variable(problem, 5, partial, pull, NULL, NULL));
    assert_ok(rsv_solver_create(problem, &solver));
    assert_ok(rsv_solver_set_real(solver, "tolerance", 1e-8));
    assert_ok(rsv_solver_solve(solver, &outcome));
    assert_int_equal(outcome, RSV_CONVERGED);
    assert_ok(rsv_solver_get_vector(solver, RSV_PRIMAL, 0, p));
    rsv_solver_destroy(solver);
    rsv_problem_destroy(problem);
    rsv_vector *moved = forward_at(pull, p);
    for (int i = 0; i < 5; ++i) vector_set(moved, i, vector_get(p, i) - vector_get(moved, i));
    assert_within(resolvent_at(partial, 1, moved), p, 1e-6 * fmax(1, s));
  }
}

static void affine_maps(void **state) {
  (void)state;
  rsv_linear *rotation = MATRIX(2, 0, 1, -1, 0);
  rsv_operator *dense = OP(affine_map, rotation, VEC(1, 2));
  assert_close(forward_at(dense, VEC(3, 4)), VEC(5, -1));
  assert_close(resolvent_at(dense, 2, VEC(13, 2)), VEC(3, 4));
  assert_close(resolvent_at(dense, 1e30, VEC(13, 2)), VEC(2, -1));
  assert_near(trait(dense, "lipschitz"), 1.01, 0.0101);
  assert_false(trait(dense, "is_cocoercive") || trait(dense, "is_function"));
  rsv_linear *sparse = LINEAR(csr, 2, 2, ((int64_t[]){0, 1, 2}), ((int64_t[]){1, 0}), VEC(1, -1));
  rsv_operator *from_sparse = OP(affine_map, sparse, NULL);
  assert_close(forward_at(from_sparse, VEC(3, 4)), VEC(4, -3));
  assert_close(resolvent_at(from_sparse, 2, VEC(11, -2)), VEC(3, 4));
  assert_refused("square", affine_map, MATRIX(1, 1, 2), NULL);
  assert_refused("not monotone", affine_map, MATRIX(2, 1, 3, 0, 1), NULL);
  assert_refused("offset has size 3", affine_map, rotation, VEC(1, 2, 3));
}

static void nesting_is_limited(void **state) {
  (void)state;
  rsv_operator *deep = OP(l1_norm, NULL), *wide = deep;
  for (int depth = 1; depth < 64; ++depth) deep = OP(translate, deep, VEC(1));
  assert_close(resolvent_at(deep, 1, VEC(0)), VEC(1));
  assert_near(value_at(deep, VEC(0)), 63, 0);
  assert_refused("64", scale, deep, 2);
  for (int doubling = 0; doubling < 18; ++doubling) wide = OP(merge, wide, wide);
  assert_refused("parts", merge, wide, wide);
}

static void bad_input(void **state) {
  (void)state;
  rsv_operator *l1 = OP(l1_norm, VEC(1, 2)), *ball = OP(l2_ball, 1, NULL),
               *map = OP(from_map, multiply, 1, NULL, NULL);
  assert_refused("not a function", conjugate, map);
  assert_refused("factor", scale, l1, 0);
  assert_refused("op is NULL", scale, NULL, 1);
  assert_refused("shift has size 3", translate, l1, VEC(1, 2, 3));
  assert_refused("multiple of 2", translate, OP(group_norm, 1, 2), VEC(1, 2, 3));
  assert_refused("shift is NULL", translate, l1, NULL);
  assert_refused("slope", tilt, l1, VEC(NAN));
  assert_refused("weight", add_quadratic, l1, -1, NULL);
  assert_refused("diagonal[1]", precompose_diagonal, l1, VEC(1, 0));
  assert_refused("couples", precompose_diagonal, ball, VEC(1, 2));
  assert_refused("nu", precompose_semi_orthogonal, ball, MATRIX(1, 1, 1), -2);
  assert_refused("rows", precompose_semi_orthogonal, ball, MATRIX(2, 1, 1), 2);
  assert_error(rsv_operator_resolvent(OP(precompose_semi_orthogonal, ball, MATRIX(1, 1, 1), 1), 1,
                                      VEC(1, 2), VEC(0, 0)),
               RSV_ERROR_ASSUMPTION, "not nu Id");
  assert_refused("no resolvent", yosida, map, 1);
  assert_refused("lambda", moreau_envelope, l1, INFINITY);
  assert_refused("not a set", distance_to_set, l1, 1);
  assert_refused("weight", squared_distance_to_set, ball, 0);
  assert_refused("not a set", support_function, l1);
  assert_refused("subspace", partial_inverse, l1, l1);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(rules_on_the_l1_norm),
                                     TEST(distances),
                                     TEST(a_moved_set_holds_its_projection),
                                     TEST(separable_sum),
                                     TEST(partial_inverse),
                                     TEST(partial_inverse_on_entries),
                                     TEST(partial_inverse_in_a_solver),
                                     TEST(affine_maps),
                                     TEST(nesting_is_limited),
                                     TEST(bad_input)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
