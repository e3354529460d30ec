/* Many small blocks, against "fbf", which runs them as stated. */
#include "common.h"

enum { AGENTS = 40, SIZE = 3 };

/* A ring of agents. Every seventh is of another kind, and one link is a callback. */
static rsv_problem *ring(int32_t form) {
  uint64_t seed = 1;
  rsv_problem *p = make_problem();
  for (int64_t i = 0; i < AGENTS; ++i) {
    const rsv_operator *wish =
        OPERATOR(squared_distance, random_uniform(&seed, 1, 2), make_noise(&seed, SIZE));
    assert_ok(rsv_problem_add_variable(p, SIZE, i % 7 == 2 ? OPERATOR(l1_norm, VECTOR(0.1)) : NULL,
                                       wish, i % 2 == 0 ? NULL : make_noise(&seed, SIZE), NULL));
  }
  for (int64_t k = 0; k < AGENTS; ++k) {
    const rsv_operator *D =
        form == RSV_FORM_AUTO ? NULL : OPERATOR(squared_distance, 2, make_noise(&seed, SIZE));
    assert_ok(rsv_problem_add_coupling(p, SIZE, OPERATOR(l2_norm, 0.3), D,
                                       k % 3 == 0 ? VECTOR(0.2) : NULL, NULL));
    assert_ok(rsv_problem_set_form(p, k, form));
    rsv_linear *own = LINEAR(identity, SIZE);
    assert_ok(rsv_problem_link(p, k, k, k == 5 ? behind_callbacks(own, 1) : own));
    assert_ok(rsv_problem_link(p, k, (k + 1) % AGENTS, LINEAR(scale, own, -0.5)));
  }
  return p;
}

static rsv_solver *solved_as_stated(const rsv_problem *p) {
  test_method = "fbf";
  rsv_solver *s = solved(p);
  test_method = "auto";
  return s;
}

IN_BOTH_PRECISIONS(vectors_stay_in_the_users_terms) {
  for (int32_t form = RSV_FORM_AUTO; form <= RSV_FORM_RESOLVENT; ++form) {
    const rsv_problem *p = ring(form);
    rsv_solver *s = solved(p), *stated = solved_as_stated(p);
    assert_true(reported(s, "linear_calls") / reported(s, "iterations") <
                reported(stated, "linear_calls") / reported(stated, "iterations") / 4);
    for (int round = 0; round < 2; ++round) {
      for (int32_t which = RSV_PRIMAL; which <= RSV_DUAL_SHIFT; ++which) {
        if (which <= RSV_DUAL || which == RSV_SPLIT) assert_same_vectors(s, stated, which, slack());
        if (which >= RSV_PRIMAL_SHIFT) assert_same_vectors(s, stated, which, 0);
      }
      assert_near(reported_of(s, "split_norm", 20), reported_of(stated, "split_norm", 20), slack());
      assert_near(reported_of(s, "form", 20), form, 0);
      assert_near(reported(s, "primal_value"), reported(stated, "primal_value"), 30 * slack());
      for (int which = 0; which < 2; ++which) {
        rsv_solver *each = which == 0 ? s : stated;
        assert_ok(rsv_solver_set_vector(each, RSV_PRIMAL_SHIFT, 12, VECTOR(1, 2, 3)));
        assert_ok(rsv_solver_set_vector(each, RSV_DUAL_SHIFT, 31, VECTOR(-1)));
        assert_converges(each);
      }
    }
  }
}

/* After the change, "fbf" has the bits of a new solver that starts from the same point. */
IN_BOTH_PRECISIONS(the_method_may_change_between_solves) {
  const rsv_problem *p = ring(RSV_FORM_RESOLVENT);
  rsv_solver *s = make_solver(p), *fresh = make_solver(p);
  assert_ok(rsv_solver_set_text(fresh, "method", "fbf"));
  iterate(fresh, 1);
  assert_ok(rsv_solver_set_vector(s, RSV_DUAL_SHIFT, 8, VECTOR(1, 2, 3)));
  iterate(s, 7);
  for (int32_t which = RSV_PRIMAL; which <= RSV_DUAL_SHIFT; ++which) {
    for (int64_t k = 0; k < AGENTS; ++k) {
      assert_ok(rsv_solver_set_vector(fresh, which, k, vector_of(s, which, k)));
    }
  }
  assert_ok(rsv_solver_set_text(s, "method", "fbf"));
  iterate(s, 3);
  iterate(fresh, 3);
  assert_true(same_bits(s, fresh));
  assert_near(reported(s, "total_iterations"), 10, 0);
  assert_ok(rsv_solver_set_text(s, "method", "auto"));
  iterate(s, 0);
  assert_true(same_bits(s, fresh));
  assert_same_vectors(s, fresh, RSV_DUAL_SHIFT, 0);
}

/* x_k + x_{k+1} ≤ 1 on a long vector. Unless the constraints are merged, this takes minutes. */
static rsv_problem *chain(int64_t count) {
  rsv_problem *p = make_problem();
  add_variable(p, count + 1, OPERATOR(squared_distance, 1, VECTOR(1)));
  const rsv_operator *bound = OPERATOR(box, NULL, VECTOR(1));
  for (int64_t k = 0; k < count; ++k) {
    add_term(p, bound, LINEAR(selection, count + 1, 1, &k), 0, NULL);
    assert_ok(rsv_problem_link(p, k, 0, LINEAR(selection, count + 1, 1, (int64_t[]){k + 1})));
  }
  return p;
}

IN_BOTH_PRECISIONS(constraints_from_a_loop) {
  rsv_solver *s = make_solver(chain(29999));
  set_option(s, "time_limit", 30);
  assert_converges(s);
  assert_near(reported(s, "couplings"), 29999, 0);
  assert_near(entry_of(s, RSV_PRIMAL, 0, 12345), 0.5, 0.01);
}

/* The last block is too large to be merged. */
IN_BOTH_PRECISIONS(the_laggard_is_one_of_the_users_blocks) {
  for (int64_t laggard = 23; laggard <= AGENTS; laggard += AGENTS - 23) {
    rsv_problem *p = make_problem();
    for (int64_t i = 0; i <= AGENTS; ++i) {
      const int64_t size = i < AGENTS ? 2 : 300;
      rsv_vector *center = make_vector(size, NULL);
      vector_set(center, 1, i == laggard ? 5 : 0);
      add_variable(p, size, OPERATOR(squared_distance, 1, center));
    }
    rsv_solver *s = make_solver(p);
    set_option(s, "max_iterations", 1);
    assert_int_equal(outcome_of(s), RSV_ITERATION_LIMIT);
    assert_near(reported(s, "lagging_variable"), (double)laggard, 0);
    assert_near(reported(s, "lagging_entry"), 1, 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(vectors_stay_in_the_users_terms), TEST(the_method_may_change_between_solves),
      TEST(constraints_from_a_loop), TEST(the_laggard_is_one_of_the_users_blocks)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
