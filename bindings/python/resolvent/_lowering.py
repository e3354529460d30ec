"""Decides which terms become a variable's A and C, and which become couplings."""

from dataclasses import dataclass, field
from typing import Literal

from ._arrays import Precision
from ._errors import ArgumentError
from ._expression import Term, Variable
from ._handle import Handle
from ._operator import trait


@dataclass
class Placement:
    A: dict[Variable, Term] = field(default_factory=dict)
    C: dict[Variable, Term] = field(default_factory=dict)
    couplings: list[Term] = field(default_factory=list)
    routes: dict[Term, Literal["resolvent", "forward", "coupling"]] = field(default_factory=dict)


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
    if expression._shift is not None:
        op = op._translated(expression._shift)
    if L._factor is not None and L._factor != 1:
        op = op._dilated(L._factor)
    return op._handle(expression._space, precision)


def _wishes(term: Term, precision: Precision) -> tuple[int, str]:
    """The term's rank in choosing, and the places that it would take, best first."""
    handle = term.operator._handle(term.expression._space, precision)
    resolvent, forward = trait(handle, "has_resolvent"), trait(handle, "has_forward")
    if term.route != "auto":
        if not (resolvent if term.route == "resolvent" else forward):
            raise ArgumentError(f"route is {term.route!r}; {term.operator} does not offer that")
        return 0, "A" if term.route == "resolvent" else "C"
    if not forward:
        return 1 if trait(handle, "is_set") else 2, "A"  # the answer lies in the set of its A
    if not resolvent:
        return 3, "CA"
    return (3, "C") if term.operator._factorizes else (4, "AC")


def place(terms: list[Term], precision: Precision) -> Placement:
    placement = Placement()
    candidates = [
        (*_wishes(term, precision), bare[0], term)
        for term in terms
        if term.route != "coupling" and (bare := bare_variable(term))
    ]
    placement.routes = dict.fromkeys(terms, "coupling")
    for _, wishes, variable, term in sorted(candidates, key=lambda candidate: candidate[0]):
        for wish in wishes:
            taken = placement.A if wish == "A" else placement.C
            if taken.setdefault(variable, term) is term:
                placement.routes[term] = "resolvent" if wish == "A" else "forward"
                break
    placement.couplings = [term for term in terms if placement.routes[term] == "coupling"]
    for term in placement.couplings:
        if term.route in ("resolvent", "forward"):
            raise ArgumentError(
                f"route is {term.route!r}; only one term on a bare variable can take it"
            )
    return placement
