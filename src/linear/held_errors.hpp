// In a team, a later part of a map or an operator may exchange messages. So a callback that fails
// inside one must not unwind it: its error is held until the whole evaluation is done.
#pragma once

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>

#include "core/arrays.hpp"
#include "core/error.hpp"

namespace rsv {

// Where this thread's callbacks leave their first error; null if they throw it.
inline thread_local std::optional<Error> *held_error = nullptr;

// How many scopes of any thread hold errors. While none does, nothing has to look up its thread.
inline std::atomic<int> holding_scopes{0};

// Points held_error at `slot` for a scope.
class HoldErrors {
 public:
  explicit HoldErrors(std::optional<Error> *slot) : outer_(std::exchange(held_error, slot)) {
    ++holding_scopes;
  }
  ~HoldErrors() {
    held_error = outer_;
    --holding_scopes;
  }
  HoldErrors(const HoldErrors &) = delete;
  HoldErrors &operator=(const HoldErrors &) = delete;

  std::optional<Error> *outer() const { return outer_; }

 private:
  std::optional<Error> *outer_;
};

// Runs call(), which writes `size` entries to `out`. Where its error is held, they are zeros.
template <class T, class F>
void call_or_hold(T *out, Index size, F call) {
  if (holding_scopes.load(std::memory_order_relaxed) == 0) return call();
  const HoldErrors inside(nullptr);  // a callback may use the library itself
  try {
    call();
  } catch (const Error &error) {
    if (inside.outer() == nullptr) throw;
    if (!*inside.outer()) *inside.outer() = error;
    std::fill_n(out, size, T{0});
  }
}

template <class F>
[[gnu::noinline]] void run_holding_errors(const F &evaluate) {
  std::optional<Error> first;
  try {
    const HoldErrors scope(&first);
    evaluate();
  } catch (...) {
    if (!first) throw;
  }
  if (first) throw Error(*first);
}

// Runs evaluate() to its end if `hold`, and then throws the first error.
template <class F>
void run_to_end(bool hold, const F &evaluate) {
  hold ? run_holding_errors(evaluate) : void(evaluate());
}

}  // namespace rsv
