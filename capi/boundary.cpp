#include "boundary.hpp"

#include <resolvent/transport.h>

#include <cstdio>
#include <cstring>

#include "core/simd.hpp"

namespace rsv::capi {
namespace {

thread_local char last_error[Error::capacity + 64];
thread_local TeamPtr *noted_team = nullptr;

void note(const TeamPtr &team) {
  if (team && noted_team != nullptr) *noted_team = team;
}

const char *kind_name(Kind kind) {
  switch (kind) {
    case Kind::Vector:
      return "a vector";
    case Kind::Operator:
      return "an operator";
    case Kind::Linear:
      return "a linear map";
    case Kind::Problem:
      return "a problem";
    case Kind::Solver:
      return "a solver";
  }
  return "not a live handle";
}

}  // namespace

rsv_status report_current_error(const char *function) noexcept {
  const Error error = current_error();
  std::snprintf(last_error, sizeof last_error, "%s: %s", function, error.message);
  return error.status;
}

void require_kind(const char *name, const void *handle, Kind kind) {
  if (handle == nullptr) reject("%s is NULL; it must be %s", name, kind_name(kind));
  Kind found{};
  std::memcpy(&found, handle, sizeof found);
  if (found != kind) reject("%s is %s; it must be %s", name, kind_name(found), kind_name(kind));
}

const Vector &vector_of(const char *name, const rsv_vector *handle) {
  require_kind(name, handle, Kind::Vector);
  return *handle;
}

const Vector *optional_vector(const char *name, const rsv_vector *handle) {
  return handle == nullptr ? nullptr : &vector_of(name, handle);
}

const OperatorPtr &operator_of(const char *name, const rsv_operator *handle) {
  require_kind(name, handle, Kind::Operator);
  note(handle->team);
  return handle->shared;
}

OperatorPtr optional_operator(const char *name, const rsv_operator *handle) {
  return handle == nullptr ? nullptr : operator_of(name, handle);
}

const LinearPtr &linear_of(const char *name, const rsv_linear *handle) {
  require_kind(name, handle, Kind::Linear);
  note(handle->team);
  return handle->shared;
}

void require_local(const char *name, const TeamPtr &team, const char *use) {
  if (!spans_ranks(team)) return;
  fail(RSV_ERROR_UNAVAILABLE, "%s spans %lld ranks; %s needs it whole on one", name, team->ranks,
       use);
}

TeamOfParts::TeamOfParts() : outer_(std::exchange(noted_team, &team)) {}
TeamOfParts::~TeamOfParts() { noted_team = outer_; }

rsv_status release_rest(UserData &data, rsv_status status) noexcept {
  char message[sizeof last_error];
  std::memcpy(message, last_error, sizeof message);
  data = UserData();
  if (status != RSV_OK) std::memcpy(last_error, message, sizeof message);
  return status;
}

bool destroyable(const char *function, const void *handle, Kind kind) noexcept {
  return handle != nullptr &&
         guard(function, [&] { require_kind("the handle", handle, kind); }) == RSV_OK;
}

}  // namespace rsv::capi

const char *rsv_last_error(void) { return rsv::capi::last_error; }

void rsv_set_last_error(const char *message) {
  using rsv::capi::last_error;
  const size_t length = message == nullptr ? 0 : strnlen(message, sizeof last_error - 1);
  if (length > 0) std::memmove(last_error, message, length);  // it may be the last error itself
  last_error[length] = '\0';
}

const char *rsv_version(void) { return RSV_VERSION; }

const char *rsv_simd_target(void) { return rsv::simd_target_name(); }
