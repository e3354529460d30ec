/* The n-th allocation fails, for every n. */
#include <string.h>

#include "faults/allocator.h"
#include "faults/calls.h"
#include "faults/planted.h"
#include "support/models.h"
#include "support/samples.h"

/* Whether the planned failure has come; if not, n is past the last allocation. A call may also get
 * by without the memory. */
static bool met_failure(rsv_status status) {
  const bool failed = allocation_failed();
  if (failed) fail_allocation(0, FAIL_ONE);
  if (status != RSV_OK) {
    assert_error(status, RSV_ERROR_MEMORY, "out of memory");
    assert_true(failed);
  }
  return failed;
}

/* Makes the call, and makes it again if memory ran out. */
#define persist(failed, call)              \
  do {                                     \
    const rsv_status status = (call);      \
    (failed) |= met_failure(status);       \
    if (status != RSV_OK) assert_ok(call); \
  } while (0)

static void assert_all_given_back(void) {
  fail_allocation(0, FAIL_ONE);
  destroy_kept();
  destroy_made(NULL);
  assert_int_equal(live_users, 0);
  assert_int_equal(live_allocations(), 0);
}

static void every_function_and_its_result_survive(void **state) {
  (void)state;
  int64_t failures = 0;
  for (const function *f = functions; f < functions + function_count; ++f) {
    for (failure how = FAIL_ONE; how <= FAIL_ONWARDS; ++how) {
      bool failed = true;
      for (int64_t n = 1; failed; ++n, failures += failed) {
        argument arguments[MOST_PARAMETERS];
        make_valid(f, arguments);
        fail_allocation(n, how);
        failed = false;
        persist(failed, invoke(f, arguments));
        if (f->made != NO_HANDLE && !listed(f->name, "rsv_problem_create")) {
          persist(failed, exercise(f->made, pick_kept(f->made, 0), fitting_size(f)));
        }
        assert_all_given_back();
      }
    }
  }
  assert_true(failures > function_count);
}

static int64_t sweep_planted(const variant *v, int64_t size, failure how) {
  for (int64_t n = 1;; ++n) {
    const rsv_problem *p = make_planted(v, size);
    rsv_solver *s = NULL;
    int32_t outcome = 0;
    double gap = NAN;
    bool failed = false;
    fail_allocation(n, how);
    persist(failed, rsv_solver_create(p, &s));
    configure(keep(KIND_SOLVER, s), v);
    const rsv_status first = rsv_solver_solve(s, &outcome);
    failed |= met_failure(first);
    if (first != RSV_OK) {
      assert_readable(s);
      assert_converges(s);
    }
    if (v->values) {
      persist(failed, rsv_solver_get_real(s, "gap", &gap));
      assert_near(gap, 0, 1e-2);
    }
    fail_allocation(0, FAIL_ONE);
    assert_planted(s, v);
    assert_all_given_back();
    if (!failed) return n - 1;
  }
}

static void a_solve_goes_on_along_every_path(void **state) {
  (void)state;
  for (const variant *v = variants; v < variants + variant_count; ++v) {
    assert_true(sweep_planted(v, 4, FAIL_ONE) > 10);
    assert_true(sweep_planted(v, 4, FAIL_ONWARDS) > 10);
  }
}

/* The state is mapped from 2^17 entries on, which four blocks of this size have. */
static void a_solve_goes_on_when_a_mapping_is_refused(void **state) {
  (void)state;
  assert_true(sweep_planted(&variants[variant_count - 1], 1 << 15, FAIL_MAPPING) > 4);
}

/* These have the built-in maps, whose entries "auto" reads to scale the problem. */
static void a_failed_set_up_leaves_no_trace(void **state) {
  (void)state;
  test_method = "auto";
  for (sample_kind sample = SAMPLE_IMAGING; sample < SAMPLE_KINDS; ++sample) {
    if (sample == SAMPLE_MANY_BLOCKS) continue;
    const rsv_problem *p = make_sample(sample, 1);
    rsv_solver *undisturbed = make_solver(p);
    set_option(undisturbed, "threads", 1);
    iterate(undisturbed, 1);
    bool failed = true;
    for (int64_t n = 1; failed; ++n) {
      rsv_solver *s = make_solver(p);
      int32_t outcome = 0;
      set_option(s, "threads", 1);
      set_option(s, "tolerance", 0);
      set_option(s, "max_iterations", 0);
      fail_allocation(n, FAIL_ONE);
      failed = false;
      persist(failed, rsv_solver_solve(s, &outcome));
      fail_allocation(0, FAIL_ONE);
      iterate(s, 1);
      /* The plan does without a factorization that finds no memory. */
      const bool done_without = failed && strcmp(path_of(undisturbed), "newton") == 0 &&
                                strstr(path_of(s), "pdhg") != NULL;
      assert_true(done_without || same_bits(s, undisturbed));
    }
    assert_all_given_back();
  }
}

/* Without a tolerance, the smooth path hands over once rounding stops it. The larger matrix has a
 * working set on both paths. */
static void a_solve_goes_on_across_the_hand_over(void **state) {
  (void)state;
  test_method = "auto";
  for (int large = 0; large < 2; ++large) {
    bool failed = true;
    for (int64_t n = 1; failed; ++n) {
      model m = {.f = F_L1, G_SQUARES, large ? 72 : 16, large ? 480 : 8};
      rsv_solver *s = model_solver(&m);
      int32_t outcome = 0;
      set_option(s, "threads", 1);
      set_option(s, "tolerance", 0);
      set_option(s, "max_iterations", 200);
      fail_allocation(n, FAIL_ONE);
      failed = met_failure(rsv_solver_solve(s, &outcome));
      fail_allocation(0, FAIL_ONE);
      if (!failed) assert_non_null(strstr(path_of(s), "pdhg"));
      set_option(s, "tolerance", 1e-6);
      assert_converges(s);
      assert_near(model_error(&m, s), 0, 1e-5);
      assert_all_given_back();
    }
  }
}

static void the_gauss_seidel_path_is_set_up_again(void **state) {
  (void)state;
  test_method = "auto";
  bool failed = true;
  for (int64_t n = 1; failed; ++n) {
    model m = {.f = F_BOX, G_MONOTONE, 256, 256, .tilt = 4};
    rsv_solver *s = model_solver(&m);
    int32_t outcome = 0;
    set_option(s, "threads", 1);
    fail_allocation(n, FAIL_ONE);
    failed = met_failure(rsv_solver_solve(s, &outcome));
    fail_allocation(0, FAIL_ONE);
    assert_converges(s);
    assert_non_null(strstr(path_of(s), "gauss-seidel"));
    assert_near(model_error(&m, s), 0, 5e-5);
    assert_all_given_back();
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(every_function_and_its_result_survive),     TEST(a_solve_goes_on_along_every_path),
      TEST(a_solve_goes_on_when_a_mapping_is_refused), TEST(a_failed_set_up_leaves_no_trace),
      TEST(a_solve_goes_on_across_the_hand_over),      TEST(the_gauss_seidel_path_is_set_up_again)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
