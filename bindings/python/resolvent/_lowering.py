"""Which terms become a variable's A and C, as the library chooses, and their operators there."""

import ctypes
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from . import _declarations as c
from ._arrays import DTYPES, Precision, Space, vector
from ._errors import ArgumentError
from ._expression import Term, Variable
from ._handle import Handle, create
from ._library import check, lib
from ._linear import scaled_identity
from ._operator import trait

Slot: TypeAlias = Literal["resolvent", "forward", "coupling"]
Prepare: TypeAlias = Callable[[Handle], object]

CODES = {
    "auto": c.RSV_SLOT_AUTO,
    "coupling": c.RSV_SLOT_COUPLING,
    "resolvent": c.RSV_SLOT_RESOLVENT,
    "forward": c.RSV_SLOT_FORWARD,
}
SLOTS: dict[int, Slot] = {
    c.RSV_SLOT_COUPLING: "coupling",
    c.RSV_SLOT_RESOLVENT: "resolvent",
    c.RSV_SLOT_FORWARD: "forward",
}
_SOME_SHIFT = {p: vector(np.ones(1, DTYPES[p, False])) for p in (c.RSV_FLOAT64, c.RSV_FLOAT32)}


@dataclass
class Placement:
    routes: dict[Term, Slot]
    A: dict[Variable, Term] = field(default_factory=dict)
    C: dict[Variable, Term] = field(default_factory=dict)
    couplings: list[Term] = field(default_factory=list)


class Bid(NamedTuple):
    """What the library's choice depends on, of a term on a bare variable."""

    operator: Handle
    route: str
    factor: float
    shifted: bool


Contest: TypeAlias = tuple[int, tuple[Bid, ...]]  # a variable's size, and the bids for its slots


def bare_variable(term: Term) -> tuple[Variable, float] | None:
    """(x, a) if the term is an operator of a x − r, for a number a ≠ 0 and a fixed r."""
    if term.parallel is not None or len(term.expression._maps) != 1:
        return None
    ((leaf, L),) = term.expression._maps.items()
    return (leaf, L._factor) if isinstance(leaf, Variable) and L._factor else None


def absorbed(term: Term, precision: Precision) -> Handle:
    """The operator of a term on a bare variable, with the factor and the shift taken in."""
    op, expression = term.operator, term.expression
    (L,) = expression._maps.values()
    if term.route == "resolvent":
        op = op._derive("declare", b"prefers_resolvent", 1.0)
    if expression._shift is not None:
        op = op._translated(expression._shift)
    if L._factor is not None and L._factor != 1:
        op = op._dilated(L._factor)
    return op._handle(expression._space, precision)


def _rivals(terms: Sequence[Term], precision: Precision) -> dict[Variable, dict[Term, Bid]]:
    """The terms that each variable stands bare in. Rejects a route that cannot be had."""
    rivals: dict[Variable, dict[Term, Bid]] = {}
    forced: set[tuple[Variable, str]] = set()
    refused: list[str] = []
    for term in terms:
        route = term.route
        bare = None if route == "coupling" else bare_variable(term)
        if bare is None:
            if route in ("resolvent", "forward"):
                refused.append(route)
            continue
        (x, factor), expression = bare, term.expression
        handle = term.operator._handle(expression._space, precision)
        if route != "auto":
            if not trait(handle, f"has_{route}"):
                raise ArgumentError(f"route is {route!r}; {term.operator} does not offer that")
            if (x, route) in forced:
                refused.append(route)
            forced.add((x, route))
            factor = 1
        rivals.setdefault(x, {})[term] = Bid(handle, route, factor, expression._shift is not None)
    if refused:
        raise ArgumentError(
            f"route is {refused[0]!r}; only one term on a bare variable can take it"
        )
    return rivals


def _ask(
    contests: Collection[Contest], precision: Precision, prepare: Prepare | None = None
) -> dict[Contest, list[Slot]]:
    """States the contests as a draft problem, and reads the slot of each bid."""
    draft = create("rsv_problem_create", precision)
    if prepare is not None:
        prepare(draft)
    index = 0
    for variable, (size, bids) in enumerate(contests):
        check(lib.rsv_problem_add_variable(draft, size, None, None, None, None))
        for bid in bids:
            shift = _SOME_SHIFT[precision] if bid.shifted else None
            link = scaled_identity(Space((size,)), bid.factor)._handle(precision)
            check(lib.rsv_problem_add_term(draft, size, bid.operator, shift, None))
            check(lib.rsv_problem_link(draft, index, variable, link))
            if bid.route != "auto":
                check(lib.rsv_problem_set_slot(draft, index, CODES[bid.route]))
            index += 1
    slots = (SLOTS[draft.read("rsv_problem_get_slot", ctypes.c_int32, k)] for k in range(index))
    return {contest: [next(slots) for _ in contest[1]] for contest in contests}


def place(terms: Sequence[Term], precision: Precision, prepare: Prepare | None) -> Placement:
    rivals = _rivals(terms, precision)
    contests = {x: (x._space.reals, tuple(bids.values())) for x, bids in rivals.items()}
    distinct = dict.fromkeys(contests.values())  # variables that are alike are asked about once
    try:
        answers = _ask(distinct, precision) if distinct else {}
    except ArgumentError:
        if prepare is None:
            raise
        answers = _ask(distinct, precision, prepare)  # an empty slice, for one, needs the team
    placement = Placement(dict.fromkeys(terms, "coupling"))
    for x, contest in contests.items():
        for term, slot in zip(rivals[x], answers[contest], strict=True):
            if slot != "coupling":
                placement.routes[term] = slot
                (placement.A if slot == "resolvent" else placement.C)[x] = term
    placement.couplings = [term for term in terms if placement.routes[term] == "coupling"]
    return placement
