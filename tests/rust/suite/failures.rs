//! Errors and panics in closures come back as they were, and closures are dropped once.

use crate::{assert_close, assert_fails, endless, with_l1_norm};
use resolvent::{
    ErrorKind, Linear, Operator, Outcome, OutsideDomain, Problem, Result, Solver, Variable,
};
use std::ops::ControlFlow;
use std::panic::{catch_unwind, panic_any, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::Arc;

#[derive(Debug, PartialEq, Eq)]
pub struct Fault(pub usize);

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "fault {}", self.0)
    }
}

impl std::error::Error for Fault {}

fn fault<V: std::fmt::Debug>(result: Result<V>) -> Fault {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Callback);
    error.downcast::<std::fmt::Error>().unwrap_err().downcast().unwrap()
}

pub fn payload<V: std::fmt::Debug>(body: impl FnOnce() -> V) -> Fault {
    *catch_unwind(AssertUnwindSafe(body)).unwrap_err().downcast().unwrap()
}

#[test]
fn outside_the_domain_is_no_failure() -> Result<()> {
    let slope = Operator::from_gradient(None, |x: &[f64], out| {
        out[0] = x[0].ln() + 3.0;
        (x[0] > 0.0).then_some(()).ok_or(OutsideDomain)
    })?;
    let mut problem = Problem::<f64>::new()?;
    let x = problem.add_variable(1, None, Some(&slope), None)?;
    let mut solver = Solver::new(&problem)?;
    assert_eq!(solver.solve()?, Outcome::Converged);
    assert!((solver.primal(x)?[0].ln() + 3.0).abs() < 1e-4);
    assert_eq!(solver.integer("lagging_entry")?, -1);
    Ok(())
}

#[test]
fn the_third_call_fails_and_the_fifth_panics() -> Result<()> {
    let calls = AtomicUsize::new(0);
    let gradient = Operator::from_gradient(Some(10.0), |x: &[f64], out| {
        out.copy_from_slice(&[x[0] - 3.0, 10.0 * x[1]]);
        match calls.fetch_add(1, SeqCst) + 1 {
            3 => Err(Fault(3)),
            5 => panic_any(Fault(5)),
            _ => Ok(()),
        }
    })?;
    let mut solver = with_l1_norm(&gradient)?;
    assert_eq!(fault(solver.solve()), Fault(3));
    assert_eq!(calls.load(SeqCst), 3);
    assert_eq!(payload(|| solver.solve()), Fault(5));
    assert_eq!(calls.load(SeqCst), 5);
    assert_eq!(solver.solve()?, Outcome::Converged);
    assert_close(&solver.primal(Variable(0))?, &[2.0, 0.0], 1e-3);
    Ok(())
}

#[test]
fn every_kind_of_closure_can_fail() -> Result<()> {
    let (x, out) = (&[1.0], &mut [0.0]);
    let op = Operator::from_resolvent(|_, _, _| Err(Fault(1)))?;
    assert_eq!(fault(op.scale(2.0)?.resolvent(1.0, x, out)), Fault(1));
    let op = Operator::from_inexact_prox(|_, _, _, _| Err(Fault(2)))?;
    assert_eq!(fault(op.resolvent(1.0, x, out)), Fault(2));
    assert_eq!(fault(op.with_value(|_| Err(Fault(3)))?.value(x)), Fault(3));
    assert_eq!(fault(op.with_conjugate_value(|_| Err(Fault(4)))?.conjugate_value(x)), Fault(4));
    let map = Linear::from_callbacks(1, 1, None, |_, _| Err(Fault(5)), |_, _| Err(Fault(6)))?;
    assert_eq!(fault(map.apply(x, out)), Fault(5));
    assert_eq!(fault(map.apply_adjoint(x, out)), Fault(6));

    let mut solver = endless()?;
    solver.set_monitor(|_| Err(Fault(7)))?;
    assert_eq!(fault(solver.solve()), Fault(7));
    solver.set_monitor(|_| -> ControlFlow<()> { panic_any(Fault(8)) })?;
    assert_eq!(payload(|| solver.solve()), Fault(8));
    solver.clear_monitor()?;
    solver.set_poll(|| Err(Fault(9)))?;
    assert_eq!(fault(solver.solve()), Fault(9));
    solver.clear_poll()?;
    solver.set_log(|_| Err(Fault(10)))?;
    assert_eq!(fault(solver.solve()), Fault(10));
    solver.clear_log()?;
    solver.set("step", 0)?;
    solver.set_steps(|_| Err(Fault(11)))?;
    assert_eq!(fault(solver.solve()), Fault(11));
    Ok(())
}

#[test]
fn calls_nest() -> Result<()> {
    let inner = Operator::<f64>::from_map(None, |_, _| Err(Fault(1)))?;
    let passes_on = Operator::from_map(None, |x, out| inner.forward(x, out))?;
    let error = passes_on.forward(&[1.0], &mut [0.0]).unwrap_err();
    assert_eq!(fault::<()>(Err(error.downcast().unwrap())), Fault(1));
    let recovers =
        Operator::from_map(None, |x, out| inner.forward(x, out).unwrap_or_else(|_| out.fill(7.0)))?;
    let mut out = [0.0];
    recovers.forward(&[1.0], &mut out)?;
    assert_eq!(out, [7.0]);
    Ok(())
}

#[test]
fn wrong_closures_are_reported() -> Result<()> {
    let idle = Operator::from_gradient(Some(1.0), |_, _| ())?;
    assert_fails(with_l1_norm(&idle)?.solve(), ErrorKind::Numeric, "variable 0");
    let falling = Operator::from_map(None, |x: &[f64], out| out[0] = -x[0])?;
    assert_fails(falling.check(1), ErrorKind::Assumption, "monoton");
    let double = |x: &[f64], out: &mut [f64]| out[0] = 2.0 * x[0];
    let map = Linear::from_callbacks(1, 1, None, double, |y, out| out.copy_from_slice(y))?;
    assert_fails(map.check(), ErrorKind::Assumption, "adjoint");
    Ok(())
}

#[test]
fn closures_are_dropped_with_their_last_user() -> Result<()> {
    let token = Arc::new(0.0);
    let holder = || {
        let held = Arc::clone(&token);
        move |_: &[f64], out: &mut [f64]| out.fill(*held)
    };
    assert_fails(Operator::from_map(Some(f64::NAN), holder()), ErrorKind::Argument, "lipschitz");
    assert!(Linear::from_callbacks(usize::MAX, 1, None, holder(), holder()).is_err());
    assert_eq!(Arc::strong_count(&token), 1);
    let mut problem = Problem::new()?;
    problem.add_variable(1, None, Some(&Operator::from_map(Some(1.0), holder())?), None)?;
    let solver = Solver::new(&problem)?;
    drop(problem);
    let canceller = solver.canceller();
    assert_eq!(Arc::strong_count(&token), 2);
    drop(solver);
    assert_eq!(Arc::strong_count(&token), 1);
    canceller.cancel();
    Ok(())
}

#[test]
fn a_panicking_destructor_stays_in_rust() -> Result<()> {
    struct Fuse<'a>(&'a AtomicUsize);
    impl Drop for Fuse<'_> {
        fn drop(&mut self) {
            panic_any(Fault(self.0.fetch_add(1, SeqCst)));
        }
    }
    let drops = AtomicUsize::new(0);
    let fuse = Fuse(&drops);
    drop(Operator::from_map(None, move |_, out| out.fill(std::mem::size_of_val(&fuse) as f64))?);
    assert_eq!(drops.load(SeqCst), 1);
    Ok(())
}
