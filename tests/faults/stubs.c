#include "faults/stubs.h"

#include <stdlib.h>

int32_t (*on_callback)(rsv_vector *out);
int64_t live_users;

void *new_user(void) {
  bool *live = malloc(sizeof *live);
  if (live == NULL) abort();
  *live = true;
  __atomic_add_fetch(&live_users, 1, __ATOMIC_RELAXED);
  return live;
}

int32_t finish_callback(const void *user, rsv_vector *out) {
  if (!*(const bool *)user) abort();
  return on_callback == NULL ? 0 : on_callback(out);
}

void release_user(void *user) {
  finish_callback(user, NULL);
  *(volatile bool *)user = false;
  free(user);
  __atomic_sub_fetch(&live_users, 1, __ATOMIC_RELAXED);
}

static int32_t scale(const void *user, double factor, const rsv_vector *in, rsv_vector *out) {
  const int64_t inputs = rsv_vector_size(in), outputs = rsv_vector_size(out);
  for (int64_t i = 0; i < outputs && inputs > 0; ++i) {
    vector_set(out, i, i < inputs ? factor * vector_get(in, i) : 0);
  }
  return finish_callback(user, out);
}

int32_t stub_resolvent(void *user, double gamma, const rsv_vector *in, rsv_vector *out) {
  return scale(user, 1 / (1 + gamma), in, out);
}

int32_t stub_inexact_resolvent(void *user, double gamma, double accuracy, const rsv_vector *in,
                               rsv_vector *out) {
  (void)accuracy;
  return stub_resolvent(user, gamma, in, out);
}

int32_t stub_separable_resolvent(void *user, const rsv_vector *steps, const rsv_vector *in,
                                 rsv_vector *out) {
  for (int64_t i = 0; i < rsv_vector_size(in); ++i) {
    vector_set(out, i, vector_get(in, i) / (1 + vector_get(steps, i)));
  }
  return finish_callback(user, out);
}

int32_t stub_map(void *user, const rsv_vector *in, rsv_vector *out) {
  return scale(user, 1, in, out);
}

int32_t stub_inexact_map(void *user, double accuracy, const rsv_vector *in, rsv_vector *out) {
  (void)accuracy;
  return stub_map(user, in, out);
}

int32_t stub_value(void *user, const rsv_vector *in, double *value) {
  *value = 0;
  for (int64_t i = 0; i < rsv_vector_size(in); ++i) *value += pow(vector_get(in, i), 2) / 2;
  return finish_callback(user, NULL);
}

int32_t stub_jacobian_product(void *user, const rsv_vector *in, const rsv_vector *direction,
                              rsv_vector *out) {
  (void)in;
  return stub_map(user, direction, out);
}

int32_t stub_resolvent_derivative(void *user, const rsv_vector *steps, const rsv_vector *in,
                                  const rsv_vector *resolved, const rsv_vector *direction,
                                  rsv_vector *out) {
  (void)in, (void)resolved;
  return stub_separable_resolvent(user, steps, direction, out);
}

int32_t stub_monitor(void *user, const rsv_solver *s) {
  (void)s;
  return finish_callback(user, NULL);
}

int32_t stub_poll(void *user) { return finish_callback(user, NULL); }

int32_t stub_log(void *user, const char *line) {
  (void)line;
  return finish_callback(user, NULL);
}

int32_t stub_setup(void *user, const rsv_vector *point, const rsv_vector *shift) {
  (void)point, (void)shift;
  return finish_callback(user, NULL);
}

int32_t stub_step(void *user, int64_t n, double *gamma) {
  (void)n;
  *gamma = 0.2;
  return finish_callback(user, NULL);
}

int32_t stub_reduce(void *user, int32_t reduction, int64_t count, double *values) {
  (void)reduction, (void)count, (void)values;
  return finish_callback(user, NULL);
}
