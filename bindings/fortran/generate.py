#!/usr/bin/env python3
"""Writes generated/ from the C headers. With --check, fails if it is out of date instead."""

import sys
import textwrap
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent.parent / "scripts"))
from c_headers import Api, Function, Parameter, read_api, write  # noqa: E402

NOTICE = "! Written by generate.py from the C headers. Do not edit."
CATALOGUE = ("norms", "losses", "sets", "calculus")
# Constructors outside those headers that follow the same pattern.
PLAIN = {
    "rsv_operator_merge",
    "rsv_operator_declare",
    "rsv_operator_inverse",
    "rsv_linear_diagonal",
    "rsv_linear_scale",
    "rsv_linear_adjoint",
    "rsv_linear_sum",
    "rsv_linear_compose",
    "rsv_linear_stack",
    "rsv_linear_kronecker",
    "rsv_linear_declare",
}
# Constructors with index arrays, which src/ converts by hand.
INDEXED = {
    "rsv_operator_indexed_group_norm",
    "rsv_operator_sparse_group_norm",
    "rsv_operator_separable_sum",
    "rsv_operator_with_jacobian",
}
# Constructors whose array has no default.
NEED_ARRAY = {
    "rsv_linear_diagonal",
    "rsv_operator_power_cone",
    "rsv_operator_precompose_diagonal",
    "rsv_operator_tilt",
    "rsv_operator_translate",
}
NUMBERS = {
    "rsv_status": "integer(c_int32_t)",
    "int32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
    "double": "real(c_double)",
}


def indent(lines: list[str]) -> list[str]:
    return [f"  {line}" if line else "" for line in lines]


def module(name: str, purpose: str, body: list[str]) -> str:
    lines = [f"! {purpose}", NOTICE, f"module {name}", *body, f"end module {name}"]
    folded = []
    for line in lines:
        margin = " " * (len(line) - len(line.lstrip()) + 4)
        folded.append(" &\n".join(textwrap.wrap(line, 98, subsequent_indent=margin)))
    return "\n".join(folded) + "\n"


def constants_module(api: Api) -> str:
    found = api.constants.items()
    body = ["use, intrinsic :: iso_c_binding, only: c_int32_t", "implicit none", "private", ""]
    body += [f"integer(c_int32_t), parameter, public :: {name} = {value}" for name, value in found]
    return module("resolvent_constants", "The enumerators of the C ABI.", indent(body))


def raw_declaration(p: Parameter) -> str:
    if p.base.endswith("_fn"):
        return f"type(c_funptr), value :: {p.name}"
    if p.base == "char" and p.stars == 1:
        return f"character(kind=c_char), intent(in) :: {p.name}(*)"
    if p.base not in NUMBERS and p.stars == 1:
        return f"type(c_ptr), value :: {p.name}"
    kind = NUMBERS.get(p.base, "type(c_ptr)")
    if p.stars == 0:
        return f"{kind}, value :: {p.name}"
    if p.type.startswith("const") and p.base != "char":
        return f"{kind}, intent(in) :: {p.name}(*)"
    return f"{kind}, intent(inout) :: {p.name}"


def raw_interface(f: Function) -> list[str]:
    kind = "subroutine" if f.result == "void" else "function"
    names = ", ".join(p.name for p in f.parameters)
    body = ["import", *map(raw_declaration, f.parameters)]
    if kind == "function":
        body.append(f"{'type(c_ptr)' if f.returned.stars else NUMBERS[f.result]} :: c_{f.name}")
    return [f"{kind} c_{f.name}({names}) bind(c, name='{f.name}')", *indent(body), f"end {kind}"]


def raw_module(functions: list[Function]) -> str:
    interfaces = [line for f in functions for line in raw_interface(f)]
    body = ["use, intrinsic :: iso_c_binding", "use resolvent_constants", "implicit none", ""]
    body += ["interface", *indent(interfaces), "end interface"]
    return module("resolvent_c", "The C ABI as it is, with c_ before each name.", indent(body))


def specifics(f: Function) -> dict[str, int]:
    """Names the specific procedures, and says at which array each changes to real32 (0: never)."""
    arrays = sum(p.base == "rsv_vector" for p in f.parameters)
    if arrays == 0:
        return {f.name: 0}
    stem = f.name.removeprefix("rsv_")
    return {f"{stem}_64": 0} | {f"{stem}_32_from_{at}": at for at in range(1, arrays + 1)}


def subroutine(
    f: Function,
    name: str,
    dummies: list[str],
    declarations: list[str],
    preparations: list[str],
    actuals: list[str],
) -> list[str]:
    """Calls the constructor `f`, and hands its result to `out`."""
    body = [
        f"type({f.parameters[-1].base}), intent(inout) :: out",
        *declarations,
        "integer, intent(out), optional :: stat",
        "character(*), intent(inout), optional :: errmsg",
        "type(arguments) :: args",
        *preparations,
        f"if (args%ok()) args%status = c_{f.name}({', '.join([*actuals, 'args%made'])})",
        "call args%finish(stat, errmsg, out)",
    ]
    head = f"subroutine {name}({', '.join(['out', *dummies, 'stat', 'errmsg'])})"
    return ["", head, *indent(body), "end subroutine"]


def preamble(used: list[str], functions: list[Function]) -> list[str]:
    public = "public :: " + ", ".join(f.name for f in functions)
    return [*(f"use resolvent_{part}" for part in used), "implicit none", "private", public]


def constructor(f: Function, name: str, single_from: int) -> list[str]:
    inputs = f.parameters[:-1]
    names = [p.name for p in inputs]
    # A column-major matrix is its row-major transpose.
    swapped = {"rows": "cols", "cols": "rows"}
    dummies, declarations, preparations, actuals = [], [], [], []
    for p in inputs:
        if p.name == "count" and "maps" in names:
            actuals.append("size(maps, kind=c_int64_t)")
            continue
        if p.base == "rsv_vector":
            place = len(preparations) + 1
            kind, bits = ("c_float", 32) if 0 < single_from <= place else ("c_double", 64)
            # The first real32 array is required, which tells the specific procedures apart.
            optional = "" if place == single_from or f.name in NEED_ARRAY else ", optional"
            declaration = f"real({kind}), intent(in), target{optional} :: {p.name}(:)"
            preparations.append(f"call args%take{bits}({place}, {p.name})")
            actual = f"args%vector({place})"
        elif p.stars == 2:
            declaration = f"type({p.base}), intent(in) :: {p.name}(:)"
            actual = f"pointers_of({p.name})"
        elif p.base == "char":
            declaration = f"character(*), intent(in) :: {p.name}"
            actual = f"trim({p.name})//c_null_char"
        elif p.stars == 1:
            declaration = f"type({p.base}), intent(in) :: {p.name}"
            actual = f"pointer_of({p.name})"
        elif p.base == "double":
            declaration = f"real(c_double), intent(in) :: {p.name}"
            actual = p.name
        else:
            declaration = f"integer, intent(in) :: {p.name}"
            actual = f"int({swapped.get(p.name, p.name)}, c_{p.base})"
        dummies.append(p.name)
        declarations.append(declaration)
        actuals.append(actual)
    return subroutine(f, name, dummies, declarations, preparations, actuals)


def callback_constructor(f: Function) -> list[str]:
    """An operator from the procedure `f` in real64, `f32` in real32, or both."""
    dummies, declarations, actuals = [], [], []
    callback = next(p.base for p in f.parameters if p.name == "f")
    form = callback.removeprefix("rsv_").removesuffix("_fn")
    # The declaration of each parameter, and what is passed for it.
    passing = {
        "op": ("type(rsv_operator), intent(in)", "pointer_of(op)"),
        "f": (f"procedure({callback}64), optional", f"c_funloc(call_{form})"),
        "lipschitz": ("real(c_double), intent(in), optional", "or_unknown(lipschitz)"),
        "group_size": ("integer, intent(in), optional", "or_one(group_size)"),
        "user": ("class(*), target, optional", "enclose(procedures, user)"),
    }
    for p in f.parameters[:-2]:
        declaration, actual = passing[p.name]
        dummies.append(p.name)
        declarations.append(f"{declaration} :: {p.name}")
        actuals.append(actual)
    declarations.append(f"procedure({callback}32), optional :: f32")
    preparations = [
        "type(vector_closure) :: procedures",
        f"if (present(f)) procedures%{form}64 => f",
        f"if (present(f32)) procedures%{form}32 => f32",
        "call args%require(present(f) .or. present(f32), NO_PROCEDURE)",
    ]
    actuals.append("c_funloc(release_closure)")
    return subroutine(f, f.name, [*dummies, "f32"], declarations, preparations, actuals)


def callbacks_module(functions: list[Function]) -> str:
    used = ["c", "arguments", "handles", "context", "operator_type", "signatures", "trampolines"]
    head = preamble([*used, "second_order_trampolines"], functions)
    head += ["", "character(*), parameter :: NO_PROCEDURE = 'f or f32 must be given'"]
    body = [line for f in functions for line in callback_constructor(f)]
    purpose = "Operators made from procedures: `f` in real64, `f32` in real32, or both."
    return module(
        "resolvent_callbacks", purpose, [*indent(head), "", "contains", *indent(body), ""]
    )


def catalogue_module(name: str, purpose: str, functions: list[Function]) -> str:
    head = preamble(["c", "arguments", "handles", "linear_type", "operator_type"], functions)
    body = []
    for f in functions:
        variants = specifics(f)
        if len(variants) > 1:
            members = "module procedure " + ", ".join(variants)
            head += ["", f"interface {f.name}", *indent([members]), "end interface"]
        for variant, single_from in variants.items():
            body += constructor(f, variant, single_from)
    return module(f"resolvent_{name}", purpose, [*indent(head), "", "contains", *indent(body), ""])


def generate(api: Api) -> dict[str, str]:
    functions = api.functions
    files = {"constants": constants_module(api), "c": raw_module(functions)}
    for name in CATALOGUE:
        chosen = [f for f in functions if f.header == f"{name}.h" and f.name not in INDEXED]
        files[name] = catalogue_module(name, f"The constructors of {name}.h.", chosen)
    chosen = [f for f in functions if f.name in PLAIN]
    files["algebra"] = catalogue_module("algebra", "Maps and operators made from others.", chosen)
    operators = [f for f in functions if f.constructs() == "operator" and f.name not in INDEXED]
    chosen = [f for f in operators if any(p.name == "release" for p in f.parameters)]
    files["callbacks"] = callbacks_module(chosen)
    return files


if __name__ == "__main__":
    write({HERE / f"generated/{name}.f90": text for name, text in generate(read_api()).items()})
