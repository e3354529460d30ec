"""Writes resolvent/_declarations.py from the C headers; with --check, fails if it is stale."""

import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent.parent / "scripts"))
from c_headers import Api, Function, Parameter, read_api, write  # noqa: E402

TARGET = HERE / "resolvent" / "_declarations.py"

PREAMBLE = '''"""The C ABI. Written by bindings/python/generate.py; do not edit."""

from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_int32, c_int64, c_void_p
from typing import Any

# fmt: off
'''
SCALARS = {
    "void": "None",
    "double": "c_double",
    "int32_t": "c_int32",
    "int64_t": "c_int64",
    "rsv_status": "c_int32",
}


def ctype(p: Parameter) -> str:
    if p.stars == 0:
        return p.base if p.base.endswith("_fn") else SCALARS[p.base]
    if p.base == "char":
        pointer = "c_char_p"
    elif p.base == "void" or p.base not in SCALARS:
        pointer = "c_void_p"
    else:
        pointer = f"POINTER({SCALARS[p.base]})"
    return "POINTER(" * (p.stars - 1) + pointer + ")" * (p.stars - 1)


def signature(f: Function) -> str:
    return ", ".join(map(ctype, [f.returned, *f.parameters]))


def declarations(api: Api) -> str:
    lines = [f"{name} = {value}" for name, value in api.constants.items()]
    lines += ["", *(f"{f.name} = CFUNCTYPE({signature(f)})" for f in api.callbacks)]
    lines += ["", "# The result type, then the parameter types."]
    lines.append("FUNCTIONS: dict[str, list[Any]] = {")
    lines += [f'    "{f.name}": [{signature(f)}],' for f in api.functions]
    return PREAMBLE + "\n".join(lines) + "\n}\n"


if __name__ == "__main__":
    write({TARGET: declarations(read_api())})
