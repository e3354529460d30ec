/* What goes wrong on the last rank ends the call on all, and leaves the solvers usable. */
#include <resolvent/transport.h>
#include <stdio.h>

#include "problems.h"

enum { SIZE = 4 };

typedef struct {
  int64_t calls, bad_call;
  int writes_nan;
} Fault;

static int32_t strike(Fault *fault, rsv_vector *out) {
  if (++fault->calls != fault->bad_call || !LAST) return 0;
  if (fault->writes_nan) vector_set(out, 0, NAN);
  return !fault->writes_nan;
}

/* The prox of ½‖x − 1‖². */
static int32_t prox(void *user, double gamma, const rsv_vector *in, rsv_vector *out) {
  for (int64_t i = 0; i < SIZE; ++i) vector_set(out, i, (vector_get(in, i) + gamma) / (1 + gamma));
  return strike(user, out);
}

static int32_t copy(void *user, const rsv_vector *in, rsv_vector *out) {
  for (int64_t i = 0; i < SIZE; ++i) vector_set(out, i, vector_get(in, i));
  return strike(user, out);
}

/* ½‖x − 1‖² + Σ_k ½‖x − k‖² over the ranks k, with x replicated. */
static rsv_solver *consensus(Fault *in_prox, Fault *in_link) {
  rsv_problem *p = new_problem(UNEVEN, RSV_FLOAT64);
  rsv_vector *r = vector_from(RSV_FLOAT64, 1, (double[]){rank});
  rsv_operator *A = NULL, *B = NULL;
  rsv_linear *L = NULL;
  assert_ok(rsv_operator_from_prox(prox, in_prox, NULL, &A));
  assert_ok(rsv_operator_squared_distance(1, NULL, &B));
  assert_ok(rsv_linear_from_callbacks(SIZE, SIZE, copy, copy, -1, in_link, NULL, &L));
  add_variable(p, SIZE, A, NULL);
  partition(UNEVEN, p, RSV_COUPLING, add_coupling(p, SIZE, B, NULL, r));
  add_link(p, 0, 0, L);
  return solver_of(p);
}

static void assert_finds_consensus(rsv_solver *s) {
  rsv_vector *x = vector_from(RSV_FLOAT64, SIZE, NULL);
  assert_ok(rsv_solver_set_real(s, "tolerance", 1e-6));
  assert_int_equal(solve(s), RSV_CONVERGED);
  assert_ok(rsv_solver_get_vector(s, RSV_PRIMAL, 0, x));
  assert_near(vector_get(x, 0), (1 + ranks * (ranks - 1) / 2.0) / (1 + ranks), 1e-4);
  assert_same_on_all_ranks(vector_get(x, 0));
  rsv_vector_destroy(x);
}

static void a_callback_fails_at_any_call(void **state) {
  (void)state;
  char culprit[32];
  snprintf(culprit, sizeof culprit, "rank %d: ", ranks - 1);
  for (int kind = 0; kind < 8; ++kind) {
    for (int64_t call = 1; call < 16; call += 1 + call / 2) {
      Fault faults[2] = {{0}, {0}};
      faults[kind % 2] = (Fault){0, call, kind / 2 % 2};
      rsv_solver *s = consensus(&faults[0], &faults[1]);
      int32_t outcome = 0;
      assert_ok(rsv_solver_set_text(s, "method", kind < 4 ? "auto" : "fbf"));
      assert_ok(rsv_solver_set_real(s, "tolerance", 0));
      assert_error(rsv_solver_solve(s, &outcome),
                   kind / 2 % 2 ? RSV_ERROR_NUMERIC : RSV_ERROR_CALLBACK, culprit);
      assert_finds_consensus(s);
      rsv_solver_destroy(s);
    }
  }
}

/* A variable and a coupling of SIZE entries on each rank. It destroys A, B and L. */
static rsv_solver *linked_slices(rsv_operator *A, rsv_operator *B, rsv_linear *L) {
  rsv_problem *p = new_problem(UNEVEN, RSV_FLOAT64);
  partition(UNEVEN, p, RSV_VARIABLE, add_variable(p, SIZE, A, NULL));
  partition(UNEVEN, p, RSV_COUPLING, add_coupling(p, SIZE, B, NULL, NULL));
  add_link(p, 0, 0, L);
  return solver_of(p);
}

/* The failing rank must still take part in the halo exchange that follows its callback. */
static void a_callback_fails_ahead_of_an_exchange(void **state) {
  (void)state;
  Fault fault = {0};
  rsv_vector *center = vector_from(RSV_FLOAT64, 1, (double[]){rank});
  rsv_operator *A = NULL, *B = NULL;
  rsv_linear *inner = NULL, *outer = NULL, *L = NULL;
  assert_ok(rsv_operator_squared_distance(1, center, &A));
  assert_ok(rsv_operator_l1_norm(NULL, &B));
  assert_ok(rsv_linear_from_callbacks(SIZE, SIZE, copy, copy, 1, &fault, NULL, &inner));
  assert_ok(rsv_mpi_linear_gradient_along(team, 1, (int64_t[]){SIZE}, 0, NULL, NULL,
                                          RSV_BOUNDARY_REPLICATE, &outer));
  assert_ok(rsv_linear_compose(outer, inner, &L));
  rsv_solver *s = linked_slices(A, B, L);
  int32_t outcome = 0;
  assert_ok(rsv_solver_set_real(s, "tolerance", 0));
  for (int64_t call = 1; call < 5; ++call) {
    fault = (Fault){0, call, 0};
    assert_error(rsv_solver_solve(s, &outcome), RSV_ERROR_CALLBACK, "link of coupling 0");
  }
  assert_ok(rsv_solver_set_real(s, "tolerance", 1e-6));
  assert_int_equal(solve(s), RSV_CONVERGED);
  rsv_solver_destroy(s);
  rsv_linear_destroy(inner);
  rsv_linear_destroy(outer);
  rsv_vector_destroy(center);
}

static int32_t copy_wrongly(void *user, const rsv_vector *in, rsv_vector *out) {
  (void)user;
  for (int64_t i = 0; i < SIZE; ++i) vector_set(out, i, (LAST ? 1.5 : 1) * vector_get(in, i));
  return 0;
}

/* Before iterating, or else before the verdict. */
static void a_wrong_adjoint_between_slices_is_found(void **state) {
  (void)state;
  Fault none = {0};
  rsv_operator *A = NULL, *B = NULL;
  rsv_linear *L = NULL;
  int32_t outcome = 0;
  assert_ok(rsv_operator_from_prox(prox, &none, NULL, &A));
  assert_ok(rsv_operator_squared_distance(1, NULL, &B));
  assert_ok(rsv_linear_from_callbacks(SIZE, SIZE, copy, copy_wrongly, 2, &none, NULL, &L));
  rsv_solver *s = linked_slices(A, B, L);
  for (int before = 1; before >= 0; --before) {
    assert_ok(rsv_solver_set_integer(s, "check_adjoints", before));
    assert_error(rsv_solver_solve(s, &outcome), RSV_ERROR_ASSUMPTION, "wrong adjoint");
    assert_int_equal(integer_of(s, "iterations") == 0, before);
  }
  rsv_solver_destroy(s);
}

static int32_t stop_at_third(void *user, const rsv_solver *s) {
  (void)user;
  return integer_of(s, "iterations") == 3;
}

static int32_t refuse_line(void *user, const char *line) { return user == NULL && line != NULL; }

static void one_rank_interrupts(void **state) {
  (void)state;
  Fault none = {0};
  int32_t outcome = 0;
  rsv_solver *s = consensus(&none, &none);
  assert_ok(rsv_solver_set_real(s, "tolerance", 0));
  if (LAST) assert_ok(rsv_solver_cancel(s));
  assert_int_equal(solve(s), RSV_CANCELLED);
  if (LAST) assert_ok(rsv_solver_set_real(s, "time_limit", 0.01));
  assert_int_equal(solve(s), RSV_TIME_LIMIT);
  assert_same_on_all_ranks(real_of(s, "iterations"));
  assert_ok(rsv_solver_set_real(s, "time_limit", INFINITY));
  if (LAST) assert_ok(rsv_solver_set_monitor(s, stop_at_third, NULL, NULL));
  assert_int_equal(solve(s), RSV_STOPPED);
  assert_int_equal(integer_of(s, "iterations"), 3);
  assert_ok(rsv_solver_set_monitor(s, NULL, NULL, NULL));
  if (LAST) assert_ok(rsv_solver_set_log(s, refuse_line, NULL, NULL));
  assert_error(rsv_solver_solve(s, &outcome), RSV_ERROR_CALLBACK, "log");
  assert_ok(rsv_solver_set_log(s, NULL, NULL, NULL));
  assert_finds_consensus(s);
  rsv_solver_destroy(s);
}

static void one_rank_changes_its_solver(void **state) {
  (void)state;
  const Instance part = dense_rows(UNEVEN, RSV_FLOAT64), whole = dense_rows(WHOLE, RSV_FLOAT64);
  rsv_vector *seven = vector_from(RSV_FLOAT64, 1, (double[]){7});
  int32_t outcome = 0;
  solve(whole.solver);
  solve(part.solver);
  const double value = real_of(part.solver, "primal_value");
  if (LAST) assert_ok(rsv_solver_set_vector(part.solver, RSV_DUAL_ITERATE, 0, seven));
  assert_near(real_of(part.solver, "primal_value"), value, 0);
  if (LAST) assert_ok(rsv_solver_set_vector(part.solver, RSV_PRIMAL, 0, seven));
  assert_int_equal(solve(part.solver), RSV_CONVERGED);
  assert_slice(part.solver, whole.solver, RSV_PRIMAL, 0, 1e-4);
  if (ranks > 1) {
    if (LAST) assert_ok(rsv_solver_set_vector(part.solver, RSV_PRIMAL_SHIFT, 0, seven));
    assert_error(rsv_solver_solve(part.solver, &outcome), RSV_ERROR_ARGUMENT, "shift differs");
    if (LAST) assert_ok(rsv_solver_set_real(part.solver, "tolerance", 1e-3));
    assert_error(rsv_solver_solve(part.solver, &outcome), RSV_ERROR_ARGUMENT, "tolerance");
  }
  rsv_vector_destroy(seven);
  destroy_instance(part);
  destroy_instance(whole);
}

/* A problem of `count` variables, the first of which has this size and A. It destroys A. */
static rsv_problem *variables(int count, int64_t size, rsv_operator *A, int partitioned) {
  rsv_problem *p = new_problem(UNEVEN, RSV_FLOAT64);
  for (int i = 0; i < count; ++i) assert_ok(rsv_problem_add_variable(p, size, A, NULL, NULL, NULL));
  if (partitioned) partition(UNEVEN, p, RSV_VARIABLE, 0);
  rsv_operator_destroy(A);
  return p;
}

static void assert_refused(rsv_problem *p, rsv_status status, const char *text) {
  rsv_solver *s = NULL;
  assert_error(rsv_solver_create(p, &s), status, text);
  assert_null(s);
  rsv_problem_destroy(p);
}

static int32_t zero_value(void *user, const rsv_vector *x, double *value) {
  (void)user;
  (void)x;
  *value = 0;
  return 0;
}

static void problems_that_do_not_match_are_refused(void **state) {
  (void)state;
  assert_refused(variables(!LAST, 3, NULL, 0), RSV_ERROR_ARGUMENT, "0 variables");
  if (ranks == 1) return;
  assert_refused(variables(1 + LAST, 3, NULL, 0), RSV_ERROR_ARGUMENT, "number of variables");
  assert_refused(variables(1, 3 + LAST, NULL, 0), RSV_ERROR_ARGUMENT, "not partitioned");
  assert_refused(variables(1, 3, NULL, LAST), RSV_ERROR_ARGUMENT, "not partitioned");
  rsv_operator *A = NULL;
  assert_ok(rsv_operator_simplex(1, &A));
  assert_refused(variables(1, 3, A, 1), RSV_ERROR_ARGUMENT, "(simplex) cannot be split");
  rsv_operator *simplex = NULL;
  assert_ok(rsv_operator_simplex(1, &simplex));
  assert_ok(rsv_operator_with_value(simplex, zero_value, NULL, NULL, &A));
  rsv_operator_destroy(simplex);
  assert_refused(variables(1, 3, A, 1), RSV_ERROR_ARGUMENT, "(simplex) cannot be split");

  int32_t outcome = 0;
  assert_ok(rsv_operator_simplex(1 + LAST, &A));
  rsv_solver *s = solver_of(variables(1, 3, A, 0));
  assert_error(rsv_solver_solve(s, &outcome), RSV_ERROR_ARGUMENT, "answer differs");
  rsv_solver_destroy(s);
}

static void ranks_agree_on_a_status(void **state) {
  (void)state;
  rsv_operator *op = NULL;
  assert_ok(rsv_mpi_team_agree(team, RSV_OK));
  assert_error(rsv_mpi_team_agree(team, rsv_operator_l2_norm(LAST ? -1 : 1, &op)),
               RSV_ERROR_ARGUMENT, "weight is -1");
  rsv_set_last_error(rank == 0 ? "no file" : "no room");
  assert_error(rsv_mpi_team_agree(team, rank == 0 ? RSV_ERROR_INTERNAL : RSV_ERROR_MEMORY),
               RSV_ERROR_INTERNAL, "rank 0: no file");
  rsv_operator_destroy(op);
}

static void teams_check_their_arguments(void **state) {
  (void)state;
  rsv_mpi_team *half = NULL;
  int64_t first = 0, count = 0, start = 0;
  assert_error(rsv_mpi_team_create(MPI_COMM_NULL, &half), RSV_ERROR_ARGUMENT, "MPI_COMM_NULL");
  assert_error(rsv_mpi_team_create(MPI_COMM_WORLD, LAST ? NULL : &half), RSV_ERROR_ARGUMENT, "out");
  assert_error(rsv_mpi_team_from_fortran(INT64_MAX, &half), RSV_ERROR_ARGUMENT, "comm is");
  assert_error(rsv_mpi_problem_set_team(NULL, team), RSV_ERROR_ARGUMENT, "p is NULL");
  assert_error(rsv_mpi_team_get_integer(team, "size", &count), RSV_ERROR_ARGUMENT, "\"size\"");
  assert_error(rsv_mpi_team_share(team, -1, &first, &count), RSV_ERROR_ARGUMENT, "size is -1");
  assert_ok(rsv_mpi_team_share(team, 10, &first, &count));
  MPI_Scan(&count, &start, 1, MPI_INT64_T, MPI_SUM, MPI_COMM_WORLD);
  assert_int_equal(first + count, LAST ? 10 : start);

  MPI_Comm comm;
  MPI_Comm_split(MPI_COMM_WORLD, rank % 2, rank, &comm);
  assert_ok(rsv_mpi_team_create(comm, &half));
  MPI_Comm_free(&comm);
  assert_ok(rsv_mpi_team_agree(half, RSV_OK));
  assert_ok(rsv_mpi_team_get_integer(half, "rank", &count));
  assert_int_equal(count, rank / 2);
  rsv_mpi_team_destroy(half);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_callback_fails_at_any_call),
                                     cmocka_unit_test(a_callback_fails_ahead_of_an_exchange),
                                     cmocka_unit_test(a_wrong_adjoint_between_slices_is_found),
                                     cmocka_unit_test(one_rank_interrupts),
                                     cmocka_unit_test(one_rank_changes_its_solver),
                                     cmocka_unit_test(problems_that_do_not_match_are_refused),
                                     cmocka_unit_test(ranks_agree_on_a_status),
                                     cmocka_unit_test(teams_check_their_arguments)};
  start_mpi();
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  /* A solver and its maps outlive MPI. */
  const Instance late = deblurring(UNEVEN, RSV_FLOAT64);
  int32_t outcome = 0;
  finish_mpi(failures);
  assert_error(rsv_solver_solve(late.solver, &outcome), RSV_ERROR_CALLBACK, "reduction");
  destroy_instance(late);
  return failures;
}
