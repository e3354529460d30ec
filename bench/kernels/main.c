/* Usage: bench_kernels [NAME [--quick]]
 * Prints one measurement as rows of a Markdown table. With no argument, lists the names. */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "baselines.h"
#include "problems.h"

typedef struct measurement {
  const char *name;
  void (*run)(const struct measurement *);
  const char *method;
  int threads;
  double target;
} measurement;

static bool quick;

static int64_t sized(int64_t full, int64_t reduced) { return quick ? reduced : full; }

static void compare(side *first, side *second) { alternate(quick ? 2 : 5, first, second); }

/* A negative target is a lower bound. */
static void report(const measurement *m, const char *what, double first, double second,
                   const char *unit, double result, const char *result_unit, double target) {
  const bool met = target < 0 ? result >= -target : result <= target;
  printf("| %s | %s | %.4g %s | %.4g %s | %.2f%s | %s %g%s | %s |\n", m->name, what, first, unit,
         second, unit, result, result_unit, target < 0 ? "≥" : "≤", fabs(target), result_unit,
         quick ? "reduced size"
         : met ? "met"
               : "missed");
  fflush(stdout);
}

static void report_ratio(const measurement *m, const char *what, side first, side second) {
  compare(&first, &second);
  report(m, what, 1e3 * first.best, 1e3 * second.best, "ms", first.best / second.best, "×",
         m->target);
}

static side denoising_side(const measurement *m, int64_t height, int64_t width, int64_t count) {
  return iterating(denoising(height, width, picture(height, width)), m->method, m->threads, count);
}

static void against_streaming(const measurement *m) {
  const int64_t n = sized(4096, 1024);
  const side solver = denoising_side(m, n, n, sized(200, 20));
  /* The stopping tests still run, but do not end the timing. */
  check(rsv_solver_set_real(solver.state, "tolerance", 1e-12));
  report_ratio(m, "TV iteration / streaming", solver, streaming(n * n, m->threads, 10));
}

static void against_products(const measurement *m) {
  const int rows = (int)sized(5000, 1000), cols = (int)sized(8000, 1600);
  double *matrix = noise((int64_t)rows * cols);
  report_ratio(
      m, "four dgemv calls / iteration", four_products(rows, cols, matrix, m->threads, 10),
      iterating(dense_regression(rows, cols, matrix), m->method, m->threads, sized(100, 20)));
}

static void on_two_threads(const measurement *m, const rsv_problem *problem, int64_t count) {
  const side one = iterating(problem, m->method, 1, count),
             two = iterating(problem, m->method, 2, count);
  /* These problems would converge before the timing ends. */
  check(rsv_solver_set_real(one.state, "tolerance", 0));
  check(rsv_solver_set_real(two.state, "tolerance", 0));
  report_ratio(m, "one thread / two", one, two);
}

static void threads_on_denoising(const measurement *m) {
  on_two_threads(m, denoising(512, 512, picture(512, 512)), sized(200, 20));
}

static void threads_on_tiles(const measurement *m) {
  on_two_threads(m, segmentation(1, 256), sized(100, 10));
}

static void threads_on_blocks(const measurement *m) {
  on_two_threads(m, segmentation(64, 32), sized(100, 10));
}

static void overhead(const measurement *m) {
  const int64_t count = sized(100000, 10000);
  side solver = iterating(ten_unknowns(), m->method, m->threads, count);
  side bare = bare_callbacks(count);
  compare(&solver, &bare);
  report(m, "iteration − its callbacks", 1e6 * solver.best, 1e6 * bare.best, "µs",
         1e6 * (solver.best - bare.best), " µs", m->target);
}

typedef struct {
  const measurement *m;
  rsv_problem *(*make)(int64_t);
} family;

/* From nothing to the end of the first iteration. */
static double set_up(void *state, int64_t size) {
  const family *f = state;
  const double start = now();
  rsv_problem *problem = f->make(size);
  const side solver = iterating(problem, f->m->method, f->m->threads, 1);
  solver.run(solver.state, 1);
  const double seconds = now() - start;
  rsv_solver_destroy(solver.state);
  rsv_problem_destroy(problem);
  return seconds;
}

static void long_chain(const measurement *m) {
  const int64_t n = sized(1000, 200);
  family state = {m, chain};
  report_ratio(m, "set-up, ten times the links / once", (side){set_up, &state, 10 * n, 0},
               (side){set_up, &state, n, 0});
  report_ratio(m, "iteration, ten times the links / once",
               iterating(chain(10 * n), m->method, m->threads, 100),
               iterating(chain(n), m->method, m->threads, 100));
}

static void many_terms(family f) {
  const int64_t n = sized(10000, 200);
  report_ratio(f.m, "set-up, ten times the terms / once", (side){set_up, &f, 10 * n, 0},
               (side){set_up, &f, n, 0});
  const side large = iterating(f.make(10 * n), f.m->method, f.m->threads, 50),
             small = iterating(f.make(n), f.m->method, f.m->threads, 50);
  /* These problems may converge before the timing ends. */
  check(rsv_solver_set_real(large.state, "tolerance", 0));
  check(rsv_solver_set_real(small.state, "tolerance", 0));
  report_ratio(f.m, "iteration, ten times the terms / once", large, small);
}

static void many_agents(const measurement *m) { many_terms((family){m, agents}); }

static void many_constraints(const measurement *m) { many_terms((family){m, looped_constraints}); }

/* The growth of a new process's peak memory, from the user's data to the end of a solve. */
static double solve_memory(const measurement *m, int64_t height, int64_t width,
                           rsv_problem *(*make)(int64_t, int64_t, double *)) {
  int ends[2];
  double bytes = 0;
  if (pipe(ends) != 0) abort();
  if (fork() == 0) {
    double *b = picture(height, width);
    const double before = peak_memory();
    const side solver = iterating(make(height, width, b), m->method, m->threads, 1);
    solver.run(solver.state, sized(100, 10));
    bytes = peak_memory() - before;
    _exit(write(ends[1], &bytes, sizeof bytes) != sizeof bytes);
  }
  close(ends[1]);
  if (read(ends[0], &bytes, sizeof bytes) != sizeof bytes) exit(EXIT_FAILURE);
  close(ends[0]);
  wait(NULL);
  return bytes;
}

static void memory(const measurement *m) {
  const int64_t n = sized(2048, 1024);
  const double copy = 3.0 * (double)(n * n) * sizeof(double);
  const double built_in = solve_memory(m, n, n, denoising);
  const double called = solve_memory(m, n, n, denoising_by_callbacks);
  report(m, "built-ins: peak / (x, v)", built_in / 1e6, copy / 1e6, "MB", built_in / copy, "×",
         m->target);
  report(m, "callbacks: peak / (x, v)", called / 1e6, copy / 1e6, "MB", called / copy, "×",
         m->target);
}

static void growth(const measurement *m) {
  const int64_t height = sized(1024, 128), width = sized(2048, 1024);
  const double large = solve_memory(m, 10 * height, width, denoising);
  const double small = solve_memory(m, height, width, denoising);
  report(m, "memory, ten times the pixels / once", large / 1e6, small / 1e6, "MB", large / small,
         "×", m->target);
  report_ratio(m, "iteration, ten times the pixels / once",
               denoising_side(m, 10 * height, width, 40), denoising_side(m, height, width, 40));
}

/* "In proportion" allows half as much again, for the caches. */
static const measurement measurements[] = {
    {"stream-fbf-1", against_streaming, "fbf", 1, 3},
    {"stream-fbf-2", against_streaming, "fbf", 2, 3},
    {"stream-auto-1", against_streaming, "auto", 1, 2},
    {"stream-auto-2", against_streaming, "auto", 2, 2},
    {"dense-1", against_products, "fbf", 1, -1.6},
    {"dense-2", against_products, "fbf", 2, -1.6},
    {"threads-tv", threads_on_denoising, "fbf", 2, -1.6},
    {"threads-tiles", threads_on_tiles, "fbf", 2, -1.6},
    {"threads-blocks", threads_on_blocks, "fbf", 2, -1.6},
    {"overhead", overhead, "fbf", 0, 1},
    {"chain", long_chain, "fbf", 1, 15},
    {"agents", many_agents, "auto", 1, 15},
    {"constraints", many_constraints, "auto", 1, 15},
    {"memory", memory, "fbf", 0, 5},
    {"growth", growth, "auto", 0, 15},
};

int main(int argc, char **argv) {
  quick = argc > 2 && strcmp(argv[2], "--quick") == 0;
  for (size_t i = 0; i < sizeof measurements / sizeof *measurements; ++i) {
    const measurement *m = &measurements[i];
    if (argc == 1) {
      puts(m->name);
    } else if (strcmp(argv[1], m->name) == 0) {
      m->run(m);
      return EXIT_SUCCESS;
    }
  }
  if (argc == 1) return EXIT_SUCCESS;
  fprintf(stderr, "error: there is no measurement \"%s\"; run with no argument for the names\n",
          argv[1]);
  return EXIT_FAILURE;
}
