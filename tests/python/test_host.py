"""The library in a process that has NumPy's BLAS too."""

import subprocess
import sys

import pytest
import resolvent as rv

# The library comes first, or after NumPy's BLAS has been at work.
PROGRAM = """
import ctypes, sys
path, first, mode = sys.argv[1:]
if first == "numpy":
    import numpy as np
    np.linalg.svd(np.eye(80) @ np.eye(80))
ctypes.CDLL(path, getattr(ctypes, mode))
import numpy as np
import resolvent as rv
from numpy.testing import assert_allclose

assert_allclose(rv.nuclear_norm().prox(np.diag([3, 0.5])), np.diag([2, 0]), atol=1e-14)
X = np.random.default_rng(0).normal(size=(40, 60))
U, S, Vt = np.linalg.svd(X, full_matrices=False)
assert_allclose(rv.nuclear_norm(5).prox(X), U * np.maximum(S - 5, 0) @ Vt, atol=1e-12)
"""


@pytest.mark.parametrize("mode", ["RTLD_LOCAL", "RTLD_GLOBAL"])
@pytest.mark.parametrize("first", ["resolvent", "numpy"])
def test_two_blas_in_either_order(first, mode):
    subprocess.run([sys.executable, "-c", PROGRAM, rv.raw.lib.path, first, mode], check=True)
