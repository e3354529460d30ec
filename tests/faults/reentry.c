/* Callbacks that call the library. */
#include "faults/calls.h"
#include "faults/planted.h"

static rsv_solver *running;
static int64_t calls, chosen_call;

/* Only cancelling and destroying are allowed. */
static int32_t reenter(rsv_vector *out) {
  (void)out;
  if (++calls != chosen_call) return 0;
  on_callback = NULL;
  for (const function *f = functions; f < functions + function_count; ++f) {
    if (f->parameters[0].kind != KIND_SOLVER) continue;
    if (listed(f->name, "rsv_solver_cancel rsv_solver_destroy")) continue;
    argument arguments[MOST_PARAMETERS];
    make_valid(f, arguments);
    arguments[0].pointer = running;
    assert_error(invoke(f, arguments), RSV_ERROR_BUSY, "running");
    destroy_kept();
  }
  return 0;
}

static void reentering_is_refused_and_harmless(void **state) {
  for (const variant *v = variants; v < variants + variant_count; ++v) {
    if (v->threads) continue;
    /* The first calls set up, and the later ones go round every kind of callback. */
    for (chosen_call = 1; chosen_call < 150; chosen_call += 3) {
      running = make_solver(make_planted(v, 4));
      configure(running, v);
      calls = 0;
      on_callback = reenter;
      outcome_of(running);
      on_callback = NULL;
      assert_planted(running, v);
      destroy_made(state);
    }
  }
}

/* The solver is then all that holds the callbacks. */
static int32_t destroy_everything(rsv_vector *out) {
  (void)out;
  if (__atomic_add_fetch(&calls, 1, __ATOMIC_RELAXED) != chosen_call) return 0;
  destroy_made(NULL);
  rsv_solver_destroy(running);
  return 0;
}

static void destroying_is_deferred(void **state) {
  for (const variant *v = variants; v < variants + variant_count; ++v) {
    for (chosen_call = 1, calls = 1; calls >= chosen_call; ++chosen_call) {
      int32_t outcome = 0;
      assert_ok(rsv_solver_create(make_planted(v, 4), &running));
      configure(running, v);
      assert_ok(rsv_solver_set_monitor(running, stub_monitor, new_user(), release_user));
      set_option(running, "max_iterations", 4);
      calls = 0;
      on_callback = destroy_everything;
      assert_ok(rsv_solver_solve(running, &outcome));
      on_callback = NULL;
      if (calls < chosen_call) rsv_solver_destroy(running);
      const bool one_step_solves = v->uncoupled || v->smooth;
      if (chosen_call == 1 && !one_step_solves) assert_int_equal(outcome, RSV_CANCELLED);
      destroy_made(state);
      assert_int_equal(live_users, 0);
    }
  }
}

static int32_t destroy_from_poll(void *user) {
  (void)user;
  assert_error(rsv_solver_set_poll(running, NULL, NULL, NULL), RSV_ERROR_BUSY, "running");
  rsv_solver_destroy(running);
  return 0;
}

static void the_poll_may_destroy(void **state) {
  (void)state;
  assert_ok(rsv_solver_create(make_denoising(32), &running));
  set_option(running, "tolerance", 0);
  set_option(running, "max_iterations", 1e15);
  assert_ok(rsv_solver_set_poll(running, destroy_from_poll, new_user(), release_user));
  assert_int_equal(outcome_of(running), RSV_CANCELLED);
  assert_int_equal(live_users, 0);
}

static int32_t write_from_monitor(void *user, const rsv_solver *s) {
  int32_t outcome = 0;
  (void)user;
  assert_true(isfinite(reported(s, "gap")));
  assert_error(rsv_solver_solve(running, &outcome), RSV_ERROR_BUSY, "running");
  assert_error(rsv_solver_set_monitor(running, NULL, NULL, NULL), RSV_ERROR_BUSY, "running");
  rsv_solver_destroy(running);
  assert_true(isfinite(reported(s, "residual")));
  return 0;
}

static void the_monitor_only_reads(void **state) {
  (void)state;
  assert_ok(rsv_solver_create(make_denoising(8), &running));
  assert_ok(rsv_solver_set_monitor(running, write_from_monitor, new_user(), release_user));
  rsv_solver_cancel(running);
  assert_int_equal(outcome_of(running), RSV_CANCELLED);
  assert_int_equal(live_users, 0);
}

static void use_and_destroy(void *status) {
  int32_t outcome = 0;
  *(rsv_status *)status = rsv_solver_solve(running, &outcome);
  rsv_solver_destroy(running);
}

static void a_release_may_come_back_to_its_solver(void **state) {
  (void)state;
  rsv_status status = RSV_ERROR_INTERNAL;
  assert_ok(rsv_solver_create(make_denoising(4), &running));
  assert_ok(rsv_solver_set_poll(running, NULL, &status, use_and_destroy));
  assert_ok(rsv_solver_set_poll(running, NULL, NULL, NULL));
  assert_ok(status);

  assert_ok(rsv_solver_create(make_denoising(4), &running));
  assert_ok(rsv_solver_set_poll(running, NULL, &status, use_and_destroy));
  rsv_solver_destroy(running);
  assert_int_equal(status, RSV_ERROR_BUSY);
}

static void fail_again(void *user) { rsv_vector_size(user); }

static void a_release_keeps_the_message_of_the_call_that_failed(void **state) {
  (void)state;
  rsv_linear *L = NULL;
  rsv_operator *op = NULL;
  assert_error(rsv_operator_from_map(stub_map, NAN, NULL, fail_again, &op), RSV_ERROR_ARGUMENT,
               "lipschitz");
  assert_error(rsv_linear_from_callbacks(1, 1, NULL, NULL, 1, NULL, fail_again, &L),
               RSV_ERROR_ARGUMENT, "forward");
  assert_error(rsv_solver_set_log(NULL, NULL, NULL, fail_again), RSV_ERROR_ARGUMENT, "set_log");
}

static int32_t destroy_problem(rsv_vector *out) {
  (void)out;
  on_callback = NULL;
  return destroy_made(NULL);
}

static void a_problem_may_go_while_its_solver_is_made(void **state) {
  (void)state;
  const variant v = {"fbf", .path = "fbf", .team = true};
  const rsv_problem *p = make_planted(&v, 4);
  on_callback = destroy_problem;
  assert_ok(rsv_solver_create(p, &running));
  on_callback = NULL;
  configure(running, &v);
  assert_converges(running);
  assert_planted(running, &v);
  rsv_solver_destroy(running);
}

/* The prox of the operator `user`, as the answer to 0 ∈ x − in + γ A x. */
static int32_t prox_by_solving(void *user, double gamma, const rsv_vector *in, rsv_vector *out) {
  const int64_t size = rsv_vector_size(in);
  rsv_solver *s = make_solver(make_pair(size, OPERATOR(squared_distance, 1 / gamma, in), NULL, user,
                                        LINEAR(identity, size)));
  set_option(s, "tolerance", 1e-9);
  assert_converges(s);
  return rsv_solver_get_vector(s, RSV_PRIMAL, 0, out);
}

static void a_prox_may_be_an_inner_solve(void **state) {
  (void)state;
  const rsv_operator *A = OPERATOR(from_prox, prox_by_solving, OPERATOR(l1_norm, NULL), NULL);
  const rsv_operator *C = OPERATOR(squared_distance, 1, VECTOR(3, -0.5, -2));
  rsv_solver *s = make_solver(make_pair(3, A, C, NULL, NULL));
  assert_converges(s);
  const double shrunk[] = {2, 0, -1};
  for (int i = 0; i < 3; ++i) assert_near(entry_of(s, RSV_PRIMAL, 0, i), shrunk[i], 1e-4);
}

int main(void) {
  const struct CMUnitTest once[] = {TEST(reentering_is_refused_and_harmless),
                                    TEST(destroying_is_deferred),
                                    TEST(the_poll_may_destroy),
                                    TEST(the_monitor_only_reads),
                                    TEST(a_release_may_come_back_to_its_solver),
                                    TEST(a_release_keeps_the_message_of_the_call_that_failed),
                                    TEST(a_problem_may_go_while_its_solver_is_made)};
  const struct CMUnitTest nested[] = {TEST(a_prox_may_be_an_inner_solve)};
  return cmocka_run_group_tests(once, NULL, NULL) != 0 || run_under_both_methods(nested);
}
