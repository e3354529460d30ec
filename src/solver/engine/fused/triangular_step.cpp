#include "solver/engine/fused/triangular_step.hpp"

#include <numeric>

namespace rsv {
namespace {

template <class T>
const DenseLines<T> &lines_of(const LinearKernel<T> &kernel) {
  return dynamic_cast<const LinesInView<T> &>(kernel).lines();
}

template <class T>
T factor_of(const LinearKernel<T> &kernel) {
  return dynamic_cast<const LinesInView<T> &>(kernel).factor();
}

template <class T>
Index next_cut(const Block<T> &block, Index at) {
  if (at >= block.size) return block.size;
  return block.backward.kernel ? block.backward.term.op->next_cut(at, block.size) : at;
}

}  // namespace

template <class T>
Block<T> *TriangularStep<T>::affine_block(System<T> &system) {
  if (system.reducer.distributed() || system.has_callbacks || !system.kernels.empty() ||
      std::ranges::count(system.blocks, true, &Block<T>::has_forward) != 1) {
    return nullptr;
  }
  Block<T> &block = *std::ranges::find(system.blocks, true, &Block<T>::has_forward);
  const Linear *matrix = block.forwards.size() == 1 ? block.forwards[0].term.matrix() : nullptr;
  const bool fits = matrix != nullptr && matrix->traits().dense && matrix->traits().panels &&
                    next_cut(block, 1) < block.size;
  return fits ? &block : nullptr;
}

template <class T>
TriangularStep<T>::TriangularStep(Field<T> &field)
    : field_(field),
      system_(field.system),
      block_(*affine_block(system_)),
      index_(&block_ - system_.blocks.data()),
      matrix_(*block_.forwards[0].term.matrix()),
      whole_(matrix_.bind<T>()),
      sweep_(block_.size),
      all_(block_.size) {
  std::iota(all_.begin(), all_.end(), 0);
  for (std::vector<Index> *list : {&bounds_, &cuts_}) list->reserve(block_.size + 1);
  for (Buffer<T> *array : {&origin_, &origin_force_, &change_, &product_}) {
    *array = Buffer<T>(system_.size);
  }
}

// Low panels leave little to their diagonal, and stay in cache until they are added. High ones
// repay the hand-over between threads.
template <class T>
void TriangularStep<T>::cut_panels(std::span<const Index> kept) {
  const Index count = std::ssize(kept);
  const Index fitting = (128 << 10) / (count * Index{sizeof(T)});
  const Index height = clamped<Index>(lesser(fitting, count / 12) / 8 * 8, 8, 32);
  bounds_.assign(1, 0);
  cuts_.assign(1, 0);
  while (bounds_.back() < count) {
    // A panel takes whole parts of the resolvent, until it is at least half as high as that.
    const Index first = bounds_.back();
    const auto cut_from = [&](Index k) {
      return k < count ? next_cut(block_, kept[k - 1] + 1) : block_.size;
    };
    const Index half = cut_from(first + height / 2), full = cut_from(first + height);
    const auto bound_of = [&](Index cut) {
      return std::lower_bound(kept.begin() + first, kept.end(), cut) - kept.begin();
    };
    const Index cut = 2 * (bound_of(full) - first) > 3 * height ? half : full;
    bounds_.push_back(bound_of(cut));
    cuts_.push_back(bounds_.back() < count ? cut : block_.size);
  }
}

template <class T>
double TriangularStep<T>::size_of_matrix(std::span<double> row_squares) const {
  const Index n = block_.size;
  Buffer<double> weights(n);
  for (Index j = 0; j < n; ++j) weights[j] = block_.step_of(j) / block_.step;
  matrix_.magnitudes(matrix_.traits().panel_direction, Magnitude::Squares, weights.data(),
                     row_squares.data(), *system_.pool);
  return std::sqrt(dot(weights.data(), row_squares.data(), n));
}

template <class T>
double TriangularStep<T>::size_of_skew_panels() {
  const DenseLines<T> &lines = lines_of(*whole_);
  const T *factors = block_.factors();
  cut_panels({all_.data(), all_.data() + block_.size});
  double sum = 0;
  for (size_t panel = 0; panel + 1 < cuts_.size(); ++panel) {
    for (Index i = cuts_[panel]; i < cuts_[panel + 1]; ++i) {
      for (Index j = cuts_[panel]; j < i; ++j) {
        const double gap = double{lines.line(i)[j]} - lines.line(j)[i];
        sum += gap * gap * (factors == nullptr ? 1 : double{factors[i]} * factors[j]);
      }
    }
  }
  return std::abs(factor_of(*whole_)) * std::sqrt(sum / 2);
}

template <class T>
void TriangularStep<T>::set_origin(const T *point) {
  std::copy_n(point + block_.offset, block_.size, origin_.data());
  field_.evaluate_all(Primal, point, origin_force_.data());
}

template <class T>
void TriangularStep<T>::resolve_panel(Index panel, std::span<const Index> kept, T sign, T *values,
                                      int worker) {
  const Index first = cuts_[panel], length = cuts_[panel + 1] - first;
  const Index *own = kept.data() + bounds_[panel], count = bounds_[panel + 1] - bounds_[panel];
  const T *w = system_.w.data() + block_.offset, *factors = block_.factors();
  T *s = system_.s.data() + block_.offset, *p = system_.p.data() + block_.offset;
  const T gamma = sign * static_cast<T>(block_.step);
  for (Index k = 0; k < count; ++k) {
    s[own[k]] -= (factors == nullptr ? gamma : gamma * factors[own[k]]) * values[k];
  }
  field_.resolve({index_, {first, length, 1, block_.size}, 0, worker}, s + first, p + first);
  for (Index k = 0; k < count; ++k) values[k] = w[own[k]] - p[own[k]];
}

template <class T>
void TriangularStep<T>::propose() {
  Submatrix<T> *submatrix = block_.forwards[0].submatrix;
  LinearKernel<T> &kernel = submatrix != nullptr ? submatrix->selected() : *whole_;
  const std::span<const Index> kept = submatrix != nullptr
                                          ? submatrix->inputs(Direction::Forward)
                                          : std::span<const Index>(all_.data(), block_.size);
  cut_panels(kept);
  const T *w = system_.w.data() + block_.offset, *factors = block_.factors();
  T *s = system_.s.data() + block_.offset, *change = change_.data();
  for (const Index j : kept) *change++ = w[j] - origin_[j];
  std::copy_n(origin_force_.data() + block_.offset, block_.size, s);
  // Lines that are columns give M w in a pass of its own, and then N with its sign changed.
  const bool by_rows = matrix_.traits().panel_direction == Direction::Forward;
  if (!by_rows) {
    kernel.apply(Direction::Forward, change_.data(), product_.data(), *system_.pool);
    for (Index k = 0; k < std::ssize(kept); ++k) s[kept[k]] += product_[k];
  }
  for_each_entry(block_.size, [=, gamma = static_cast<T>(block_.step)](Index j) {
    s[j] = w[j] - (factors == nullptr ? gamma : gamma * factors[j]) * s[j];
  });
  field_.count_terms(Primal, AllTerms, 1);
  field_.count_resolvents(Primal);
  const T sign = by_rows ? factor_of(kernel) : -factor_of(kernel);
  const auto proximal_point = [&](const Site &site) {
    T *in = field_.input_tile(site), *out = system_.scratch(site.worker, system_.Out);
    const T *at = system_.w.data();
    field_.step(site, at, field_.view(site, at), {in, site.tile.length});
    field_.resolve(site, in, out);
    field_.keep(site, in, out);
  };
  if (system_.blocks.size() > 1) system_.sweep(Both, proximal_point, index_);
  sweep_.run(
      lines_of(kernel), bounds_, by_rows ? change_.data() : nullptr,
      [&](Index panel, T *values, int worker) { resolve_panel(panel, kept, sign, values, worker); },
      *system_.pool);
}

template class TriangularStep<float>;
template class TriangularStep<double>;

}  // namespace rsv
