#include "support/solving.h"

#include <stdlib.h>
#include <string.h>

int32_t test_dtype = RSV_FLOAT64;
const char *test_method = "fbf";
rsv_operator *operator_slots[256];
rsv_linear *linear_slots[256];
rsv_problem *problem_slots[256];

typedef struct handles {
  rsv_vector *vector;
  rsv_operator *op;
  rsv_linear *linear;
  rsv_problem *problem;
  rsv_solver *solver;
  struct handles *next;
} handles;

static handles *made;

static handles *remember(handles h) {
  h.next = made;
  made = malloc(sizeof h);
  if (made == NULL) abort();
  *made = h;
  return made;
}

int run_fbf_then_auto(const struct CMUnitTest *tests, size_t count) {
  const char *methods[] = {"fbf", "auto"};
  int failures = 0;
  for (int j = 0; j < COUNT(methods); ++j) {
    test_method = methods[j];
    print_message("method \"%s\"\n", test_method);
    failures += _cmocka_run_group_tests(test_method, tests, count, NULL, NULL);
  }
  return failures != 0;
}

int destroy_made(void **state) {
  (void)state;
  while (made != NULL) {
    handles *h = made;
    made = h->next;
    rsv_vector_destroy(h->vector);
    rsv_operator_destroy(h->op);
    rsv_linear_destroy(h->linear);
    rsv_problem_destroy(h->problem);
    rsv_solver_destroy(h->solver);
    free(h);
  }
  test_dtype = RSV_FLOAT64;
  return 0;
}

rsv_operator *made_operator(rsv_status status, int slot) {
  assert_ok(status);
  return remember((handles){.op = operator_slots[slot]})->op;
}

rsv_linear *made_linear(rsv_status status, int slot) {
  assert_ok(status);
  return remember((handles){.linear = linear_slots[slot]})->linear;
}

rsv_problem *made_problem(rsv_status status, int slot) {
  assert_ok(status);
  return remember((handles){.problem = problem_slots[slot]})->problem;
}

rsv_vector *make_vector_in(int32_t dtype, int64_t size, const double *values) {
  return remember((handles){.vector = vector_from(dtype, size, values)})->vector;
}

rsv_vector *make_vector(int64_t size, const double *values) {
  return make_vector_in(test_dtype, size, values);
}

rsv_vector *make_noise(uint64_t *seed, int64_t size) {
  rsv_vector *v = make_vector(size, NULL);
  for (int64_t i = 0; i < size; ++i) vector_set(v, i, random_uniform(seed, -1, 1));
  return v;
}

rsv_problem *make_problem(void) {
  rsv_problem *p = NULL;
  assert_ok(rsv_problem_create(test_dtype, &p));
  return remember((handles){.problem = p})->problem;
}

rsv_solver *make_solver(const rsv_problem *p) {
  rsv_solver *s = NULL;
  assert_ok(rsv_solver_create(p, &s));
  assert_ok(rsv_solver_set_text(s, "method", test_method));
  return remember((handles){.solver = s})->solver;
}

rsv_linear *behind_callbacks(rsv_linear *L, double norm_bound) {
  return remember((handles){.linear = through_callbacks(L, norm_bound)})->linear;
}

rsv_problem *make_pair(int64_t size, const rsv_operator *A, const rsv_operator *C,
                       const rsv_operator *B, const rsv_linear *L) {
  rsv_problem *p = make_problem();
  assert_ok(rsv_problem_add_variable(p, size, A, C, NULL, NULL));
  if (L == NULL) return p;
  double rows = 0;
  assert_ok(rsv_linear_trait(L, "rows", &rows));
  assert_ok(rsv_problem_add_coupling(p, (int64_t)rows, B, NULL, NULL, NULL));
  assert_ok(rsv_problem_link(p, 0, 0, L));
  return p;
}

rsv_problem *make_denoising(int64_t side) {
  uint64_t seed = 1;
  const int64_t shape[] = {side, side};
  return make_pair(side * side, OPERATOR(squared_distance, 1, make_noise(&seed, side * side)), NULL,
                   OPERATOR(group_norm, 0.2, 2), LINEAR(gradient, 2, shape));
}

void set_option(rsv_solver *s, const char *name, double value) {
  assert_ok(rsv_solver_set_real(s, name, value));
}

double reported(const rsv_solver *s, const char *name) {
  double value = NAN;
  assert_ok(rsv_solver_get_real(s, name, &value));
  return value;
}

double reported_of(const rsv_solver *s, const char *name, int64_t index) {
  double value = NAN;
  assert_ok(rsv_solver_get_block_real(s, name, index, &value));
  return value;
}

int32_t outcome_of(rsv_solver *s) {
  int32_t outcome = 0;
  assert_ok(rsv_solver_solve(s, &outcome));
  return outcome;
}

void use_first_order(rsv_solver *s) {
  assert_ok(rsv_solver_set_text(s, "stages", "proximal-gradient,gauss-seidel,fista,pdhg,fbf"));
}

void iterate(rsv_solver *s, int64_t count) {
  set_option(s, "tolerance", 0);
  set_option(s, "max_iterations", (double)count);
  assert_int_equal(outcome_of(s), RSV_ITERATION_LIMIT);
  assert_int_equal(reported(s, "iterations"), count);
}

static bool of_variable(int32_t which) {
  return which == RSV_PRIMAL || which == RSV_PRIMAL_ITERATE || which == RSV_PRIMAL_SHIFT ||
         which == RSV_PRIMAL_DIRECTION;
}

rsv_vector *vector_of(const rsv_solver *s, int32_t which, int64_t index) {
  const double size = reported_of(s, of_variable(which) ? "variable_size" : "coupling_size", index);
  rsv_vector *v = make_vector((int64_t)size, NULL);
  assert_ok(rsv_solver_get_vector(s, which, index, v));
  return v;
}

double entry_of(const rsv_solver *s, int32_t which, int64_t index, int64_t entry) {
  return vector_get(vector_of(s, which, index), entry);
}

bool same_bits(const rsv_solver *a, const rsv_solver *b) {
  const size_t width = test_dtype == RSV_FLOAT32 ? sizeof(float) : sizeof(double);
  for (int32_t which = RSV_PRIMAL; which <= RSV_DUAL_ITERATE; ++which) {
    const int64_t blocks = (int64_t)reported(a, of_variable(which) ? "variables" : "couplings");
    for (int64_t index = 0; index < blocks; ++index) {
      const rsv_vector *u = vector_of(a, which, index), *v = vector_of(b, which, index);
      const size_t bytes = width * (size_t)rsv_vector_size(u);
      if (memcmp(rsv_vector_data(u), rsv_vector_data(v), bytes) != 0) return false;
    }
  }
  return true;
}
