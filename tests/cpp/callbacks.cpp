// Lambdas as operators: their precisions, their lifetimes and their exceptions.
#include <cmath>
#include <thread>

#include "checks.hpp"

namespace {

using In = std::span<const double>;
using Out = std::span<double>;

Operator throwing(int code) {
  return from_map([code](In, Out) { throw Trouble{code}; }, 1);
}

void precisions() {
  const Operator generic = from_map([](auto x, auto y) { y[0] = 2 * x[0]; });
  generic.check(1, Dtype::float32);
  Problem p(Dtype::float32);
  const Variable x = p.add_variable(1, nullptr, generic, 6);
  Solver solver(p);
  check(solver.solve() == Outcome::converged, "a problem in floats converges");
  check_near({solver.get_vector<float>(x)[0]}, {3}, "a generic lambda on floats", 1e-2);
  float y[1] = {1};
  check_refused([&] { throwing(1).forward(y, y); }, "a lambda on doubles, given floats");
}

void forms() {
  const Operator A = from_inexact_prox(
      [](double gamma, double accuracy, In x, Out y) { y[0] = x[0] / (1 + gamma) + accuracy; });
  const Operator C =
      from_inexact_gradient([](double accuracy, In x, Out y) { y[0] = x[0] - accuracy; }, 1);
  Problem p;
  const Variable x = p.add_variable(1, A, C, 6);
  Solver solver(p);
  check(solver.solve() == Outcome::converged, "inexact callbacks converge");
  check_near(solver.get_vector(x), {3}, "inexact callbacks", 1e-4);
  const auto half_square = [](In in) { return in[0] * in[0] / 2; };
  check_near({with_value(A, half_square).value(4),
              with_conjugate_value(A, half_square).conjugate_value(2)},
             {8, 2}, "value callbacks");
}

void separable_term() {
  const auto shrink = [](auto steps, auto x, auto y) {
    for (std::size_t i = 0; i < x.size(); ++i) y[i] = x[i] / (1 + steps[i]);
  };
  from_separable_resolvent(shrink, 2).check(4, Dtype::float32);
  check_refused([&] { from_separable_prox(shrink, 2).check(3); }, "a size that cuts a group");
  Problem p;
  const Variable x = p.add_variable(2, {}, {}, Numbers{3, 4});
  const Coupling k = p.add_term(2, from_separable_prox(shrink), 1);
  p.link(k, x, identity(2));
  check(p.slot(k) == Slot::resolvent, "a term on a bare variable becomes its A");
  check_near(solved(p).get_vector(x), {4, 5}, "a separable term", 1e-6);
  p.set_slot(k, Slot::coupling);
  check(p.slot(k) == Slot::coupling, "a slot can be forced");
}

void outside_domain() {
  int refusals = 0;
  const auto slope = [&](In x, Out y) {
    refusals += x[0] <= 0;
    if (x[0] <= 0) throw OutsideDomain();
    y[0] = std::log(x[0]);
  };
  Problem p;
  const Variable x = p.add_variable(1, nullptr, from_gradient(slope), -3);
  Solver solver(p);
  check(solver.solve() == Outcome::converged && refusals > 0, "a refusal is no failure");
  check_near(solver.get_vector(x), {std::exp(-3)}, "a map that is not defined everywhere", 1e-5);
}

void lifetimes() {
  const auto token = std::make_shared<int>();
  {
    Problem p;
    p.add_variable(1, from_resolvent([token, only_moves = std::make_unique<int>()](
                                         double, In x, Out y) { y[0] = x[0]; }));
    const Solver solver(p);
    p = Problem();
    check(token.use_count() == 2, "a solver keeps its lambdas");
  }
  check(token.use_count() == 1, "the last user frees them");
  const auto copy = [token](In x, Out y) { y[0] = x[0]; };
  check_refused([&] { from_callbacks(-1, 1, copy, copy); }, "negative rows");
  check(token.use_count() == 2, "an error frees them too");
}

void exceptions() {
  int calls = 0;
  Problem p;
  p.add_variable(1, {},
                 from_map(
                     [&](In x, Out y) {
                       if (++calls == 3) throw Trouble{3};
                       y[0] = x[0];
                     },
                     1),
                 1);
  Solver solver(p);
  check_trouble([&] { (void)solver.solve(); }, 3, "the original exception");
  check(calls == 3, "no call follows an exception");
  check(solver.solve() == Outcome::converged, "the solver runs again");

  Numbers y(1);
  const Operator outer =
      from_map([inner = throwing(4)](In in, Out out) { inner.forward(in, out); });
  check_trouble([&] { outer.forward(1, y); }, 4, "an exception through two calls");

  std::array<int, 4> caught{};
  {
    std::vector<std::jthread> threads;
    for (int &count : caught) {
      threads.emplace_back([&count, code = static_cast<int>(threads.size())] {
        Numbers out(1);
        for (int i = 0; i < 500; ++i) {
          try {
            throwing(code).forward(1, out);
          } catch (const Trouble &trouble) {
            count += trouble.code == code;
          } catch (const Error &) {
          }
        }
      });
    }
  }
  check(caught == std::array{500, 500, 500, 500}, "each thread gets its own exceptions");
}

// The solver may run these on its own threads.
void exceptions_of_workers() {
  Problem p;
  for (int i = 0; i < 4; ++i)
    p.add_variable(100000, {}, declare(throwing(5), "is_thread_safe", 1), 1);
  Solver solver(p);
  solver.set("threads", 2);
  check_trouble([&] { (void)solver.solve(); }, 5, "an exception of a thread-safe callback");
}

}  // namespace

void test_callbacks() {
  precisions();
  forms();
  separable_term();
  outside_domain();
  lifetimes();
  exceptions();
  exceptions_of_workers();
}
