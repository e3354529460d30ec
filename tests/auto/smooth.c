/* The path for smooth couplings, and its hand-over. Usage: test_smooth [count [first seed]] */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/models.h"

static long count = 300, first_seed = 0;

static const model models[] = {
    {.f = F_L1, G_SQUARES, 40, 60},
    {.f = F_L1, G_LOGISTIC, 60, 20, .column_major = true},
    {.f = F_PAIRS, G_SQUARES, 40, 32},
    {.f = F_SIMPLEX, G_SQUARES, 40, 32},
    {.f = F_ZERO, G_SQUARES, 60, 20, .tilt = 1},
    {.f = F_BOX, G_LOGISTIC, 64, 24, .quartered = true, .tilt = 0.3},
    {.f = F_L1, G_SQUARES, 64, 24, .quartered = true, .hidden_link = true, .tilt = 0.3},
    {.f = F_L1, G_LEAST_SQUARES, 40, 32},
    {.f = F_BOX, G_QUADRATIC, 60, 20, .tilt = 1},
    {.f = F_L1_CALLBACK, G_SQUARES, 40, 32},
    {.f = F_L1, G_SQUARES, 60, 20, .column_range = 2},
    {.f = F_L1, G_SQUARES, 60, 20, .sparse = true}};
static const model ill_conditioned = {.f = F_ZERO, G_SQUARES, 32, 32, .decay = 1.5};

static bool is_smooth_path(const rsv_solver *s) {
  return strcmp(path_of(s), "proximal gradient with anderson") == 0;
}

static double iterations_of(model m, double tolerance, double error) {
  rsv_solver *s = model_solver(&m);
  set_option(s, "tolerance", tolerance);
  assert_converges(s);
  if (!is_smooth_path(s)) fail_msg("f %d, g %d: the path is %s", m.f, m.g, path_of(s));
  assert_near(model_error(&m, s), 0, error);
  return reported(s, "iterations");
}

static void answers_are_optimal(void **state) {
  for (int j = 0; j < COUNT(models); ++j, destroy_made(state)) {
    iterations_of(models[j], 1e-10, 1e-7);
    test_dtype = RSV_FLOAT32;
    iterations_of(models[j], 1e-4, 5e-3);
  }
}

static void units_at_most_double_the_iterations(void **state) {
  for (int j = 0; j < COUNT(models); ++j, destroy_made(state)) {
    const double plain = iterations_of(models[j], 1e-6, 1e-3);
    for (int change = 0; change < 6; ++change) {
      model m = models[j];
      double *const powers[] = {m.variable, m.coupling, &m.objective};
      *powers[change / 2] = change % 2 ? 4 : -4;
      const double scaled = iterations_of(m, 1e-6, 1e-3);
      if (scaled > 2 * plain) fail_msg("model %d, change %d: %g for %g", j, change, scaled, plain);
    }
  }
}

static void a_start_at_the_solution_ends_at_once(void **state) {
  for (int j = 0; j < COUNT(models); ++j, destroy_made(state)) {
    model m = models[j];
    rsv_solver *cold = model_solver(&m), *warm = model_solver(&m);
    set_option(cold, "tolerance", 1e-11);
    assert_converges(cold);
    for (int64_t b = 0; b <= m.quartered; ++b) {
      assert_ok(rsv_solver_set_vector(warm, RSV_PRIMAL, b, vector_of(cold, RSV_PRIMAL, b)));
    }
    assert_converges(warm);
    assert_in_range(reported(warm, "iterations"), 1, 2);
  }
}

static void calls_monitors_and_threads_change_no_bit(void **state) {
  for (int j = 0; j < COUNT(models); ++j, destroy_made(state)) assert_reproducible(models[j], 15);
  assert_reproducible(ill_conditioned, 600);
}

static void slow_progress_hands_over(void **state) {
  (void)state;
  model m = ill_conditioned;
  rsv_solver *s = model_solver(&m);
  iterate(s, 50);
  assert_true(is_smooth_path(s));
  iterate(s, 550);
  assert_false(is_smooth_path(s));
  set_option(s, "tolerance", 1e-6);
  set_option(s, "max_iterations", 1e6);
  assert_converges(s);
  assert_near(model_error(&m, s), 0, 1e-5);
}

static void every_failed_callback_is_survived_across_the_hand_over(void **state) {
  bool failed = true;
  int64_t n = 1;
  for (; failed; ++n, destroy_made(state)) {
    model m = {.f = F_L1_CALLBACK, G_SQUARES, 16, 20, .tilt = 1, .failing_call = n};
    rsv_solver *s = model_solver(&m);
    int32_t outcome = 0;
    set_option(s, "max_iterations", 150);
    const rsv_status status = rsv_solver_solve(s, &outcome);
    failed = m.calls >= n;
    if (!failed) {
      assert_false(is_smooth_path(s));
      continue;
    }
    assert_error(status, RSV_ERROR_CALLBACK, "returning 7");
    assert_true(isfinite(model_error(&m, s)));
    set_option(s, "max_iterations", 2e4);
    if (n % 16 == 0) assert_int_equal(outcome_of(s), RSV_UNBOUNDED);
  }
  assert_true(n > 150);
}

static void unbounded_problems_are_found(void **state) {
  for (uint64_t seed = 0; seed < 12; ++seed, destroy_made(state)) {
    model m = {
        .f = seed % 2 ? F_ZERO : F_L1, seed % 3 ? G_SQUARES : G_LOGISTIC, 16, 40, seed, .tilt = 3};
    rsv_solver *s = model_solver(&m);
    const int32_t outcome = outcome_of(s);
    if (outcome != RSV_UNBOUNDED) fail_msg("seed %d: outcome %d", (int)seed, outcome);
  }
}

/* Each has a solution: z is too small to beat f, or the squares have full rank. */
static model random_model(uint64_t seed) {
  model m = {.seed = seed};
  seed = seed * 7919 + 1;
  m.f = (model_f)random_below(&seed, F_ZERO + 1);
  m.g = (model_g[]){G_SQUARES, G_LEAST_SQUARES, G_QUADRATIC,
                    G_LOGISTIC}[random_below(&seed, m.f == F_ZERO ? 3 : 4)];
  m.cols = 4 * (1 + random_below(&seed, 10));
  m.rows = 16 + 4 * random_below(&seed, 10) + (m.f == F_ZERO ? m.cols : 0);
  m.column_major = random_below(&seed, 2);
  m.quartered = m.g < G_LEAST_SQUARES && m.f != F_L1_CALLBACK && random_below(&seed, 2);
  m.tilt = m.g == G_QUADRATIC && m.f >= F_BOX && m.f != F_PAIRS ? 1 : 0.06;
  m.decay = (double)random_below(&seed, 3);
  m.objective = random_uniform(&seed, -8, 8);
  for (int b = 0; b < 2; ++b) {
    m.variable[b] = random_uniform(&seed, -8, 8);
    m.coupling[b] = random_uniform(&seed, -8, 8);
  }
  m.sparse = random_below(&seed, 3) == 0;
  return m;
}

static void no_verdict_is_false(void **state) {
  long wrong = 0, converged = 0, smooth = 0;
  double worst = 0;
  for (long seed = first_seed; seed < first_seed + count; ++seed, destroy_made(state)) {
    model m = random_model((uint64_t)seed);
    rsv_solver *s = model_solver(&m);
    int32_t outcome = 0;
    set_option(s, "max_iterations", 20000);
    const rsv_status status = rsv_solver_solve(s, &outcome);
    const double error = model_error(&m, s);
    if (outcome == RSV_ITERATION_LIMIT) continue;
    if (status == RSV_OK && outcome == RSV_CONVERGED && error <= 1e-4) {
      ++converged;
      smooth += is_smooth_path(s);
      worst = fmax(worst, error);
      continue;
    }
    ++wrong;
    print_error("seed %ld, f %d, g %d, %s: status %d, outcome %d, error %g\n", seed, m.f, m.g,
                path_of(s), status, outcome, error);
  }
  printf("%ld of %ld converged, %ld on the smooth path; largest error %.1e\n", converged, count,
         smooth, worst);
  assert_int_equal(wrong, 0);
  assert_true(100 * converged >= 98 * count && 10 * smooth >= 7 * count);
}

int main(int argc, char **argv) {
  if (argc > 1) count = strtol(argv[1], NULL, 10);
  if (argc > 2) first_seed = strtol(argv[2], NULL, 10);
  const struct CMUnitTest tests[] = {TEST(answers_are_optimal),
                                     TEST(units_at_most_double_the_iterations),
                                     TEST(a_start_at_the_solution_ends_at_once),
                                     TEST(calls_monitors_and_threads_change_no_bit),
                                     TEST(slow_progress_hands_over),
                                     TEST(every_failed_callback_is_survived_across_the_hand_over),
                                     TEST(unbounded_problems_are_found),
                                     TEST(no_verdict_is_false)};
  test_method = "auto";
  return cmocka_run_group_tests(tests, NULL, NULL);
}
