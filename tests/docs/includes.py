"""Fails if a file of the library includes one from a layer above its own, or in a circle."""

import re
import sys
from collections.abc import Iterator
from graphlib import TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# From the top down. The companion knows the library by its public headers alone.
LAYERS = [
    "capi",
    "src/solver",
    "src/solver/engine",
    "src/problem",
    "src/operators",
    "src/linsolve",
    "src/linear",
    "src/core",
    "mpi",
    "include",
]


def depth(file: Path) -> int:
    holders = [index for index, layer in enumerate(LAYERS) if file.is_relative_to(ROOT / layer)]
    if not holders:
        sys.exit(f"{file} is in no layer")
    return holders[-1]


def included(file: Path) -> Iterator[Path]:
    for mark, name in re.findall(r'(?m)^\s*#\s*include\s*(["<])(.+?)[">]', file.read_text("utf-8")):
        beside = [file.parent] if mark == '"' else []
        candidates = (folder / name for folder in (*beside, ROOT / "src", ROOT / "include"))
        yield from (path.resolve() for path in candidates if path.is_file())


def main() -> int:
    tops = ("capi", "src", "mpi", "include")
    files = sorted(file for top in tops for file in (ROOT / top).rglob("*.[ch]*"))
    graph = {file: list(included(file)) for file in files}
    TopologicalSorter(graph).prepare()  # raises on a circle, and names it
    pairs = [(file, header) for file, headers in graph.items() for header in headers]
    upward = [(file, header) for file, header in pairs if depth(header) < depth(file)]
    for file, header in upward:
        print(f"{file.relative_to(ROOT)} includes {header.relative_to(ROOT)}")
    print(f"{len(pairs)} includes, {len(upward)} upward")
    return 1 if upward or not pairs else 0


if __name__ == "__main__":
    sys.exit(main())
