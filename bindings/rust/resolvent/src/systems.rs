//! What a block gives to the linear systems of a second-order stage.

use crate::callback::{run_for_code, Callback};
use crate::error::{BoxedError, Result};
use crate::failure::lock;
use crate::report::index_of;
use crate::vector::{slice, slice_mut, Parameter, Scalar, Vector};
use crate::{sys, Block, Solver};
use std::ffi::c_void;
use std::ptr;
use std::sync::Mutex;

/// Solves (diag(shift) + J) d = r, exactly or not, where J is the derivative of one block's forward
/// maps. An error ends the solve, and [`Error::downcast`](crate::Error::downcast) gives it back.
pub trait BlockSolver<T = f64>: Send {
    /// What the two methods fail with; `Infallible` if they cannot.
    type Error: Into<BoxedError>;

    /// Called whenever the point or the shift has changed.
    fn setup(&mut self, point: &[T], shift: &[T]) -> Result<(), Self::Error>;

    /// Writes all of `d`.
    fn apply(&mut self, r: &[T], d: &mut [T]) -> Result<(), Self::Error>;
}

type Install = unsafe extern "C" fn(
    *mut sys::rsv_solver,
    i32,
    i64,
    sys::rsv_setup_fn,
    sys::rsv_map_fn,
    *mut c_void,
    sys::rsv_release_fn,
) -> sys::rsv_status;

fn locate(block: Block) -> Result<(i32, i64)> {
    let which = match block {
        Block::Variable(_) => sys::RSV_PRIMAL,
        Block::Coupling(_) => sys::RSV_DUAL,
    };
    Ok((which, index_of(block)?))
}

impl<'a, T: Scalar> Solver<'a, T> {
    fn install<S: BlockSolver<T> + 'a>(
        &mut self,
        set: Install,
        block: Block,
        own: S,
    ) -> Result<()> {
        let (which, index) = locate(block)?;
        let Callback { user, release, .. } = Callback::new(Mutex::new(own));
        // SAFETY: the trampolines are those of `user`'s type, which outlives 'a.
        self.handle.call(|s| unsafe {
            set(s, which, index, Some(setup::<T, S>), Some(apply::<T, S>), user, release)
        })
    }

    /// Gives the block an approximate solver, which a Krylov method corrects.
    pub fn set_preconditioner(
        &mut self,
        block: impl Into<Block>,
        preconditioner: impl BlockSolver<T> + 'a,
    ) -> Result<()> {
        self.install(sys::rsv_solver_set_preconditioner, block.into(), preconditioner)
    }

    /// Gives the block an exact solver, in place of a preconditioner.
    pub fn set_linear_solver(
        &mut self,
        block: impl Into<Block>,
        linear_solver: impl BlockSolver<T> + 'a,
    ) -> Result<()> {
        self.install(sys::rsv_solver_set_linear_solver, block.into(), linear_solver)
    }

    /// Removes the block's preconditioner or linear solver.
    pub fn clear_block_solver(&mut self, block: impl Into<Block>) -> Result<()> {
        let (which, index) = locate(block.into())?;
        self.handle.call(|s| unsafe {
            sys::rsv_solver_set_preconditioner(s, which, index, None, None, ptr::null_mut(), None)
        })
    }

    /// Makes the step of the block's entry j proportional to 1 / `masses[j]`. `None` removes them.
    pub fn set_metric<'p>(
        &mut self,
        block: impl Into<Block>,
        masses: impl Into<Parameter<'p, T>>,
    ) -> Result<()> {
        let ((which, index), masses) = (locate(block.into())?, Vector::parameter(masses)?);
        self.handle.call(|s| unsafe { sys::rsv_solver_set_metric(s, which, index, masses.raw()) })
    }
}

unsafe fn run_on<T, S: BlockSolver<T>>(
    user: *mut c_void,
    body: impl FnOnce(&mut S) -> Result<(), S::Error>,
) -> i32 {
    run_for_code(user, |own: &Mutex<S>| body(&mut lock(own)).map(|()| 0).map_err(Into::into))
}

unsafe extern "C" fn setup<T: Scalar, S: BlockSolver<T>>(
    user: *mut c_void,
    point: *const sys::rsv_vector,
    shift: *const sys::rsv_vector,
) -> i32 {
    run_on(user, |own: &mut S| own.setup(slice(point), slice(shift)))
}

unsafe extern "C" fn apply<T: Scalar, S: BlockSolver<T>>(
    user: *mut c_void,
    r: *const sys::rsv_vector,
    d: *mut sys::rsv_vector,
) -> i32 {
    run_on(user, |own: &mut S| own.apply(slice(r), slice_mut(d)))
}
