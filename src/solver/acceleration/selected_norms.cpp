#include "solver/acceleration/selected_norms.hpp"

namespace rsv {

template <class T>
SelectedNorms<T>::SelectedNorms(System<T> &system, WorkingSet<T> &working_set, Balance<T> &balance)
    : system_(system), working_set_(working_set), balance_(balance) {
  if (!working_set.available()) return;
  Index inputs = 0, outputs = 0;
  for (const LinkSpec &link : system.lowered.links) {
    const LinearTraits &map = link.map->traits();
    if (!map.panels) continue;
    inputs = std::max(inputs, map.inputs(map.panel_direction));
    outputs = std::max(outputs, map.outputs(map.panel_direction));
  }
  vectors_ = LanczosVectors<T>(inputs);
  in_ = Buffer<T>(inputs);
  middle_ = Buffer<T>(outputs);
}

// As scaled_link_norm, on vectors that are zero beyond the selection's size.
template <class T>
double SelectedNorms<T>::estimate(const LinkSpec &link, Submatrix<T> &submatrix) {
  const Direction direction = link.map->traits().panel_direction;
  const bool by_rows = direction == Direction::Forward;
  const Buffer<T> &from = system_.blocks[by_rows ? link.primal : link.dual].metric,
                  &to = system_.blocks[by_rows ? link.dual : link.primal].metric;
  const std::span inputs = submatrix.inputs(direction),
                  outputs = submatrix.inputs(opposite(direction));
  const Index n = std::ssize(inputs);
  const auto weigh = [&](const T *x, T *out) {
    for (Index k = 0; k < n; ++k) out[k] = from.empty() ? x[k] : std::sqrt(from[inputs[k]]) * x[k];
  };
  const auto send_back = [&](Range range, const T *values, int /*worker*/) -> const T * {
    if (to.empty()) return values;
    T *weighted = middle_.data() + range.begin;
    for (Index k = 0; k < range.length; ++k) weighted[k] = to[outputs[range.begin + k]] * values[k];
    return weighted;
  };
  const auto product = [&](const T *q, T *out) {
    weigh(q, in_.data());
    submatrix.selected().sweep_panels(in_.data(), send_back, out, *system_.pool);
    weigh(out, out);
    std::fill(out + n, out + in_.size(), T{0});
    ++system_.counts.linear;
    ++system_.counts.adjoint;
  };
  fill_random(7, vectors_.start(), n);
  std::fill(vectors_.start() + n, vectors_.start() + in_.size(), T{0});
  const LanczosEffort effort{.max_steps = 30, .min_steps = 8, .settled = 0.015, .margin = 1.1};
  return std::sqrt(vectors_.largest(product, effort).bound);
}

template <class T>
void SelectedNorms<T>::follow_selection() {
  if (!balance_.may_narrow()) return;
  turnover_ += working_set_.renew_selection();
  if (turnover_ <= working_set::turnover && working_set_.in_use()) return;
  turnover_ = 0;
  for (Index link = 0; link < std::ssize(system_.lowered.links); ++link) {
    Submatrix<T> *submatrix = working_set_.submatrix_of(link);
    balance_.narrow(
        link, submatrix != nullptr ? estimate(system_.lowered.links[link], *submatrix) : infinity);
  }
}

template class SelectedNorms<float>;
template class SelectedNorms<double>;

}  // namespace rsv
