"""The package's modules form layers."""

import ast
import graphlib
from pathlib import Path

import pytest
import resolvent as rv


def imported(source, modules):
    """The modules of the package that a source imports anywhere, in functions and `if`s too."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            paths = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            parent = ".".join(filter(None, ["resolvent" * node.level, node.module]))
            paths = [f"{parent}.{alias.name}" for alias in node.names]
        else:
            continue
        for package, module, *_ in (f"{path}.".split(".") for path in paths):
            if package == "resolvent":
                yield module if module in modules else "__init__"


def layers(sources):
    graph = {name: set(imported(source, sources)) for name, source in sources.items()}
    return list(graphlib.TopologicalSorter(graph).static_order())


def test_no_cycle():
    order = layers({path.stem: path.read_text() for path in Path(rv.__file__).parent.glob("*.py")})
    assert order.index("_linear") < order.index("_expression") < order.index("_solver")


@pytest.mark.parametrize(
    "back",
    [
        "from .a import A",
        "from . import a",
        "from . import A",
        "import resolvent",
        "from resolvent.a import A",
        "def f():\n    from .a import A",
        "if TYPE_CHECKING:\n    import resolvent.a",
    ],
)
def test_a_hidden_cycle_is_found(back):
    with pytest.raises(graphlib.CycleError):
        layers({"__init__": "from .a import A", "a": "from .b import B", "b": back})
