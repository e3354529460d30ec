"""New operators from old. Each rule holds for an operator A and for a function f."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _declarations as c
from ._arrays import Precision, ShapeLike, Space, as_shape, floats, int64s, real, spread, vector
from ._callbacks import OperatorLike, as_operator
from ._errors import ArgumentError
from ._expression import Expression, Form, Term
from ._handle import Handle, Handles, choice, create
from ._maps import LinearLike, as_linear
from ._operator import Operator, trait

FORMS = {
    "auto": c.RSV_FORM_AUTO,
    "inverse": c.RSV_FORM_INVERSE,
    "forward": c.RSV_FORM_FORWARD,
    "resolvent": c.RSV_FORM_RESOLVENT,
}


def _needing_resolvent(rule: str, op: OperatorLike, *arguments: Any) -> Operator:
    """A rule whose result has no cheaper way than the resolvent of `op`."""
    derived = as_operator(op)._derive(rule, *arguments)
    derived._factorizes = False
    return derived


def _of_two(rule: str, first: OperatorLike, second: OperatorLike) -> Operator:
    pair = as_operator(first), as_operator(second)
    return Operator(
        rule,
        lambda space, p: create(f"rsv_operator_{rule}", *(op._handle(space, p) for op in pair)),
    )


def inverse(op: OperatorLike) -> Operator:
    """A⁻¹"""
    return _needing_resolvent("inverse", op)


def conjugate(op: OperatorLike) -> Operator:
    """f*(y) = sup ⟨x, y⟩ − f(x)"""
    return _needing_resolvent("conjugate", op)


def merge(first: OperatorLike, second: OperatorLike) -> Operator:
    """Two descriptions of one operator, as one that offers what either does."""
    return _of_two("merge", first, second)


def translate(op: OperatorLike, shift: ArrayLike) -> Operator:
    """A(x − shift), or f(x − shift)."""
    return as_operator(op)._derive("translate", floats("shift", shift, copy=True))


def tilt(op: OperatorLike, slope: ArrayLike) -> Operator:
    """A x + slope, or f(x) + ⟨slope, x⟩."""
    return as_operator(op)._derive("tilt", floats("slope", slope, copy=True))


def add_quadratic(op: OperatorLike, weight: float = 1, center: ArrayLike = 0) -> Operator:
    """A x + weight (x − center), or f(x) + weight/2 ‖x − center‖²."""
    arguments = real("weight", weight), floats("center", center, copy=True)
    return as_operator(op)._derive("add_quadratic", *arguments)


def precompose_diagonal(op: OperatorLike, diagonal: ArrayLike) -> Operator:
    """D A(D x), or f(D x), for a real diagonal without zeros."""
    base, entries = as_operator(op), floats("diagonal", diagonal, copy=True)

    def build(space: Space, precision: Precision) -> Handle:
        factors = spread("diagonal", entries, Space(space.shape))
        factors = np.repeat(factors, 2) if space.complex and factors.ndim else factors
        return create(
            "rsv_operator_precompose_diagonal", base._handle(space, precision), vector(factors)
        )

    return Operator(f"precompose_diagonal({base._name})", build, base._factorizes)


def precompose_semi_orthogonal(op: OperatorLike, L: LinearLike, nu: float = 1) -> Operator:
    """L* A(L x), or f(L x), where L L* = nu Id. It keeps the resolvent in closed form."""
    base, linear, factor = as_operator(op), as_linear(L), real("nu", nu)

    def build(space: Space, precision: Precision) -> Handle:
        M = linear._on(space)
        handles = base._handle(M._range, precision), M._handle(precision)
        return create("rsv_operator_precompose_semi_orthogonal", *handles, factor)

    return Operator(f"precompose_semi_orthogonal({base._name})", build, base._factorizes)


def separable_sum(ops: Sequence[OperatorLike | None], shapes: Sequence[ShapeLike]) -> Operator:
    """Σ f_j(x_j), where x_j is the next entries of the flat x, in shapes[j]. None is zero."""
    if len(ops) != len(shapes):
        raise ArgumentError(
            f"shapes has {len(shapes)} entries; it must have {len(ops)}, as ops has"
        )
    parts = [None if op is None else as_operator(op) for op in ops]
    lengths = [as_shape("shapes", shape) for shape in shapes]

    def build(space: Space, precision: Precision) -> Handle:
        spaces = [Space(shape, space.complex) for shape in lengths]
        handles = [
            None if op is None else op._handle(s, precision)
            for op, s in zip(parts, spaces, strict=True)
        ]
        sizes = int64s([s.reals for s in spaces])
        return create("rsv_operator_separable_sum", len(parts), Handles(handles), sizes)

    return Operator("separable_sum", build, any(op and op._factorizes for op in parts))


def yosida(op: OperatorLike, lambda_: float = 1) -> Operator:
    """The Yosida approximation (Id − (Id + λA)⁻¹) / λ."""
    return _needing_resolvent("yosida", op, real("lambda_", lambda_))


def moreau_envelope(op: OperatorLike, lambda_: float = 1) -> Operator:
    """min_y f(y) + ‖x − y‖² / 2λ. Smooth."""
    return _needing_resolvent("moreau_envelope", op, real("lambda_", lambda_))


def distance_to_set(set_: OperatorLike, weight: float = 1) -> Operator:
    """weight times the Euclidean distance to the set."""
    return _needing_resolvent("distance_to_set", set_, real("weight", weight))


def squared_distance_to_set(set_: OperatorLike, weight: float = 1) -> Operator:
    """weight/2 times the squared distance to the set. Smooth."""
    return _needing_resolvent("squared_distance_to_set", set_, real("weight", weight))


def support_function(set_: OperatorLike) -> Operator:
    """sup { ⟨x, y⟩ : y in the set }"""
    return _needing_resolvent("support_function", set_)


def partial_inverse(op: OperatorLike, subspace: OperatorLike) -> Operator:
    """The partial inverse of A with respect to a set that is a linear subspace."""
    return _of_two("partial_inverse", op, subspace)


@dataclass(frozen=True, eq=False)
class ParallelSum:
    """B □ D. It has no closed form, so it can only be applied to an expression."""

    B: Operator
    D: Operator
    form: Form
    of_functions: bool

    def __call__(self, expression: Expression) -> Term:
        for op in (self.B, self.D):
            op(expression)
            handle = op._handle(expression._space, expression._precision)
            if self.of_functions and not trait(handle, "is_function"):
                raise ArgumentError(f"{op} is no function; use parallel_sum for operators")
        return Term(self.B, expression, self.D, self.form)

    def __mul__(self, factor: float) -> "ParallelSum":
        return replace(self, B=self.B * factor, D=self.D * factor)

    __rmul__ = __mul__


def parallel_sum(B: OperatorLike, D: OperatorLike, form: Form = "auto") -> ParallelSum:
    """B □ D = (B⁻¹ + D⁻¹)⁻¹. `form` says what is used of D; "auto" takes the cheapest."""
    choice("form", form, FORMS)
    return ParallelSum(as_operator(B), as_operator(D), form, False)


def infimal_convolution(f: OperatorLike, g: OperatorLike, form: Form = "auto") -> ParallelSum:
    """u ↦ min_y f(u − y) + g(y). The result's `split` is the minimizing y."""
    return replace(parallel_sum(f, g, form), of_functions=True)
