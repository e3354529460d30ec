#include "faults/planted.h"

#include <string.h>

const variant variants[] = {
    {"fbf", .path = "fbf"},
    {"fbf", .path = "fbf with line search", .skew = true, .unknown = true},
    {"fbf", .path = "fbf", .log = true, .step_sequence = true},
    {"fbf", .path = "fbf", .threads = true},
    {"auto", .path = "condat-vu"},
    {"auto", .path = "condat-vu", .values = true},
    {"auto", .path = "condat-vu", .team = true},
    {"auto", .path = "condat-vu", .threads = true},
    {"auto", .path = "proximal gradient", .smooth = true},
    {"auto", .path = "proximal gradient", .smooth = true, .team = true},
    {"auto", .path = "fista", .uncoupled = true},
    {"auto", .path = "newton", .named = true, .values = true},
    {"auto", .path = "newton", .named = true, .skew = true},
    {"auto", .path = "newton", .named = true, .team = true},
    {"auto", .path = "fbf with anderson", .skew = true},
    {"auto", .path = "fbf with line search and anderson", .skew = true, .unknown = true}};
const int variant_count = COUNT(variants);

/* Both repeat every four entries. */
static const double solution[] = {0, 0.25, 0.5, 1}, normal[] = {-1, 0, 0, 1};

static int32_t clip(void *user, double gamma, const rsv_vector *in, rsv_vector *out) {
  (void)gamma;
  const double *x = rsv_vector_data(in);
  double *y = rsv_vector_data(out);
  for (int64_t i = rsv_vector_size(in); i-- > 0;) y[i] = fmin(fmax(x[i], 0), 1);
  return finish_callback(user, out);
}

/* Turns each pair of entries by a right angle, and adds it to itself. */
static double skewed(const double *x, int64_t i) { return x[i] + (i % 2 ? -x[i - 1] : x[i + 1]); }

static int32_t skew_map(void *user, const rsv_vector *in, rsv_vector *out) {
  const double *x = rsv_vector_data(in);
  double *y = rsv_vector_data(out);
  for (int64_t i = rsv_vector_size(in); i-- > 0;) y[i] = skewed(x, i);
  return finish_callback(user, out);
}

static int32_t rotate(const void *user, int64_t by, const rsv_vector *in, rsv_vector *out) {
  const double *x = rsv_vector_data(in);
  double *y = rsv_vector_data(out);
  for (int64_t i = rsv_vector_size(in); i-- > 0;) y[i] = 2 * x[i - i % 4 + (i + by) % 4];
  return finish_callback(user, out);
}

static int32_t forward(void *user, const rsv_vector *in, rsv_vector *out) {
  return rotate(user, 1, in, out);
}

static int32_t adjoint(void *user, const rsv_vector *in, rsv_vector *out) {
  return rotate(user, 3, in, out);
}

/* Its stored zeros make a product costly enough for the smooth path. */
static rsv_linear *stored_rotation(void) {
  int64_t columns[16];
  rsv_vector *values = make_vector(16, NULL);
  for (int64_t k = 0; k < 16; ++k) {
    columns[k] = k % 4;
    vector_set(values, k, k % 4 == (k / 4 + 1) % 4 ? 2 : 0);
  }
  return LINEAR(csr, 4, 4, ((int64_t[]){0, 4, 8, 12, 16}), columns, values);
}

static rsv_operator *declared(rsv_operator *op, const variant *v) {
  if (v->values) {
    op = OPERATOR(with_value, op, stub_value, new_user(), release_user);
    op = OPERATOR(with_conjugate_value, op, stub_value, new_user(), release_user);
  }
  return OPERATOR(declare, op, "is_thread_safe", v->threads);
}

rsv_problem *make_planted(const variant *v, int64_t size) {
  const double bound = v->unknown ? -1 : 2;
  rsv_operator *A = v->values ? OPERATOR(box, VECTOR(0), VECTOR(1))
                              : declared(OPERATOR(from_prox, clip, new_user(), release_user), v);
  rsv_operator *C = v->skew ? OPERATOR(from_map, skew_map, bound, new_user(), release_user)
                            : OPERATOR(from_gradient, stub_map, 1, new_user(), release_user);
  rsv_operator *B = v->smooth ? OPERATOR(squared_distance, 1, NULL)
                              : OPERATOR(from_prox, stub_resolvent, new_user(), release_user);
  rsv_linear *L = v->smooth ? stored_rotation()
                            : LINEAR(from_callbacks, size, size, forward, adjoint, bound,
                                     new_user(), release_user);
  rsv_vector *z = make_vector(size, NULL);
  for (int64_t i = 0; i < size; ++i) {
    const double x = solution[i % 4];
    vector_set(
        z, i, normal[i % 4] + (v->skew ? skewed(solution, i % 4) : x) + (v->uncoupled ? 0 : 4 * x));
  }
  rsv_problem *p = make_problem();
  if (v->team) assert_ok(rsv_problem_set_team(p, 0, 1, stub_reduce, new_user(), release_user));
  for (int64_t i = 0; i < 2; ++i) {
    assert_ok(rsv_problem_add_variable(p, size, A, declared(C, v), z, NULL));
    if (v->uncoupled) continue;
    assert_ok(rsv_problem_add_coupling(p, size, declared(B, v), NULL, NULL, NULL));
    assert_ok(rsv_problem_link(p, i, i, LINEAR(declare, L, "is_thread_safe", v->threads)));
  }
  return p;
}

void configure(rsv_solver *s, const variant *v) {
  assert_ok(rsv_solver_set_text(s, "method", v->method));
  if (v->named) assert_ok(rsv_solver_set_text(s, "stages", v->path));
  set_option(s, "threads", v->threads ? 2 : 1);
  set_option(s, "tolerance", 1e-3);
  if (v->values) set_option(s, "gap_tolerance", 1e-9);
  if (v->step_sequence) assert_ok(rsv_solver_set_steps(s, stub_step, new_user(), release_user));
  if (v->log) {
    set_option(s, "log_interval", 0);
    assert_ok(rsv_solver_set_log(s, stub_log, new_user(), release_user));
  }
}

void assert_readable(const rsv_solver *s) {
  for (int32_t which = RSV_PRIMAL; which <= RSV_DUAL_ITERATE; ++which) {
    if (which % 2 == 0 && reported(s, "couplings") == 0) continue;
    const rsv_vector *w = vector_of(s, which, 0);
    const double *entries = rsv_vector_data(w);
    for (int64_t i = rsv_vector_size(w); i-- > 0;) {
      if (!isfinite(entries[i])) fail_msg("vector %d is not finite", which);
    }
  }
}

void assert_planted(const rsv_solver *s, const variant *v) {
  const char *path = NULL;
  assert_ok(rsv_solver_get_text(s, "path", &path));
  assert_non_null(strstr(path, v->path));
  assert_int_equal(reported(s, "outcome"), RSV_CONVERGED);
  assert_int_equal(reported(s, "threads_used"), v->threads ? 2 : 1);
  for (int64_t block = 0; block < 2; ++block) {
    const rsv_vector *x = vector_of(s, RSV_PRIMAL, block);
    for (int64_t i = 0; i < 4; ++i) {
      assert_near(vector_get(x, i), solution[i], 2e-2);
      if (v->uncoupled) continue;
      assert_near(entry_of(s, RSV_DUAL, block, i), 2 * solution[(i + 1) % 4], 2e-2);
    }
  }
}
