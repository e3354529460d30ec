/* The choice of stages, and the changes between them. */
#include <stdio.h>
#include <string.h>

#include "support/models.h"

static const model ill_conditioned = {.f = F_ZERO, G_SQUARES, 96, 48, .decay = 5};

static void restrict_to(rsv_solver *s, const char *stages) {
  assert_ok(rsv_solver_set_text(s, "stages", stages));
}

static void each_stage_solves_alone(void **state) {
  const struct {
    const char *stage, *path;
    model_g g;
  } runs[] = {{"proximal-gradient", "proximal gradient", G_LOGISTIC},
              {"gauss-seidel", "gauss-seidel", G_MONOTONE},
              {"fista", "fista", G_QUADRATIC},
              {"pdhg", "pdhg", G_LOGISTIC},
              {"fbf", "fbf", G_LOGISTIC},
              {"newton", "newton", G_HINGE},
              {"newton", "newton", G_LOGISTIC},
              {"newton", "newton", G_MONOTONE},
              {"douglas-rachford", "douglas-rachford", G_HINGE}};
  for (int k = 0; k < COUNT(runs); ++k, destroy_made(state)) {
    model m = {.f = F_BOX, runs[k].g, 128, 128, .tilt = 1};
    rsv_solver *s = model_solver(&m);
    restrict_to(s, runs[k].stage);
    assert_converges(s);
    assert_non_null(strstr(path_of(s), runs[k].path));
    assert_near(model_error(&m, s), 0, 1e-4);
  }
}

static void a_bad_choice_is_refused_and_loses_nothing(void **state) {
  (void)state;
  model m = {.f = F_L1, G_HINGE, 24, 16};
  rsv_solver *s = model_solver(&m);
  const char *stages = NULL;
  int32_t outcome = 0;
  restrict_to(s, "fista, proximal-gradient");
  assert_error(rsv_solver_set_text(s, "stages", "pdhg,fiesta"), RSV_ERROR_ARGUMENT, "fiesta");
  assert_error(rsv_solver_set_real(s, "stages", 1), RSV_ERROR_ARGUMENT, "as text");
  assert_ok(rsv_solver_get_text(s, "stages", &stages));
  assert_string_equal(stages, "proximal-gradient,fista");
  assert_error(rsv_solver_solve(s, &outcome), RSV_ERROR_ARGUMENT, "needs a minimization");
  restrict_to(s, "");
  assert_converges(s);
  assert_near(model_error(&m, s), 0, 1e-4);
}

typedef struct {
  char text[8192];
} changes;

static int32_t keep_changes(void *user, const char *line) {
  changes *kept = user;
  const size_t used = strlen(kept->text);
  if (strstr(line, "path after") != NULL)
    snprintf(kept->text + used, sizeof kept->text - used, "%s\n", line);
  return 0;
}

static void a_change_is_logged_and_new_data_undoes_it(void **state) {
  (void)state;
  model m = ill_conditioned;
  rsv_solver *s = model_solver(&m);
  changes kept = {""};
  restrict_to(s, "proximal-gradient,pdhg");
  assert_ok(rsv_solver_set_log(s, keep_changes, &kept, NULL));
  for (int k = 0; k < 100 && kept.text[0] == '\0'; ++k) iterate(s, 20);
  assert_non_null(strstr(kept.text, "pdhg, as the stage before stalled"));
  assert_ok(rsv_solver_set_vector(s, RSV_PRIMAL, 0, VECTOR(0)));
  iterate(s, 1);
  assert_non_null(strstr(path_of(s), "proximal gradient"));
}

/* A stiff chain: its residual falls slowly under Anderson's method, and more slowly without. */
static void a_stage_that_did_better_is_returned_to(void **state) {
  (void)state;
  const int64_t n = 1000;
  const rsv_linear *D = LINEAR(gradient, 1, &n);
  rsv_vector *slopes = make_vector(n, NULL), *weights = make_vector(n, NULL);
  for (int64_t j = 0; j < n; ++j) {
    vector_set(slopes, j, 1);
    vector_set(weights, j, pow(10, 2 * sin((double)j)));
  }
  const rsv_linear *L = LINEAR(compose, LINEAR(diagonal, weights), D);
  rsv_solver *s = make_solver(make_pair(n, OPERATOR(box, VECTOR(0), NULL),
                                        OPERATOR(least_squares, 1, L, slopes), NULL, NULL));
  changes kept = {""};
  restrict_to(s, "proximal-gradient,pdhg");
  assert_ok(rsv_solver_set_log(s, keep_changes, &kept, NULL));
  iterate(s, 5000);
  assert_non_null(strstr(kept.text, "proximal gradient with anderson, as it did better"));
}

static void an_unrelated_variable_keeps_gauss_seidel(void **state) {
  const int64_t n = 300;
  double iterations[2];
  for (int extra = 0; extra < 2; ++extra, destroy_made(state)) {
    uint64_t seed = 3;
    rsv_vector *entries = make_noise(&seed, n * n);
    for (int64_t i = 0; i < n; ++i) {
      for (int64_t j = 0; j <= i; ++j)
        vector_set(entries, i * n + j, i == j ? 4 : -vector_get(entries, j * n + i));
    }
    rsv_problem *p = make_problem();
    if (extra)
      assert_ok(rsv_problem_add_variable(p, 1, OPERATOR(squared_distance, 1, VECTOR(7)), NULL, NULL,
                                         NULL));
    const rsv_operator *C = OPERATOR(affine_map, LINEAR(dense, n, n, entries, n, 1), NULL);
    assert_ok(rsv_problem_add_variable(p, n, OPERATOR(box, VECTOR(0), NULL), C,
                                       make_noise(&seed, n), NULL));
    rsv_solver *s = make_solver(p);
    assert_converges(s);
    assert_non_null(strstr(path_of(s), "gauss-seidel"));
    if (extra) assert_near(entry_of(s, RSV_PRIMAL, 0, 0), 7, 1e-6);
    iterations[extra] = reported(s, "iterations");
  }
  assert_true(iterations[1] <= 1.3 * iterations[0]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(each_stage_solves_alone), TEST(a_bad_choice_is_refused_and_loses_nothing),
      TEST(a_change_is_logged_and_new_data_undoes_it), TEST(a_stage_that_did_better_is_returned_to),
      TEST(an_unrelated_variable_keeps_gauss_seidel)};
  test_method = "auto";
  return cmocka_run_group_tests(tests, NULL, NULL);
}
