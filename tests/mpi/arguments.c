/* Every function of libresolvent_mpi, with one argument at a time made wrong on all ranks. */
#include "faults/calls.h"
#include "harness.h"

static void *new_team(void) {
  rsv_mpi_team *made = NULL;
  assert_ok(rsv_mpi_team_create(MPI_COMM_WORLD, &made));
  return made;
}

static void destroy_team(void *handle) { rsv_mpi_team_destroy(handle); }

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_wrong_argument_gets_a_status_and_a_reason)};
  start_mpi();
  teams = (team_maker){new_team, destroy_team};
  return finish_mpi(cmocka_run_group_tests(tests, NULL, NULL));
}
