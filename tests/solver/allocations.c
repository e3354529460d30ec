/* Nothing is allocated while a stage runs. This program counts by replacing glibc's allocator. */
#include <errno.h>
#include <stdlib.h>

#include "support/models.h"
#include "support/samples.h"

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

static int64_t allocations;

static int64_t add(int64_t count) {
  return __atomic_add_fetch(&allocations, count, __ATOMIC_RELAXED);
}

static void *counted(void *block) {
  add(1);
  return block;
}

void *malloc(size_t size) { return counted(__libc_malloc(size)); }
void *calloc(size_t nmemb, size_t size) { return counted(__libc_calloc(nmemb, size)); }
void *realloc(void *ptr, size_t size) { return counted(__libc_realloc(ptr, size)); }

void *aligned_alloc(size_t alignment, size_t size) {
  return counted(__libc_memalign(alignment, size));
}

int posix_memalign(void **memptr, size_t alignment, size_t size) {
  *memptr = aligned_alloc(alignment, size);
  return *memptr == NULL ? ENOMEM : 0;
}

typedef struct {
  int64_t first, last;
} counts;

static int32_t sample_count(void *user, const rsv_solver *s) {
  counts *c = user;
  (void)s;
  c->last = add(0);
  if (c->first == 0) c->first = c->last;
  return 0;
}

static void the_loop_allocates_nothing(void **state) {
  for (int trial = 0; trial < 2 * SAMPLE_KINDS; ++trial, destroy_made(state)) {
    const bool threaded = trial % 2 == 1;
    rsv_solver *s = make_solver(make_sample((sample_kind)(trial / 2), threaded ? 8 : 1));
    counts c = {0, 0};
    set_option(s, "threads", 2);
    set_option(s, "max_iterations", threaded ? 60 : 2000);
    set_option(s, "monitor_interval", 5);
    assert_ok(rsv_solver_set_text(s, "stages", "pdhg,fbf"));
    assert_ok(rsv_solver_set_monitor(s, sample_count, &c, NULL));
    const int64_t before = add(0);
    outcome_of(s);
    assert_true(c.first > before); /* the library's allocations are seen */
    if (c.last != c.first) fail_msg("trial %d: %d allocations", trial, (int)(c.last - c.first));
  }
}

/* The runs are too short for the smooth path to hand over, which sets up another. */
static void a_working_set_allocates_nothing(void **state) {
  const model models[] = {{.f = F_L1, G_SQUARES, 160, 480},
                          {.f = F_L1, G_LOGISTIC, 720, 400, .sparse = true},
                          {.f = F_L1, G_HINGE, 160, 480, .column_major = true},
                          {.f = F_L1, G_EQUALITY, 400, 720, .sparse = true},
                          {.f = F_BOX, G_MONOTONE, 280, 280, .tilt = 4}};
  for (int j = 0; j < COUNT(models); ++j, destroy_made(state)) {
    model m = models[j];
    rsv_solver *s = model_solver(&m);
    counts c = {0, 0};
    set_option(s, "threads", 2);
    use_first_order(s);
    assert_ok(rsv_solver_set_monitor(s, sample_count, &c, NULL));
    iterate(s, 75);
    assert_int_equal(c.last, c.first);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {TEST(the_loop_allocates_nothing),
                                     TEST(a_working_set_allocates_nothing)};
  return run_under_both_methods(tests);
}
