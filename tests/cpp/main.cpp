#include <cmath>
#include <cstdio>

#include "checks.hpp"

static int failures = 0;

void check(bool holds, const char *what) {
  if (holds) return;
  ++failures;
  std::fprintf(stderr, "FAILED: %s\n", what);
}

void check_near(const Numbers &found, const Numbers &expected, const char *what, double tolerance) {
  bool near = found.size() == expected.size();
  for (std::size_t i = 0; near && i < found.size(); ++i)
    near = std::abs(found[i] - expected[i]) <= tolerance;
  check(near, what);
}

Solver solved(const Problem &problem) {
  Solver solver(problem);
  solver.set("tolerance", 1e-10);
  check(solver.solve() == Outcome::converged, "the solver converges");
  return solver;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  test_reference(argv[1]);
  test_arguments();
  test_callbacks();
  test_solving();
  test_second_order();
  return failures > 0;
}
