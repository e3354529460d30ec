//! Derivatives from closures, which second-order steps otherwise take from differences.

use crate::callback::{self, run, Callback, CallbackResult};
use crate::error::{integer, integers, require_length, Result};
use crate::vector::{slice, slice_mut, Scalar};
use crate::{sys, Operator};
use std::ffi::c_void;

impl<'a, T: Scalar> Operator<'a, T> {
    /// This operator on `size` entries, offering also the Jacobian of its forward map. `f(x, values)`
    /// writes its entries at (`row_indices[k]`, `col_indices[k]`), in that order. Duplicates add up.
    pub fn with_jacobian<F, R>(
        &self,
        size: usize,
        row_indices: &[usize],
        col_indices: &[usize],
        f: F,
    ) -> Result<Self>
    where
        F: Fn(&[T], &mut [T]) -> R + Send + Sync + 'a,
        R: CallbackResult<()>,
    {
        require_length("col_indices", col_indices.len(), row_indices.len())?;
        let (size, count) = (integer("size", size)?, integer("the length", row_indices.len())?);
        let rows = integers("row_indices", row_indices)?;
        let cols = integers("col_indices", col_indices)?;
        let (op, rows, cols) = (self.handle.raw, rows.as_ptr(), cols.as_ptr());
        let Callback { user, release, mailboxes } = Callback::new(f);
        let f: sys::rsv_map_fn = Some(callback::map::<T, R, F>);
        // SAFETY: both arrays have `count` entries, and the trampoline is that of `user`'s type.
        Self::create(&[&mailboxes, &self.handle.mailboxes], |out| unsafe {
            sys::rsv_operator_with_jacobian(op, size, count, rows, cols, 0, f, user, release, out)
        })
    }

    /// This operator, offering also products with the Jacobian of its forward map at `x`, which
    /// `f(x, direction, out)` writes.
    pub fn with_jacobian_product<F, R>(&self, f: F) -> Result<Self>
    where
        F: Fn(&[T], &[T], &mut [T]) -> R + Send + Sync + 'a,
        R: CallbackResult<()>,
    {
        let Callback { user, release, mailboxes } = Callback::new(f);
        let f: sys::rsv_jacobian_product_fn = Some(callback::map_of_two::<T, R, F>);
        // SAFETY: the trampoline is that of `user`'s type, which outlives 'a.
        Self::create(&[&mailboxes, &self.handle.mailboxes], |out| unsafe {
            sys::rsv_operator_with_jacobian_product(self.handle.raw, f, user, release, out)
        })
    }

    /// This operator, offering also products with the derivative of its resolvent at `x`, which
    /// `f(steps, x, resolved, direction, out)` writes. `resolved` is the resolvent's value there.
    pub fn with_resolvent_derivative<F, R>(&self, f: F) -> Result<Self>
    where
        F: Fn(&[T], &[T], &[T], &[T], &mut [T]) -> R + Send + Sync + 'a,
        R: CallbackResult<()>,
    {
        let Callback { user, release, mailboxes } = Callback::new(f);
        let f: sys::rsv_resolvent_derivative_fn = Some(resolvent_derivative::<T, R, F>);
        // SAFETY: the trampoline is that of `user`'s type, which outlives 'a.
        Self::create(&[&mailboxes, &self.handle.mailboxes], |out| unsafe {
            sys::rsv_operator_with_resolvent_derivative(self.handle.raw, f, user, release, out)
        })
    }
}

unsafe extern "C" fn resolvent_derivative<T: Scalar, R: CallbackResult<()>, F>(
    user: *mut c_void,
    steps: *const sys::rsv_vector,
    input: *const sys::rsv_vector,
    resolved: *const sys::rsv_vector,
    direction: *const sys::rsv_vector,
    out: *mut sys::rsv_vector,
) -> i32
where
    F: Fn(&[T], &[T], &[T], &[T], &mut [T]) -> R,
{
    run(user, |f: &F| {
        f(slice(steps), slice(input), slice(resolved), slice(direction), slice_mut(out))
    })
}
