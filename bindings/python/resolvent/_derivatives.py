"""Adds derivatives from Python functions to operators."""

from collections.abc import Callable
from typing import Any

import numpy as np

from . import _declarations as c
from ._arrays import Array, Precision, Space, int64s, numbers
from ._errors import ArgumentError, OutsideDomain
from ._handle import NO_RELEASE, Callback, Handle, create
from ._lending import Lender, copy_on, require_callable, steps_on
from ._operator import Operator, trait

Function = Callable[..., Any]
UNDEFINED = OutsideDomain, OverflowError


def _entries(name: str, matrix: Any, size: int) -> tuple[Array, Array]:
    """The row-major positions and the values of what a sparse or a dense matrix stores."""
    sparse = hasattr(matrix, "tocoo")
    matrix = matrix.tocoo() if sparse else np.atleast_2d(numbers(name, matrix))
    if matrix.shape != (size, size):
        raise ArgumentError(f"{name} has shape {matrix.shape}; it must have {(size, size)}")
    if matrix.dtype.kind == "c":
        raise TypeError(f"{name} is complex; it must be real, with two rows for a complex entry")
    if sparse:
        return matrix.row.astype(np.int64) * size + matrix.col, matrix.data
    return np.arange(size * size), matrix.ravel()


def _given_pattern(pattern: Any, size: int) -> Array:
    positions, values = _entries("jacobian_pattern", pattern, size)
    return np.unique(positions if hasattr(pattern, "tocoo") else positions[values != 0])


def _sampled_pattern(jacobian: Function, space: Space, precision: Precision) -> Array:
    """The diagonal, and what is stored at a random point, where nothing vanishes by chance."""
    reals = np.random.default_rng(0).uniform(0.25, 0.75, space.reals)
    point = reals.view(space.dtype(c.RSV_FLOAT64)).astype(space.dtype(precision))
    try:
        matrix = jacobian(point.reshape(space.shape))
    except UNDEFINED as error:
        raise ArgumentError(
            "jacobian_pattern is None; it must be given if jacobian is undefined between 0 and 1"
        ) from error
    positions, _ = _entries("the result of jacobian", matrix, space.reals)
    return np.union1d(positions, np.arange(space.reals) * (space.reals + 1))


def _values_on(pattern: Array, matrix: Any, size: int) -> Array:
    positions, values = _entries("the result of jacobian", matrix, size)
    nonzero = values != 0
    positions, values = positions[nonzero], values[nonzero]
    places = np.searchsorted(pattern, positions)
    strays = positions[np.append(pattern, -1)[places] != positions]
    if strays.size:
        raise ArgumentError(
            f"the result of jacobian has an entry at {divmod(int(strays[0]), size)}; "
            "jacobian_pattern must be given, and hold every entry that can be nonzero"
        )
    return np.bincount(places, values, pattern.size)


def offering_jacobian(base: Operator, jacobian: Function, given: Any) -> Operator:
    require_callable("jacobian", jacobian)

    def build(space: Space, precision: Precision) -> Handle:
        size = space.reals
        if given is None:
            pattern = _sampled_pattern(jacobian, space, precision)
        else:
            pattern = _given_pattern(given, size)
        lender = Lender(lambda x: _values_on(pattern, jacobian(x), size), space)
        values = Space((pattern.size,))
        callback = Callback(c.rsv_map_fn, lambda x, out: lender.map(x, (), out, values), UNDEFINED)
        rows, cols = map(int64s, np.divmod(pattern, max(size, 1)))
        arguments = size, pattern.size, rows, cols, 0, callback, None, NO_RELEASE
        return create("rsv_operator_with_jacobian", base._handle(space, precision), *arguments)

    return Operator(base._name, build, base._factorizes)


def offering_jacobian_product(base: Operator, product: Function) -> Operator:
    require_callable("jacobian_product", product)

    def build(space: Space, precision: Precision) -> Handle:
        lender = Lender(product, space)

        def multiply(x: int, direction: int, out: int) -> None:
            lender.map(x, (copy_on(space, direction),), out, space)

        callback = Callback(c.rsv_jacobian_product_fn, multiply, UNDEFINED)
        handle = base._handle(space, precision)
        return create("rsv_operator_with_jacobian_product", handle, callback, None, NO_RELEASE)

    return Operator(base._name, build, base._factorizes)


def offering_resolvent_derivative(base: Operator, derivative: Function) -> Operator:
    require_callable("derivative", derivative)

    def build(space: Space, precision: Precision) -> Handle:
        lender, handle = Lender(derivative, space), base._handle(space, precision)
        separable = trait(handle, "is_separable")

        def multiply(steps: int, x: int, resolved: int, direction: int, out: int) -> None:
            each = steps_on(space, steps)
            gamma = each if separable else float(each.max(initial=0))
            lender.map(x, (gamma, copy_on(space, resolved), copy_on(space, direction)), out, space)

        callback = Callback(c.rsv_resolvent_derivative_fn, multiply, UNDEFINED)
        return create("rsv_operator_with_resolvent_derivative", handle, callback, None, NO_RELEASE)

    return Operator(base._name, build, base._factorizes)
