/* Solvers. A solver copies its problem, starts from zero unless told otherwise, and continues
 * where it stopped when it is run again. One thread uses it at a time, but for rsv_solver_cancel.
 * While it runs, its monitor may read from it; any other call on it gets RSV_ERROR_BUSY. */
#ifndef RESOLVENT_SOLVER_H
#define RESOLVENT_SOLVER_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Outcomes. */
enum {
  RSV_CONVERGED = 1,       /* the errors, or the gap, met their tolerance */
  RSV_ITERATION_LIMIT = 2, /* "max_iterations" */
  RSV_TIME_LIMIT = 3,      /* "time_limit" */
  RSV_STOPPED = 4,         /* by the monitor */
  RSV_CANCELLED = 5,       /* by rsv_solver_cancel or the poll callback */
  RSV_INFEASIBLE = 6,      /* no solution: the multipliers diverge along RSV_DUAL_DIRECTION */
  RSV_UNBOUNDED = 7,       /* no solution: the variables diverge along RSV_PRIMAL_DIRECTION */
  RSV_STALLED = 8          /* rounding keeps the backward error above the tolerance */
};

/* A solver's vectors (`which`). The index counts variables for PRIMAL ones, else couplings. */
enum {
  RSV_PRIMAL = 1,         /* the answer x_i; setting it is a warm start */
  RSV_DUAL = 2,           /* the answer v_k; likewise */
  RSV_PRIMAL_ITERATE = 3, /* the iterate, which may lie outside the operators' domains */
  RSV_DUAL_ITERATE = 4,   /* likewise */
  RSV_SPLIT = 5,          /* y_k, the part of Σ_i L_ki x_i − r_k that D_k takes; 0 without D_k */
  RSV_SPLIT_ITERATE = 6,  /* its iterate */
  RSV_PRIMAL_SHIFT = 7,   /* z_i; set it to solve again with new data */
  RSV_DUAL_SHIFT = 8,     /* r_k; likewise */
  RSV_PRIMAL_DIRECTION = 9, /* after RSV_UNBOUNDED; of norm 1 over all variables; read-only */
  RSV_DUAL_DIRECTION = 10   /* after RSV_INFEASIBLE; of norm 1 over all couplings; read-only */
};

/* May call the rsv_solver_get functions on `s`. Returns nonzero to stop, with RSV_STOPPED. */
typedef int32_t (*rsv_monitor_fn)(void *user, const rsv_solver *s);
/* Returns nonzero to stop, with RSV_CANCELLED. */
typedef int32_t (*rsv_poll_fn)(void *user);
/* Receives one line, without a newline. */
typedef int32_t (*rsv_log_fn)(void *user, const char *line);
/* *gamma = γ_n for iteration n, which counts from 0 over the solver's life. */
typedef int32_t (*rsv_step_fn)(void *user, int64_t n, double *gamma);
/* Prepares to solve (diag(shift) + J) d = r, where J is the derivative at `point` of the block's
 * forward maps. Every shift is positive. Both vectors are valid for this call alone. */
typedef int32_t (*rsv_setup_fn)(void *user, const rsv_vector *point, const rsv_vector *shift);

rsv_status rsv_solver_create(const rsv_problem *p, rsv_solver **out);

/* Options. A real option may be set as an integer, and an integer one as a whole real.
 *
 * text "method"                "auto" (default), or "fbf": the theorem to the letter
 * text "stages"                restricts "auto" to these, with commas between: "proximal-gradient",
 *                              "gauss-seidel", "fista", "pdhg", "fbf", "newton",
 *                              "douglas-rachford". One must apply to the problem. The default,
 *                              "", leaves the choice.
 * real "tolerance"             on the relative errors of the equations and of the objective, as
 *                              docs/stopping.md defines them; 0 never stops on them
 *                              (default 1e-6, or 1e-4 in float32)
 * real "absolute_tolerance"    a block whose backward error has at most this norm passes too
 *                              (default 0)
 * real "gap_tolerance"         also stop when gap ≤ this · max(|primal|, |dual|) (default 0: off)
 * integer "max_iterations"     per call (default 100000)
 * real "time_limit"            seconds per call (default infinity)
 * integer "threads"            at most this many; 0 (default) is one per processor available
 * real "memory_limit"          bytes for the matrices, factors and Krylov vectors of a second-order
 *                              stage, on this process (default: half of the machine's memory)
 * real "step"                  a fixed γ in ]0, 1/β[, where β = max Lipschitz constant + √λ;
 *                              0 (default) chooses it. A step makes "auto" run "fbf".
 * real "lambda"                λ ≥ ‖L‖² for "fbf"; negative (default) computes it
 * real "inexact_accuracy"      inexact callbacks are asked for at most this / (n + 1)² at
 *                              iteration n (default 1e-2)
 * integer "check_adjoints"     test the adjoints of callbacks before iterating (default 1); 0 tests
 *                              them only before a verdict, and only to about "tolerance"
 * integer "monitor_interval"   iterations between calls of the monitor (default 1)
 * real "log_interval"          least seconds between progress lines (default 0.5) */
rsv_status rsv_solver_set_real(rsv_solver *s, const char *name, double value);
rsv_status rsv_solver_set_integer(rsv_solver *s, const char *name, int64_t value);
rsv_status rsv_solver_set_text(rsv_solver *s, const char *name, const char *value);

/* `value` has the problem's precision, and the block's size or one entry that stands for all. A
 * split can be set only where it is a variable (see RSV_FORM_AUTO). */
rsv_status rsv_solver_set_vector(rsv_solver *s, int32_t which, int64_t index,
                                 const rsv_vector *value);

/* Each replaces the callback set before; a NULL `f` removes it. None but the step sequence changes
 * the iterates beyond rounding and inexactness. The monitor makes the solver measure its residuals
 * for every call. The poll callback costs nothing: it runs about twenty times a second, between
 * iterations. Steps γ_n must lie in ]0, 1/β[ and, for convergence, stay away from both ends; they
 * make "auto" run "fbf". */
rsv_status rsv_solver_set_monitor(rsv_solver *s, rsv_monitor_fn f, void *user,
                                  rsv_release_fn release);
rsv_status rsv_solver_set_poll(rsv_solver *s, rsv_poll_fn f, void *user, rsv_release_fn release);
rsv_status rsv_solver_set_log(rsv_solver *s, rsv_log_fn f, void *user, rsv_release_fn release);
rsv_status rsv_solver_set_steps(rsv_solver *s, rsv_step_fn f, void *user, rsv_release_fn release);

/* For the linear systems of a second-order stage; docs/second-order-callbacks.md has the details.
 * `which` is RSV_PRIMAL for variable `index`, or RSV_DUAL for coupling `index`. `setup`, which may
 * be NULL, is called whenever the point or the shift has changed. Then `apply` gets vectors r, and
 * writes an approximation to d = (diag(shift) + J)⁻¹ r. It need be neither linear nor symmetric. A
 * Krylov method corrects it, and the block's matrices are not factorized. Both run on the thread
 * that solves. Each call replaces the block's preconditioner or linear solver, a NULL `apply`
 * removes it, and the next solve starts its stages afresh from the iterate. */
rsv_status rsv_solver_set_preconditioner(rsv_solver *s, int32_t which, int64_t index,
                                         rsv_setup_fn setup, rsv_map_fn apply, void *user,
                                         rsv_release_fn release);
/* The same for an `apply` that is exact. If every variable has one, and neither a coupling nor an
 * operator ties entries together, d is taken as it is and J is never evaluated. */
rsv_status rsv_solver_set_linear_solver(rsv_solver *s, int32_t which, int64_t index,
                                        rsv_setup_fn setup, rsv_map_fn apply, void *user,
                                        rsv_release_fn release);

/* Gives a block the norm √(Σ masses_j x_j²), such as a lumped mass matrix defines, in place of the
 * one that "auto" finds by equilibration: the step of entry j is proportional to 1 / masses_j. The
 * problem stays the same. `masses` is copied, is positive and finite, and has the block's size or
 * one entry; NULL removes it. `which` and the next solve are as above. */
rsv_status rsv_solver_set_metric(rsv_solver *s, int32_t which, int64_t index,
                                 const rsv_vector *masses);

/* Iterates until an outcome. After an error the last good iterate can be read, and the solver can
 * run again. */
rsv_status rsv_solver_solve(rsv_solver *s, int32_t *outcome);

/* Ends the running solve, or else the next one, with RSV_CANCELLED. Safe from any thread and from
 * a signal handler. */
rsv_status rsv_solver_cancel(rsv_solver *s);

/* Read an option, or a field of the report. An integer may be read as a real.
 *
 * integer "outcome"            of the last solve; 0 before one ends and after an error
 * integer "iterations"         of the last solve;  "total_iterations": over the solver's life
 * integer "resolvent_calls", "forward_calls", "linear_calls", "adjoint_calls"
 *                              evaluations by the last solve, set-up included, over all blocks
 * integer "restarts", "step_reductions"   over the solver's life
 * integer "threads_used", "variables", "couplings", "dtype"
 * real "residual"              the largest relative error of a block, at most 1; between
 *                              stopping tests, and if "tolerance" is 0, an estimate
 * real "primal_residual"       the largest among variables (z_i moved)
 * real "dual_residual"         the largest among couplings (r_k moved)
 * integer "lagging_variable", "lagging_coupling", "lagging_entry"
 *                              after a limit, a stop or a stall: the index of the block with that
 *                              residual, and of its worst entry (in this process's slice); else −1
 * real "time", "setup_time"    seconds of the last solve, and the part before it iterated
 * real "step_used", "lambda_used", "beta"   of "fbf"
 * real "primal_value", "dual_value", "gap"  where all operators are functions with the values
 *                              needed, else RSV_ERROR_UNAVAILABLE. primal ≥ optimum ≥ dual if
 * integer "gap_certified"      is 1. If it is 0, the answer misses a domain by its backward error,
 *                              and that function was evaluated at a nearby point of its domain.
 * text "outcome_name"          "converged", "iteration limit", "time limit", "stopped",
 *                              "cancelled", "infeasible", "unbounded", "stalled" or "none"
 * text "path", "path_reason"   the iteration that ran, and why
 *
 * Text is valid until the solver is next changed, run or destroyed. */
rsv_status rsv_solver_get_real(const rsv_solver *s, const char *name, double *value);
rsv_status rsv_solver_get_integer(const rsv_solver *s, const char *name, int64_t *value);
rsv_status rsv_solver_get_text(const rsv_solver *s, const char *name, const char **value);

/* Reads a number of one block. Of variable `index`: "variable_size", "variable_residual". Of
 * coupling `index`: "coupling_size", "coupling_residual", "form", "split_norm" (‖y_k‖). */
rsv_status rsv_solver_get_block_real(const rsv_solver *s, const char *name, int64_t index,
                                     double *value);

/* Copies into `out`, which has the block's size and the problem's precision. */
rsv_status rsv_solver_get_vector(const rsv_solver *s, int32_t which, int64_t index,
                                 rsv_vector *out);

/* Called from one of the solver's callbacks, it cancels the solve and takes effect when that ends.
 */
void rsv_solver_destroy(rsv_solver *s);

#ifdef __cplusplus
}
#endif

#endif
