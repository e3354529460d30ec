/* Statuses, handles and the rules that every function follows.
 *
 * - A function returns RSV_OK or a negative status. After an error rsv_last_error() has the reason,
 *   the outputs are untouched and every handle is still usable.
 * - A constructor writes a new handle to its last argument. Handles are reference-counted inside:
 *   destroy them in any order. Each rsv_NOUN_destroy accepts NULL.
 * - The handle that a function acts on comes first, a count stands before its array, and `dtype`
 *   before a size. A weight leads the parameters of the function that it multiplies.
 * - Parameters are copied at the call, and may have either precision. The exception is a dense
 *   linear map, which shares its entries.
 * - A callback returns 0 on success, or RSV_OUTSIDE_DOMAIN. Its `in` and `out` never alias, and are
 *   valid during the call only. It must write all of `out`. It runs on the thread that called the
 *   library unless it was declared "is_thread_safe".
 * - `release(user)`, if given, runs exactly once: when the last user of the callback is gone, or
 *   before the registering function returns an error.
 * - A vector has at most 2^40 entries. Operators and linear maps nest at most 64 deep. */
#ifndef RESOLVENT_BASE_H
#define RESOLVENT_BASE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int32_t rsv_status;

/* Statuses. */
enum {
  RSV_OK = 0,
  RSV_ERROR_ARGUMENT = -1,    /* an argument breaks a rule */
  RSV_ERROR_MEMORY = -2,      /* an allocation failed, or would exceed the machine's memory */
  RSV_ERROR_CALLBACK = -3,    /* a callback returned nonzero */
  RSV_ERROR_NUMERIC = -4,     /* a NaN or an infinity appeared, or an output was left unwritten */
  RSV_ERROR_UNAVAILABLE = -5, /* the operator or the solver does not offer what was asked for */
  RSV_ERROR_BUSY = -6,        /* the solver is running */
  RSV_ERROR_ASSUMPTION = -7,  /* an adjoint, a constant or monotonicity is not as claimed */
  RSV_ERROR_INTERNAL = -8     /* a fault of the library or the system */
};

/* What a callback returns for an input outside its domain. That is no failure: the solver does
 * without the point, or shortens its step. Only if it cannot is the status RSV_ERROR_NUMERIC. */
enum { RSV_OUTSIDE_DOMAIN = 1330992196 };

/* Precisions (dtype). Sums are taken in double for both. */
enum { RSV_FLOAT64 = 1, RSV_FLOAT32 = 2 };

typedef struct rsv_vector rsv_vector;
typedef struct rsv_operator rsv_operator;
typedef struct rsv_linear rsv_linear;
typedef struct rsv_problem rsv_problem;
typedef struct rsv_solver rsv_solver;

/* out = F(in) */
typedef int32_t (*rsv_map_fn)(void *user, const rsv_vector *in, rsv_vector *out);
typedef void (*rsv_release_fn)(void *user);

/* This thread's last error message; valid until its next failing call. Never NULL. */
const char *rsv_last_error(void);

/* The library's version, as "major.minor.patch". */
const char *rsv_version(void);

/* The instruction set of the kernels: "portable", "avx2" or "avx512". It is the best that the
 * processor has, unless the environment variable RESOLVENT_SIMD names a lesser one at load time. */
const char *rsv_simd_target(void);

#ifdef __cplusplus
}
#endif

#endif
