//! Derivatives, preconditioners, linear solvers and metrics.

use crate::{assert_close, assert_fails, with_l1_norm};
use resolvent::{BlockSolver, ErrorKind, Operator, Outcome, Result, Solver, Variable, Which};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const X: Variable = Variable(0);

/// With the ℓ1 norm, its zero is (1, 2).
fn field<'a>() -> Result<Operator<'a>> {
    Operator::from_map(None, |x: &[f64], out| {
        out[0] = 2.0 * x[0] + x[1] + x[0].powi(3) - 6.0;
        out[1] = 2.0 * x[1] - x[0] + x[1].powi(3) - 12.0;
    })
}

fn slope(x: f64) -> f64 {
    2.0 + 3.0 * x * x
}

fn assert_solves(solver: &mut Solver) -> Result<()> {
    solver.set("stages", "newton")?;
    solver.set_vector(Which::Primal(X), 5.0)?;
    assert_eq!(solver.solve()?, Outcome::Converged);
    assert_close(&solver.primal(X)?, &[1.0, 2.0], 1e-4);
    Ok(())
}

#[test]
fn jacobians() -> Result<()> {
    let called = AtomicBool::new(false);
    let values = |x: &[f64], out: &mut [f64]| {
        called.store(true, Relaxed);
        out.copy_from_slice(&[slope(x[0]), 1.0, -1.0, slope(x[1])]);
    };
    let by_values = field()?.with_jacobian(2, &[0, 0, 1, 1], &[0, 1, 0, 1], values)?;
    let by_products = field()?.with_jacobian_product(|x, d, out| {
        called.store(true, Relaxed);
        out.copy_from_slice(&[slope(x[0]) * d[0] + d[1], slope(x[1]) * d[1] - d[0]]);
    })?;
    for op in [by_values, by_products] {
        assert_solves(&mut with_l1_norm(&op)?)?;
        assert!(called.swap(false, Relaxed));
    }
    assert_fails(field()?.with_jacobian(2, &[0], &[], values), ErrorKind::Argument, "col_indices");
    Ok(())
}

#[test]
fn resolvent_derivative() -> Result<()> {
    let shrink = Operator::from_prox(|gamma, x: &[f64], out| out[0] = x[0] / (1.0 + gamma))?;
    shrink.with_resolvent_derivative(|t, _, _, d, out| out[0] = d[0] / (1.0 + t[0]))?.check(1)?;
    let broken = shrink.with_resolvent_derivative(|_, _, _, _, out| out[1] = 0.0)?;
    assert!(catch_unwind(AssertUnwindSafe(|| broken.check(1))).is_err());
    Ok(())
}

/// Cramer's rule. It fails unless it has a flag to set.
struct Cramer<'a>([f64; 2], Option<&'a AtomicBool>);

impl BlockSolver for Cramer<'_> {
    type Error = &'static str;

    fn setup(&mut self, point: &[f64], shift: &[f64]) -> Result<(), Self::Error> {
        self.0 = [0, 1].map(|i| shift[i] + slope(point[i]));
        Ok(())
    }

    fn apply(&mut self, r: &[f64], d: &mut [f64]) -> Result<(), Self::Error> {
        self.1.ok_or("no factors")?.store(true, Relaxed);
        let [a, b] = self.0;
        d.copy_from_slice(&[b * r[0] - r[1], r[0] + a * r[1]].map(|v| v / (a * b + 1.0)));
        Ok(())
    }
}

#[test]
fn own_systems_and_metric() -> Result<()> {
    let called = AtomicBool::new(false);
    let mut solver = with_l1_norm(&field()?)?;
    solver.set_preconditioner(X, Cramer([0.0; 2], None))?;
    let error = assert_solves(&mut solver).unwrap_err();
    assert_eq!(std::error::Error::source(&error).unwrap().to_string(), "no factors");
    solver.set_preconditioner(X, Cramer([0.0; 2], Some(&called)))?;
    assert_solves(&mut solver)?;
    assert!(called.swap(false, Relaxed));
    solver.set_linear_solver(X, Cramer([0.0; 2], Some(&called)))?;
    assert_solves(&mut solver)?;
    assert!(called.swap(false, Relaxed));
    solver.clear_block_solver(X)?;
    assert_fails(solver.set_metric(X, &[1.0, -1.0]), ErrorKind::Argument, "masses");
    solver.set_metric(X, &[1.0, 4.0])?;
    assert_solves(&mut solver)?;
    assert!(!called.load(Relaxed));
    Ok(())
}
