// The processes that solve one problem together.
#pragma once

#include <resolvent/team.h>

#include "core/callback.hpp"

namespace rsv {

struct Team {
  Index rank = 0;
  Index ranks = 1;
  rsv_reduce_fn reduce = nullptr;
  UserData user;
};

using TeamPtr = std::shared_ptr<const Team>;

inline TeamPtr make_team(Index rank, Index ranks, rsv_reduce_fn f, UserData &&user) {
  if (f == nullptr) reject("f is NULL; it is required");
  require_index("rank", rank, require_size("ranks", ranks));
  return std::make_shared<Team>(Team{rank, ranks, f, std::move(user)});
}

}  // namespace rsv
