"""Indexing and joining of expressions, against NumPy."""

import itertools
import re

import numpy as np
import pytest
import resolvent as rv
from numpy.testing import assert_allclose

ITEMS = [
    *(0, -1, 3, np.uint8(1), np.array(2), None, ..., True, False, 0.5),
    *(slice(None), slice(1, None, 2), slice(None, None, -1), slice(2, 2), slice(1, 9, 10**30)),
    *([0, -1], [[2], [0]], [], [7], np.array([1, 1], np.uint64)),
    *([True, False, True], np.eye(3, 4, dtype=bool)),
]


@pytest.mark.parametrize("shape", [(), (3,), (3, 4), (3, 3, 4), (3, 0)])
def test_every_kind_of_key(shape):
    at = np.arange(np.prod(shape), dtype=float).reshape(shape)
    x, shift = rv.Parameter(at), 100 * at
    result, shifted = rv.minimize(rv.Variable() == x.sum()), x + shift
    triples = list(itertools.product(ITEMS, repeat=3))[:: 3 if len(shape) == 3 else 17]
    for key in [(), *ITEMS, *itertools.product(ITEMS, repeat=2), *triples]:
        try:
            expected = np.asarray(at + shift)[key]
        except IndexError as error:
            with pytest.raises(IndexError, match=re.escape(str(error))):
                shifted[key]
        else:
            found = result[shifted[key]]
            assert found.shape == expected.shape and np.array_equal(found, expected), key


@pytest.mark.parametrize("join", ["concatenate", "stack"])
@pytest.mark.parametrize("axis", [0, 1, -1])
def test_joining_shifted_real_and_complex_parts(join, axis):
    a, b = np.arange(6.0).reshape(2, 3), np.arange(6.0).reshape(2, 3) * (1 + 2j)
    x, z = rv.Variable(a.shape), rv.Variable(b.shape, complex)
    result = rv.minimize(x == a, z == b)
    for parts in (lambda x, z: [x - 1, a, x], lambda x, z: [x + a, z, b, z - 1j, x]):
        joined = getattr(rv, join)(parts(x, z), axis)
        assert_allclose(result[joined], getattr(np, join)(parts(a, b), axis))
