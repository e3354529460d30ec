#include <resolvent/transport.h>

#include "boundary.hpp"
#include "linear/halo.hpp"

using namespace rsv;
using namespace rsv::capi;

rsv_status rsv_linear_with_halo(const rsv_linear *L, int64_t before, int64_t size, int64_t after,
                                rsv_map_fn fetch, rsv_map_fn give_back, double norm_bound,
                                void *user, rsv_release_fn release, rsv_linear **out) {
  Halo halo{before, size, after, fetch, give_back, UserData(user, release)};
  const rsv_status status = construct(__func__, out, [&] {
    require_pointer("fetch", fetch);
    require_pointer("give_back", give_back);
    return map_with_halo(linear_of("L", L), std::move(halo), norm_bound);
  });
  return release_rest(halo.user, status);
}

rsv_status rsv_linear_with_team(const rsv_linear *L, int64_t rank, int64_t ranks, rsv_reduce_fn f,
                                void *user, rsv_release_fn release, rsv_linear **out) {
  UserData data(user, release);
  TeamPtr team;
  const rsv_status status = construct(__func__, out, [&] {
    const LinearPtr &map = linear_of("L", L);
    team = make_team(rank, ranks, f, std::move(data));
    return map;
  });
  if (status == RSV_OK) (*out)->team = std::move(team);
  return release_rest(data, status);
}
