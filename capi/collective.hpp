// Calls on an operator or a map that spans a team.
#pragma once

#include "boundary.hpp"
#include "linear/held_errors.hpp"
#include "solver/engine/reducer.hpp"

namespace rsv::capi {

// Runs body(agree), which calls agree(dtype) before each step that may communicate and before it
// writes its result. A process that fails meets the others there, and all throw its error. The team
// is copied, since a callback may destroy its handle.
template <class F>
void collectively(TeamPtr team, F body) {
  if (!team) return body([](int32_t /*dtype*/) {});
  Reducer reducer(std::move(team));
  std::optional<Error> first;
  bool agreeing = false;
  const auto agree = [&](int32_t dtype) {
    if (first) reducer.defer(*first);
    const HoldErrors inside(nullptr);
    agreeing = true;
    reducer.require_same("the precision", dtype);
    agreeing = false;
  };
  try {
    const HoldErrors scope(&first);
    body(agree);
  } catch (...) {
    if (agreeing) throw;
    if (!first) first = current_error();
    agree(0);
    throw;
  }
}

}  // namespace rsv::capi
