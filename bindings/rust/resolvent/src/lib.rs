//! Primal-dual splitting for systems of coupled monotone inclusions.
//!
//! Build [`Operator`]s and [`Linear`] maps, arrange them in a [`Problem`], and run a [`Solver`].
//!
//! ```
//! use resolvent::{Operator, Outcome, Problem, Solver};
//!
//! // minimize |x| + ½(x − 3)²
//! let mut problem = Problem::<f64>::new()?;
//! let (norm, fit) = (Operator::l1_norm(1.0)?, Operator::squared_distance(1.0, 3.0)?);
//! let x = problem.add_variable(1, Some(&norm), Some(&fit), None)?;
//! let mut solver = Solver::new(&problem)?;
//! assert_eq!(solver.solve()?, Outcome::Converged);
//! assert!((solver.primal(x)?[0] - 2.0).abs() < 1e-4);
//! # Ok::<(), resolvent::Error>(())
//! ```
//!
//! Each of the four types has a precision `T`, and a lifetime `'a` that bounds whatever its
//! closures and dense matrices borrow. They may be dropped in any order.
#![warn(missing_docs)]

mod callback;
#[rustfmt::skip]
mod catalogue;
mod derivatives;
mod error;
mod failure;
mod handle;
mod linear;
mod operator;
mod problem;
mod report;
mod solver;
mod systems;
mod vector;

pub use callback::CallbackResult;
pub use error::{Error, ErrorKind, OutsideDomain, Result};
pub use linear::{Arrangement, Boundary, Linear, SparseFormat, SparseIndex};
pub use operator::Operator;
pub use problem::{Block, Constraint, Coupling, Form, Problem, Reduction, Slot, Variable};
pub use report::{Outcome, Report, Which};
pub use resolvent_sys as sys;
pub use solver::{Canceller, OptionValue, Solver};
pub use systems::BlockSolver;
pub use vector::{Parameter, Scalar};

/// The version of the loaded library, as "major.minor.patch".
pub fn version() -> String {
    // SAFETY: the library returns a constant string.
    unsafe { error::text(sys::rsv_version()) }
}

/// The instruction set of the kernels: "portable", "avx2" or "avx512".
pub fn simd_target() -> String {
    // SAFETY: the library returns a constant string.
    unsafe { error::text(sys::rsv_simd_target()) }
}
