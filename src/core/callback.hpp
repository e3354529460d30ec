// Users' callbacks: who releases their data, and how their results are checked.
#pragma once

#include <algorithm>
#include <utility>

#include "core/arrays.hpp"
#include "core/vector.hpp"

namespace rsv {

// Owns a callback's `user` pointer. Made first thing in a C function, it releases on every path.
class UserData {
 public:
  UserData() = default;
  UserData(void *user, rsv_release_fn release) : user_(user), release_(release) {}
  UserData(UserData &&other) noexcept
      : user_(other.user_), release_(std::exchange(other.release_, nullptr)) {}
  UserData &operator=(UserData &&other) noexcept {
    std::swap(user_, other.user_);
    std::swap(release_, other.release_);
    return *this;
  }
  ~UserData() {
    if (release_ != nullptr) release_(user_);
  }
  void *get() const { return user_; }

 private:
  void *user_ = nullptr;
  rsv_release_fn release_ = nullptr;
};

// `what` completes "the … callback".
void require_success(const char *what, int32_t code);
[[noreturn]] void fail_outside_domain(const char *what);
[[noreturn]] void fail_nonfinite_output(const char *what, Index at, double value);

// Calls f(in, out) on lent handles. `out` is filled with NaN first, so that an entry left unwritten
// is caught with the non-finite ones.
template <class T, class F>
void call_checked(const char *what, const T *in, Index in_size, T *out, Index out_size, F f) {
  std::fill_n(out, out_size, std::numeric_limits<T>::quiet_NaN());
  const Vector input = lend(in, in_size);
  Vector output = lend(out, out_size);
  const int32_t code = f(&input, &output);
  if (code == RSV_OUTSIDE_DOMAIN) fail_outside_domain(what);
  require_success(what, code);
  const Index at = first_nonfinite(out, out_size);
  if (at >= 0) fail_nonfinite_output(what, at, out[at]);
}

}  // namespace rsv
