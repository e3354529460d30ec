#include "solver/steps/step_watch.hpp"

#include <cmath>

#include "solver/constants.hpp"

namespace rsv {

bool LineSearch::accepts(const Progress &progress, double &step_multiplier) {
  using line_search::aim, line_search::theta;
  const double ratio = std::sqrt(std::max(progress.lipschitz_ratio(), 0.0));
  if (ratio > theta && ratio * ratio * progress.dd > 1e4 * progress.noise) {
    if (++rejections_ > line_search::most_rejections) {
      fail(RSV_ERROR_ASSUMPTION, "the line search found no step; a forward map is not continuous");
    }
    // A map that flattens far out keeps the ratio near 1, however much too long the step is.
    step_multiplier *= std::clamp(aim / ratio, 1e-2, rejections_ < 8 ? 0.7 : 0.1);
    return false;
  }
  const bool room =
      progress.dd > 1e8 * progress.noise && rejections_ == 0 && step_multiplier < 1e20;
  growth_ = !room ? 1 : ratio < 0.1 ? 4 : std::clamp(aim / ratio, 1.0, 1.1);
  rejections_ = retreats_ = 0;
  return true;
}

bool LineSearch::retreats(double &step_multiplier) {
  if (retreats_ == line_search::most_retreats) {
    step_multiplier /= std::pow(line_search::retreat, retreats_);
    rejections_ = retreats_ = 0;
    return false;
  }
  ++retreats_;
  ++rejections_;
  step_multiplier *= line_search::retreat;
  return true;
}

bool StepWatch::too_long(const Progress &progress, double excess) {
  largest_ = std::max(largest_, progress.dd);
  const bool seen = excess > 1.001 && progress.above_noise() && progress.dd >= 0.8 * previous_ &&
                    progress.dd > 1e-8 * largest_;
  previous_ = progress.dd;
  in_a_row_ = seen ? in_a_row_ + 1 : 0;
  return seen;
}

}  // namespace rsv
