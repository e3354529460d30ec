/* The problems whose iterations are timed. All converge slowly. A process makes one measurement, so
 * their parts live until it ends. */
#ifndef BENCH_PROBLEMS_H
#define BENCH_PROBLEMS_H

#include "measure.h"

/* Numbers that are uniform in [−½, ½[. */
double *noise(int64_t size);

/* A noisy chessboard. */
double *picture(int64_t height, int64_t width);

/* ½‖x − b‖² + 0.1 TV(x), from built-ins, and with every part behind a callback. */
rsv_problem *denoising(int64_t height, int64_t width, double *b);
rsv_problem *denoising_by_callbacks(int64_t height, int64_t width, double *b);

/* ‖x‖₁ + ‖M x − r‖₁ */
rsv_problem *dense_regression(int64_t rows, int64_t cols, double *matrix);

/* `count` square pictures, each with a logistic loss, whose prox is costly, and its TV. */
rsv_problem *segmentation(int64_t count, int64_t width);

/* A ring of `count` variables of four entries, and as many couplings between neighbours. */
rsv_problem *chain(int64_t count);

/* With about `terms` small terms, each with its own operator and maps, which the problem alone
 * keeps. A ring of agents of four entries, each with a target and a norm that ties it to the next;
 * and a projection on half-spaces of three entries each, which are added one at a time. */
rsv_problem *agents(int64_t terms);
rsv_problem *looped_constraints(int64_t terms);

/* Ten unknowns whose A, C, B and L are C callbacks, and the calls of one iteration on their own. */
rsv_problem *ten_unknowns(void);
side bare_callbacks(int64_t count);

#endif
