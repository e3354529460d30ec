#include "solver/acceleration/working_set.hpp"

#include <cmath>

#include "core/simd.hpp"
#include "solver/steps/graph_probe.hpp"

namespace rsv {
namespace {

// The multiplier of a smooth coupling follows nearly every change of its force.
template <class T>
bool can_hold(const Block<T> &block) {
  return block.backward.kernel && !(block.dual && block.backward.term.traits().direct.forward);
}

}  // namespace

template <class T>
WorkingSet<T>::WorkingSet(Field<T> &field, const Residual<T> &residual)
    : field_(field), system_(field.system), residual_(residual) {
  if (system_.reducer.distributed() || system_.inexact) return;
  if (std::ranges::none_of(system_.blocks, can_hold<T>)) return;
  list_matrices();
  if (matrices_.empty()) return;
  forces_ = Buffer<T>(system_.size);
  answer_ = Buffer<T>(system_.size);
  changes_ = Tally<double>(system_);
  held_ = Buffer<uint8_t>(system_.size);
  left_out_ = Buffer<uint8_t>(system_.size);
  kept_ = Buffer<Index>(system_.size);
  kept_counts_.resize(system_.blocks.size());
}

template <class T>
void WorkingSet<T>::list_matrices() {
  const auto add = [&](const Linear *map, Index rows, Index cols, Edge<T> *forward, Edge<T> *back,
                       Action<T> *action) {
    ExcerptPtr<T> excerpt = excerpt_of<T>(map);
    if (!excerpt) return;
    matrices_.push_back({std::make_unique<Submatrix<T>>(map->traits(), std::move(excerpt)),
                         map->traits().work, rows, cols, forward, back, action,
                         forward != nullptr ? forward->kernel : nullptr});
  };
  for (const PanelLink<T> &link : field_.panel_links()) {
    const LinkSpec &spec = system_.lowered.links[link.edge->link];
    const bool forward = link.edge->direction == Direction::Forward;
    add(spec.map.get(), spec.dual, spec.primal, forward ? link.edge : link.back,
        forward ? link.back : link.edge, nullptr);
  }
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    Block<T> &block = system_.blocks[b];
    // Its value must be all that System::h holds of the block.
    if (block.forwards.size() != 1 || block.forwards[0].tiled || (block.buffered & Links) != 0)
      continue;
    Action<T> &action = block.forwards[0];
    add(action.term.matrix(), b, b, nullptr, nullptr, &action);
  }
}

template <class T>
void WorkingSet<T>::start_afresh() {
  surveyed_ = pending_ = in_use_ = retired_ = false;
  guard_ = {};
}

template <class T>
void WorkingSet<T>::substitute(bool submatrices) {
  for (Matrix &matrix : matrices_) {
    Submatrix<T> *submatrix = submatrices && matrix.selected ? matrix.submatrix.get() : nullptr;
    if (matrix.action != nullptr) {
      matrix.action->submatrix = submatrix;
    } else {
      matrix.forward->kernel = matrix.back->kernel =
          submatrix != nullptr ? submatrix : matrix.whole;
    }
  }
}

// Either the residual tends to zero, or from some time on the method runs on the whole problem.
template <class T>
bool WorkingSet<T>::earns_its_keep(Index age) {
  guard_.note(std::sqrt(residual_.progress().gamma_uu), age);
  retired_ = guard_.stalled(working_set::patience);
  return !retired_;
}

template <class T>
void WorkingSet<T>::set_origins() {
  const T *p = system_.p.data();
  for (Matrix &matrix : matrices_) {
    const Index rows = system_.blocks[matrix.rows].offset,
                cols = system_.blocks[matrix.cols].offset;
    if (matrix.action != nullptr) {
      matrix.submatrix->set_origin(Direction::Forward, p + cols, system_.h.data() + rows);
      continue;
    }
    matrix.submatrix->set_origin(Direction::Forward, p + cols, matrix.forward->product.data());
    matrix.submatrix->set_origin(Direction::Adjoint, p + rows, matrix.back->product.data());
  }
}

template <class T>
void WorkingSet<T>::measure_forces() {
  const T *p = system_.p.data();
  changes_.gather(system_, Both, [&](const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    const Index n = site.tile.length;
    if (!can_hold(block)) return 0.0;
    T *values = system_.scratch(site.worker, system_.Out);
    field_.evaluate(site, p, values);
    double sum = 0;
    for_planes(block, site.tile, [&](Index at, Index from) {
      T *force = forces_.data() + at;
      add_scaled<T>(force, -1, values + from, force, n);
      sum += squared_force(
          force, block.factors() == nullptr ? nullptr : block.factors() + (at - block.offset), n);
      std::copy_n(values + from, n, force);
    });
    return sum;
  });
}

// An entry is held if a step leaves it in place, even with its force changed either way by about
// as much as the forces changed since the last survey.
template <class T>
void WorkingSet<T>::find_held(const Site &site) {
  const Block<T> &block = system_.blocks[site.block];
  if (!can_hold(block)) return;
  const Index n = site.tile.length;
  const auto gamma = static_cast<T>(block.step);
  const auto margin = static_cast<T>(
      working_set::margin * std::sqrt(changes_[site.block] / static_cast<double>(block.size)));
  T *in = system_.scratch(site.worker, system_.Spare),
    *out = system_.scratch(site.worker, system_.Out);
  for (const T sign : {1, -1}) {
    for_planes(block, site.tile, [&](Index at, Index from) {
      const T *f = block.factors() == nullptr ? nullptr : block.factors() + (at - block.offset);
      T *s = in + from;
      fill_random(at, s, n);
      for (Index j = 0; j < n; ++j) {
        const T push = sign * std::copysign(margin, s[j]), force = forces_[at + j];
        s[j] = answer_[at + j] -
               gamma * (f == nullptr ? force + push : f[j] * force + std::sqrt(f[j]) * push);
      }
    });
    field_.resolve(site, in, out);
    for_planes(block, site.tile, [&](Index at, Index from) {
      for (Index j = 0; j < n; ++j) {
        held_[at + j] =
            (sign > 0 || held_[at + j] != 0) && out[from + j] == answer_[at + j] && margin > 0;
      }
    });
  }
}

template <class T>
double WorkingSet<T>::kept_share(const Buffer<uint8_t> &held) const {
  const auto share = [&](Index b) {
    const Block<T> &block = system_.blocks[b];
    const uint8_t *first = held.data() + block.offset;
    return static_cast<double>(std::count(first, first + block.size, 0)) /
           static_cast<double>(block.size);
  };
  double kept = 0, all = 0;
  for (const Matrix &matrix : matrices_) {
    kept += matrix.work * share(matrix.rows) * share(matrix.cols);
    all += matrix.work;
  }
  return kept / all;
}

template <class T>
void WorkingSet<T>::survey(Index age) {
  pending_ = false;
  if (!available() || !earns_its_keep(age)) {
    in_use_ = false;
    return;
  }
  measure_forces();
  if (!std::exchange(surveyed_, true)) return;
  system_.copy(Both, system_.p.data(), answer_.data());
  system_.counts.resolvent += 2 * std::ranges::count_if(system_.blocks, can_hold<T>);
  system_.sweep(Both, [&](const Site &site) { find_held(site); });
  pending_ = kept_share(held_) <= Excerpt<T>::largest_share;
  in_use_ = in_use_ && pending_;
  if (pending_) set_origins();
}

template <class T>
double WorkingSet<T>::select() {
  double turnover = 0;
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    const Block<T> &block = system_.blocks[b];
    Index &count = kept_counts_[b] = 0;
    double changes = 0;
    for (Index j = 0; j < block.size; ++j) {
      const bool now = held_[block.offset + j] == 0, before = left_out_[block.offset + j] == 0;
      if (now != before) changes += now ? 1 : 0.25;
      if (now) kept_[block.offset + count++] = j;
    }
    turnover = std::max(turnover, changes / std::max(static_cast<double>(count), 1.0));
  }
  std::ranges::copy(held_, left_out_.begin());
  const auto kept = [&](Index b) {
    return std::span<const Index>(kept_.data() + system_.blocks[b].offset, kept_counts_[b]);
  };
  for (Matrix &matrix : matrices_) {
    const bool fits = matrix.submatrix->select(kept(matrix.rows), kept(matrix.cols), *system_.pool);
    if (std::exchange(matrix.selected, fits) != fits) turnover = infinity;
  }
  return turnover;
}

// A new selection costs a pass over each matrix, so one that is merely a little too large stays.
template <class T>
double WorkingSet<T>::renew_selection() {
  if (!pending_) return 0;
  const bool covers = in_use_ && std::ranges::equal(left_out_, held_, std::less_equal<>());
  const double before = covers ? kept_share(left_out_) : 1;
  if (covers && before - kept_share(held_) <= std::max(0.3 * before, 0.1)) return 0;
  const double turnover = select();
  return std::exchange(in_use_, true) ? turnover : infinity;
}

template <class T>
Submatrix<T> *WorkingSet<T>::submatrix_of(Index link) const {
  for (const Matrix &matrix : matrices_) {
    if (matrix.forward != nullptr && matrix.forward->link == link && matrix.selected && in_use_)
      return matrix.submatrix.get();
  }
  return nullptr;
}

template <class T>
void WorkingSet<T>::adopt(T *anchor) {
  renew_selection();
  for (Index j = 0; j < system_.size; ++j) {
    if (left_out_[j] == 0) continue;
    system_.w[j] = answer_[j];
    if (anchor != nullptr) anchor[j] = answer_[j];
  }
  system_.forget_products();
  pending_ = false;
}

template <class T>
void WorkingSet<T>::copy_held(const T *from, T *to) const {
  if (!in_use_) return;
  for_each_entry(system_.primal_size, [=, held = left_out_.data()](Index j) {
    const T given = from[j], own = to[j];
    to[j] = held[j] != 0 ? given : own;
  });
}

template class WorkingSet<float>;
template class WorkingSet<double>;

}  // namespace rsv
