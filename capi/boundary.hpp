// What every C function shares: handles are checked, and exceptions become statuses.
#pragma once

#include <resolvent/resolvent.h>

#include <memory>

#include "core/callback.hpp"
#include "core/vector.hpp"
#include "linear/linear.hpp"
#include "operators/operator.hpp"
#include "problem/team.hpp"

struct rsv_operator {
  rsv::Kind kind = rsv::Kind::Operator;
  rsv::OperatorPtr shared;
  rsv::TeamPtr team;  // of the maps in it that communicate, if any
};

struct rsv_linear {
  rsv::Kind kind = rsv::Kind::Linear;
  rsv::LinearPtr shared;
  rsv::TeamPtr team;
};

namespace rsv::capi {

// Stores the exception being handled as this thread's message, and returns its status.
rsv_status report_current_error(const char *function) noexcept;

// Runs the body of the C function named `function` (pass __func__).
template <class F>
rsv_status guard(const char *function, F body) noexcept {
  try {
    body();
    return RSV_OK;
  } catch (...) {
    return report_current_error(function);
  }
}

void require_kind(const char *name, const void *handle, Kind kind);

template <class Pointer>
Pointer require_pointer(const char *name, Pointer pointer) {
  if (pointer == nullptr) reject("%s is NULL; it is required", name);
  return pointer;
}

// The object behind a handle. Those named optional_ pass NULL through.
const Vector &vector_of(const char *name, const rsv_vector *handle);
const Vector *optional_vector(const char *name, const rsv_vector *handle);
const OperatorPtr &operator_of(const char *name, const rsv_operator *handle);
OperatorPtr optional_operator(const char *name, const rsv_operator *handle);
const LinearPtr &linear_of(const char *name, const rsv_linear *handle);

inline bool spans_ranks(const TeamPtr &team) { return team && team->ranks > 1; }

// Refuses the argument `name`, of this team, for a `use` that one process would make on its own.
void require_local(const char *name, const TeamPtr &team, const char *use);

// While it lives, notes the team of the operators and maps that this thread gets from handles.
class TeamOfParts {
 public:
  TeamOfParts();
  ~TeamOfParts();
  TeamOfParts(const TeamOfParts &) = delete;
  TeamOfParts &operator=(const TeamOfParts &) = delete;

  TeamPtr team;

 private:
  TeamPtr *outer_;
};

// The bodies of constructors: *out = a handle to what make() returns, in the team of its parts.
template <class Handle, class F>
rsv_status construct(const char *function, Handle **out, F make) noexcept {
  return guard(function, [&] {
    require_pointer("out", out);
    auto handle = std::make_unique<Handle>();
    TeamOfParts parts;
    handle->shared = make();
    if constexpr (requires { handle->team; }) handle->team = std::move(parts.team);
    *out = handle.release();
  });
}

// Ends a function that registers a callback: releases `data` unless it was handed on. The release
// may call the library, and yet the message stays that of `status`.
rsv_status release_rest(UserData &data, rsv_status status) noexcept;

// Whether a destructor may go ahead. A handle of another kind is left alone, with a message.
bool destroyable(const char *function, const void *handle, Kind kind) noexcept;

}  // namespace rsv::capi
