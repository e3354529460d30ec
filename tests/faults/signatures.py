"""Prints the table `functions` of calls.h, from the public headers.

signatures.py [--mpi]          the table of libresolvent, or of libresolvent_mpi
signatures.py [--mpi] LIBRARY  fails if LIBRARY exports a function that is not tried
"""

import re
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "scripts"))
from c_headers import ROOT, Function, read_api  # noqa: E402

NOUNS = ("vector", "operator", "linear", "problem", "solver")
KINDS = {
    "int32_t": "CHOICE",
    "int64_t": "INTEGER",
    "double": "REAL",
    "char*": "TEXT",
    "void*": "DATA",
    "int64_t*": "INTEGERS",
    "int32_t*": "FLAGS",
    "rsv_operator**": "OPERATORS",
    "rsv_linear**": "LINEARS",
    "rsv_mpi_team*": "TEAM",
    "MPI_Comm": "COMMUNICATOR",
    "rsv_status": "STATUS",
} | {f"rsv_{noun}*": noun.upper() for noun in NOUNS}
MEMBERS = {
    "CHOICE": "(int32_t)a[{}].integer",
    "INTEGER": "a[{}].integer",
    "REAL": "a[{}].real",
    "COMMUNICATOR": "a[{}].pointer != NULL ? MPI_COMM_WORLD : MPI_COMM_NULL",
    "STATUS": "RSV_OK",
}
# It has no argument that can be wrong; arguments.c tries the odd ones.
APART = "rsv_set_last_error"


def classify(declared: str) -> str:
    if declared.endswith("_fn"):
        return "CALLBACK"
    if re.fullmatch(r"const char \*\*|\w+ \*\*|(int\w+|double) \*", declared):
        return "RESULT"
    return KINDS[re.sub(r"const| ", "", declared)]


def describe(f: Function) -> tuple[str, str]:
    """The C function that makes the call, and the row of the table."""
    passed: list[str] = []
    parameters: list[str] = []
    made = "NO_HANDLE"
    for p in f.parameters:
        if p.name in ("user", "release"):
            passed.append("new_user()" if p.name == "user" else "release_user")
            continue
        kind = classify(p.type)
        value = MEMBERS.get(kind, "a[{}].pointer").format(len(parameters))
        if kind == "CALLBACK":
            value += f" != NULL ? stub_{p.type[4:-3]} : NULL"
        if kind == "RESULT" and p.type.startswith("rsv_"):
            made = "KIND_" + p.type.split("_")[-1].strip(" *").upper()
        passed.append(value)
        parameters.append(f'{{"{p.name}", KIND_{kind}}}')
    call = f"{f.name}({', '.join(passed)})"
    body = f"return {call};"
    if f.result != "rsv_status":
        body = f'rsv_solver_cancel(NULL); {call}; return status_from_message("{f.name}");'
    return (
        f"static rsv_status call_{f.name}(const argument *a) {{ {body} }}",
        f'{{"{f.name}", call_{f.name}, {made}, {len(parameters)}, {{{", ".join(parameters)}}}}},',
    )


def declared_functions(mpi: bool) -> list[Function]:
    if not mpi:
        return read_api("transport.h").functions
    api = read_api(str(ROOT / "mpi/include/resolvent/mpi.h"))
    return [f for f in api.functions if f.header == "mpi.h"]


def require_all_tried(library: str, known: set[str]) -> None:
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", library], text=True)
    exported = set(re.findall(r" [TWi] (\w+)", symbols))
    if exported != known:
        sys.exit(f"not tried: {sorted(exported - known)}; not exported: {sorted(known - exported)}")
    print(f"{len(exported)} exported functions")


def main() -> None:
    mpi = "--mpi" in sys.argv
    functions = declared_functions(mpi)
    if len(sys.argv) > 1 + mpi:
        require_all_tried(sys.argv[-1], {f.name for f in functions})
        return
    fallible = [f for f in functions if f.parameters and f.name != APART]
    calls, rows = zip(*map(describe, fallible), strict=True)
    text = "".join(path.read_text("utf-8") for path in ROOT.glob("include/resolvent/*.h"))
    names = sorted(set(re.findall(r'"[a-z_]+"', text)))
    header = "mpi.h" if mpi else "transport.h"
    print(f"#include <resolvent/{header}>", '#include "faults/calls.h"', *calls, sep="\n")
    print("const function functions[] = {", *rows, "};", sep="\n")
    print(f"const int function_count = {len(rows)};")
    print(f"const char *const quoted_names[] = {{{', '.join(names)}}};")
    print(f"const int quoted_name_count = {len(names)};")


if __name__ == "__main__":
    main()
