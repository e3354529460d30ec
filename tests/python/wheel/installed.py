"""Checks an installed package: installed.py system|bundled [library-first]."""

import ctypes
import importlib
import importlib.util
import re
import sys
from pathlib import Path

package = Path(importlib.util.find_spec("resolvent").origin).parent
assert package.is_relative_to(sys.prefix), package
assert (package / "py.typed").exists()
if "library-first" in sys.argv:
    ctypes.CDLL(str(package / "libresolvent.so.1"))
    assert "numpy" not in sys.modules
np = importlib.import_module("numpy")
rv = importlib.import_module("resolvent")

assert np.allclose(rv.nuclear_norm().prox(np.diag([3, 0.5])), np.diag([2, 0]))
A = np.random.default_rng(0).normal(size=(60, 20))
x = rv.Variable(20)
found = rv.minimize(rv.squared_distance()(A @ x - 1), tolerance=1e-9).x
assert np.allclose(found, np.linalg.lstsq(A, np.ones(60), rcond=None)[0], atol=1e-6)

maps = Path("/proc/self/maps").read_text()
names = "resolvent|blas|lapack|gfortran|amd|suitesparse"
mapped = set(re.findall(rf"/\S*lib[^/\s]*(?:{names})[^/\s]*$", maps, re.M))
assert str((package / "libresolvent.so.1").resolve()) in mapped, mapped
if "bundled" in sys.argv:
    for name in ("libopenblas", "liblapacke", "libgfortran", "libamd", "libsuitesparseconfig"):
        assert any(f"resolvent.libs/{name}" in path for path in mapped), mapped
        assert any(path.read_text("utf-8") for path in package.glob(f"notices/{name}*/*")), name
    assert all(Path(path).is_relative_to(Path(sys.prefix).resolve()) for path in mapped), mapped
print(*sys.argv[1:], "passed with", *sorted(Path(path).name for path in mapped))
