/* Total-variation denoising of a volume that is cut into slabs: mpirun -n 4 volume
 *
 *     minimize ½‖x − b‖² + λ Σ ‖∇x‖
 *
 * b is 1 in the lower half and 0 in the upper. Each half moves towards the other by λ / depth. */
#include <resolvent/mpi.h>

#include "../example.h"

enum { LAYERS = 16, SIDE = 12, LAYER = SIDE * SIDE };
static const double lambda = 0.4;

/* This rank's part. It makes no collective call, so it may return at its first error. */
static rsv_status describe(rsv_problem *p, const rsv_mpi_team *team, const rsv_linear *gradient,
                           int64_t size, double *b) {
  rsv_vector *center = NULL;
  rsv_operator *fidelity = NULL, *variation = NULL;
  rsv_status status = rsv_mpi_problem_set_team(p, team);
  if (!status) status = rsv_vector_wrap(RSV_FLOAT64, size, b, &center);
  if (!status) status = rsv_operator_squared_distance(1, center, &fidelity);
  if (!status) status = rsv_operator_group_norm(lambda, 3, &variation);
  if (!status) status = rsv_problem_add_variable(p, size, fidelity, NULL, NULL, NULL);
  if (!status) status = rsv_problem_add_coupling(p, 3 * size, variation, NULL, NULL, NULL);
  if (!status) status = rsv_problem_partition(p, RSV_VARIABLE, 0);
  if (!status) status = rsv_problem_partition(p, RSV_COUPLING, 0);
  if (!status) status = rsv_problem_link(p, 0, 0, gradient);
  rsv_operator_destroy(variation);
  rsv_operator_destroy(fidelity);
  rsv_vector_destroy(center);
  return status;
}

int main(int argc, char **argv) {
  static double b[LAYERS * LAYER], x[LAYERS * LAYER], known[LAYERS * LAYER];
  rsv_mpi_team *team = NULL;
  int64_t first = 0, layers = 0;
  MPI_Init(&argc, &argv);
  check(rsv_mpi_team_create(MPI_COMM_WORLD, &team));
  check(rsv_mpi_team_share(team, LAYERS, &first, &layers));

  const int64_t slab[] = {layers, SIDE, SIDE}, size = layers * LAYER;
  for (int64_t i = 0; i < size; ++i) {
    b[i] = first + i / LAYER < LAYERS / 2;
    known[i] = fabs(b[i] - lambda / (LAYERS / 2.0));
  }

  rsv_linear *gradient = NULL;
  rsv_problem *problem = NULL;
  check(rsv_mpi_linear_gradient_along(team, 3, slab, 0, NULL, NULL, RSV_BOUNDARY_REPLICATE,
                                      &gradient));
  check(rsv_mpi_team_agree(team, rsv_problem_create(RSV_FLOAT64, &problem)));
  check(rsv_mpi_team_agree(team, describe(problem, team, gradient, size, b)));

  rsv_solver *solver = solve(problem);
  get(solver, RSV_PRIMAL, 0, size, x);
  compare("this rank's slab", size, x, known);

  rsv_solver_destroy(solver);
  rsv_linear_destroy(gradient);
  rsv_mpi_team_destroy(team);
  MPI_Finalize();
  return 0;
}
