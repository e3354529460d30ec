// The steps of "auto". With δ_b an estimate of the distance that block b has to go, n the norms of
// its links and μ that of its forward maps,
//
//   γ_b = δ_b / (Σ n δ_source + μ δ_b)
//
// By Schur's test Q then has norm at most 1 in the metric of the steps, whatever the δ are; and
// this choice spreads the distance evenly over the blocks.
#pragma once

#include "solver/constants.hpp"
#include "solver/engine/tally.hpp"
#include "solver/engine_parts.hpp"
#include "solver/steps/norms.hpp"
#include "solver/steps/sizes.hpp"

namespace rsv {

template <class T>
class Balance {
 public:
  // Equilibrates, and finds the norms.
  explicit Balance(const Engine<T> &engine);

  // Guesses the δ from the data, and applies them.
  void start(double step_multiplier);

  // Moves each δ towards the distance from `anchor` to System::p, and returns that distance,
  // squared, in the metric of the steps before. The moves are summable, so the metric converges.
  // `bias` favours the dual side by that factor; `hold` keeps the proportions within each side.
  double update(const T *anchor, double bias, bool hold);

  // Tests the stated Lipschitz constants near System::w, and returns whether it raised any.
  // Overwrites System::s and System::h.
  bool raise_constants();
  // Estimates the unknown ones again, near System::p, and returns whether any has changed much.
  // Overwrites the same.
  bool renew_constants();

  // From the next apply() on, the steps rest on this norm of a part of the link.
  void narrow(Index link, double norm);
  bool may_narrow() const { return may_narrow_; }
  // Whether the steps rest on such norms, and on one that has grown since.
  bool narrowed() const { return applied_ != gains_.link; }
  bool outgrown() const;
  // If the steps rest on such norms, goes back to the whole links for good and returns true.
  bool stop_narrowing();

  // Writes the steps, times `step_multiplier`, to the blocks.
  void apply(double step_multiplier);

  double first_size(Index block) const { return first_.size[block]; }

 private:
  void find_gains();
  void guess(bool of_constants);
  void set_constant(Index b, double constant);
  void estimate_unknown_constants();
  double link_rate(Index b) const;
  void shorten_strongly_monotone();
  void damp(Block<T> &block, double step, double plain_gain);
  double rounding_relief(Index b) const;
  std::optional<double> endgame_shift() const;

  Engine<T> engine_;
  System<T> &system_;
  Gains gains_;
  std::vector<double> narrowed_, applied_;  // by link: its norm now, and when the steps were set
  bool may_narrow_ = true;
  std::vector<bool> damped_;   // the block has damped steps, on any process
  std::vector<double> plain_;  // by block: the part of μ that holds in the user's units only
  std::vector<double> first_constants_;  // that part, when the sizes were guessed
  Sizes first_;
  std::vector<double> sizes_;
  std::vector<double> steps_;
  Tally<double> distances_;
  Index updates_ = 0, renewals_ = 0;
};

}  // namespace rsv
