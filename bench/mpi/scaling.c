/* Usage: mpirun -n RANKS bench_mpi rows|slabs auto|fbf SIZE ITERATIONS
 *
 * rows:  logistic regression with SIZE samples of 8 features. While they fit in cache, the prox
 *        of "fbf" limits it, not memory.
 * slabs: total-variation denoising of a volume of SIZE³ points.
 *
 * Prints one line: the ranks, and the most that any rank had of seconds per iteration, MiB over
 * those of an idle rank, and reductions, their bytes, messages and their bytes per iteration. */
#include <resolvent/mpi.h>
#include <string.h>
#include <sys/resource.h>

#include "../../examples/example.h"

enum { FEATURES = 8, COUNTERS = 4 };

static double peak_mebibytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return (double)usage.ru_maxrss / 1024;
}

/* Entries [first, first + count) of one array in [−1, 1], whatever the number of ranks. */
static rsv_vector *noise(int64_t first, int64_t count) {
  rsv_vector *v = NULL;
  check(rsv_vector_create(RSV_FLOAT64, count, &v));
  double *values = rsv_vector_data(v);
  for (int64_t i = 0; i < count; ++i) {
    uint64_t bits = (uint64_t)(first + i + 1) * 0x9e3779b97f4a7c15u;
    bits = (bits ^ bits >> 31) * 0xbf58476d1ce4e5b9u;
    values[i] = (double)(bits >> 11) * 0x1p-52 - 1;
  }
  return v;
}

/* `data` must outlive the solver. */
static rsv_solver *build(const rsv_mpi_team *team, int slabs, int64_t size, rsv_vector **data) {
  int64_t first = 0, count = 0, inputs = FEATURES, outputs = 0;
  rsv_operator *A = NULL, *B = NULL;
  rsv_linear *L = NULL;
  check(rsv_mpi_team_share(team, size, &first, &count));
  if (slabs) {
    const int64_t shape[] = {count, size, size};
    inputs = count * size * size;
    outputs = 3 * inputs;
    *data = noise(first * size * size, inputs);
    check(rsv_mpi_linear_gradient_along(team, 3, shape, 0, NULL, NULL, RSV_BOUNDARY_REPLICATE, &L));
    check(rsv_operator_squared_distance(1, *data, &A));
    check(rsv_operator_group_norm(0.3, 3, &B));
  } else {
    outputs = count;
    *data = noise(first * FEATURES, count * FEATURES);
    double *entries = rsv_vector_data(*data);
    for (int64_t i = 0; i < count; ++i) entries[i * FEATURES] += 0.5;
    check(rsv_linear_dense(count, FEATURES, *data, FEATURES, 1, &L));
    check(rsv_operator_l1_norm(NULL, &A));
    check(rsv_operator_logistic(NULL, NULL, &B));
  }
  rsv_problem *p = NULL;
  rsv_solver *s = NULL;
  check(rsv_problem_create(RSV_FLOAT64, &p));
  check(rsv_mpi_problem_set_team(p, team));
  check(rsv_problem_add_variable(p, inputs, A, NULL, NULL, NULL));
  check(rsv_problem_add_coupling(p, outputs, B, NULL, NULL, NULL));
  if (slabs) check(rsv_problem_partition(p, RSV_VARIABLE, 0));
  check(rsv_problem_partition(p, RSV_COUPLING, 0));
  check(rsv_problem_link(p, 0, 0, L));
  check(rsv_solver_create(p, &s));
  rsv_problem_destroy(p);
  rsv_linear_destroy(L);
  rsv_operator_destroy(B);
  rsv_operator_destroy(A);
  return s;
}

/* Adds `weight` times the clock and the traffic so far. */
static void add_readings(const rsv_mpi_team *team, double weight, double *figures) {
  const char *names[] = {"reductions", "reduction_bytes", "messages", "message_bytes"};
  figures[0] += weight * MPI_Wtime();
  for (int i = 0; i < COUNTERS; ++i) {
    int64_t value = 0;
    check(rsv_mpi_team_get_integer(team, names[i], &value));
    figures[2 + i] += weight * (double)value;
  }
}

int main(int argc, char **argv) {
  if (argc != 5 || (strcmp(argv[1], "rows") != 0 && strcmp(argv[1], "slabs") != 0) ||
      atoll(argv[3]) < 1 || atoll(argv[4]) < 1) {
    fprintf(stderr, "usage: bench_mpi rows|slabs auto|fbf SIZE ITERATIONS\n");
    return 2;
  }
  const int64_t iterations = atoll(argv[4]);
  rsv_mpi_team *team = NULL;
  rsv_vector *data = NULL;
  int32_t outcome = 0;
  int rank = 0, ranks = 0;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  check(rsv_mpi_team_create(MPI_COMM_WORLD, &team));
  const double idle = peak_mebibytes();

  rsv_solver *s = build(team, strcmp(argv[1], "slabs") == 0, atoll(argv[3]), &data);
  check(rsv_solver_set_text(s, "method", argv[2]));
  check(rsv_solver_set_integer(s, "threads", 1));
  check(rsv_solver_set_real(s, "tolerance", 0));
  check(rsv_solver_set_integer(s, "max_iterations", iterations));
  check(
      rsv_solver_solve(s, &outcome)); /* set-up, and the early iterations with their many checks */
  double figures[2 + COUNTERS] = {0};
  add_readings(team, -1 / (double)iterations, figures);
  check(rsv_solver_solve(s, &outcome));
  add_readings(team, 1 / (double)iterations, figures);
  figures[1] = peak_mebibytes() - idle;

  MPI_Allreduce(MPI_IN_PLACE, figures, 2 + COUNTERS, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  if (rank == 0) {
    printf("%d %.3e %.1f %.2f %.0f %.2f %.0f\n", ranks, figures[0], figures[1], figures[2],
           figures[3], figures[4], figures[5]);
  }
  rsv_solver_destroy(s);
  rsv_vector_destroy(data);
  rsv_mpi_team_destroy(team);
  MPI_Finalize();
  return outcome != RSV_ITERATION_LIMIT;
}
