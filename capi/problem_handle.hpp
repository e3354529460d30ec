// The problem handle.
#pragma once

#include <mutex>

#include "boundary.hpp"
#include "problem/slots.hpp"

struct rsv_problem {
  rsv::Kind kind = rsv::Kind::Problem;
  std::shared_ptr<rsv::Model> shared;

  // The slots of one revision of the model, so that asking for each costs linear time in all.
  mutable std::mutex mutex{};
  mutable std::vector<rsv::Placement> placements{};
  mutable rsv::Index placed_revision = -1;
};

namespace rsv::capi {

inline Model &model_of(const rsv_problem *p) {
  require_kind("p", p, Kind::Problem);
  return *p->shared;
}

}  // namespace rsv::capi
