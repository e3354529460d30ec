"""Matrices, functions and other packages' operators as the library's linear maps."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np

from . import _arrays
from . import _declarations as c
from ._arrays import Array, Precision, Space, as_shape, floats, numbers, real, vector, wrap
from ._errors import ArgumentError
from ._handle import NO_RELEASE, Callback, Handle, create
from ._lending import Lender

# A map's range, its domain, and its rsv_linear or what makes that for a precision.
Recipe: TypeAlias = tuple[Space, Space, Callable[[Precision], Handle] | Handle]


def converted(matrix: Any) -> Recipe:
    if hasattr(matrix, "matvec") and hasattr(matrix, "rmatvec"):
        return _foreign(matrix)
    sparse = hasattr(matrix, "tocoo")
    matrix = matrix if sparse else numbers("the matrix", matrix)
    if matrix.ndim != 2:
        raise ArgumentError(f"the matrix has shape {matrix.shape}; it must have two axes")
    return _sparse(matrix) if sparse else _dense(matrix)


def _dense(matrix: Array) -> Recipe:
    (rows, cols), is_complex = matrix.shape, matrix.dtype.kind == "c"
    range_, domain = Space((rows,), is_complex), Space((cols,), is_complex)

    def build(precision: Precision) -> Handle:
        dtype, entries = _arrays.DTYPES[precision, False], matrix
        if is_complex:
            entries = np.empty((range_.reals, domain.reals), dtype)
            entries[::2, ::2] = entries[1::2, 1::2] = matrix.real
            entries[1::2, ::2], entries[::2, 1::2] = matrix.imag, -matrix.imag
        width = dtype.itemsize
        down, across = entries.strides
        shareable = entries.flags.aligned and min(down, across) >= 0
        if entries.dtype != dtype or not shareable or down % width or across % width:
            entries = entries.astype(dtype)
        m, n = entries.shape
        down, across = entries.strides[0] // width, entries.strides[1] // width
        span = 1 + (m - 1) * down + (n - 1) * across if entries.size else 0
        memory = wrap(precision, span, entries)
        return create("rsv_linear_dense", m, n, memory, down, across, keep=[entries])

    return range_, domain, build


def indexed(shape: Sequence[int], form: int, rows: Array, cols: Array, values: Array) -> Recipe:
    values = floats("the matrix", values)
    range_, domain = (Space((int(length),), values.dtype.kind == "c") for length in shape)
    if range_.complex:  # a + ib is the block [[a, −b], [b, a]]
        rows = (2 * rows.astype(np.int64)[:, None] + [0, 0, 1, 1]).ravel()
        cols = (2 * cols.astype(np.int64)[:, None] + [0, 1, 0, 1]).ravel()
        values = np.stack([values.real, -values.imag, values.imag, values.real], -1)
    index_type = np.dtype(np.int32 if rows.dtype == cols.dtype == np.int32 else np.int64)
    rows, cols = (np.require(array, index_type, ["C", "A"]) for array in (rows, cols))
    layout = form, 8 * index_type.itemsize, 0
    arrays = rows.size, rows.ctypes.data, cols.size, cols.ctypes.data, vector(values)
    handle = create("rsv_linear_sparse", range_.reals, domain.reals, *layout, *arrays)
    return range_, domain, handle


def _sparse(matrix: Any) -> Recipe:
    if matrix.format in ("csr", "csc") and matrix.dtype.kind != "c":
        starts, others, values = (
            matrix.indptr,
            matrix.indices[: matrix.nnz],
            matrix.data[: matrix.nnz],
        )
        if matrix.format == "csr":
            return indexed(matrix.shape, c.RSV_SPARSE_CSR, starts, others, values)
        return indexed(matrix.shape, c.RSV_SPARSE_CSC, others, starts, values)
    triplets = matrix.tocoo()
    return indexed(matrix.shape, c.RSV_SPARSE_TRIPLETS, triplets.row, triplets.col, triplets.data)


def called(
    range_: Space, domain: Space, forward: Lender, adjoint: Lender, norm_bound: float | None
) -> Recipe:
    callbacks = (
        Callback(c.rsv_map_fn, lambda source, target: forward.map(source, (), target, range_)),
        Callback(c.rsv_map_fn, lambda source, target: adjoint.map(source, (), target, domain)),
    )
    bound = -1 if norm_bound is None else real("norm_bound", norm_bound)
    sizes = range_.reals, domain.reals
    handle = create("rsv_linear_from_callbacks", *sizes, *callbacks, bound, None, NO_RELEASE)
    return range_, domain, handle


def _foreign(operator: Any) -> Recipe:
    is_complex = np.dtype(operator.dtype).kind == "c"
    # PyLops marks the maps from real to complex arrays as not complex-linear.
    real_domain = not is_complex or not getattr(operator, "clinear", True)
    range_ = Space(as_shape("dimsd", getattr(operator, "dimsd", operator.shape[0])), is_complex)
    domain = Space(as_shape("dims", getattr(operator, "dims", operator.shape[1])), not real_domain)

    def rmatvec(y: Array) -> Any:
        return operator.rmatvec(y).real if real_domain else operator.rmatvec(y)

    forward = Lender(operator.matvec, domain._replace(shape=(domain.size,)), copies=True)
    adjoint = Lender(rmatvec, range_._replace(shape=(range_.size,)), copies=True)
    return called(range_, domain, forward, adjoint, None)
