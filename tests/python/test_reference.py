"""The problems of tests/reference, the manual's code and the examples."""

import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import resolvent as rv

ROOT = Path(__file__).resolve().parents[2]


def callbacks_only():
    a = np.array([3, 1.25, -2, 1.5])
    x = rv.Variable(4)
    L = rv.linear_from_callbacks(3, 4, np.diff, lambda v: -np.diff(v, prepend=0, append=0))
    term = rv.from_prox(lambda u, gamma: u - np.clip(u, -gamma / 2, gamma / 2))(L @ x)
    box = rv.from_prox(lambda u, _: np.clip(u, 0, 2))
    result = rv.minimize(box(x), rv.from_gradient(lambda u: u - a, 1)(x), term, tolerance=1e-10)
    return [*result.x, *result.multiplier(term)]


def parallel_sum():
    x = rv.Variable(3)
    huber = rv.infimal_convolution(rv.l1_norm(), rv.squared_distance())
    term = huber([[1, 2, 0], [0, 1, -1]] @ x - [-1.5, 0])
    result = rv.minimize(rv.squared_distance()(x - [1.5, -1, 3]) + term, tolerance=1e-10)
    return [*result.x, *result.multiplier(term)]


def no_gradient():
    x = rv.Variable(3)
    M = rv.affine_map([[1, 2, 0], [-2, 1, 1], [0, -1, 1]])
    return rv.find_zero(M(x) - rv.inner([5, 0, -3], x), x >= 0, tolerance=1e-10).x


@pytest.mark.parametrize(
    ("line", "solve"), [*enumerate([callbacks_only, parallel_sum, no_gradient])]
)
def test_same_answer_as_c(line, solve):
    path = Path(os.environ.get("RESOLVENT_REFERENCE", ROOT / "build" / "reference.txt"))
    expected = [float(word) for word in path.read_text().splitlines()[line].split()]
    np.testing.assert_allclose(solve(), expected, atol=1e-7, rtol=0)


def test_manual(tmp_path, monkeypatch):
    page = (ROOT / "docs" / "python.md").read_text("utf-8")
    blocks = re.findall(r"^```python\n(.*?)^```", page, re.M | re.S)
    assert blocks
    monkeypatch.chdir(tmp_path)
    exec("\n".join(blocks), {})


@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/python/*.py")), ids=lambda p: p.stem)
def test_example(path):
    runpy.run_path(str(path), run_name="__main__")  # each checks its own answer


def test_declarations_match_the_headers_and_the_library():
    subprocess.run([sys.executable, ROOT / "bindings/python/generate.py", "--check"], check=True)
    symbols = subprocess.check_output(["nm", "-D", "--defined-only", rv.raw.lib.path], text=True)
    seam = (ROOT / "include/resolvent/transport.h").read_text(encoding="utf-8")
    for_transports = set(re.findall(r"^\w+ (rsv_\w+)\(", seam, re.MULTILINE))
    assert set(re.findall(r" T (rsv_\w+)", symbols)) == set(rv.raw.FUNCTIONS) | for_transports


def test_every_catalogue_operator_has_a_function():
    names = {
        name.removeprefix("rsv_operator_") for name in rv.raw.FUNCTIONS if "_operator_" in name
    }
    by_other_means = {"interleaved_group_norm", "scale", "trait", "destroy"}
    # These are keywords of the functions that make callbacks.
    by_other_means |= {"with_resolvent_derivative", "with_jacobian", "with_jacobian_product"}
    for name in names - by_other_means:
        plain = re.sub("^from_(inexact|separable)_", "from_", name)  # these are keywords
        assert hasattr(rv, plain) or hasattr(rv.Operator, name), name


def test_import_is_light():
    heavy = "{'scipy', 'matplotlib', 'tqdm'}"
    code = f"import sys, resolvent; assert not {heavy} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
