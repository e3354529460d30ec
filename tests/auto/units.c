/* Changing the units of a variable, a coupling or the objective by 1e±4 at most doubles the
 * iterations of "auto", and leaves the answer as accurate. */
#include "auto/planted.h"

static void check_unit(int which) {
  long failures = 0;
  for (uint64_t seed = 0; seed < 100; ++seed) {
    const Planted problem = draw_planted(seed, SOLVABLE, 0, RSV_FLOAT64);
    Units units = plain_units();
    const Answer plain = solve_planted(&problem, &units, "auto", 100000);
    assert_int_equal(plain.outcome, RSV_CONVERGED);
    double *const factors[] = {&units.variable[0], &units.coupling[0], &units.objective};
    for (int power = -4; power <= 4; power += 8) {
      *factors[which] = pow(10, power);
      const Answer scaled = solve_planted(&problem, &units, "auto", 2 * plain.iterations);
      if (scaled.outcome == RSV_CONVERGED && solution_error(&problem, &scaled) <= 1e-4) continue;
      ++failures;
      print_error("seed %d, 1e%d: outcome %d within twice %d iterations\n", (int)seed, power,
                  scaled.outcome, (int)plain.iterations);
    }
  }
  assert_int_equal(failures, 0);
}

static void variable(void **state) {
  (void)state;
  check_unit(0);
}

static void coupling(void **state) {
  (void)state;
  check_unit(1);
}

static void objective(void **state) {
  (void)state;
  check_unit(2);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(variable), cmocka_unit_test(coupling),
                                     cmocka_unit_test(objective)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
