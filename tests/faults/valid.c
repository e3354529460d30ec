/* Valid arguments for every function. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "faults/calls.h"

/* A parameter takes its value from the first row that names it, among those whose text is part of
 * the function's name. Otherwise numbers and entries are 1. A vector is written SIZExENTRY. */
static const char *const values[][2] = {
    {"operator_declare", "name=lipschitz"},
    {"operator_trait", "name=lipschitz"},
    {"linear_declare", "name=norm_bound"},
    {"linear_trait", "name=norm_bound"},
    {"set_real", "name=inexact_accuracy"},
    {"set_integer", "name=threads"},
    {"set_text", "name=method value=fbf"},
    {"get_real", "name=primal_value"},
    {"team_get_integer", "name=messages"},
    {"from_fortran", "comm=0"}, /* MPI_COMM_WORLD, in Open MPI */
    {"get_integer", "name=iterations"},
    {"get_text", "name=outcome_name"},
    {"get_block_real", "name=split_norm"},
    {"set_team", "p=empty"},
    {"partition", "p=team"},
    {"linear_dense", "entries=16x1 row_stride=4"},
    {"linear_convolution", "kernel=4x1 kernel_shape=2,2"},
    {"nuclear", "rows=2 cols=2"},
    {"spectral", "rows=2 cols=2"},
    {"power_cone", "exponent=1x0.5 fits=3"},
    {"exponential_cone", "fits=3"},
    {"graph", "fits=8"},
    {"operator_power", "exponent=3"},
    {"group_norm", "weights=2x1 group_weights=2x1"},
    {"with_halo", "before=0 after=0"},
    {"with_jacobian", "count=4 row_indices=0,1,2,3 col_indices=0,1,2,3"},
    {"box_sum", "most=9"},
    {"packed_psd", "fits=3"},
    {"",
     "size=4 rows=4 cols=4 count=2 sizes=2,2 order=2 dimension=4 components=2 groups=0,1,0,1 "
     "index=0 coupling=0 variable=0 rank=0 ndim=2 shape=2,2 axis_count=2 axes=0,1 spacing=2x1 "
     "row_start=0,1,2,3,4 columns=3,2,1,0 indices=3,0 index_bits=64 index_base=0 row_index_count=5 "
     "row_indices=0,1,2,3,4 col_index_count=4 col_indices=3,2,1,0 hard=0 ops=any set=origin "
     "fits=4 sets=origin subspace=origin"}};

static void look_up(const function *f, const char *name, char value[static 32]) {
  char key[32];
  const int length = snprintf(key, sizeof key, "%s=", name);
  for (int row = 0; row < COUNT(values); ++row) {
    if (strstr(f->name, values[row][0]) == NULL) continue;
    const char *text = values[row][1];
    for (const char *at = strstr(text, key); at != NULL; at = strstr(at + 1, key)) {
      if ((at == text || at[-1] == ' ') && sscanf(at + length, "%31s", value) == 1) return;
    }
  }
  snprintf(value, 32, "1");
}

rsv_vector *make_filled(int32_t dtype, int64_t size, double value) {
  rsv_vector *v = keep(KIND_VECTOR, vector_from(dtype, size, NULL));
  for (int64_t i = 0; i < size; ++i) vector_set(v, i, value);
  return v;
}

static rsv_operator *make_operator(const char *sort, int64_t size) {
  rsv_operator *op = NULL;
  const rsv_vector *zero = strcmp(sort, "any") == 0 ? NULL : make_filled(RSV_FLOAT64, size, 0);
  assert_ok(strcmp(sort, "origin") == 0 ? rsv_operator_point(zero, &op)
                                        : rsv_operator_squared_distance(1, zero, &op));
  return keep(KIND_OPERATOR, op);
}

static rsv_linear *make_dense_identity(int64_t size) {
  rsv_linear *L = NULL;
  rsv_vector *entries = make_filled(RSV_FLOAT64, size * size, 0);
  for (int64_t i = 0; i < size; ++i) vector_set(entries, i * size + i, 1);
  assert_ok(rsv_linear_dense(size, size, entries, size, 1, &L));
  return keep(KIND_LINEAR, L);
}

static rsv_problem *make_model(const char *sort, int64_t size) {
  rsv_problem *p = NULL;
  assert_ok(rsv_problem_create(RSV_FLOAT64, &p));
  keep(KIND_PROBLEM, p);
  if (strcmp(sort, "empty") == 0) return p;
  if (strcmp(sort, "team") == 0) {
    assert_ok(rsv_problem_set_team(p, 0, 1, stub_reduce, new_user(), release_user));
  }
  const rsv_operator *square = make_operator("", size);
  const rsv_vector *ones = make_filled(RSV_FLOAT64, size, 1);
  assert_ok(rsv_problem_add_variable(p, size, square, NULL, ones, NULL));
  assert_ok(rsv_problem_add_coupling(p, size, square, square, NULL, NULL));
  assert_ok(rsv_problem_link(p, 0, 0, make_dense_identity(size)));
  return p;
}

void *make_handle(kind of, int64_t size) {
  if (of == KIND_VECTOR) return make_filled(RSV_FLOAT64, size, 1);
  if (of == KIND_OPERATOR) return make_operator("", size);
  if (of == KIND_LINEAR) return make_dense_identity(size);
  if (of == KIND_PROBLEM) return make_model("", size);
  if (of == KIND_TEAM) return keep(of, teams.make());
  rsv_solver *s = NULL;
  assert_ok(rsv_solver_create(make_model("", size), &s));
  return keep(KIND_SOLVER, s);
}

static void read_integers(char *text, int64_t *integers) {
  for (int i = 0; *text != '\0'; ++i)
    integers[i] = strtol(*text == ',' ? text + 1 : text, &text, 10);
}

static void *make_pointer(kind of, char *text, argument *a) {
  const char *times = strchr(text, 'x');
  switch (of) {
    case KIND_VECTOR:
      return times == NULL
                 ? make_handle(of, SIZE)
                 : make_filled(RSV_FLOAT64, strtol(text, NULL, 10), strtod(times + 1, NULL));
    case KIND_OPERATOR:
      return make_operator(text, SIZE);
    case KIND_PROBLEM:
      return make_model(text, SIZE);
    case KIND_LINEAR:
    case KIND_SOLVER:
    case KIND_TEAM:
      return make_handle(of, SIZE);
    case KIND_TEXT:
      return memcpy(&a->array, text, strlen(text) + 1);
    case KIND_OPERATORS:
    case KIND_LINEARS: {
      void *entry = make_pointer(of == KIND_LINEARS ? KIND_LINEAR : KIND_OPERATOR, text, a);
      for (int i = 0; i < ROOM; ++i) a->array.handles[i] = entry;
      return &a->array;
    }
    case KIND_INTEGERS:
    case KIND_FLAGS:
    case KIND_DATA:
      read_integers(text, a->array.integers);
      return &a->array;
    default:
      return &a->array;
  }
}

int64_t fitting_size(const function *f) {
  char text[32];
  look_up(f, "fits", text);
  return strtol(text, NULL, 10);
}

void make_valid(const function *f, argument *arguments) {
  for (int i = 0; i < f->count; ++i) {
    char text[32];
    look_up(f, f->parameters[i].name, text);
    argument *a = &arguments[i];
    *a = (argument){.integer = strtol(text, NULL, 10), .real = strtod(text, NULL)};
    a->pointer = make_pointer(f->parameters[i].kind, text, a);
  }
}
