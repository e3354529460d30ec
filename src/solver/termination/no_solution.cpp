#include "solver/termination/no_solution.hpp"

#include <cmath>

namespace rsv {

template <class T>
bool NoSolution<T>::proves(Part moving) {
  const double distance = ray_.trial(moving);
  if (distance > std::max(3.0, 2 * best_)) {
    best_ = distance;
    patience_ = 3;
  }
  return distance >= 1e2 && ray_.proves(moving);
}

template <class T>
int32_t NoSolution<T>::look(Index iteration) {
  if (iteration < std::max<Index>(next_try_, 8)) return 0;
  next_try_ = iteration + iteration / 3;
  patience_ = std::max<Index>(patience_ - 1, 0);
  // A drifting side keeps its residual. Later on, a look costs little beside the run.
  const double steady = iteration < 200 ? 0.05 : 0.3;
  std::array<double, 2> residuals{};
  for (Index b = 0; b < std::ssize(engine_.system.blocks); ++b) {
    const double size = balance_.first_size(b);
    residuals[engine_.system.blocks[b].part() - 1] += size * std::sqrt(engine_.residual[b].uu);
  }
  const std::array<double, 2> before = std::exchange(last_residuals_, residuals);
  for (const Part moving : {Dual, Primal}) {
    const double now = residuals[moving - 1];
    if (now == 0 || std::abs(now - before[moving - 1]) > steady * now || !proves(moving)) continue;
    return moving == Dual ? RSV_INFEASIBLE : RSV_UNBOUNDED;
  }
  return 0;
}

template class NoSolution<float>;
template class NoSolution<double>;

}  // namespace rsv
