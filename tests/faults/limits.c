/* Sizes past memory, deep nesting and long chains. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "faults/calls.h"
#include "support/solving.h"

static const int64_t huge = INT64_C(1) << 39;

static rsv_status solve_with(int64_t size, const rsv_operator *A, const rsv_linear *L) {
  rsv_problem *p = make_problem();
  rsv_status status = rsv_problem_add_variable(p, size, A, NULL, VECTOR(1), NULL);
  if (status == RSV_OK && L != NULL) status = rsv_problem_add_coupling(p, size, A, A, NULL, NULL);
  if (status == RSV_OK && L != NULL) status = rsv_problem_link(p, 0, 0, L);
  if (status == RSV_OK) status = exercise(KIND_PROBLEM, p, size);
  destroy_kept();
  return status;
}

static void assert_all_refused(int64_t size) {
  rsv_vector *v = NULL;
  rsv_linear *L = NULL;
  rsv_operator *op = NULL;
  const rsv_operator *norm = OPERATOR(l1_norm, NULL);
  const int64_t side = (int64_t)sqrt((double)size), none[] = {0};
  const rsv_linear *identity = LINEAR(identity, size);
  assert_error(rsv_vector_create(RSV_FLOAT64, size, &v), RSV_ERROR_MEMORY, "memory");
  assert_error(rsv_operator_check(norm, RSV_FLOAT64, size), RSV_ERROR_MEMORY, "memory");
  assert_error(rsv_linear_check(identity, RSV_FLOAT64), RSV_ERROR_MEMORY, "memory");
  assert_error(rsv_operator_graph(LINEAR(dct, 1, &side, 1, none), &op), RSV_ERROR_MEMORY, "memory");
  /* The map holds its one entry only, so the refusal may wait for a vector of its size. */
  rsv_status status =
      rsv_linear_sparse(size, size, RSV_SPARSE_TRIPLETS, 64, 0, 1, none, 1, none, VECTOR(1), &L);
  if (status == RSV_OK) status = rsv_linear_check(L, RSV_FLOAT64);
  assert_error(status, RSV_ERROR_MEMORY, "memory");
  rsv_linear_destroy(L);
  assert_error(solve_with(size, norm, identity), RSV_ERROR_MEMORY, "memory");
  assert_ok(solve_with(4, norm, LINEAR(identity, 4)));
}

static void sizes_past_the_machine_are_refused(void **state) {
  (void)state;
  assert_all_refused(huge);
}

/* The cap leaves 256 MiB of address space, where each request needs 1 GiB. */
static void sizes_past_a_cap_are_refused(void **state) {
  (void)state;
  char pages[64];
  FILE *usage = fopen("/proc/self/statm", "r");
  if (usage == NULL) skip();
  assert_non_null(fgets(pages, sizeof pages, usage));
  fclose(usage);
  struct rlimit before;
  assert_int_equal(getrlimit(RLIMIT_AS, &before), 0);
  struct rlimit capped = before;
  capped.rlim_cur = strtoul(pages, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE) + (1 << 28);
  assert_int_equal(setrlimit(RLIMIT_AS, &capped), 0);
  assert_all_refused(1 << 27);
  assert_all_refused(huge);
  assert_int_equal(setrlimit(RLIMIT_AS, &before), 0);
}

static void on_a_small_stack(void *(*run)(void *), void *data) {
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  assert_int_equal(pthread_attr_setstacksize(&attributes, 1 << 20), 0);
  assert_int_equal(pthread_create(&thread, &attributes, run, data), 0);
  pthread_join(thread, NULL);
  pthread_attr_destroy(&attributes);
}

/* Feeds a rule its own result, as its first handle of that kind, until it is refused. A rule that
 * simplifies is never refused. */
static void *nest(void *given) {
  const function *f = given;
  argument arguments[MOST_PARAMETERS];
  make_valid(f, arguments);
  const kind list = f->made == KIND_LINEAR ? KIND_LINEARS : KIND_OPERATORS;
  int at = 0;
  while (at < f->count && f->parameters[at].kind != f->made && f->parameters[at].kind != list) ++at;
  if (at == f->count) return NULL;
  void **nested =
      f->parameters[at].kind == list ? arguments[at].array.handles : &arguments[at].pointer;
  if (f->parameters[at].kind == list) {
    arguments[at - 1].integer = 1;
    arguments[at + 1].array.integers[0] = SIZE;
  }
  int depth = 0;
  for (; depth < 3000 && invoke(f, arguments) == RSV_OK; ++depth) *nested = pick_kept(f->made, 0);
  if (depth > 64 && depth < 3000) fail_msg("%s nests %d deep", f->name, depth);
  if (depth > 32 && depth <= 64) assert_error(RSV_OK, RSV_OK, "depth");
  if (depth > 0) assert_int_not_equal(exercise(f->made, *nested, SIZE), RSV_ERROR_INTERNAL);
  destroy_kept();
  return NULL;
}

static void every_rule_stops_at_the_stated_depth(void **state) {
  (void)state;
  for (const function *f = functions; f < functions + function_count; ++f) {
    if (f->made == KIND_OPERATOR || f->made == KIND_LINEAR) on_a_small_stack(nest, (void *)f);
    destroy_kept();
  }
}

static void doubling_is_refused_before_it_takes_for_ever(void **state) {
  (void)state;
  rsv_linear *L = make_handle(KIND_LINEAR, SIZE);
  rsv_status status = RSV_OK;
  while ((status = rsv_linear_compose(L, L, &L)) == RSV_OK) keep(KIND_LINEAR, L);
  assert_error(status, RSV_ERROR_ARGUMENT, "parts");
  destroy_kept();
}

static void *solve_chain(void *status) {
  const rsv_operator *square = OPERATOR(squared_distance, 1, VECTOR(1));
  const rsv_linear *one = LINEAR(identity, 1);
  rsv_problem *p = make_problem();
  for (int64_t i = 0; i < 10000; ++i) {
    assert_ok(rsv_problem_add_variable(p, 1, square, NULL, NULL, NULL));
    assert_ok(rsv_problem_add_coupling(p, 1, square, NULL, NULL, NULL));
    assert_ok(rsv_problem_link(p, i, i, one));
    assert_ok(rsv_problem_link(p, i, i == 0 ? 0 : i - 1, one));
  }
  int32_t outcome = 0;
  rsv_solver *s = make_solver(p);
  set_option(s, "max_iterations", 2);
  *(rsv_status *)status = rsv_solver_solve(s, &outcome);
  destroy_made(NULL);
  return NULL;
}

static void a_long_chain_of_blocks_needs_no_deep_stack(void **state) {
  (void)state;
  rsv_status status = RSV_ERROR_INTERNAL;
  test_method = "auto";
  on_a_small_stack(solve_chain, &status);
  assert_ok(status);
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(sizes_past_the_machine_are_refused),
                                     TEST(sizes_past_a_cap_are_refused),
                                     TEST(every_rule_stops_at_the_stated_depth),
                                     TEST(doubling_is_refused_before_it_takes_for_ever),
                                     TEST(a_long_chain_of_blocks_needs_no_deep_stack)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
