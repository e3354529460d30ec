//! Linear maps from closures and matrices, and their evaluation. The rest are in the catalogue.

use crate::callback::{self, Callback, CallbackResult};
use crate::error::{c_string, integer, require_length, Result};
use crate::failure::Mailboxes;
use crate::handle::Handle;
use crate::sys;
use crate::vector::{Scalar, Vector};
use std::marker::PhantomData;
use std::sync::Arc;

/// How the array a b c d goes on past its edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(i32)]
pub enum Boundary {
    /// 0 0 | a b c d | 0 0
    Zero = sys::RSV_BOUNDARY_ZERO,
    /// c d | a b c d | a b
    Periodic = sys::RSV_BOUNDARY_PERIODIC,
    /// a a | a b c d | d d
    Replicate = sys::RSV_BOUNDARY_REPLICATE,
    /// b a | a b c d | d c
    Symmetric = sys::RSV_BOUNDARY_SYMMETRIC,
}

/// Where [`Linear::stack`] puts its maps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(i32)]
pub enum Arrangement {
    /// x ↦ (L₀ x, L₁ x, …)
    Vertical = sys::RSV_STACK_VERTICAL,
    /// (x₀, x₁, …) ↦ L₀ x₀ + L₁ x₁ + …
    Horizontal = sys::RSV_STACK_HORIZONTAL,
    /// (x₀, x₁, …) ↦ (L₀ x₀, L₁ x₁, …)
    Diagonal = sys::RSV_STACK_DIAGONAL,
}

/// What the two index arrays of [`Linear::sparse`] hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(i32)]
pub enum SparseFormat {
    /// The rows + 1 starts of rows, and each value's column.
    Csr = sys::RSV_SPARSE_CSR,
    /// Each value's row, and the cols + 1 starts of columns.
    Csc = sys::RSV_SPARSE_CSC,
    /// Each value's row, and each value's column.
    Triplets = sys::RSV_SPARSE_TRIPLETS,
}

mod sealed {
    pub trait Sealed {}
}

/// An integer of 32 or 64 bits. An unsigned one must fit the signed type of its width.
pub trait SparseIndex: sealed::Sealed + Copy {}

macro_rules! sparse_indices {
    ($($index:ty),*) => {$(
        impl sealed::Sealed for $index {}
        impl SparseIndex for $index {}
    )*};
}
sparse_indices!(i32, u32, i64, u64, isize, usize);

/// A linear map with its adjoint. It is immutable, and clones share it.
///
/// The maps on N-dimensional arrays take a row-major `shape`, and `axes` that count from 0. Empty
/// `axes` mean every axis.
///
/// A dense matrix is borrowed by the map and by everything made from it, so it cannot change under
/// a solver:
///
/// ```compile_fail,E0502
/// # use resolvent::{Linear, Operator, Problem, Solver};
/// let mut entries = vec![1.0, 2.0];
/// let mut solver = {
///     let fit = Operator::least_squares(1.0, &Linear::dense(1, 2, &entries)?, None)?;
///     let mut problem = Problem::new()?;
///     problem.add_variable(2, None, Some(&fit), None)?;
///     Solver::new(&problem)?
/// };
/// entries.clear();
/// solver.solve()?;
/// # Ok::<(), resolvent::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Linear<'a, T = f64> {
    pub(crate) handle: Arc<Handle<'a, sys::rsv_linear>>,
    precision: PhantomData<T>,
}

impl<'a, T: Scalar> Linear<'a, T> {
    pub(crate) fn create(
        parts: &[&Mailboxes],
        constructor: impl FnOnce(*mut *mut sys::rsv_linear) -> sys::rsv_status,
    ) -> Result<Self> {
        let handle = Handle::create(parts, sys::rsv_linear_destroy, constructor)?;
        Ok(Self { handle: Arc::new(handle), precision: PhantomData })
    }

    /// `forward(x, out)` takes `cols` entries to `rows`, and `adjoint(y, out)` the reverse.
    /// `norm_bound` is at least the map's norm, if known.
    pub fn from_callbacks<F, G, R, S>(
        rows: usize,
        cols: usize,
        norm_bound: Option<f64>,
        forward: F,
        adjoint: G,
    ) -> Result<Self>
    where
        F: Fn(&[T], &mut [T]) -> R + Send + Sync + 'a,
        G: Fn(&[T], &mut [T]) -> S + Send + Sync + 'a,
        R: CallbackResult<()>,
        S: CallbackResult<()>,
    {
        let (rows, cols) = (integer("rows", rows)?, integer("cols", cols)?);
        let bound = norm_bound.unwrap_or(-1.0);
        let Callback { user, release, mailboxes } = Callback::new((forward, adjoint));
        let (f, g) = (callback::forward::<T, R, F, G>, callback::adjoint::<T, S, F, G>);
        // SAFETY: the trampolines are those of `user`'s type, which outlives 'a.
        Self::create(&[&mailboxes], |out| unsafe {
            sys::rsv_linear_from_callbacks(rows, cols, Some(f), Some(g), bound, user, release, out)
        })
    }

    /// Borrows a row-major matrix.
    pub fn dense(rows: usize, cols: usize, entries: &'a [T]) -> Result<Self> {
        require_length("entries", entries.len(), rows.saturating_mul(cols))?;
        Self::dense_strided(rows, cols, entries, cols, 1)
    }

    /// Copies a row-major matrix, and so borrows nothing.
    pub fn dense_copied(rows: usize, cols: usize, entries: &[T]) -> Result<Self> {
        require_length("entries", entries.len(), rows.saturating_mul(cols))?;
        Self::share(rows, cols, Vector::copy(entries)?, cols, 1)
    }

    /// Borrows the matrix whose entry (i, j) is `entries[i * row_stride + j * col_stride]`.
    pub fn dense_strided(
        rows: usize,
        cols: usize,
        entries: &'a [T],
        row_stride: usize,
        col_stride: usize,
    ) -> Result<Self> {
        Self::share(rows, cols, Vector::input(entries)?, row_stride, col_stride)
    }

    fn share(
        rows: usize,
        cols: usize,
        entries: Vector<'a>,
        row_stride: usize,
        col_stride: usize,
    ) -> Result<Self> {
        let (rows, cols) = (integer("rows", rows)?, integer("cols", cols)?);
        let strides = (integer("row_stride", row_stride)?, integer("col_stride", col_stride)?);
        // SAFETY: the entries last for 'a, and the library checks that the strides stay in them.
        Self::create(&[], |out| unsafe {
            sys::rsv_linear_dense(rows, cols, entries.raw(), strides.0, strides.1, out)
        })
    }

    /// Copies a sparse matrix. Indices count from 0 and may be unsorted; duplicates add up.
    pub fn sparse<I: SparseIndex>(
        rows: usize,
        cols: usize,
        format: SparseFormat,
        row_indices: &[I],
        col_indices: &[I],
        values: &[T],
    ) -> Result<Self> {
        let (rows, cols) = (integer("rows", rows)?, integer("cols", cols)?);
        let values = Vector::input(values)?;
        // SAFETY: each index array comes with its length and its width.
        Self::create(&[], |out| unsafe {
            sys::rsv_linear_sparse(
                rows,
                cols,
                format as i32,
                8 * std::mem::size_of::<I>() as i32,
                0,
                row_indices.len() as i64,
                row_indices.as_ptr().cast(),
                col_indices.len() as i64,
                col_indices.as_ptr().cast(),
                values.raw(),
                out,
            )
        })
    }

    /// The number of rows and of columns.
    pub fn shape(&self) -> (usize, usize) {
        let read = |name| self.get_trait(name).expect("every map has a shape") as usize;
        (read("rows"), read("cols"))
    }

    /// Writes L x.
    pub fn apply(&self, x: &[T], out: &mut [T]) -> Result<()> {
        let (x, out) = (Vector::input(x)?, Vector::output(out)?);
        self.handle.call(|map| unsafe { sys::rsv_linear_apply(map, x.raw(), out.raw()) })
    }

    /// Writes L* y.
    pub fn apply_adjoint(&self, y: &[T], out: &mut [T]) -> Result<()> {
        let (y, out) = (Vector::input(y)?, Vector::output(out)?);
        self.handle.call(|map| unsafe { sys::rsv_linear_apply_adjoint(map, y.raw(), out.raw()) })
    }

    /// A tight upper bound on ‖L‖: the known one, or else an estimate with a margin.
    pub fn norm(&self) -> Result<f64> {
        self.handle.read(|map, out| unsafe { sys::rsv_linear_norm(map, T::DTYPE, out) })
    }

    /// Reads `"rows"`, `"cols"`, `"norm_bound"` (−1 if unknown), `"is_thread_safe"` or `"dtype"`.
    pub fn get_trait(&self, name: &str) -> Result<f64> {
        let name = c_string("name", name)?;
        self.handle.read(|map, out| unsafe { sys::rsv_linear_trait(map, name.as_ptr(), out) })
    }

    /// Tests the adjoint and the norm bound at random points. A counterexample is an error of kind
    /// `Assumption`.
    pub fn check(&self) -> Result<()> {
        self.handle.call(|map| unsafe { sys::rsv_linear_check(map, T::DTYPE) })
    }
}
