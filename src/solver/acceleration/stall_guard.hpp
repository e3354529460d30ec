// The one rule for a stall: what has no guarantee of its own goes on only while its residual keeps
// halving.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/constants.hpp"

namespace rsv {

class StallGuard {
 public:
  // Returns whether the residual has halved since the last mark, and is the new one.
  bool note(double residual, Index age) {
    if (age >= 2 * newer_.age) older_ = std::exchange(newer_, {residual, age});
    last_ = {residual, age};
    if (!(residual < mark_.residual / 2)) return false;
    mark_ = last_;
    return true;
  }

  double mark() const { return mark_.residual; }
  Index idle() const { return last_.age - mark_.age; }

  bool stalled(const Patience &patience, double factor = 1) const {
    const double allowed =
        std::max(patience.least, patience.share * static_cast<double>(mark_.age));
    return static_cast<double>(idle()) > factor * allowed;
  }

  // How much the residual's logarithm has fallen in an iteration, over at least the last half of
  // the run.
  double pace() const {
    return std::log(older_.residual / last_.residual) / static_cast<double>(last_.age - older_.age);
  }

 private:
  struct Note {
    double residual = infinity;
    Index age = 0;
  };
  Note mark_, last_, older_, newer_;
};

}  // namespace rsv
