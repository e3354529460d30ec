/* The n-th callback fails, for every n. */
#include "faults/planted.h"

static int64_t calls, failing_call;
static bool with_nan;

static int32_t fail_as_planned(rsv_vector *out) {
  if (__atomic_add_fetch(&calls, 1, __ATOMIC_RELAXED) != failing_call) return 0;
  if (out == NULL) return 7;
  vector_set(out, 1, NAN);
  return with_nan ? 0 : 7;
}

/* Returns whether the run made as many as n calls. */
static bool survives_failure(const variant *v, const rsv_problem *p, int64_t n) {
  rsv_solver *s = NULL;
  int32_t outcome = 0;
  calls = 0;
  failing_call = n;
  on_callback = fail_as_planned;
  rsv_status status = rsv_solver_create(p, &s);
  if (status == RSV_OK) {
    configure(s, v);
    status = rsv_solver_solve(s, &outcome);
  }
  on_callback = NULL;
  /* A NaN within a Newton step ends that turn, and the next one starts from the best point. */
  if (calls >= n && !(v->named && with_nan && status == RSV_OK)) {
    const bool numeric = with_nan && status == RSV_ERROR_NUMERIC;
    assert_error(status, numeric ? status : RSV_ERROR_CALLBACK, numeric ? "NaN" : "returning 7");
    assert_int_equal(outcome, 0);
    /* Another thread finishes the block that it has begun, a team goes on until it agrees, and a
     * probe with an extreme step is repeated to see whether the NaN comes again. */
    const int64_t probe = v->named ? 100 : 20; /* all of Newton's start is one */
    assert_in_range(calls, n, n + (v->team ? 200 : (v->threads ? 20 : 0) + (numeric ? probe : 0)));
    if (s == NULL) return true;
    assert_readable(s);
    assert_converges(s);
  }
  assert_planted(s, v);
  rsv_solver_destroy(s);
  return calls >= n;
}

static void the_solve_stops_at_once_and_can_go_on(void **state) {
  for (const variant *v = variants; v < variants + variant_count; ++v) {
    const rsv_problem *p = make_planted(v, 4);
    int64_t n = 1;
    for (with_nan = false; survives_failure(v, p, n); with_nan = !with_nan) n += with_nan;
    assert_true(n > 4);
    destroy_made(state);
    assert_int_equal(live_users, 0);
  }
}

static void the_checker_stops_at_once(void **state) {
  (void)state;
  const rsv_problem *p = make_planted(&variants[0], 4);
  with_nan = false;
  on_callback = fail_as_planned;
  for (failing_call = 1;; ++failing_call) {
    calls = 0;
    const rsv_status status = rsv_problem_check(p);
    if (status == RSV_OK) break;
    assert_error(status, RSV_ERROR_CALLBACK, "returning 7");
    assert_int_equal(calls, failing_call);
  }
  on_callback = NULL;
  assert_int_equal(calls, failing_call - 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(the_solve_stops_at_once_and_can_go_on),
                                     TEST(the_checker_stops_at_once)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
