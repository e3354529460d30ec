//! Options, hooks, vectors and the ready-made problems.

use crate::{assert_close, assert_fails, endless, with_l1_norm};
use resolvent::{Constraint, Coupling, ErrorKind, Form, Linear, Operator, Outcome, Problem};
use resolvent::{Result, Slot, Solver, Variable, Which};
use std::ops::ControlFlow::{Break, Continue};

#[test]
fn single_precision() -> Result<()> {
    let fit = Operator::from_gradient(Some(1.0), |x: &[f32], out| out[0] = x[0] - 2.0)?;
    let norm = Operator::l1_norm(0.5)?;
    let mut problem = Problem::<f32>::new()?;
    let x = problem.add_variable(1, Some(&norm), Some(&fit), None)?;
    let k = problem.add_coupling(1, Some(&norm), None, None)?;
    problem.link(k, x, &Linear::dense(1, 1, &[1.0])?)?;
    let mut solver = Solver::new(&problem)?;
    assert_eq!(solver.solve()?, Outcome::Converged);
    assert_close(&[solver.primal(x)?[0], solver.dual(k)?[0]], &[1.0, 0.5], 1e-2);
    Ok(())
}

#[test]
fn options_and_new_data() -> Result<()> {
    let mut solver = with_l1_norm(&Operator::squared_distance(1.0, 3.0)?)?;
    let x = Variable(0);
    solver.set("tolerance", 1e-9)?;
    solver.set("max_iterations", 5000usize)?;
    solver.set("method", "fbf")?;
    assert_eq!((solver.integer("max_iterations")?, &*solver.text("method")?), (5000, "fbf"));
    assert_eq!(solver.solve()?, Outcome::Converged);
    assert_close(&[solver.real("primal_value")?], &[5.0], 1e-6);
    solver.set_vector(Which::PrimalShift(x), &[1.0, -3.0])?;
    assert_eq!(solver.solve()?, Outcome::Converged);
    assert_close(&solver.primal(x)?, &[3.0, 0.0], 1e-6);
    assert_fails(solver.set("tolerence", 1.0), ErrorKind::Argument, "tolerence");
    assert_fails(solver.primal(Variable(1)), ErrorKind::Argument, "index");
    assert_fails(solver.block_real("split_norm", x), ErrorKind::Argument, "split_norm");
    assert_fails(solver.vector_into(Which::Primal(x), &mut [0.0]), ErrorKind::Argument, "out");
    Ok(())
}

#[test]
fn hooks_borrow_mutably() -> Result<()> {
    let (mut seen, mut steps, mut lines) = (Vec::new(), Vec::new(), 0);
    let mut solver = endless()?;
    solver.set("step", 0)?;
    solver.set_log(|_| lines += 1)?;
    solver.set_steps(|n| {
        steps.push(n);
        0.5
    })?;
    solver.set_monitor(|report| -> Result<_> {
        seen.push(report.vector(Which::PrimalIterate(Variable(0)))?);
        Ok(if seen.len() < 3 { Continue(()) } else { Break(()) })
    })?;
    assert_eq!(solver.solve()?, Outcome::Stopped);
    solver.clear_steps()?;
    drop(solver);
    // From 0, one step of size ½ on x ↦ (x₁ − 1, −x₀) reaches (½, ¼).
    assert_close(&seen[0], &[0.5, 0.25], 1e-15);
    assert!(seen.len() == 3 && steps.starts_with(&[0, 1, 2]) && lines > 0);
    Ok(())
}

#[test]
fn inexact_closures_get_their_accuracy() -> Result<()> {
    let prox = |gamma: f64, accuracy: f64, x: &[f64], out: &mut [f64]| {
        out[0] = x[0] / (1.0 + gamma) + accuracy / 2.0;
    };
    let map = |accuracy: f64, x: &[f64], out: &mut [f64]| out[0] = x[0] - 4.0 - accuracy / 2.0;
    for (a, c) in [
        (Operator::from_inexact_prox(prox)?, Operator::from_inexact_gradient(Some(1.0), map)?),
        (Operator::from_inexact_resolvent(prox)?, Operator::from_inexact_map(Some(1.0), map)?),
    ] {
        let mut problem = Problem::new()?;
        let x = problem.add_variable(1, Some(&a), Some(&c), None)?;
        let mut solver = Solver::new(&problem)?;
        assert_eq!(solver.solve()?, Outcome::Converged);
        assert_close(&solver.primal(x)?, &[2.0], 1e-4);
    }
    Ok(())
}

#[test]
fn a_separable_term() -> Result<()> {
    let shrink = |steps: &[f64], x: &[f64], out: &mut [f64]| {
        for ((out, x), step) in out.iter_mut().zip(x).zip(steps) {
            *out = x / (1.0 + step);
        }
    };
    let pairs = Operator::from_separable_resolvent(2, shrink)?;
    assert_fails(pairs.resolvent(1.0, &[1.0], &mut [0.0]), ErrorKind::Argument, "multiple of 2");
    let mut problem = Problem::new()?;
    let x = problem.add_variable(2, None, None, &[3.0, 4.0])?;
    let k = problem.add_term(2, &Operator::from_separable_prox(1, shrink)?, 1.0)?;
    problem.link(k, x, &Linear::identity(2)?)?;
    assert_eq!(problem.slot(k)?, Slot::Resolvent);
    let mut solver = Solver::new(&problem)?;
    assert_eq!(solver.solve()?, Outcome::Converged);
    assert_close(&solver.primal(x)?, &[4.0, 5.0], 1e-4);
    problem.set_slot(k, Slot::Coupling)?;
    assert_eq!(problem.slot(k)?, Slot::Coupling);
    Ok(())
}

#[test]
fn relaxations() -> Result<()> {
    let (low, high) = (Operator::box_set(None, 0.0)?, Operator::box_set(2.0, None)?);
    let mut problem = Problem::common_zero(1, None, &[(&low, None), (&high, None)])?;
    problem.set_form(Coupling(0), Form::Resolvent)?;
    let mut solver = Solver::new(&problem)?;
    assert_eq!(solver.solve()?, Outcome::Converged);
    assert_close(&solver.primal(Variable(0))?, &[1.0], 1e-4);
    assert_eq!(solver.block_real("form", Coupling(0))?, Form::Resolvent as i32 as f64);

    let map = Some(Linear::diagonal(4.0)?);
    let constraints =
        [Constraint::new(low), Constraint { map, hard: true, ..Constraint::new(high) }];
    let mut solver = Solver::new(&Problem::feasibility(1, &constraints)?)?;
    assert_eq!(solver.solve()?, Outcome::Converged);
    assert_close(&solver.vector(Which::Split(Coupling(0)))?, &[0.5], 1e-4);
    Ok(())
}
