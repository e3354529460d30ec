/* A harmless callback of each type, and user data whose releases are counted. */
#ifndef TESTS_FAULTS_STUBS_H
#define TESTS_FAULTS_STUBS_H

#include <stdbool.h>

#include "support/support.h"

/* If set, every stub ends by calling it, with its output vector or NULL, and returns its result. A
 * release calls it too. */
extern int32_t (*on_callback)(rsv_vector *out);

/* How many results of new_user are not yet released. */
extern int64_t live_users;
void *new_user(void);
void release_user(void *user);

/* Those of ½‖x‖². A map pads or truncates to the size of `out`, so it is its own adjoint; an empty
 * `in` leaves `out` alone. */
int32_t stub_resolvent(void *user, double gamma, const rsv_vector *in, rsv_vector *out);
int32_t stub_inexact_resolvent(void *user, double gamma, double accuracy, const rsv_vector *in,
                               rsv_vector *out);
int32_t stub_separable_resolvent(void *user, const rsv_vector *steps, const rsv_vector *in,
                                 rsv_vector *out);
int32_t stub_map(void *user, const rsv_vector *in, rsv_vector *out);
int32_t stub_inexact_map(void *user, double accuracy, const rsv_vector *in, rsv_vector *out);
int32_t stub_value(void *user, const rsv_vector *in, double *value);
int32_t stub_jacobian_product(void *user, const rsv_vector *in, const rsv_vector *direction,
                              rsv_vector *out);
int32_t stub_resolvent_derivative(void *user, const rsv_vector *steps, const rsv_vector *in,
                                  const rsv_vector *resolved, const rsv_vector *direction,
                                  rsv_vector *out);

int32_t stub_monitor(void *user, const rsv_solver *s);
int32_t stub_poll(void *user);
int32_t stub_log(void *user, const char *line);
int32_t stub_setup(void *user, const rsv_vector *point, const rsv_vector *shift);
/* The step 0.2. */
int32_t stub_step(void *user, int64_t n, double *gamma);
/* That of a team of one. */
int32_t stub_reduce(void *user, int32_t reduction, int64_t count, double *values);

/* What each stub ends with; for other callbacks that take a new_user. */
int32_t finish_callback(const void *user, rsv_vector *out);

#endif
