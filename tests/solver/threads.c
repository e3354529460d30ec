/* Threads: the same bits at any count, where callbacks run, and cancellation from outside. */
#include <pthread.h>
#include <semaphore.h>

#include "support/samples.h"

/* The sanitizers are slow, and see a race without its changing a bit. */
#ifdef SANITIZED
static const int counts[] = {3}, iterations = 6;
#else
static const int counts[] = {2, 3, 5}, iterations = 24;
#endif

static rsv_solver *run_on(const rsv_problem *p, int threads) {
  rsv_solver *s = make_solver(p);
  set_option(s, "threads", threads);
  iterate(s, iterations);
  assert_int_equal(reported(s, "threads_used"), threads);
  return s;
}

static void every_count_gives_the_same_bits(void **state) {
  for (int trial = 0; trial < 2 * SAMPLE_KINDS; ++trial, destroy_made(state)) {
    test_dtype = trial % 2 == 0 ? RSV_FLOAT64 : RSV_FLOAT32;
    const rsv_problem *p = make_sample((sample_kind)(trial / 2), 8);
    const rsv_solver *alone = run_on(p, 1);
    for (int j = 0; j < COUNT(counts); ++j) {
      const rsv_solver *s = run_on(p, counts[j]);
      if (!same_bits(s, alone) || reported(s, "residual") != reported(alone, "residual")) {
        fail_msg("sample %d, dtype %d, %d threads", trial / 2, test_dtype, counts[j]);
      }
    }
  }
}

typedef struct {
  pthread_t caller;
  pthread_mutex_t lock;
  int at_home, away;
} census;

static int32_t note_thread(void *user) {
  census *c = user;
  pthread_mutex_lock(&c->lock);
  ++*(pthread_equal(pthread_self(), c->caller) ? &c->at_home : &c->away);
  pthread_mutex_unlock(&c->lock);
  return 0;
}

static int32_t noted_prox(void *user, double gamma, const rsv_vector *in, rsv_vector *out) {
  const double *x = rsv_vector_data(in);
  double *y = rsv_vector_data(out);
  for (int64_t i = rsv_vector_size(in) - 1; i >= 0; --i) y[i] = (x[i] + gamma) / (1 + gamma);
  return note_thread(user);
}

static int32_t noted_identity(void *user, const rsv_vector *in, rsv_vector *out) {
  return noted_prox(user, 0, in, out);
}

static int32_t noted_monitor(void *user, const rsv_solver *s) {
  (void)s;
  return note_thread(user);
}

/* Blocks of callbacks, beside a built-in problem that keeps the threads busy. */
static rsv_solver *run_callbacks(census *c, bool thread_safe) {
  enum { SIZE = 4000 };
  const rsv_operator *prox =
      OPERATOR(declare, OPERATOR(from_prox, noted_prox, c, NULL), "is_thread_safe", thread_safe);
  const rsv_operator *gradient = OPERATOR(
      declare, OPERATOR(from_gradient, noted_identity, 1, c, NULL), "is_thread_safe", thread_safe);
  const rsv_linear *L = LINEAR(
      declare, LINEAR(from_callbacks, SIZE, SIZE, noted_identity, noted_identity, 1, c, NULL),
      "is_thread_safe", thread_safe);
  rsv_problem *p = make_sample(SAMPLE_IMAGING, 8);
  for (int b = 1; b <= 8; ++b) {
    assert_ok(rsv_problem_add_variable(p, SIZE, prox, gradient, NULL, NULL));
    assert_ok(rsv_problem_add_coupling(p, SIZE, prox, NULL, NULL, NULL));
    assert_ok(rsv_problem_link(p, b, b, L));
  }
  return run_on(p, 3);
}

static void callbacks_stay_on_the_calling_thread_unless_declared(void **state) {
  (void)state;
  census bound = {pthread_self(), PTHREAD_MUTEX_INITIALIZER, 0, 0};
  census roaming = {pthread_self(), PTHREAD_MUTEX_INITIALIZER, 0, 0};
  rsv_solver *s = run_callbacks(&bound, false);
  assert_true(same_bits(s, run_callbacks(&roaming, true)));
  assert_ok(rsv_solver_set_monitor(s, noted_monitor, &bound, NULL));
  assert_ok(rsv_solver_set_poll(s, note_thread, &bound, NULL));
  iterate(s, 5);
  assert_true(bound.at_home > 0 && bound.away == 0);
}

typedef struct {
  rsv_solver *solver;
  sem_t running;
  rsv_status status;
  int32_t outcome;
} job;

static int32_t announce(void *user) { return sem_post(&((job *)user)->running); }

static void *solve_job(void *user) {
  job *j = user;
  j->status = rsv_solver_solve(j->solver, &j->outcome);
  sem_post(&j->running);
  return NULL;
}

static void cancelling_one_solve_leaves_another_alone(void **state) {
  (void)state;
  job endless = {.solver = make_solver(make_sample(SAMPLE_IMAGING, 8))};
  const rsv_problem *p = make_sample(SAMPLE_DENSE, 1);
  job finite = {.solver = make_solver(p)};
  rsv_solver *undisturbed = make_solver(p);
  sem_init(&endless.running, 0, 0);
  sem_init(&finite.running, 0, 0);
  set_option(endless.solver, "tolerance", 0);
  set_option(endless.solver, "max_iterations", 1e15);
  set_option(endless.solver, "threads", 2);
  assert_ok(rsv_solver_set_poll(endless.solver, announce, &endless, NULL));

  pthread_t first, second;
  assert_int_equal(pthread_create(&first, NULL, solve_job, &endless), 0);
  sem_wait(&endless.running);
  assert_int_equal(pthread_create(&second, NULL, solve_job, &finite), 0);
  const rsv_status changed = rsv_solver_set_real(endless.solver, "tolerance", 0.5);
  const rsv_status cancelled = rsv_solver_cancel(endless.solver);
  pthread_join(first, NULL);
  pthread_join(second, NULL);
  assert_true(changed == RSV_ERROR_BUSY && cancelled == RSV_OK);
  assert_true(endless.status == RSV_OK && endless.outcome == RSV_CANCELLED);
  assert_true(finite.status == RSV_OK && finite.outcome == RSV_CONVERGED);
  assert_converges(undisturbed);
  assert_true(same_bits(finite.solver, undisturbed));
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(every_count_gives_the_same_bits),
                                     TEST(callbacks_stay_on_the_calling_thread_unless_declared),
                                     TEST(cancelling_one_solve_leaves_another_alone)};
  return run_under_both_methods(tests);
}
