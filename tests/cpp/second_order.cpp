// Derivatives, preconditioners, linear solvers and metrics.
#include "checks.hpp"

namespace {

using In = std::span<const double>;
using Out = std::span<double>;

// It vanishes at (1, 2).
Operator field() {
  return from_map([](In x, Out y) {
    y[0] = 2 * x[0] + x[1] + x[0] * x[0] * x[0] - 5;
    y[1] = 2 * x[1] - x[0] + x[1] * x[1] * x[1] - 11;
  });
}

double slope(double x) { return 2 + 3 * x * x; }

Solver solver_of(const Operator &C) {
  Problem p;
  p.add_variable(2, box(0, 9), C);
  Solver solver(p);
  solver.set("stages", "newton");
  solver.set("tolerance", 1e-9);
  return solver;
}

void check_solves(Solver &solver, const char *what) {
  check(solver.solve() == Outcome::converged, what);
  check_near(solver.get_vector(Variable{0}), {1, 2}, what, 1e-6);
}

void derivatives() {
  int matrices = 0, products = 0;
  const auto values = [&](In x, Out v) {
    ++matrices;
    v[0] = slope(x[0]), v[1] = 1, v[2] = -1, v[3] = slope(x[1]);
  };
  const auto product = [&](In x, In d, Out y) {
    ++products;
    y[0] = slope(x[0]) * d[0] + d[1], y[1] = slope(x[1]) * d[1] - d[0];
  };
  for (const Operator &C : {with_jacobian(field(), 2, {0, 0, 1, 1}, {0, 1, 0, 1}, values),
                            with_jacobian_product(field(), product)}) {
    Solver solver = solver_of(C);
    check_solves(solver, "a solve with a derivative");
  }
  check(matrices > 0 && products > 0, "the derivatives are called");
  check_refused([&] { with_jacobian(field(), 2, {0, 1}, {0}, values); }, "a ragged pattern");

  const Operator shrink = from_prox([](double gamma, In x, Out y) { y[0] = x[0] / (1 + gamma); });
  with_resolvent_derivative(shrink, [](auto steps, auto, auto, auto d, auto y) {
    y[0] = d[0] / (1 + steps[0]);
  }).check(1);
  const auto broken = [](In, In, In, In, Out) { throw Trouble{3}; };
  check_trouble([&] { with_resolvent_derivative(shrink, broken).check(1); }, 3, "a derivative");
}

void systems() {
  double a = 0, b = 0;
  int solves = 0;
  const auto setup = [&](In x, In shift) {
    a = shift[0] + slope(x[0]), b = shift[1] + slope(x[1]);
  };
  const auto apply = [&](In r, Out d) {
    ++solves;
    d[0] = (b * r[0] - r[1]) / (a * b + 1), d[1] = (r[0] + a * r[1]) / (a * b + 1);
  };
  const Variable x{0};
  Solver first = solver_of(field()), second = solver_of(field());
  first.set_preconditioner(x, nullptr, [](In, Out) { throw Trouble{4}; });
  check_trouble([&] { (void)first.solve(); }, 4, "a preconditioner's exception");
  first.set_preconditioner(x, setup, apply);
  check_solves(first, "a solve with a preconditioner");
  check(std::exchange(solves, 0) > 0, "the preconditioner is called");
  second.set_linear_solver(x, setup, apply);
  check_solves(second, "a solve with a linear solver");
  check(std::exchange(solves, 0) > 0, "the linear solver is called");

  second.set_preconditioner(x, nullptr);
  second.set_vector(x, 5);
  check_refused([&] { second.set_metric(x, {1, -1}); }, "a negative mass");
  second.set_metric(x, {1, 4});
  check_solves(second, "a solve with a metric");
  check(solves == 0, "a removed linear solver is not called");
}

}  // namespace

void test_second_order() {
  derivatives();
  systems();
}
