#include "solver/tuning/step_watch.hpp"

#include <cmath>

namespace rsv {

bool LineSearch::accepts(const Progress &progress, double &stretch) {
  constexpr double theta = 0.95, aim = 0.8;
  const double ratio = std::sqrt(std::max(progress.lipschitz_ratio(), 0.0));
  if (ratio > theta && ratio * ratio * progress.dd > 1e4 * progress.noise) {
    if (++rejections_ > 200) {
      fail(RSV_ERROR_ASSUMPTION, "the line search found no step; a forward map is not continuous");
    }
    // A map that flattens far out keeps the ratio near 1, however much too long the step is.
    stretch *= std::clamp(aim / ratio, 1e-2, rejections_ < 8 ? 0.7 : 0.1);
    return false;
  }
  const bool room = progress.dd > 1e8 * progress.noise && rejections_ == 0 && stretch < 1e20;
  growth_ = !room ? 1 : ratio < 0.1 ? 4 : std::clamp(aim / ratio, 1.0, 1.1);
  rejections_ = retreats_ = 0;
  return true;
}

bool LineSearch::retreats(double &stretch) {
  constexpr int most = 24;
  constexpr double share = 0.1;
  if (retreats_ == most) {
    stretch /= std::pow(share, most);
    rejections_ = retreats_ = 0;
    return false;
  }
  ++retreats_;
  ++rejections_;
  stretch *= share;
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
