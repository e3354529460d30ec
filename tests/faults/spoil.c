/* Calls each function of the table with one argument at a time made wrong. */
#include <float.h>
#include <stdio.h>
#include <string.h>

#include "faults/calls.h"

typedef enum { REFUSED, ACCEPTED, EITHER, MISFIT } verdict;

/* Exceptions, as a parameter's name or as FUNCTION.name without the prefix rsv_. */
static const char *const may_be_null =
    "weights l1_weights l2_weights group_weights center targets labels costs delta quantiles "
    "epsilon reference point lower upper normal b offset spacing A C z D r S penalties hard "
    "problem_add_coupling.B problem_feasibility.maps problem_add_variable.index "
    "problem_add_coupling.index problem_add_term.index solver_set_monitor.f solver_set_poll.f "
    "solver_set_log.f masses setup solver_set_preconditioner.apply solver_set_linear_solver.apply "
    "solver_set_steps.f vector_destroy.v operator_destroy.op linear_destroy.L problem_destroy.p "
    "solver_destroy.s mpi_team_destroy.team";
static const char *const may_hold_null = "ops S penalties problem_feasibility.maps";
/* Shared entries are read when they are used. */
static const char *const may_hold_nan = "out v entries";
static const char *const may_have_any_size =
    "v operator_trait.op operator_destroy.op linear_trait.L linear_norm.L linear_check.L "
    "linear_destroy.L linear_scale.L linear_adjoint.L linear_declare.L linear_with_team.L "
    "linear_diagonal.diagonal "
    "left right";
static const char *const of_one_precision = "in out z r solver_set_vector.value";
/* The limit on sizes is that of one rank. */
static const char *const unlimited = "mpi_team_share.size";
/* The library believes these, and reads that many entries of an array. */
static const char *const lengths =
    "count ndim axis_count row_index_count col_index_count linear_csr.rows vector_wrap.size "
    "operator_indexed_group_norm.size operator_sparse_group_norm.size";

static const function *f;
static int at; /* the parameter that is made wrong */
static argument arguments[MOST_PARAMETERS];
static int faults, trials;

static bool among(const char *exceptions) {
  char qualified[96];
  snprintf(qualified, sizeof qualified, "%s.%s", f->name + 4, f->parameters[at].name);
  return listed(f->parameters[at].name, exceptions) || listed(qualified, exceptions);
}

static void complain(const char *change, const char *fault) {
  print_error("%s, %s %s: %s (last message: %s)\n", f->name, f->parameters[at].name, change, fault,
              rsv_last_error());
  ++faults;
}

static void check_refusal(const char *change, rsv_status status, const char *cause) {
  const char *message = rsv_last_error();
  if (status == RSV_ERROR_INTERNAL) complain(change, "an internal error");
  if (strncmp(message, f->name, strlen(f->name)) != 0 ||
      strstr(message + strlen(f->name), cause) == NULL) {
    complain(change, "the message does not name the function and the cause");
  }
  for (int i = 0; i < f->count; ++i) {
    const bool result = f->parameters[i].kind == KIND_RESULT;
    if (result && arguments[i].array.integers[0] != 0) complain(change, "a result was written");
  }
}

/* Makes the call, and starts again from valid arguments. The message must contain `cause`. An
 * operator with a MISFIT may be refused when it is used. */
static void attempt_naming(const char *change, verdict wanted, const char *cause) {
  const rsv_status status = invoke(f, arguments);
  ++trials;
  if (status != RSV_OK) {
    if (wanted == ACCEPTED) complain(change, "refused");
    check_refusal(change, status, cause);
  } else {
    const rsv_status used =
        f->made == NO_HANDLE ? RSV_OK : exercise(f->made, pick_kept(f->made, 0), fitting_size(f));
    if (used == RSV_ERROR_INTERNAL) complain(change, "an internal error in use");
    if (wanted == REFUSED || (wanted == MISFIT && used == RSV_OK)) complain(change, "accepted");
  }
  destroy_kept();
  if (live_users != 0) complain(change, "`user` was not released once");
  live_users = 0;
  make_valid(f, arguments);
}

static const char *culprit(void) {
  if (strstr(f->name, "_destroy") != NULL && !among("team")) return "the handle";
  return among("row_index_count col_index_count") ? "length" : f->parameters[at].name;
}

static void attempt(const char *change, verdict wanted) {
  attempt_naming(change, wanted, wanted == REFUSED ? culprit() : "");
}

static void spoil_handle(void **handle, kind right) {
  for (kind wrong = KIND_VECTOR; wrong < NO_HANDLE; ++wrong) {
    if (wrong == right || (wrong == KIND_TEAM && teams.make == NULL)) continue;
    *handle = make_handle(wrong, SIZE);
    attempt("of another kind", REFUSED);
  }
  if (right >= KIND_PROBLEM) return;
  *handle = make_handle(right, SIZE + 1);
  attempt("of another size", among(may_have_any_size) ? ACCEPTED : MISFIT);
}

static void spoil_vector(argument *a) {
  const int64_t size = rsv_vector_size(a->pointer);
  const double entry = vector_get(a->pointer, 0);
  vector_set(a->pointer, size - 1, NAN);
  attempt("with a NaN", among(may_hold_nan) ? ACCEPTED : REFUSED);
  a->pointer = make_filled(RSV_FLOAT32, size, entry);
  const bool lone = strstr(f->name, "value") != NULL;
  attempt("in float32", among(of_one_precision) && !lone ? MISFIT : ACCEPTED);
  a->pointer = make_filled(RSV_FLOAT64, 0, 0);
  attempt("empty", EITHER);
  const double extremes[] = {INFINITY, -INFINITY, DBL_MAX, -DBL_MAX, 5e-324, 0, -1};
  for (int i = 0; i < COUNT(extremes); ++i) {
    a->pointer = make_filled(RSV_FLOAT64, size, extremes[i]);
    attempt("with extreme entries", EITHER);
  }
}

static void spoil_integer(int64_t *integer) {
  const int64_t impossible[] = {-2, INT64_MIN, INT64_MAX, (INT64_C(1) << 40) + 1};
  const int64_t doubtful[] = {0, -1, INT64_C(1) << 40, INT64_C(1) << 38};
  char change[32];
  for (int i = 0; i < COUNT(impossible); ++i) {
    snprintf(change, sizeof change, "= %lld", (long long)(*integer = impossible[i]));
    const bool fine = impossible[i] > 0 && among(unlimited);
    attempt_naming(change, fine ? ACCEPTED : REFUSED, among("value") ? "threads" : culprit());
  }
  for (int i = 0; i < (among(lengths) ? 2 : COUNT(doubtful)); ++i) {
    snprintf(change, sizeof change, "= %lld", (long long)(*integer = doubtful[i]));
    attempt(change, EITHER);
  }
}

static void spoil_real(argument *a) {
  a->real = NAN;
  attempt_naming("= NaN", REFUSED, among("value") ? "nan" : culprit());
  const double extremes[] = {INFINITY, -INFINITY, DBL_MAX, -DBL_MAX, 5e-324, 0, -1};
  for (int i = 0; i < COUNT(extremes); ++i) {
    a->real = extremes[i];
    attempt("extreme", EITHER);
  }
}

static void spoil_text(argument *a) {
  static char long_text[5000], right[40];
  snprintf(right, sizeof right, "\"%.32s\"", (const char *)a->pointer);
  ((char *)a->pointer)[1] = '%';
  attempt_naming("misspelt", REFUSED, right);
  a->pointer = memset(long_text, 0xff, sizeof long_text - 1);
  attempt_naming("long", REFUSED, "");
  *(char *)a->pointer = '\0';
  attempt_naming("empty", REFUSED, "");
}

static void spoil(argument *a, kind of) {
  if (of == KIND_STATUS) return;
  if (of != KIND_CHOICE && of != KIND_INTEGER && of != KIND_REAL) {
    a->pointer = NULL;
    attempt("= NULL", among(may_be_null) ? ACCEPTED : REFUSED);
  }
  if (of < NO_HANDLE) spoil_handle(&a->pointer, of);
  if (of == KIND_VECTOR) spoil_vector(a);
  if (of == KIND_INTEGER) spoil_integer(&a->integer);
  if (of == KIND_INTEGERS || among("row_indices col_indices")) spoil_integer(&a->array.integers[1]);
  if (of == KIND_REAL) spoil_real(a);
  if (of == KIND_TEXT) spoil_text(a);
  if (of == KIND_OPERATORS || of == KIND_LINEARS) {
    a->array.handles[1] = NULL;
    attempt("with a NULL", among(may_hold_null) ? ACCEPTED : REFUSED);
    spoil_handle(&a->array.handles[1], of == KIND_LINEARS ? KIND_LINEAR : KIND_OPERATOR);
  }
  const int32_t unknown[] = {-1, 99, INT32_MIN, INT32_MAX};
  for (int i = 0; of == KIND_CHOICE && i < COUNT(unknown); ++i) {
    a->integer = unknown[i];
    attempt("unknown", REFUSED);
  }
}

void every_wrong_argument_gets_a_status_and_a_reason(void **state) {
  (void)state;
  for (f = functions; f < functions + function_count; ++f) {
    at = 0;
    make_valid(f, arguments);
    attempt("and the rest as valid.c gives them", ACCEPTED);
    for (; at < f->count; ++at) spoil(&arguments[at], f->parameters[at].kind);
    destroy_kept();
  }
  print_message("%d calls of %d functions\n", trials, function_count);
  assert_int_equal(faults, 0);
}
