//! Sharing between threads, and closures on the library's workers.

use crate::failures::{payload, Fault};
use crate::{assert_close, endless, with_l1_norm};
use resolvent::{Canceller, Error, Linear, Operator, Outcome, Problem, Reduction, Result, Solver};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{mpsc, Mutex};
use std::thread;
use std::time::Duration;

#[test]
fn one_solve_is_cancelled_and_another_finishes() -> Result<()> {
    fn shareable<V: Send + Sync>() {}
    shareable::<(Operator, Linear<f32>, Problem, Canceller, Error)>();

    let mut first = endless()?;
    let canceller = first.canceller();
    let running = thread::spawn(move || first.solve());
    assert_eq!(with_l1_norm(&Operator::squared_distance(1.0, 3.0)?)?.solve()?, Outcome::Converged);
    canceller.cancel();
    assert_eq!(running.join().unwrap()?, Outcome::Cancelled);
    Ok(())
}

#[test]
fn failures_on_a_worker_reach_the_caller() -> Result<()> {
    if thread::available_parallelism().map_or(1, usize::from) < 2 {
        return Ok(());
    }
    let (caller, panics) = (thread::current().id(), AtomicBool::new(false));
    let prox = Operator::from_resolvent(|gamma, x: &[f64], out| {
        if thread::current().id() == caller {
            thread::sleep(Duration::from_millis(2)); // leaves blocks for the worker
            out[0] = x[0] / (1.0 + gamma);
            Ok(())
        } else if panics.load(SeqCst) {
            std::panic::panic_any(Fault(2))
        } else {
            Err(Fault(1))
        }
    })?;
    let solver = |op: &Operator| -> Result<Outcome> {
        let mut problem = Problem::new()?;
        for _ in 0..4 {
            problem.add_variable(1, Some(op), None, 1.0)?;
        }
        let mut solver = Solver::new(&problem)?;
        solver.set("threads", 2)?;
        solver.set("step", 1e-3)?;
        let iterations = if op.get_trait("is_thread_safe")? > 0.0 { 5000 } else { 3 };
        solver.set("max_iterations", iterations)?;
        solver.solve()
    };
    assert_eq!(solver(&prox)?, Outcome::IterationLimit);
    let shared = prox.declare("is_thread_safe", 1.0)?;
    assert_eq!(solver(&shared).unwrap_err().downcast::<Fault>()?, Fault(1));
    panics.store(true, SeqCst);
    assert_eq!(payload(|| solver(&shared)), Fault(2));
    Ok(())
}

/// Minimizes ½‖x − (1, 3)‖² subject to x₀ + x₁ = 2, with one entry of x on each of two threads.
#[test]
fn a_team_of_two() -> Result<()> {
    let member = |rank: usize, send: mpsc::Sender<Vec<f64>>, receive: mpsc::Receiver<Vec<f64>>| {
        let wire = Mutex::new((send, receive));
        let mut problem = Problem::new()?;
        problem.set_team(rank, 2, move |reduction, values| {
            let wire = wire.lock().unwrap();
            wire.0.send(values.to_vec()).unwrap();
            for (mine, theirs) in values.iter_mut().zip(wire.1.recv().unwrap()) {
                *mine = if reduction == Reduction::Sum { *mine + theirs } else { mine.max(theirs) };
            }
        })?;
        let fit = Operator::squared_distance(1.0, [1.0, 3.0][rank])?;
        let x = problem.add_variable(1, Some(&fit), None, None)?;
        let k = problem.add_coupling(1, Some(&Operator::point(2.0)?), None, None)?;
        problem.partition(x)?;
        problem.link(k, x, &Linear::identity(1)?)?;
        let mut solver = Solver::new(&problem)?;
        assert_eq!(solver.solve()?, Outcome::Converged);
        solver.primal(x)
    };
    let (there, back) = (mpsc::channel(), mpsc::channel());
    let other = thread::spawn(move || member(1, back.0, there.1));
    assert_close(&member(0, there.0, back.1)?, &[0.0], 1e-4);
    assert_close(&other.join().unwrap()?, &[2.0], 1e-4);
    Ok(())
}
