//! Errors, and the conversions of arguments that can give one.

use crate::sys;
use std::ffi::{CStr, CString};
use std::fmt;
use std::os::raw::c_char;

/// The result of a call to the library.
pub type Result<T, E = Error> = std::result::Result<T, E>;

pub(crate) type BoxedError = Box<dyn std::error::Error + Send + Sync>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument breaks a rule.
    Argument,
    /// An allocation failed, or would exceed the machine's memory.
    Memory,
    /// A closure returned an error: see [`Error::downcast`].
    Callback,
    /// A NaN or an infinity appeared, or an output was left unwritten.
    Numeric,
    /// The operator or the solver does not offer what was asked for.
    Unavailable,
    /// The solver is running.
    Busy,
    /// An adjoint, a constant or monotonicity is not as claimed.
    Assumption,
    /// A fault of the library or the system.
    Internal,
}

/// The error that a closure returns for an input outside its domain. That is no failure: the solver
/// does without the point, or shortens its step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OutsideDomain;

impl fmt::Display for OutsideDomain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the input is outside the domain")
    }
}

impl std::error::Error for OutsideDomain {}

/// A failed call. Whatever it was made on is still usable.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    source: Option<BoxedError>,
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The error that a closure returned, if that is the cause and it is an `E`. It is also this
    /// error's [`source`](std::error::Error::source).
    pub fn downcast<E: std::error::Error + 'static>(self) -> Result<E, Self> {
        match self.source.map(|source| source.downcast()) {
            Some(Ok(original)) => Ok(*original),
            Some(Err(source)) => Err(Self { source: Some(source), ..self }),
            None => Err(Self { source: None, ..self }),
        }
    }

    pub(crate) fn argument(message: String) -> Self {
        Self { kind: ErrorKind::Argument, message, source: None }
    }

    /// `reported` is the library's account, which names the block, if it saw an error.
    pub(crate) fn callback(source: BoxedError, reported: Option<Error>) -> Self {
        let message = reported.map_or_else(|| "a callback failed".into(), |error| error.message);
        Self { kind: ErrorKind::Callback, message, source: Some(source) }
    }

    /// The error of this thread's last call, if it failed.
    pub(crate) fn from_status(status: sys::rsv_status) -> Option<Self> {
        let kind = match status {
            sys::RSV_OK => return None,
            sys::RSV_ERROR_ARGUMENT => ErrorKind::Argument,
            sys::RSV_ERROR_MEMORY => ErrorKind::Memory,
            sys::RSV_ERROR_CALLBACK => ErrorKind::Callback,
            sys::RSV_ERROR_NUMERIC => ErrorKind::Numeric,
            sys::RSV_ERROR_UNAVAILABLE => ErrorKind::Unavailable,
            sys::RSV_ERROR_BUSY => ErrorKind::Busy,
            sys::RSV_ERROR_ASSUMPTION => ErrorKind::Assumption,
            _ => ErrorKind::Internal,
        };
        // SAFETY: the message is never null, and lasts until this thread's next failing call.
        Some(Self { kind, message: unsafe { text(sys::rsv_last_error()) }, source: None })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_deref().map(|source| source as _)
    }
}

/// Safety: `pointer` is a live C string.
pub(crate) unsafe fn text(pointer: *const c_char) -> String {
    CStr::from_ptr(pointer).to_string_lossy().into_owned()
}

pub(crate) fn c_string(name: &str, value: &str) -> Result<CString> {
    CString::new(value)
        .map_err(|_| Error::argument(format!("{name} is {value:?}; it must hold no NUL")))
}

pub(crate) fn integer(name: &str, value: usize) -> Result<i64> {
    i64::try_from(value)
        .map_err(|_| Error::argument(format!("{name} is {value}; it must be below 2^63")))
}

pub(crate) fn integers(name: &str, values: &[usize]) -> Result<Vec<i64>> {
    values.iter().map(|&value| integer(name, value)).collect()
}

pub(crate) fn require_length(name: &str, length: usize, wanted: usize) -> Result<()> {
    if length == wanted {
        return Ok(());
    }
    Err(Error::argument(format!("{name} has {length} entries; it must have {wanted}")))
}
