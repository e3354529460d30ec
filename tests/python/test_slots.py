"""The library's choice of which terms become a variable's A and C."""

import itertools

import numpy as np
import pytest
import resolvent as rv
import scipy.sparse
from numpy.testing import assert_allclose

RNG = np.random.default_rng(3)
TALL, TARGETS = RNG.normal(size=(900, 6)), RNG.normal(size=900)
square = rv.squared_distance()


def test_a_graphical_lasso_is_sparse_in_either_order():
    X, S = rv.Variable((12, 12)), np.cov(RNG.normal(size=(12, 60)))
    terms = [rv.log_det()(X), rv.l1_norm(0.2)(X), rv.inner(S, X)]
    results = [rv.minimize(*order, threads=1) for order in itertools.permutations(terms)]
    for result in results:
        assert [result.problem.route(term) for term in terms[:2]] == ["coupling", "resolvent"]
        assert result.report.iterations == results[0].report.iterations
        assert np.mean(result.x == 0) > 0.5


@pytest.mark.parametrize(
    "operators, routes",
    [
        ([rv.l2_norm(), rv.l1_norm(), square], ["coupling", "resolvent", "forward"]),
        ([rv.l2_ball(), rv.box(0, 0.8), square], ["coupling", "resolvent", "forward"]),
        ([rv.l1_norm(), rv.l2_ball(), square], ["coupling", "resolvent", "forward"]),
        ([rv.from_gradient(lambda v: v, 1), square], ["forward", "resolvent"]),
        ([rv.least_squares(TALL, TARGETS), square], ["forward", "resolvent"]),
        ([rv.with_value(rv.least_squares(TALL), np.sum), square], ["forward", "resolvent"]),
    ],
)
def test_the_order_of_terms_changes_nothing(operators, routes):
    x = rv.Variable(6)
    terms = [op(x - np.arange(6) if op is square else x) for op in operators]
    results = [rv.minimize(*order, threads=1) for order in itertools.permutations(terms)]
    for result in results:
        assert [result.problem.route(term) for term in terms] == routes
        assert result.report.iterations == results[0].report.iterations
        assert_allclose(result.x, results[0].x, atol=1e-12)


def test_variables_that_are_alike_or_not():
    norm, ball, routes = rv.l1_norm(), rv.l2_ball(), {}
    for i in range(8):
        x = rv.Variable(2 + i % 2, complex if i > 5 else float)
        routes[norm(x)] = "coupling" if i % 3 else "resolvent"
        routes[ball(2 * x - i).via("auto" if i % 3 else "coupling")] = (
            "resolvent" if i % 3 else "coupling"
        )
    problem = rv.Problem(*routes)
    assert {term: problem.route(term) for term in routes} == routes
    couplings = [term for term in routes if routes[term] == "coupling"]
    assert [problem.index(term) for term in couplings] == list(range(8))


def test_a_forced_route_comes_first():
    x = rv.Variable(6)
    terms = x >= 0, square(x).via("resolvent"), rv.least_squares(TALL)(x), square(x).via("forward")
    problem = rv.Problem(*terms)
    assert [*map(problem.route, terms)] == ["coupling", "resolvent", "coupling", "forward"]


def test_a_large_sparse_quadratic_is_factorized_on_request():
    n = 9000
    Q = scipy.sparse.diags([-1.0, 4.0, -1.0], [-1, 0, 1], (n, n), format="csr")
    term = rv.quadratic(Q, 1.0)(rv.Variable(n))
    for route in ("forward", "resolvent"):
        result = rv.minimize(term.via(route), method="fbf")
        assert_allclose(Q @ result.x, -1, atol=1e-3)
        assert (result.report.resolvent_calls > 0) == (route == "resolvent")


def test_routes_that_cannot_be_had():
    x = rv.Variable(2)
    with pytest.raises(rv.ArgumentError, match="'forward'; <Operator l1_norm> does not offer that"):
        rv.Problem(rv.l1_norm()(x).via("forward"))
    for terms in ([square(x), square(2 * x)], [square(x[::-1])]):
        with pytest.raises(rv.ArgumentError, match="^route is 'resolvent'; only one term on a"):
            rv.Problem(*(term.via("resolvent") for term in terms))


def test_prepare_gets_the_problem_itself():
    seen = []
    problem = rv.Problem(square(rv.Variable(2)), prepare=seen.append)
    assert seen == [problem.handle]
