//! Solvers: their options, their hooks, and running them.

use crate::callback::{run, run_for_code, run_for_number, Callback, CallbackResult};
use crate::error::{c_string, integer, text, Result};
use crate::failure::{call, lock, Mailboxes};
use crate::handle::Handle;
use crate::report::index_of;
use crate::vector::{Parameter, Scalar, Vector};
use crate::{sys, Outcome, Problem, Report, Which};
use std::ffi::c_void;
use std::ops::{ControlFlow, Deref};
use std::os::raw::c_char;
use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::{Arc, Mutex};

/// The value of an option: pass a number, a `bool` or a `&str`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OptionValue<'v> {
    /// A real.
    Real(f64),
    /// An integer.
    Integer(i64),
    /// A count, which is an integer.
    Count(usize),
    /// A text.
    Text(&'v str),
}

macro_rules! option_values {
    ($($source:ty => $variant:ident),*) => {$(
        impl<'v> From<$source> for OptionValue<'v> {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}
option_values!(f64 => Real, f32 => Real, i64 => Integer, i32 => Integer, u32 => Integer);
option_values!(bool => Integer, usize => Count, &'v str => Text);

/// Cancels a solver from any thread. It does nothing once the solver is dropped.
#[derive(Clone, Debug)]
pub struct Canceller(Arc<Mutex<AtomicPtr<sys::rsv_solver>>>);

impl Canceller {
    /// Ends the running solve, or else the next one, with [`Outcome::Cancelled`].
    pub fn cancel(&self) {
        let mut solver = lock(&self.0);
        if !solver.get_mut().is_null() {
            // SAFETY: the solver clears the pointer, under this lock, before it is destroyed.
            unsafe { sys::rsv_solver_cancel(*solver.get_mut()) };
        }
    }
}

/// Solves a copy of a problem. It starts from zero unless told otherwise, and continues where it
/// stopped when it is run again. Its results are read with the methods of [`Report`].
///
/// A solver can move to another thread, but not be shared with one:
///
/// ```compile_fail,E0277
/// fn share(solver: &resolvent::Solver) {
///     std::thread::scope(|scope| drop(scope.spawn(|| solver.real("gap"))));
/// }
/// ```
///
/// What a hook borrows stays borrowed until the solver is dropped:
///
/// ```compile_fail,E0502
/// # use resolvent::{Problem, Solver};
/// let mut lines = Vec::new();
/// let mut solver = Solver::new(&Problem::<f64>::new().unwrap()).unwrap();
/// solver.set_log(|line| lines.push(line.to_owned())).unwrap();
/// println!("{}", lines.len());
/// ```
#[derive(Debug)]
pub struct Solver<'a, T = f64> {
    pub(crate) handle: Handle<'a, sys::rsv_solver>,
    report: Report<T>,
    canceller: Canceller,
}

type SetHook<C> = unsafe extern "C" fn(
    *mut sys::rsv_solver,
    C,
    *mut c_void,
    sys::rsv_release_fn,
) -> sys::rsv_status;

impl<'a, T: Scalar> Solver<'a, T> {
    /// Later changes to the problem do not reach the solver.
    pub fn new(problem: &Problem<'a, T>) -> Result<Self> {
        let source = &problem.handle;
        let handle = Handle::create(&[&source.mailboxes], sys::rsv_solver_destroy, |out| unsafe {
            sys::rsv_solver_create(source.raw, out)
        })?;
        let report = Report::new(handle.raw, handle.mailboxes.clone());
        let canceller = Canceller(Arc::new(Mutex::new(handle.raw.into())));
        Ok(Self { handle, report, canceller })
    }

    /// Sets an option, such as `"tolerance"`, `"max_iterations"`, `"time_limit"` or `"threads"`.
    pub fn set<'v>(&mut self, name: &str, value: impl Into<OptionValue<'v>>) -> Result<()> {
        let (s, key) = (self.handle.raw, c_string("name", name)?);
        let key = key.as_ptr();
        match value.into() {
            OptionValue::Real(x) => call(|| unsafe { sys::rsv_solver_set_real(s, key, x) }),
            OptionValue::Integer(n) => call(|| unsafe { sys::rsv_solver_set_integer(s, key, n) }),
            OptionValue::Count(n) => self.set(name, integer(name, n)?),
            OptionValue::Text(value) => {
                let value = c_string(name, value)?;
                call(|| unsafe { sys::rsv_solver_set_text(s, key, value.as_ptr()) })
            }
        }
    }

    /// Sets a starting point, or new data.
    pub fn set_vector<'p>(
        &mut self,
        which: Which,
        value: impl Into<Parameter<'p, T>>,
    ) -> Result<()> {
        let (code, block) = which.resolve();
        let (index, value) = (index_of(block)?, Vector::parameter(value)?);
        self.handle.call(|s| unsafe { sys::rsv_solver_set_vector(s, code, index, value.raw()) })
    }

    /// Iterates until an outcome. After an error or a panic, the last good iterate can be read and
    /// the solver can run again.
    pub fn solve(&mut self) -> Result<Outcome> {
        self.handle.read(|s, out| unsafe { sys::rsv_solver_solve(s, out) }).map(Outcome::from_code)
    }

    /// A way to end this solver's solves from elsewhere.
    pub fn canceller(&self) -> Canceller {
        self.canceller.clone()
    }

    /// `trampoline` must be one for a `Mutex<F>`. Hooks run on the solving thread.
    fn set_hook<C, F: Send + 'a>(&mut self, set: SetHook<C>, trampoline: C, f: F) -> Result<()> {
        let Callback { user, release, .. } = Callback::new(Mutex::new(f));
        self.handle.call(|s| unsafe { set(s, trampoline, user, release) })
    }

    fn clear_hook<C: Default>(&mut self, set: SetHook<C>) -> Result<()> {
        self.handle.call(|s| unsafe { set(s, C::default(), ptr::null_mut(), None) })
    }

    /// Calls `f` every `"monitor_interval"` iterations. `Break` gives [`Outcome::Stopped`].
    pub fn set_monitor<F, R>(&mut self, f: F) -> Result<()>
    where
        F: FnMut(&Report<T>) -> R + Send + 'a,
        R: CallbackResult<ControlFlow<()>>,
    {
        self.set_hook::<sys::rsv_monitor_fn, F>(
            sys::rsv_solver_set_monitor,
            Some(monitor::<T, R, F>),
            f,
        )
    }

    /// Calls `f` about twenty times a second. `Break` gives [`Outcome::Cancelled`].
    pub fn set_poll<F, R>(&mut self, f: F) -> Result<()>
    where
        F: FnMut() -> R + Send + 'a,
        R: CallbackResult<ControlFlow<()>>,
    {
        self.set_hook::<sys::rsv_poll_fn, F>(sys::rsv_solver_set_poll, Some(poll::<R, F>), f)
    }

    /// Gives `f` each line of progress, without a newline.
    pub fn set_log<F, R>(&mut self, f: F) -> Result<()>
    where
        F: FnMut(&str) -> R + Send + 'a,
        R: CallbackResult<()>,
    {
        self.set_hook::<sys::rsv_log_fn, F>(sys::rsv_solver_set_log, Some(log::<R, F>), f)
    }

    /// Takes the step `f(n)` at iteration n, which counts from 0 over the solver's life. This
    /// selects the method `"fbf"`.
    pub fn set_steps<F, R>(&mut self, f: F) -> Result<()>
    where
        F: FnMut(usize) -> R + Send + 'a,
        R: CallbackResult<f64>,
    {
        self.set_hook::<sys::rsv_step_fn, F>(sys::rsv_solver_set_steps, Some(step::<R, F>), f)
    }

    /// Removes the monitor.
    pub fn clear_monitor(&mut self) -> Result<()> {
        self.clear_hook(sys::rsv_solver_set_monitor)
    }

    /// Removes the poll closure.
    pub fn clear_poll(&mut self) -> Result<()> {
        self.clear_hook(sys::rsv_solver_set_poll)
    }

    /// Removes the log closure.
    pub fn clear_log(&mut self) -> Result<()> {
        self.clear_hook(sys::rsv_solver_set_log)
    }

    /// Removes the step sequence.
    pub fn clear_steps(&mut self) -> Result<()> {
        self.clear_hook(sys::rsv_solver_set_steps)
    }
}

impl<T> Deref for Solver<'_, T> {
    type Target = Report<T>;

    fn deref(&self) -> &Report<T> {
        &self.report
    }
}

impl<T> Drop for Solver<'_, T> {
    fn drop(&mut self) {
        *lock(&self.canceller.0) = AtomicPtr::default();
    }
}

unsafe fn run_for_flow<F, R: CallbackResult<ControlFlow<()>>>(
    user: *mut c_void,
    body: impl FnOnce(&mut F) -> R,
) -> i32 {
    run_for_code(user, |f: &Mutex<F>| Ok(body(&mut lock(f)).into_result()?.is_break().into()))
}

unsafe extern "C" fn monitor<T: Scalar, R: CallbackResult<ControlFlow<()>>, F>(
    user: *mut c_void,
    solver: *const sys::rsv_solver,
) -> i32
where
    F: FnMut(&Report<T>) -> R,
{
    run_for_flow(user, |f: &mut F| f(&Report::new(solver, Mailboxes::default())))
}

unsafe extern "C" fn poll<R: CallbackResult<ControlFlow<()>>, F: FnMut() -> R>(
    user: *mut c_void,
) -> i32 {
    run_for_flow(user, |f: &mut F| f())
}

unsafe extern "C" fn log<R: CallbackResult<()>, F: FnMut(&str) -> R>(
    user: *mut c_void,
    line: *const c_char,
) -> i32 {
    run(user, |f: &Mutex<F>| lock(f)(&text(line)))
}

unsafe extern "C" fn step<R: CallbackResult<f64>, F: FnMut(usize) -> R>(
    user: *mut c_void,
    n: i64,
    gamma: *mut f64,
) -> i32 {
    run_for_number(user, gamma, |f: &Mutex<F>| lock(f)(n as usize))
}
