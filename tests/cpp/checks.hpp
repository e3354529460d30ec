#pragma once

#include <resolvent/resolvent.hpp>

using namespace resolvent;
using Numbers = std::vector<double>;

void check(bool holds, const char *what);
void check_near(const Numbers &found, const Numbers &expected, const char *what,
                double tolerance = 1e-12);

// At the tolerance of the reference problems.
Solver solved(const Problem &problem);

// The exception of type E that `action` throws must satisfy `expected`.
template <class E, class Action, class Expected>
void check_throws(Action action, Expected expected, const char *what) {
  try {
    action();
  } catch (const E &exception) {
    return check(expected(exception), what);
  }
  check(false, what);
}

template <class Action>
void check_refused(Action action, const char *what, Status status = Status::argument) {
  check_throws<Error>(
      action, [&](const Error &error) { return error.status() == status; }, what);
}

// No std::exception, so that only the original can be caught as one.
struct Trouble {
  int code;
};

template <class Action>
void check_trouble(Action action, int code, const char *what) {
  check_throws<Trouble>(
      action, [&](const Trouble &trouble) { return trouble.code == code; }, what);
}

void test_reference(const char *path);
void test_arguments();
void test_callbacks();
void test_solving();
void test_second_order();
