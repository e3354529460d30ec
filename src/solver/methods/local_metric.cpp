#include "solver/methods/local_metric.hpp"

#include <cmath>

#include "solver/tuning/curvature.hpp"
#include "solver/tuning/equilibration.hpp"

namespace rsv {
namespace {

double mean_of(const double *values, Index n) {
  return sum_entries(n, [=](Index j) { return values[j]; }) / static_cast<double>(n);
}

}  // namespace

template <class T>
LocalMetric<T>::LocalMetric(Field<T> &field, SmoothTerms<T> &terms)
    : system_(field.system), terms_(terms) {
  if (system_.reducer.distributed()) return;
  Index columns = 0, room = 0;
  for (Block<T> &block : std::span(system_.blocks).first(system_.lowered.first_dual)) {
    if (block.edges.size() != 1 || block.has_forward || !takes_factors(block)) continue;
    const Block<T> &loss = system_.blocks[block.edges[0].source];
    const Linear *matrix = system_.lowered.links[block.edges[0].link].map.get();
    if (!matrix->traits().sparse || !curvature_varies(loss) ||
        !loss.backward.term.traits().structure.entrywise()) {
      continue;
    }
    parts_.push_back({&block, matrix});
    couplings_.insert(block.edges[0].source);
    columns = std::max(columns, block.size);
    room = std::max(room, matrix->magnitude_room());
    if (!block.metric.empty()) continue;
    block.metric = Buffer<T>(block.size);
    std::ranges::fill(block.metric, T{1});
  }
  if (parts_.empty()) return;
  curvatures_ = Buffer<double>(system_.size - system_.primal_size);
  diagonal_ = Buffer<double>(columns);
  room_ = Buffer<double>(room);
  changes_ = Buffer<T>(system_.primal_size);
}

// By a difference wide enough to see past rounding and kinks. A share of the mean is added, since a
// row where the loss is flat may not stay so.
template <class T>
void LocalMetric<T>::find_curvatures(Index coupling) {
  const Block<T> &loss = system_.blocks[coupling];
  double *curvatures = curvatures_of(loss);
  const T *s = system_.s.data(), *v = system_.p.data();
  const double size = norm(v + loss.offset, loss.size) / std::sqrt(loss.size) / loss.step;
  const auto width = static_cast<T>(0.05 * size), rate = static_cast<T>(1 / loss.step);
  system_.sweep(Dual, [&](const Site &site) {
    if (site.block != coupling) return;
    T *y = system_.scratch(site.worker, system_.In),
      *moved = system_.scratch(site.worker, system_.Out);
    const Index n = site.tile.length;
    for_planes(loss, site.tile, [&](Index at, Index from) {
      for_each_entry(n, [=](Index i) { y[from + i] = (s[at + i] - v[at + i]) * rate + width; });
    });
    terms_.loss_gradient(site, y, moved);
    for_planes(loss, site.tile, [&](Index at, Index from) {
      for_each_entry(n, [=, out = curvatures + (at - loss.offset)](Index i) {
        out[i] = greater(double{moved[from + i]} - v[at + i], 0.0);
      });
    });
  });
  ++system_.counts.forward;
  const double floor = mean_of(curvatures, loss.size) / 10;
  for_each_entry(loss.size, [=](Index i) { curvatures[i] += floor; });
}

template <class T>
void LocalMetric<T>::find_curvatures() {
  for (const Index coupling : couplings_) find_curvatures(coupling);
}

template <class T>
double LocalMetric<T>::renew(const Scaled &scaled) {
  Block<T> &block = *scaled.block;
  scaled.matrix->magnitudes_in(room_.data(), Direction::Adjoint, Magnitude::Squares,
                               curvatures_of(system_.blocks[block.edges[0].source]),
                               diagonal_.data(), *system_.pool);
  if (block.backward.kernel) {
    block.backward.term.op->share_steps(std::span(diagonal_.data(), block.size));
  }
  const double typical = mean_of(diagonal_.data(), block.size);
  if (!(typical > 0 && typical < infinity)) return 0;
  const auto [squares, count] =
      sum_each(block.size, [typical, diagonal = diagonal_.data(), metric = block.metric.data(),
                            changes = changes_.data() + block.offset,
                            x = system_.p.data() + block.offset](Index j) {
        const T factor = step_factor<T>(diagonal[j] / typical);
        changes[j] = factor / metric[j];
        metric[j] = factor;
        const double gap = 2 * (changes[j] - 1) / (changes[j] + 1);
        return std::array{x[j] != 0 ? gap * gap : 0.0, x[j] != 0 ? 1.0 : 0.0};
      });
  return std::sqrt(squares / std::max(count, 1.0));
}

template <class T>
double LocalMetric<T>::renew() {
  std::ranges::fill(changes_, T{1});
  double largest = 0;
  for (const Scaled &scaled : parts_) largest = std::max(largest, renew(scaled));
  return largest;
}

template class LocalMetric<float>;
template class LocalMetric<double>;

}  // namespace rsv
