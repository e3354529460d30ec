//! Closures as C callbacks.
//!
//! Every `unsafe extern "C"` function here takes as `user` the pointer of a [`Callback`] of its
//! own `F`, and vectors as the C headers describe them.

use crate::error::BoxedError;
use crate::failure::{Mailbox, Mailboxes};
use crate::sys::{rsv_release_fn, rsv_vector};
use crate::vector::{slice, slice_mut, Scalar};
use std::ffi::c_void;
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::Arc;

/// What a closure may return: a plain `V`, or a `Result` of one. An error ends the call that ran
/// the closure, and [`Error::downcast`](crate::Error::downcast) gives it back.
pub trait CallbackResult<V> {
    /// The value, or the error in a box.
    fn into_result(self) -> Result<V, BoxedError>;
}

impl<V> CallbackResult<V> for V {
    fn into_result(self) -> Result<V, BoxedError> {
        Ok(self)
    }
}

impl<V, E: Into<BoxedError>> CallbackResult<V> for Result<V, E> {
    fn into_result(self) -> Result<V, BoxedError> {
        self.map_err(Into::into)
    }
}

struct Boxed<F> {
    f: F,
    mailbox: Arc<Mailbox>,
}

/// A closure on its way to the library, which releases it whether or not the call succeeds. So
/// nothing that can fail comes between `new` and that call.
pub(crate) struct Callback {
    pub(crate) user: *mut c_void,
    pub(crate) release: rsv_release_fn,
    pub(crate) mailboxes: Mailboxes,
}

impl Callback {
    pub(crate) fn new<F: Send + Sync>(f: F) -> Self {
        let mailbox = Arc::default();
        let mailboxes = Mailboxes::of(&mailbox);
        let user = Box::into_raw(Box::new(Boxed { f, mailbox })).cast();
        Self { user, release: Some(release::<F>), mailboxes }
    }
}

/// A panic in a destructor ends here, after the panic hook has reported it. Its payload is leaked,
/// since dropping that could panic again.
unsafe extern "C" fn release<F>(user: *mut c_void) {
    let boxed = Box::from_raw(user.cast::<Boxed<F>>());
    if let Err(payload) = catch_unwind(AssertUnwindSafe(|| drop(boxed))) {
        std::mem::forget(payload);
    }
}

/// Hands the closure to `body`, which gives the return code.
pub(crate) unsafe fn run_for_code<F>(
    user: *mut c_void,
    body: impl FnOnce(&F) -> Result<i32, BoxedError>,
) -> i32 {
    let boxed = &*user.cast::<Boxed<F>>();
    boxed.mailbox.guard(|| body(&boxed.f))
}

pub(crate) unsafe fn run<F, R>(user: *mut c_void, body: impl FnOnce(&F) -> R) -> i32
where
    R: CallbackResult<()>,
{
    run_for_code(user, |f| body(f).into_result().map(|()| 0))
}

pub(crate) unsafe fn run_for_number<F, R: CallbackResult<f64>>(
    user: *mut c_void,
    out: *mut f64,
    body: impl FnOnce(&F) -> R,
) -> i32 {
    run_for_code(user, |f| {
        *out = body(f).into_result()?;
        Ok(0)
    })
}

pub(crate) unsafe extern "C" fn map<T: Scalar, R: CallbackResult<()>, F>(
    user: *mut c_void,
    input: *const rsv_vector,
    out: *mut rsv_vector,
) -> i32
where
    F: Fn(&[T], &mut [T]) -> R,
{
    run(user, |f: &F| f(slice(input), slice_mut(out)))
}

/// A resolvent, or an inexact map.
pub(crate) unsafe extern "C" fn map_with_number<T: Scalar, R: CallbackResult<()>, F>(
    user: *mut c_void,
    number: f64,
    input: *const rsv_vector,
    out: *mut rsv_vector,
) -> i32
where
    F: Fn(f64, &[T], &mut [T]) -> R,
{
    run(user, |f: &F| f(number, slice(input), slice_mut(out)))
}

pub(crate) unsafe extern "C" fn inexact_resolvent<T: Scalar, R: CallbackResult<()>, F>(
    user: *mut c_void,
    gamma: f64,
    accuracy: f64,
    input: *const rsv_vector,
    out: *mut rsv_vector,
) -> i32
where
    F: Fn(f64, f64, &[T], &mut [T]) -> R,
{
    run(user, |f: &F| f(gamma, accuracy, slice(input), slice_mut(out)))
}

/// A separable resolvent, or a product with a Jacobian.
pub(crate) unsafe extern "C" fn map_of_two<T: Scalar, R: CallbackResult<()>, F>(
    user: *mut c_void,
    first: *const rsv_vector,
    second: *const rsv_vector,
    out: *mut rsv_vector,
) -> i32
where
    F: Fn(&[T], &[T], &mut [T]) -> R,
{
    run(user, |f: &F| f(slice(first), slice(second), slice_mut(out)))
}

pub(crate) unsafe extern "C" fn value<T: Scalar, R: CallbackResult<f64>, F: Fn(&[T]) -> R>(
    user: *mut c_void,
    input: *const rsv_vector,
    out: *mut f64,
) -> i32 {
    run_for_number(user, out, |f: &F| f(slice(input)))
}

/// The first of a pair of maps.
pub(crate) unsafe extern "C" fn forward<T: Scalar, R: CallbackResult<()>, F, G>(
    user: *mut c_void,
    input: *const rsv_vector,
    out: *mut rsv_vector,
) -> i32
where
    F: Fn(&[T], &mut [T]) -> R,
{
    run(user, |(f, _): &(F, G)| f(slice(input), slice_mut(out)))
}

/// The second of a pair of maps.
pub(crate) unsafe extern "C" fn adjoint<T: Scalar, R: CallbackResult<()>, F, G>(
    user: *mut c_void,
    input: *const rsv_vector,
    out: *mut rsv_vector,
) -> i32
where
    G: Fn(&[T], &mut [T]) -> R,
{
    run(user, |(_, g): &(F, G)| g(slice(input), slice_mut(out)))
}
