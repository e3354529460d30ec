//! Carries a closure's error or panic around the C frames, to the call that ran the closure.

// Clippy 1.63 sees the constant inside `thread_local!`, which later versions ask for.
#![allow(clippy::declare_interior_mutable_const)]

use crate::error::{BoxedError, Error, OutsideDomain, Result};
use crate::sys;
use std::any::Any;
use std::cell::Cell;
use std::panic::{catch_unwind, resume_unwind, AssertUnwindSafe};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

enum Failure {
    Error(BoxedError),
    Panic(Box<dyn Any + Send>),
}

thread_local! {
    /// The failures during this thread's innermost call; `None` outside any, as on a worker.
    static CURRENT: Cell<Option<Vec<Failure>>> = const { Cell::new(None) };
}

fn replace_current(failures: Option<Vec<Failure>>) -> Option<Vec<Failure>> {
    CURRENT.try_with(|current| current.replace(failures)).ok().flatten()
}

/// Nothing locked here is left half-changed by a panic.
pub(crate) fn lock<V>(mutex: &Mutex<V>) -> MutexGuard<'_, V> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Where one closure leaves its failures when it runs on a worker thread.
#[derive(Default)]
pub(crate) struct Mailbox(Mutex<Vec<Failure>>);

impl Mailbox {
    /// Runs a closure for the library, and gives the callback's return code.
    pub(crate) fn guard(&self, body: impl FnOnce() -> Result<i32, BoxedError>) -> i32 {
        let failure = match catch_unwind(AssertUnwindSafe(body)) {
            Ok(Ok(code)) => return code,
            Ok(Err(error)) if error.is::<OutsideDomain>() => return sys::RSV_OUTSIDE_DOMAIN,
            Ok(Err(error)) => Failure::Error(error),
            Err(payload) => Failure::Panic(payload),
        };
        match replace_current(None) {
            Some(mut failures) => {
                failures.push(failure);
                replace_current(Some(failures));
            }
            None => lock(&self.0).push(failure),
        }
        1
    }
}

/// The mailboxes of all the closures that a handle can reach.
#[derive(Clone, Default)]
pub(crate) struct Mailboxes(Vec<Arc<Mailbox>>);

impl Mailboxes {
    pub(crate) fn of(mailbox: &Arc<Mailbox>) -> Self {
        Self(vec![Arc::clone(mailbox)])
    }

    pub(crate) fn include(&mut self, other: &Self) {
        let before = self.0.len();
        self.0.extend_from_slice(&other.0);
        // Shared parts would otherwise double the list at each level of nesting.
        if self.0.len().next_power_of_two() > before.next_power_of_two() {
            self.0.sort_unstable_by_key(Arc::as_ptr);
            self.0.dedup_by_key(|mailbox| Arc::as_ptr(mailbox));
        }
    }

    /// Makes one call to the library. A closure's panic resumes here, and its error is returned,
    /// even where the library saw only a request to stop.
    pub(crate) fn call(&self, function: impl FnOnce() -> sys::rsv_status) -> Result<()> {
        let outer = replace_current(Some(Vec::new()));
        let reported = Error::from_status(function());
        let mut failures = replace_current(outer).unwrap_or_default();
        if reported.is_some() {
            for mailbox in &self.0 {
                failures.append(&mut lock(&mailbox.0));
            }
        }
        let gravest = failures.into_iter().min_by_key(|found| matches!(found, Failure::Error(_)));
        match gravest {
            Some(Failure::Panic(payload)) => resume_unwind(payload),
            Some(Failure::Error(source)) => Err(Error::callback(source, reported)),
            None => reported.map_or(Ok(()), Err),
        }
    }
}

/// Makes a call that runs no closure on a worker thread.
pub(crate) fn call(function: impl FnOnce() -> sys::rsv_status) -> Result<()> {
    Mailboxes::default().call(function)
}
