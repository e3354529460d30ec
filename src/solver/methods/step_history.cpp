#include "solver/methods/step_history.hpp"

#include <numeric>

#include "linear/support.hpp"

namespace rsv {

template <class T>
StepHistory<T>::StepHistory(Field<T> &field)
    : field_(field), system_(field.system), size_(system_.primal_size) {
  system_.reducer.together([&] {
    weights_ = Buffer<T>(size_);
    for (Buffer<T> *array : {&points_, &inputs_, &residuals_})
      *array = Buffer<T>(max_columns * size_);
    overlaps_ = Buffer<double>(divide_up(size_, piece) * most_pairs);
    system_.reducer.reserve(most_pairs);
  });
}

template <class T>
void StepHistory<T>::start() {
  system_.write_weights(Primal, weights_.data());
  clear();
}

template <class T>
void StepHistory<T>::find_residual(const Site &site, int slot) {
  const Block<T> &block = system_.blocks[site.block];
  T *spare = system_.scratch(site.worker, system_.Spare),
    *out = system_.scratch(site.worker, system_.Out);
  field_.resolve(site, packed(column(inputs_, slot) + block.offset, site.tile, spare), out);
  for_planes(block, site.tile, [&](Index at, Index from) {
    for_each_entry(
        site.tile.length,
        [p = out + from, r = column(residuals_, slot) + at, x = column(points_, slot) + at,
         weights = weights_.data() + at](Index j) { r[j] = weights[j] * (p[j] - x[j]); });
  });
}

// Of each pair that has a member in [first, end), in one reduction.
template <class T>
void StepHistory<T>::find_overlaps(int first, int end) {
  const auto each_pair = [&](auto visit) {
    size_t k = 0;
    for (int slot = first; slot < end; ++slot) {
      for (int c = 0; c < count_; ++c) {
        if (c <= slot || c >= end) visit(slot, c, k++);
      }
    }
    return k;
  };
  for_each_piece(*system_.pool, size_, piece, [&](Range range, int /*worker*/) {
    double *share = overlaps_.data() + range.begin / piece * most_pairs;
    each_pair([&](int slot, int c, size_t k) {
      share[k] = dot(column(residuals_, slot) + range.begin, column(residuals_, c) + range.begin,
                     range.length);
    });
  });
  std::array<double, most_pairs> sums{};
  const size_t count = each_pair([&](int /*slot*/, int /*c*/, size_t k) {
    for (auto at = static_cast<Index>(k); at < overlaps_.size(); at += most_pairs)
      sums[k] += overlaps_[at];
  });
  system_.reducer.sum(std::span(sums).first(count));
  each_pair([&](int slot, int c, size_t k) { gram_[slot][c] = gram_[c][slot] = sums[k]; });
}

template <class T>
void StepHistory<T>::add(const T *x, const T *gradient) {
  newest_ = count_ < max_columns ? count_++ : (newest_ + 1) % max_columns;
  field_.count_resolvents(Primal);
  system_.sweep(Primal, [&](const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    const auto gamma = static_cast<T>(block.step);
    const Index n = site.tile.length;
    for_planes(block, site.tile, [&](Index at, Index /*packed*/) {
      const T *from = x + at, *slope = gradient + at;
      T *s = column(inputs_, newest_) + at;
      std::copy_n(from, n, column(points_, newest_) + at);
      if (block.factors() == nullptr) return add_scaled(from, -gamma, slope, s, n);
      for_each_entry(n, [=, f = block.factors() + (at - block.offset)](Index j) {
        s[j] = from[j] - gamma * f[j] * slope[j];
      });
    });
    find_residual(site, newest_);
  });
  find_overlaps(newest_, newest_ + 1);
}

template <class T>
void StepHistory<T>::rescale(double ratio) {
  field_.count_resolvents(Primal, count_);
  system_.sweep(Primal, [&](const Site &site) {
    for (int slot = 0; slot < count_; ++slot) {
      for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index /*packed*/) {
        for_each_entry(
            site.tile.length,
            [s = column(inputs_, slot) + at, x = column(points_, slot) + at,
             factor = static_cast<T>(ratio)](Index j) { s[j] = x[j] + factor * (s[j] - x[j]); });
      });
      find_residual(site, slot);
    }
  });
  find_overlaps(0, count_);
}

template <class T>
void StepHistory<T>::change_metric(const T *changes) {
  for_each_piece(*system_.pool, size_, piece, [&](Range range, int /*worker*/) {
    const T *change = changes + range.begin;
    for (Index j = 0; j < range.length; ++j) weights_[range.begin + j] /= std::sqrt(change[j]);
    for (int slot = 0; slot < count_; ++slot) {
      for_each_entry(range.length, [change, s = column(inputs_, slot) + range.begin,
                                    x = column(points_, slot) + range.begin](Index j) {
        s[j] = x[j] + change[j] * (s[j] - x[j]);
      });
    }
  });
}

template <class T>
void StepHistory<T>::mix(T *s) {
  Coefficients shares;
  shares.fill(1);
  const double ridge = std::is_same_v<T, float> ? 1e-5 : 1e-8;
  const bool solved = count_ >= 3 && solve_normal_equations(gram_, count_, ridge, 0, shares);
  const double total = solved ? std::accumulate(shares.begin(), shares.begin() + count_, 0.0) : 0;
  const int mixed = total > 0 && total < infinity ? count_ : 0;
  for_each_piece(*system_.pool, size_, piece, [&](Range range, int /*worker*/) {
    const T *newest = column(inputs_, newest_) + range.begin;
    T *out = s + range.begin;
    std::copy_n(newest, range.length, out);
    for (int c = 0; c < mixed; ++c) {
      if (c == newest_) continue;
      // In differences, since the shares may be large and cancel.
      for_each_entry(range.length, [=, share = static_cast<T>(shares[c] / total),
                                    other = column(inputs_, c) + range.begin](Index j) {
        out[j] += share * (other[j] - newest[j]);
      });
    }
  });
}

template class StepHistory<float>;
template class StepHistory<double>;

}  // namespace rsv
