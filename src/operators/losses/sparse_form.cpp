#include "operators/losses/sparse_form.hpp"

#include <cmath>

namespace rsv {
namespace {

double frobenius_norm(const Triplets &entries) {
  double length = 0;
  for (const Triplet &entry : entries) length = std::hypot(length, entry.value);
  return length;
}

// The greatest sum of magnitudes in a row or a column, which bounds the norm.
double greatest_line(const Triplets &entries, Index rows, Index cols) {
  Buffer<double> sums(rows + cols);
  for (const auto &[i, j, value] : entries) {
    sums[i] += std::abs(value);
    sums[rows + j] += std::abs(value);
  }
  return *std::ranges::max_element(sums);
}

class SparseForm : public Whole {
 public:
  // `curvature` bounds the Hessian's norm, and `slope` that of the gradient at 0.
  SparseForm(Index size, double curvature, double slope)
      : Whole(size), curvature_(curvature), slope_(slope), x_(size), pulled_(size) {}

  void resolvent(double gamma, Input x, Output out) final { solve(gamma, 1, x, out); }
  void derivative(double gamma, Input /*x*/, Input d, Output result) final {
    solve(gamma, 0, d, result);
  }

  // Long proximal steps towards the x where the gradient u is y. Then f*(u) = ⟨x, u⟩ − f(x).
  double conjugate(Input y, double slack) final {
    const Index n = size();
    const double gamma = std::isnormal(1e12 / curvature_) ? 1e12 / curvature_ : 1;
    const Output x(x_.begin(), x_.end());
    std::ranges::fill(x, 0.0);
    double gap = infinity, total = 0;
    for (int step = 0; step < 60; ++step) {
      add_scaled(x.data(), gamma, y.data(), pulled_.data(), n);
      resolvent(gamma, {pulled_.begin(), pulled_.end()}, x);
      for (Index i = 0; i < n; ++i) pulled_[i] = (pulled_[i] - x[i]) / gamma;
      total = dot(x.data(), pulled_.data(), n) - value(x, slack);
      add_scaled(pulled_.data(), -1.0, y.data(), pulled_.data(), n);
      const double before = std::exchange(gap, norm(pulled_.data(), n));
      if (!(gap < 0.7 * before)) break;
    }
    const double allowed =
        slack * std::sqrt(static_cast<double>(n)) * (norm(y.data(), n) + slope_) +
        4 * epsilon_of<double> * curvature_ * norm(x.data(), n);
    return gap <= allowed ? total : infinity;
  }

 private:
  // The prox, with the linear part times `tilt`.
  virtual void solve(double gamma, double tilt, Input x, Output out) = 0;

  double curvature_, slope_;
  Buffer<double> x_, pulled_;
};

// (Id + γQ) p = x − γc
class SparseQuadratic final : public SparseForm {
 public:
  SparseQuadratic(Triplets triangle, Buffer<double> costs, double curvature, double shift)
      : SparseForm(costs.size(), curvature, norm(costs.data(), costs.size())),
        system_(size(), true, std::move(triangle)),
        costs_(std::move(costs)) {
    if (shift == 0 || system_.definite(shift)) return;
    fail(RSV_ERROR_ASSUMPTION, "Q has an eigenvalue below %g; it must be positive semidefinite",
         -shift);
  }

  double value(Input x, double /*slack*/) override {
    std::ranges::copy(x, system_.given().begin());
    return dot(x.data(), system_.product().data(), size()) / 2 +
           dot(x.data(), costs_.data(), size());
  }

 private:
  void solve(double gamma, double tilt, Input x, Output out) override {
    add_scaled(x.data(), -tilt * gamma, costs_.data(), system_.given().data(), size());
    std::ranges::copy(system_.solve({1, 0, gamma}), out.begin());
  }

  SparseSystem system_;
  Buffer<double> costs_;
};

// [Id s Mᵀ; s M −Id] (p, r) = (x, s t), with s = √(γw). Unlike MᵀM, it stays sparse with a full
// row.
class SparseLeastSquares final : public SparseForm {
 public:
  SparseLeastSquares(double weight, const Triplets &M, Index cols, Buffer<double> targets,
                     double bound)
      : SparseForm(cols, weight * bound * bound,
                   weight * bound * norm(targets.data(), targets.size())),
        weight_(weight),
        bound_(bound),
        system_(M, targets.size(), cols),
        targets_(std::move(targets)) {}

  double value(Input x, double /*slack*/) override {
    std::ranges::copy(x, system_.given().begin());
    double *residual = system_.given().data() + size();
    add_scaled(system_.product().data() + size(), -1.0, targets_.data(), residual, targets_.size());
    return weight_ / 2 * squared_norm(residual, targets_.size());
  }

 private:
  void solve(double gamma, double tilt, Input x, Output out) override {
    // A longer step would move only what lies along singular values near rounding.
    const double s = std::min(std::sqrt(gamma * weight_), 1e12 / bound_);
    std::ranges::copy(x, system_.given().begin());
    add_scaled<double>(nullptr, tilt * s, targets_.data(), system_.given().data() + size(),
                       targets_.size());
    std::ranges::copy(system_.solve({1, 1, s}).first(out.size()), out.begin());
  }

  double weight_, bound_;
  SparseSystem system_;
  Buffer<double> targets_;
};

}  // namespace

std::unique_ptr<Whole> sparse_quadratic(Index order, Triplets Q, const Parameter &costs,
                                        double leeway) {
  const double margin = leeway * frobenius_norm(Q), curvature = greatest_line(Q, order, order);
  const auto place = [](const Triplet &entry) { return std::pair(entry.row, entry.col); };
  for (const auto &[i, j, value] : Q) {
    const auto found = std::ranges::lower_bound(Q, std::pair(j, i), {}, place);
    const double mirror = found != Q.end() && place(*found) == std::pair(j, i) ? found->value : 0;
    if (std::abs(value - mirror) > margin) fail_unsymmetric(i, j, value, mirror);
  }
  for (auto &[i, j, value] : Q) {
    if (i != j) value /= 2;
    if (i < j) std::swap(i, j);
  }
  tidy(Q);
  return std::make_unique<SparseQuadratic>(std::move(Q), costs.expanded(order), curvature, margin);
}

std::unique_ptr<Whole> sparse_least_squares(double weight, const Triplets &M, Index rows,
                                            Index cols, const Parameter &targets) {
  return std::make_unique<SparseLeastSquares>(weight, M, cols, targets.expanded(rows),
                                              greatest_line(M, rows, cols));
}

}  // namespace rsv
