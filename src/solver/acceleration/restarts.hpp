// When an epoch ends, by the fixed-point residual.
#pragma once

#include "solver/constants.hpp"

namespace rsv {

class RestartRule {
 public:
  void count(Index iterations) {
    in_epoch_ += iterations;
    total_ += iterations;
  }
  Index in_epoch() const { return in_epoch_; }

  bool due(double residual) {
    if (total_ <= 1) first_ = residual;
    const bool sufficient = residual <= restarts::sufficient * first_;
    const bool turning = residual <= restarts::necessary * first_ && residual > last_;
    const bool long_epoch =
        static_cast<double>(in_epoch_) >= restarts::longest * static_cast<double>(total_);
    last_ = residual;
    return total_ > 2 && (sufficient || turning || long_epoch);
  }

  // `residual` is in the new epoch's metric.
  void restart(double residual) {
    first_ = residual;
    last_ = infinity;
    in_epoch_ = 0;
  }

 private:
  Index in_epoch_ = 0, total_ = 0;
  double first_ = 0, last_ = infinity;
};

}  // namespace rsv
