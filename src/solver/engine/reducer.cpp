#include "solver/engine/reducer.hpp"

#include <algorithm>
#include <array>

namespace rsv {

// Up to so many values are staged on the stack, since a process without memory must still reduce.
constexpr Index few = 2048;

Reducer::Reducer(TeamPtr team) : team_(std::move(team)) {}

void Reducer::reserve(Index count) {
  if (team_ && count > few && count >= std::ssize(staging_)) staging_.resize(count + 1);
}

double Reducer::sum(double value) {
  sum(std::span(&value, 1));
  return value;
}

double Reducer::max(double value) {
  max(std::span(&value, 1));
  return value;
}

void Reducer::require_same(const char *what, double value) {
  std::array extremes{value, -value};
  max(extremes);
  if (extremes[0] != -extremes[1]) {
    reject("%s is %g on one rank and %g on another; it must be the same on all", what, extremes[0],
           -extremes[1]);
  }
}

void Reducer::defer(const Error &error) {
  if (!team_) throw Error(error);
  if (!deferred_) deferred_ = error;
}

void Reducer::throw_deferred() {
  if (deferred_) throw *std::exchange(deferred_, std::nullopt);
}

void Reducer::exchange(int32_t reduction, std::span<double> values) const {
  require_success("reduction",
                  team_->reduce(team_->user.get(), reduction, std::ssize(values), values.data()));
}

void Reducer::reduce(int32_t reduction, std::span<double> values) {
  if (!team_) return;
  reserve(std::ssize(values));
  std::array<double, few + 1> small;
  const std::span staged(std::ssize(values) <= few ? small.data() : staging_.data(),
                         values.size() + 1);
  std::ranges::copy(values, staged.begin());
  staged.back() = deferred_ ? 1 : 0;
  exchange(reduction, staged);
  if (staged.back() > 0) throw_agreed();
  std::copy_n(staged.begin(), values.size(), values.begin());
}

// The lowest failing rank sends its status and message, as a sum to which the others add zeros. A
// false assumption comes last, since another rank's failure may be all that made it look false.
void Reducer::throw_agreed() {
  Error error = std::exchange(deferred_, std::nullopt).value_or(Error{});
  const bool failed = error.message[0] != '\0';
  const Index round = !failed ? 2 : error.status == RSV_ERROR_ASSUMPTION ? 1 : 0;
  double negated_turn = -static_cast<double>(round * team_->ranks + team_->rank);
  exchange(RSV_REDUCE_MAX, std::span(&negated_turn, 1));
  const auto sender = static_cast<Index>(-negated_turn) % team_->ranks;
  std::array<double, Error::capacity + 1> packet{};
  if (sender == team_->rank) {
    std::copy_n(error.message, Error::capacity, packet.begin());
    packet.back() = error.status;
  }
  exchange(RSV_REDUCE_SUM, packet);
  std::transform(packet.begin(), packet.end() - 1, error.message,
                 [](double code) { return static_cast<char>(code); });
  fail(static_cast<rsv_status>(packet.back()), "rank %lld: %s", sender, error.message);
}

}  // namespace rsv
