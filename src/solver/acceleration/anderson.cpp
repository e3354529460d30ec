#include "solver/acceleration/anderson.hpp"

#include <cmath>

#include "linear/support.hpp"

namespace rsv {
namespace {

// The history is swept three times an iteration. Beside a cheap map it has to stay near the cache.
template <class T>
History in_cache(System<T> &system, History history) {
  const double size = system.reducer.max(static_cast<double>(system.size));
  history.memory =
      static_cast<int>(std::min<double>(history.memory, anderson::cached_entries / size));
  if (history.memory < anderson::least_memory) history.memory = 0;
  return history;
}

}  // namespace

template <class T>
Anderson<T>::Anderson(System<T> &system, Part part, const History &history)
    : system_(system),
      part_(part),
      size_(part == Primal ? system.primal_size : system.size),
      history_(history) {
  system.reducer.together([&] {
    if (!active()) return;
    for (Buffer<T> *array : {&weights_, &image_, &residual_}) *array = Buffer<T>(size_);
    for (Buffer<T> *array : {&image_steps_, &residual_steps_})
      *array = Buffer<T>(history.memory * size_);
    shares_ = Buffer<double>(divide_up(size_, piece) * sums_per_piece);
    system.reducer.reserve(max_columns * sums_per_piece);
  });
}

template <class T>
double Anderson<T>::distance(const T *a, const T *b) const {
  return std::sqrt(sum_entries(weights_.size(), [=, weights = weights_.data()](Index j) {
    const double gap = double{weights[j]} * (a[j] - b[j]);
    return gap * gap;
  }));
}

template <class T>
double Anderson<T>::add(const T *image, const T *from, const T *to) {
  newest_ = columns_ < history_.memory ? std::max(columns_, 0) : (newest_ + 1) % history_.memory;
  columns_ = std::min(columns_ + 1, history_.memory);
  for_each_piece(*system_.pool, size_, piece, [&](Range range, int /*worker*/) {
    const Index at = range.begin, n = range.length;
    T *g = image_.data(), *f = residual_.data();
    T *dg = image_steps_.data() + newest_ * size_, *df = residual_steps_.data() + newest_ * size_;
    for_each_entry(n, [=, weights = weights_.data()](Index k) {
      const Index j = at + k;
      const T value = weights[j] * (to[j] - from[j]);
      dg[j] = image[j] - g[j];
      df[j] = value - f[j];
      g[j] = image[j];
      f[j] = value;
    });
    double *share = shares_.data() + at / piece * sums_per_piece;
    for (int c = 0; c < columns_; ++c) share[c] = dot(&residual_steps_[c * size_ + at], df + at, n);
    share[columns_] = columns_ > 0 ? dot(df + at, f + at, n) : 0;
    share[columns_ + 1] = squared_norm(f + at, n);
  });
  std::array<double, sums_per_piece> sums{};
  for (Index at = 0; at < shares_.size(); ++at) sums[at % sums_per_piece] += shares_[at];
  if (!refilling_) system_.reducer.sum(std::span(sums).first(columns_ + 2));
  for (int c = 0; c < columns_; ++c) {
    gram_[c][newest_] = gram_[newest_][c] = sums[c];
    overlaps_[c] += sums[c];  // f has moved by the newest column
  }
  overlaps_[newest_] = sums[columns_];
  return norm_ = std::sqrt(sums[columns_ + 1]);
}

template <class T>
void Anderson<T>::refill(FunctionRef<void()> add_all) {
  clear();
  refilling_ = system_.reducer.distributed();  // a team defers its errors
  add_all();
  if (!std::exchange(refilling_, false)) return;
  std::array<double, max_columns * sums_per_piece> sums{norm_ * norm_};
  const auto each_sum = [&](auto visit) {
    size_t at = 1;
    for (int c = 0; c < columns_; ++c) {
      visit(overlaps_[c], sums[at++]);
      for (int k = 0; k < columns_; ++k) visit(gram_[c][k], sums[at++]);
    }
    return at;
  };
  const size_t count = each_sum([](double share, double &sum) { sum = share; });
  system_.reducer.sum(std::span(sums).first(count));
  each_sum([](double &share, double sum) { share = sum; });
  norm_ = std::sqrt(sums[0]);
}

template <class T>
bool Anderson<T>::find_move(T *move) {
  const double noise = in_precision<T>(history_.noise) * norm_;
  Coefficients c = overlaps_;
  if (columns_ < 1 ||
      !solve_normal_equations(gram_, columns_, in_precision<T>(history_.ridge), noise * noise, c)) {
    columns_ = std::min(columns_, 0);
    return false;
  }
  for_each_piece(*system_.pool, size_, piece, [&](Range range, int /*worker*/) {
    T *out = move + range.begin;
    for (int k = 0; k < columns_; ++k) {
      add_scaled(k == 0 ? nullptr : out, static_cast<T>(c[k]),
                 &image_steps_[k * size_ + range.begin], out, range.length);
    }
  });
  return true;
}

template <class T>
SafeguardedAnderson<T>::SafeguardedAnderson(System<T> &system, const History &history)
    : Anderson<T>(system, Both, in_cache(system, history)),
      reducer_(system.reducer),
      w_(system.w.data()) {
  reducer_.together([&] { input_ = Buffer<T>(this->active() ? system.size : 0); });
}

template <class T>
void SafeguardedAnderson<T>::reset(bool fully) {
  if (!this->active()) return;
  this->take_metric();
  this->clear();
  note_input();
  extrapolated_ = false;
  if (fully) first_norm_ = accepted_ = 0;
}

template <class T>
void SafeguardedAnderson<T>::extrapolate() {
  if (!this->active()) return;
  const Index n = input_.size();
  T *move = input_.data();
  const double norm = this->add(w_, input_.data(), w_);
  first_norm_ = std::max(first_norm_, accepted_ == 0 ? norm : 0);
  if (extrapolated_ && !(norm <= anderson::most_rise * last_norm_)) {
    add_scaled<T>(w_, -1, this->last_change(), w_, n);
    this->clear();
    extrapolated_ = false;
  } else {
    last_norm_ = norm;
    extrapolated_ = this->find_move(move);
  }
  if (extrapolated_) {
    const double length =
        std::sqrt(reducer_.sum(sum_entries(n, [=, weights = this->weights()](Index j) {
          return double{weights[j] * move[j]} * (weights[j] * move[j]);
        })));
    const double allowed = anderson::budget * first_norm_ /
                           std::pow(static_cast<double>(++accepted_), anderson::decay);
    extrapolated_ = length > 0 && length < infinity;
    const double share = std::min({length, allowed, anderson::longest_move * norm}) / length;
    if (extrapolated_) add_scaled(w_, static_cast<T>(-share), move, w_, n);
  }
  note_input();
}

template class Anderson<float>;
template class Anderson<double>;
template class SafeguardedAnderson<float>;
template class SafeguardedAnderson<double>;

}  // namespace rsv
