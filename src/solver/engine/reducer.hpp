// Sums over the team, and agreement on errors. Without a team every reduction is the identity.
//
// A process that fails cannot just leave, or the others would wait for it. It defers the error and
// goes on; each reduction carries a flag, and when that is raised all throw the same error.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "problem/team.hpp"

namespace rsv {

class Reducer {
 public:
  explicit Reducer(TeamPtr team);

  bool distributed() const { return team_ != nullptr; }
  Index rank() const { return team_ ? team_->rank : 0; }

  // Makes room for reductions of `count` values, so that they do not allocate.
  void reserve(Index count);

  void sum(std::span<double> values) { reduce(RSV_REDUCE_SUM, values); }
  void max(std::span<double> values) { reduce(RSV_REDUCE_MAX, values); }
  double sum(double value);
  double max(double value);
  bool any(bool flag) { return max(flag ? 1.0 : 0.0) > 0; }
  bool all(bool flag) { return !any(!flag); }

  // Rejects a value that differs between the processes.
  void require_same(const char *what, double value);

  // Throws `error` now or, in a team, at the next reduction.
  void defer(const Error &error);

  // Throws a deferred error on this process alone, for a call that makes no reduction.
  void throw_deferred();

  // Runs work(), which makes no reduction and may fail on this process alone.
  template <class F>
  void together(F work) {
    try {
      work();
    } catch (...) {
      defer(current_error());
    }
    max(0.0);
  }

 private:
  void reduce(int32_t reduction, std::span<double> values);
  void exchange(int32_t reduction, std::span<double> values) const;
  [[noreturn]] void throw_agreed();

  TeamPtr team_;
  std::vector<double> staging_;
  std::optional<Error> deferred_;
};

}  // namespace rsv
