/* For the authors of a transport, such as libresolvent_mpi, besides team.h. Programs that only
 * solve problems need none of it, so resolvent.h leaves it out. */
#ifndef RESOLVENT_TRANSPORT_H
#define RESOLVENT_TRANSPORT_H

#include "team.h"

#ifdef __cplusplus
extern "C" {
#endif

/* This process's part of a map that reads entries of other processes. The result takes arrays of
 * `size` entries, stored one after another, pads each with `before` and `after` halo entries,
 * applies `L`, and drops the padding from each array that comes out. So both sizes of `L` are
 * multiples of before + size + after.
 *
 * A halo vector holds the `before` and then the `after` entries of each input array in turn.
 * `fetch` gets the input and writes its halo. `give_back`, its adjoint, gets a halo and adds it to
 * what `out` already holds. One of them is called in every product, whatever the values.
 * `norm_bound` bounds the map of the whole team; a negative one means unknown. */
rsv_status rsv_linear_with_halo(const rsv_linear *L, int64_t before, int64_t size, int64_t after,
                                rsv_map_fn fetch, rsv_map_fn give_back, double norm_bound,
                                void *user, rsv_release_fn release, rsv_linear **out);

/* `L`, declared to be the part that member `rank` of `ranks` has of a map that communicates. `f` is
 * as for rsv_problem_set_team. Evaluating the result, or a map or an operator made from it, is then
 * collective: an error on one process, a bad argument included, is returned on all. */
rsv_status rsv_linear_with_team(const rsv_linear *L, int64_t rank, int64_t ranks, rsv_reduce_fn f,
                                void *user, rsv_release_fn release, rsv_linear **out);

/* Replaces what rsv_last_error() gives on this thread, so that a transport's own functions can
 * report errors as the library's do. A long message is cut short, and NULL is an empty one. */
void rsv_set_last_error(const char *message);

#ifdef __cplusplus
}
#endif

#endif
