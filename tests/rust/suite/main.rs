//! The safe crate, used as a program would use it.

mod catalogue;
mod failures;
mod reference;
mod second_order;
mod solving;
mod threads;

use resolvent::{ErrorKind, Operator, Problem, Result, Scalar, Solver};

#[track_caller]
fn assert_close<T: Scalar + Into<f64>>(found: &[T], wanted: &[f64], tolerance: f64) {
    let close = found.iter().zip(wanted).all(|(&a, b)| (a.into() - b).abs() <= tolerance);
    assert!(close && found.len() == wanted.len(), "{found:?} is not {wanted:?}");
}

#[track_caller]
fn assert_fails<V: std::fmt::Debug>(result: Result<V>, kind: ErrorKind, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(words), "{error:?}");
}

/// A solver for 0 ∈ ∂‖x‖₁ + C x in two entries.
fn with_l1_norm<'a>(c: &Operator<'a>) -> Result<Solver<'a>> {
    let mut problem = Problem::new()?;
    problem.add_variable(2, Some(&Operator::l1_norm(1.0)?), Some(c), None)?;
    Solver::new(&problem)
}

/// A solver that only a hook or a limit ends soon: it circles its solution in tiny steps.
fn endless() -> Result<Solver<'static>> {
    let rotate = Operator::from_map(Some(1.0), |x: &[f64], out| {
        out.copy_from_slice(&[x[1] - 1.0, -x[0]]);
    })?;
    let mut problem = Problem::new()?;
    problem.add_variable(2, None, Some(&rotate), None)?;
    let mut solver = Solver::new(&problem)?;
    solver.set("step", 1e-4)?;
    solver.set("tolerance", 0)?;
    solver.set("max_iterations", 1_000_000_000)?;
    solver.set("time_limit", 60.0)?;
    Ok(solver)
}
