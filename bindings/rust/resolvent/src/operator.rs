//! Operators from closures, and their evaluation. The ready ones are in the catalogue.

use crate::callback::{self, Callback, CallbackResult};
use crate::error::{c_string, integer, Result};
use crate::failure::Mailboxes;
use crate::handle::Handle;
use crate::sys;
use crate::vector::{Scalar, Vector};
use std::marker::PhantomData;
use std::sync::Arc;

/// A maximally monotone operator, or a convex function standing for its subdifferential. It is
/// immutable, and clones share it.
///
/// A closure must write all of its `out`. It runs on the thread that called the library, unless the
/// operator is [declared](Self::declare) `"is_thread_safe"`.
///
/// An operator cannot outlive what its closure borrows:
///
/// ```compile_fail,E0505
/// let center = vec![1.0];
/// let op = resolvent::Operator::from_prox(|_, _, out| out.copy_from_slice(&center)).unwrap();
/// drop(center);
/// ```
///
/// Operators can be shared between threads, so their closures must be too:
///
/// ```compile_fail,E0277
/// let level = std::cell::Cell::new(1.0);
/// let op = resolvent::Operator::from_prox(|_, _, out| out.fill(level.get()));
/// ```
///
/// A closure cannot keep its slices:
///
/// ```compile_fail,E0521
/// let seen = std::sync::Mutex::new(Vec::<&[f64]>::new());
/// let op = resolvent::Operator::from_prox(|_, x, _| seen.lock().unwrap().push(x));
/// ```
#[derive(Clone, Debug)]
pub struct Operator<'a, T = f64> {
    pub(crate) handle: Arc<Handle<'a, sys::rsv_operator>>,
    precision: PhantomData<T>,
}

/// Defines a constructor around a closure that takes some numbers, then `x` and `out`.
macro_rules! from_closure {
    ($(#[$doc:meta])* $name:ident($($lipschitz:ident)?), $function:ident, $trampoline:ident($($number:ty),*)) => {
        $(#[$doc])*
        pub fn $name<F, R>($($lipschitz: Option<f64>,)? f: F) -> Result<Self>
        where
            F: Fn($($number,)* &[T], &mut [T]) -> R + Send + Sync + 'a,
            R: CallbackResult<()>,
        {
            let Callback { user, release, mailboxes } = Callback::new(f);
            let trampoline = callback::$trampoline::<T, R, F>;
            // SAFETY: the trampoline is that of `user`'s type, which outlives 'a.
            Self::create(&[&mailboxes], |out| unsafe {
                sys::$function(Some(trampoline), $($lipschitz.unwrap_or(-1.0),)? user, release, out)
            })
        }
    };
}

/// Defines a constructor around a closure that takes `steps`, `x` and `out`.
macro_rules! from_separable {
    ($(#[$doc:meta])* $name:ident, $function:ident) => {
        $(#[$doc])*
        pub fn $name<F, R>(group_size: usize, f: F) -> Result<Self>
        where
            F: Fn(&[T], &[T], &mut [T]) -> R + Send + Sync + 'a,
            R: CallbackResult<()>,
        {
            let group_size = integer("group_size", group_size)?;
            let Callback { user, release, mailboxes } = Callback::new(f);
            let trampoline = callback::map_of_two::<T, R, F>;
            // SAFETY: the trampoline is that of `user`'s type, which outlives 'a.
            Self::create(&[&mailboxes], |out| unsafe {
                sys::$function(Some(trampoline), group_size, user, release, out)
            })
        }
    };
}

/// Defines a method that adds a value.
macro_rules! with_closure {
    ($(#[$doc:meta])* $name:ident, $function:ident) => {
        $(#[$doc])*
        pub fn $name<F, R>(&self, f: F) -> Result<Self>
        where
            F: Fn(&[T]) -> R + Send + Sync + 'a,
            R: CallbackResult<f64>,
        {
            let Callback { user, release, mailboxes } = Callback::new(f);
            // SAFETY: the trampoline is that of `user`'s type, which outlives 'a.
            Self::create(&[&mailboxes, &self.handle.mailboxes], |out| unsafe {
                sys::$function(self.handle.raw, Some(callback::value::<T, R, F>), user, release, out)
            })
        }
    };
}

impl<'a, T: Scalar> Operator<'a, T> {
    pub(crate) fn create(
        parts: &[&Mailboxes],
        constructor: impl FnOnce(*mut *mut sys::rsv_operator) -> sys::rsv_status,
    ) -> Result<Self> {
        let handle = Handle::create(parts, sys::rsv_operator_destroy, constructor)?;
        Ok(Self { handle: Arc::new(handle), precision: PhantomData })
    }

    from_closure! {
        /// The operator A for which `f(gamma, x, out)` writes (Id + gamma A)⁻¹ x.
        from_resolvent(), rsv_operator_from_resolvent, map_with_number(f64)
    }
    from_closure! {
        /// The function g for which `f(gamma, x, out)` writes the minimizer of gamma g + ½‖· − x‖².
        from_prox(), rsv_operator_from_prox, map_with_number(f64)
    }
    from_closure! {
        /// The monotone map that `f(x, out)` evaluates, with its Lipschitz constant if known.
        from_map(lipschitz), rsv_operator_from_map, map()
    }
    from_closure! {
        /// The convex function whose gradient `f(x, out)` evaluates.
        from_gradient(lipschitz), rsv_operator_from_gradient, map()
    }
    from_closure! {
        /// As [`Self::from_resolvent`], but `f(gamma, accuracy, x, out)` may miss by `accuracy` in
        /// the ℓ2 norm.
        from_inexact_resolvent(), rsv_operator_from_inexact_resolvent, inexact_resolvent(f64, f64)
    }
    from_closure! {
        /// As [`Self::from_prox`], but `f(gamma, accuracy, x, out)` may miss by `accuracy`.
        from_inexact_prox(), rsv_operator_from_inexact_prox, inexact_resolvent(f64, f64)
    }
    from_closure! {
        /// As [`Self::from_map`], but `f(accuracy, x, out)` may miss by `accuracy`.
        from_inexact_map(lipschitz), rsv_operator_from_inexact_map, map_with_number(f64)
    }
    from_closure! {
        /// As [`Self::from_gradient`], but `f(accuracy, x, out)` may miss by `accuracy`.
        from_inexact_gradient(lipschitz), rsv_operator_from_inexact_gradient, map_with_number(f64)
    }
    from_separable! {
        /// As [`Self::from_resolvent`], for an operator that acts apart on each `group_size`
        /// consecutive entries. `f(steps, x, out)` has a step for each entry, equal within a group.
        from_separable_resolvent, rsv_operator_from_separable_resolvent
    }
    from_separable! {
        /// As [`Self::from_separable_resolvent`], for the prox of a function.
        from_separable_prox, rsv_operator_from_separable_prox
    }
    with_closure! {
        /// This function, offering also its value `f(x)`, which is infinite outside its domain.
        with_value, rsv_operator_with_value
    }
    with_closure! {
        /// This function, offering also the value `f(x)` of its conjugate.
        with_conjugate_value, rsv_operator_with_conjugate_value
    }

    /// Writes (Id + gamma A)⁻¹ x, which for a function is its prox.
    pub fn resolvent(&self, gamma: f64, x: &[T], out: &mut [T]) -> Result<()> {
        let (x, out) = (Vector::input(x)?, Vector::output(out)?);
        self.handle.call(|op| unsafe { sys::rsv_operator_resolvent(op, gamma, x.raw(), out.raw()) })
    }

    /// Writes A x, which for a function is its gradient.
    pub fn forward(&self, x: &[T], out: &mut [T]) -> Result<()> {
        let (x, out) = (Vector::input(x)?, Vector::output(out)?);
        self.handle.call(|op| unsafe { sys::rsv_operator_forward(op, x.raw(), out.raw()) })
    }

    /// The function's value.
    pub fn value(&self, x: &[T]) -> Result<f64> {
        let x = Vector::input(x)?;
        self.handle.read(|op, out| unsafe { sys::rsv_operator_value(op, x.raw(), out) })
    }

    /// The value of the function's conjugate.
    pub fn conjugate_value(&self, x: &[T]) -> Result<f64> {
        let x = Vector::input(x)?;
        self.handle.read(|op, out| unsafe { sys::rsv_operator_conjugate_value(op, x.raw(), out) })
    }

    /// Reads a trait. These are 0 or 1: `"has_resolvent"`, `"has_forward"`, `"has_value"`,
    /// `"has_conjugate_value"`, `"is_function"`, `"is_set"`, `"is_separable"`, `"is_cocoercive"`,
    /// `"is_thread_safe"` and `"prefers_resolvent"`. These are numbers: `"size"` (−1 if any fits),
    /// `"lipschitz"` (−1 if unknown) and `"strong_monotonicity"`.
    pub fn get_trait(&self, name: &str) -> Result<f64> {
        let name = c_string("name", name)?;
        self.handle.read(|op, out| unsafe { sys::rsv_operator_trait(op, name.as_ptr(), out) })
    }

    /// Looks for a counterexample to monotonicity and to the declared traits, at random points of
    /// `size` entries. Finding one is an error of kind `Assumption`.
    pub fn check(&self, size: usize) -> Result<()> {
        let size = integer("size", size)?;
        self.handle.call(|op| unsafe { sys::rsv_operator_check(op, T::DTYPE, size) })
    }
}
