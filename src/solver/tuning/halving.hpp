// When a residual last halved. What has no guarantee of its own goes on only while that recurs.
#pragma once

#include "core/arrays.hpp"

namespace rsv {

struct Halving {
  double residual = infinity;
  Index age = 0;

  // Returns whether this is the new mark.
  bool note(double current, Index now) {
    if (!(current < residual / 2)) return false;
    *this = {current, now};
    return true;
  }

  bool long_ago(Index now) const { return now > 4 * age + 1000; }
};

}  // namespace rsv
