"""Operators from Python functions, and from PyProximal.

A function gets a read-only array in the shape and precision of the term's expression, valid during
the call, and returns an array of that shape. With `inexact`, it gets one more argument: the ℓ2
distance that its result may have from the exact one. It may raise OutsideDomain, and an
OverflowError counts as that.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _declarations as c
from ._arrays import Array, Precision, Space, integer, real
from ._derivatives import (
    offering_jacobian,
    offering_jacobian_product,
    offering_resolvent_derivative,
)
from ._errors import ArgumentError, OutsideDomain
from ._handle import NO_RELEASE, Callback, Handle, create
from ._lending import Lender, require_callable, steps_on
from ._operator import Operator

OperatorLike: TypeAlias = Any  # whatever as_operator takes
MapFunction: TypeAlias = Callable[..., ArrayLike]
MatrixFunction: TypeAlias = Callable[[Array], Any]  # returns a sparse or a dense matrix


def _called(
    kind: str, function: MapFunction, inexact: bool, *constants: float, copies: bool = False
) -> Operator:
    require_callable("function", function)
    name = f"from_inexact_{kind}" if inexact else f"from_{kind}"
    if kind in ("prox", "resolvent"):
        prototype = c.rsv_inexact_resolvent_fn if inexact else c.rsv_resolvent_fn
    else:
        prototype = c.rsv_inexact_map_fn if inexact else c.rsv_map_fn

    def build(space: Space, _precision: Precision) -> Handle:
        lender = Lender(function, space, copies)
        callback = Callback(
            prototype,
            lambda *given: lender.map(given[-2], given[:-2], given[-1], space),
            (OutsideDomain, OverflowError),
        )
        return create(f"rsv_operator_{name}", callback, *constants, None, NO_RELEASE)

    return Operator(name, build)


def _separable(kind: str, function: MapFunction, inexact: bool, separable: int) -> Operator:
    require_callable("function", function)
    group = integer("separable", separable)
    if group < 1:
        raise ArgumentError(f"separable is {separable}; it must be a bool or a positive group size")
    if inexact:
        raise ArgumentError(f"separable is {separable}; it must be False if inexact is set")
    name = f"from_separable_{kind}"

    def build(space: Space, _precision: Precision) -> Handle:
        if space.size % group:
            raise ArgumentError(
                f"separable is {group}; it must divide the size of the argument, which has {space}"
            )
        lender = Lender(function, space)
        callback = Callback(
            c.rsv_separable_resolvent_fn,
            lambda steps, x, out: lender.map(x, (steps_on(space, steps),), out, space),
            (OutsideDomain, OverflowError),
        )
        reals = Space((group,), space.complex).reals
        return create(f"rsv_operator_{name}", callback, reals, None, NO_RELEASE)

    return Operator(name, build)


def _resolving(
    kind: str, function: MapFunction, inexact: bool, separable: int, derivative: MapFunction | None
) -> Operator:
    separable = bool(separable) if isinstance(separable, np.bool_) else separable
    if separable is False:
        op = _called(kind, function, inexact)
    else:
        op = _separable(kind, function, inexact, separable)
    return op if derivative is None else offering_resolvent_derivative(op, derivative)


def _constant(lipschitz: float | None) -> float:
    return -1 if lipschitz is None else real("lipschitz", lipschitz)


def _differentiable(
    op: Operator, jacobian: MatrixFunction | None, pattern: Any, product: MapFunction | None
) -> Operator:
    if jacobian is not None:
        op = offering_jacobian(op, jacobian, pattern)
    elif pattern is not None:
        raise ArgumentError("jacobian is None; it must be given if jacobian_pattern is")
    return op if product is None else offering_jacobian_product(op, product)


def from_resolvent(
    function: MapFunction,
    *,
    inexact: bool = False,
    separable: bool | int = False,
    derivative: MapFunction | None = None,
) -> Operator:
    """The operator A with function(x, gamma) = (Id + gamma A)⁻¹ x.

    `separable` and `derivative` are as for from_prox.
    """
    return _resolving("resolvent", function, inexact, separable, derivative)


def from_prox(
    function: MapFunction,
    *,
    inexact: bool = False,
    separable: bool | int = False,
    derivative: MapFunction | None = None,
) -> Operator:
    """The convex f for which function(x, gamma) minimizes gamma f + ½‖· − x‖².

    `separable` declares that it acts apart on each entry (True), or on each group of so many
    consecutive entries. gamma is then a real array of x's shape, equal within each group.

    derivative(x, gamma, resolved, direction) is the derivative of `function` in x along
    `direction`, where resolved = function(x, gamma).
    """
    return _resolving("prox", function, inexact, separable, derivative)


def from_map(
    function: MapFunction,
    lipschitz: float | None = None,
    *,
    inexact: bool = False,
    jacobian: MatrixFunction | None = None,
    jacobian_pattern: Any = None,
    jacobian_product: MapFunction | None = None,
) -> Operator:
    """The monotone, Lipschitz continuous operator x ↦ function(x).

    jacobian(x) is a SciPy sparse matrix or a dense array, on the entries of x in row-major order.
    `jacobian_pattern` is a matrix that marks where it can be nonzero; the default is the diagonal
    and what it stores at a random point between 0 and 1. jacobian_product(x, direction) is the
    derivative along `direction`.
    """
    op = _called("map", function, inexact, _constant(lipschitz))
    return _differentiable(op, jacobian, jacobian_pattern, jacobian_product)


def from_gradient(
    function: MapFunction,
    lipschitz: float | None = None,
    *,
    inexact: bool = False,
    jacobian: MatrixFunction | None = None,
    jacobian_pattern: Any = None,
    jacobian_product: MapFunction | None = None,
) -> Operator:
    """The convex f whose Lipschitz continuous gradient is function(x).

    `jacobian` is the Hessian of f. It and the keywords after it are as for from_map.
    """
    op = _called("gradient", function, inexact, _constant(lipschitz))
    return _differentiable(op, jacobian, jacobian_pattern, jacobian_product)


def _valued(
    rule: str, op: OperatorLike, function: Callable[[Array], float], copies: bool = False
) -> Operator:
    require_callable("function", function)
    base = as_operator(op)

    def build(space: Space, precision: Precision) -> Handle:
        lender = Lender(function, space, copies)

        def evaluate(source: int, value: Any) -> None:
            lender(source, (), lambda found: value.__setitem__(0, real("the value", found)))

        callback = Callback(c.rsv_value_fn, evaluate, (OutsideDomain,))
        return create(
            f"rsv_operator_{rule}", base._handle(space, precision), callback, None, NO_RELEASE
        )

    return Operator(base._name, build, base._factorizes)


def with_value(op: OperatorLike, function: Callable[[Array], float]) -> Operator:
    """The function `op`, offering also its value, which is infinite outside its domain."""
    return _valued("with_value", op, function)


def with_conjugate_value(op: OperatorLike, function: Callable[[Array], float]) -> Operator:
    """The function `op`, offering also the value of its conjugate."""
    return _valued("with_conjugate_value", op, function)


def as_operator(op: OperatorLike) -> Operator:
    """An Operator from a PyProximal one: its prox and value, on flat arrays."""
    if isinstance(op, Operator):
        return op
    if not callable(getattr(op, "prox", None)):
        raise TypeError(f"op is {op!r}; it must be an Operator or have prox(x, tau)")

    def prox(x: Array, gamma: float) -> Any:
        return op.prox(x.ravel(), gamma)

    def value(x: Array) -> Any:
        found = op(x.ravel())
        if getattr(found, "dtype", type(found)) == bool:  # noqa: E721
            return 0 if found else float("inf")  # an indicator tells whether x is in its set
        return found

    converted = _called("prox", prox, False, copies=True)
    return _valued("with_value", converted, value, copies=True) if callable(op) else converted
