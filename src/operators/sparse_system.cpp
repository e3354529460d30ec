#include "operators/sparse_system.hpp"

#include <cmath>

#include "core/blas.hpp"
#include "linear/flatten.hpp"
#include "linear/makeup.hpp"

namespace rsv {
namespace {

constexpr Index cycle_length = 8;
constexpr int max_cycles = 30;
constexpr double settled_error = 2 * epsilon_of<double>;
// Without pivoting, rounding grows as the square of a row's largest entry over its diagonal one.
// So the factors get a diagonal of at least this share, and refinement removes it again.
constexpr double least_diagonal = 1e-7;
// The same for equations, which have none, opposite a unit diagonal.
constexpr double equation_diagonal = 1e-11;

Triplets below_diagonal_block(Triplets entries, Index cols) {
  for (Triplet &entry : entries) entry.row += cols;
  return entries;
}

}  // namespace

bool made_of_sparse(const Linear &map) {
  const LinearTraits &traits = map.traits();
  if (traits.callback || traits.dense) return false;
  const Makeup made = map.makeup();
  if (made.parts.empty()) return traits.stored;
  return std::ranges::all_of(made.parts,
                             [](const Makeup::Part &part) { return made_of_sparse(*part.map); });
}

std::optional<Triplets> sparse_entries(const Linear &map) {
  const double area = dense_entries(map.traits());
  if (map.traits().dense || area <= cheap_to_factorize) return std::nullopt;
  return triplets_of(map, static_cast<Index>(std::min(area / 4, 0x1p30)), RSV_FLOAT64);
}

SparseSystem::SparseSystem(Index order, bool symmetric, Triplets entries)
    : SparseSystem(order, order, symmetric, std::move(entries)) {}

SparseSystem::SparseSystem(const Triplets &M, Index rows, Index cols)
    : SparseSystem(rows + cols, cols, true, below_diagonal_block(M, cols)) {}

SparseSystem::SparseSystem(Index order, Index positive, bool symmetric, Triplets entries)
    : order_(blas_index("the order of the sparse system", order)),
      positive_(positive),
      symmetric_(symmetric),
      entries_(std::move(entries)),
      given_(order),
      x_(order),
      residual_(order),
      spare_(order),
      values_(order + std::ssize(entries_)),
      directions_(cycle_length * order),
      images_(cycle_length * order) {
  Pattern pattern;
  pattern.order = order;
  pattern.symmetric = symmetric;
  pattern.positive = positive;
  for (const auto &[i, j, value] : entries_) {
    if (i != j) pattern.entries.push_back({static_cast<int32_t>(i), static_cast<int32_t>(j)});
  }
  factors_ = analyse(pattern, [] {});
}

// visit(row, column, value) for all of K.
template <class F>
void SparseSystem::for_entries(F visit) const {
  for (const auto &[i, j, value] : entries_) {
    visit(i, j, value);
    if (symmetric_ && i != j) visit(j, i, value);
  }
}

void SparseSystem::multiply(const double *x, double *out) const {
  for (Index i = 0; i < order_; ++i) out[i] = diagonal(i) * x[i];
  for_entries([&](Index i, Index j, double value) { out[i] += weights_.scale * value * x[j]; });
}

Input SparseSystem::product() {
  std::ranges::fill(x_, 0.0);
  for_entries([&](Index i, Index j, double value) { x_[i] += value * given_[j]; });
  return solution();
}

void SparseSystem::factorize(Weights weights) {
  if (weights == weights_) return;
  weights_ = {};
  const bool equations = positive_ < order_ && weights.lower == 0;
  for (Index i = 0; i < order_; ++i) {
    values_[i] = i < positive_ ? weights.upper : equations ? equation_diagonal : weights.lower;
  }
  Index count = order_;
  for (const auto &[i, j, value] : entries_) {
    if (i == j) {
      values_[i] += weights.scale * value;
    } else {
      values_[count++] = weights.scale * value;
    }
  }
  if (!equations && (!symmetric_ || positive_ < order_)) {
    for_entries([&](Index i, Index /*j*/, double value) {
      values_[i] = std::max(values_[i], least_diagonal * weights.scale * std::abs(value));
    });
  }
  for (Index i = positive_; i < order_; ++i) values_[i] = -values_[i];
  if (!factors_->factorize({values_.data(), static_cast<size_t>(count)}, pool_, [] {})) {
    fail(RSV_ERROR_NUMERIC, "the factors of a sparse matrix, scaled by %g, are not finite",
         weights.scale);
  }
  weights_ = weights;
}

// Sets the residual, in units of the terms that make it up, and returns its norm.
double SparseSystem::measure() {
  for (Index i = 0; i < order_; ++i) residual_[i] = std::abs(diagonal(i) * x_[i]);
  for_entries([&](Index i, Index j, double value) {
    residual_[i] += std::abs(weights_.scale * value * x_[j]);
  });
  const double size = norm(given_.data(), order_) + std::numeric_limits<double>::min();
  units_ = {size + norm(residual_.data(), positive_),
            size + norm(residual_.data() + positive_, order_ - positive_)};
  multiply(x_.data(), residual_.data());
  for (Index i = 0; i < order_; ++i) residual_[i] = (given_[i] - residual_[i]) / row_unit(i);
  return norm(residual_.data(), order_);
}

// One cycle of generalized conjugate residuals, preconditioned by the factors.
void SparseSystem::improve(double error) {
  const Index n = order_;
  for (Index k = 0; k < cycle_length; ++k) {
    double *z = &directions_[k * n], *image = &images_[k * n];
    for (Index i = 0; i < n; ++i) z[i] = residual_[i] * row_unit(i);
    factors_->solve(z, pool_);
    multiply(z, image);
    for (Index i = 0; i < n; ++i) image[i] /= row_unit(i);
    const double before = norm(image, n);
    for (Index j = 0; j < k; ++j) {
      const double overlap = dot(&images_[j * n], image, n);
      add_scaled(image, -overlap, &images_[j * n], image, n);
      add_scaled(z, -overlap, &directions_[j * n], z, n);
    }
    const double length = norm(image, n);
    if (!(length > 1e-12 * before) || !std::isnormal(length)) return;
    add_scaled<double>(nullptr, 1 / length, image, image, n);
    add_scaled<double>(nullptr, 1 / length, z, z, n);
    const double step = dot(image, residual_.data(), n);
    add_scaled(x_.data(), step, z, x_.data(), n);
    add_scaled(residual_.data(), -step, image, residual_.data(), n);
    if (norm(residual_.data(), n) <= std::max(settled_error, 1e-8 * error)) return;
  }
}

double SparseSystem::try_solve(Weights weights) {
  factorize(weights);
  std::ranges::copy(given_, x_.begin());
  factors_->solve(x_.data(), pool_);
  double error = measure();
  for (int cycle = 0; cycle < max_cycles && error > settled_error; ++cycle) {
    std::ranges::copy(x_, spare_.begin());
    improve(error);
    const double after = measure();
    if (!(after < error)) {
      std::swap(x_, spare_);
      break;
    }
    if (after > std::exchange(error, after) / 2) break;
  }
  return error;
}

// An input that is not finite gives an output that is not, as elsewhere.
Input SparseSystem::solve(Weights weights) {
  const double error = try_solve(weights);
  if (error > 10 * least_diagonal) {
    fail(RSV_ERROR_NUMERIC,
         "a sparse system was solved only to %.3g; its matrix is not monotone, or too "
         "ill-conditioned",
         error);
  }
  return solution();
}

// A negative pivot is replaced, and the factors are then those of another matrix.
bool SparseSystem::definite(double shift) {
  factorize({shift, 0, 1});
  fill_random(1, given_.data(), order_);
  std::ranges::copy(given_, x_.begin());
  factors_->solve(x_.data(), pool_);
  measure();
  return norm(residual_.data(), order_) * units_[0] <= 1e-7 * norm(given_.data(), order_);
}

}  // namespace rsv
