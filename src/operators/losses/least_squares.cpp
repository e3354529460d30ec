// f(x) = w/2 ‖Mx − t‖²
#include "core/simd.hpp"
#include "linear/densify.hpp"
#include "linear/maps.hpp"
#include "operators/decompositions.hpp"
#include "operators/losses/diagonal_form.hpp"
#include "operators/losses/losses.hpp"
#include "operators/losses/sparse_form.hpp"

namespace rsv {
namespace {

struct Fit {
  double weight;
  LinearPtr map;
  Parameter targets;
};

// From the singular values of M, which spares squaring its condition number.
std::unique_ptr<DiagonalForm> diagonalize(const Fit &fit) {
  const Index rows = fit.map->traits().rows, cols = fit.map->traits().cols;
  if (rows == 0) {
    return std::make_unique<DiagonalForm>(cols, nullptr, Buffer<double>(), Buffer<double>(), 0);
  }
  const Buffer<double> entries = densify(*fit.map, "M");
  Svd svd(rows, cols);
  const Input sigma = svd.decompose({entries.begin(), entries.end()});
  const double noise = static_cast<double>(std::max(rows, cols)) * epsilon_of<double> * sigma[0];
  Buffer<double> curvatures(svd.count()), slopes(svd.count());
  double constant = 0;
  for (Index i = 0; i < rows; ++i) {
    constant += fit.weight / 2 * fit.targets[i] * fit.targets[i];
    for (Index k = 0; k < svd.count(); ++k) slopes[k] -= svd.left(k, i) * fit.targets[i];
  }
  for (Index k = 0; k < svd.count(); ++k) {
    const double kept = sigma[k] > noise ? sigma[k] : 0;
    curvatures[k] = fit.weight * kept * kept;
    slopes[k] *= fit.weight * kept;
  }
  return std::make_unique<DiagonalForm>(cols, svd.right(), std::move(curvatures), std::move(slopes),
                                        constant);
}

template <class T>
class LeastSquaresKernel final : public QuadraticKernelBase<T> {
 public:
  explicit LeastSquaresKernel(const Fit &fit)
      : QuadraticKernelBase<T>(*fit.map),
        fit_(fit),
        targets_(fit.targets.expanded<T>(fit.map->traits().rows)),
        residual_(targets_.size()) {}

  // Where the map allows it, both products take one pass over the matrix.
  void forward(Side /*side*/, const Call<T> &call, const T *in, T *out) override {
    const auto weigh = [&](Range range, const T *product, int /*worker*/) -> const T * {
      T *r = residual_.data() + range.begin;
      for_each_entry(range.length,
                     [=, w = static_cast<T>(fit_.weight), t = targets_.data() + range.begin](
                         Index i) { r[i] = w * (product[i] - t[i]); });
      return r;
    };
    const LinearTraits &map = fit_.map->traits();
    if (map.panels && map.panel_direction == Direction::Forward) {
      return this->product_->sweep_panels(in, weigh, out, this->threads(call));
    }
    this->product_->apply(Direction::Forward, in, residual_.data(), this->threads(call));
    this->product_->apply(Direction::Adjoint, weigh({0, map.rows}, residual_.data(), 0), out,
                          this->threads(call));
  }

 private:
  double direct_value(const T *x) override {
    T *r = residual_.data();
    this->product_->apply(Direction::Forward, x, r, this->pool_);
    add_scaled<T>(r, -1, targets_.data(), r, residual_.size());
    return fit_.weight / 2 * squared_norm(r, residual_.size());
  }
  std::unique_ptr<Whole> decompose() const override {
    const auto entries = sparse_entries(*fit_.map);
    if (!entries) return diagonalize(fit_);
    return sparse_least_squares(fit_.weight, *entries, targets_.size(), fit_.map->traits().cols,
                                fit_.targets);
  }

  const Fit &fit_;
  Buffer<T> targets_, residual_;
};

class LeastSquares final : public OperatorBase<LeastSquares> {
 public:
  LeastSquares(const Traits &traits, Fit fit)
      : OperatorBase<LeastSquares>(traits),
        fit_(std::move(fit)),
        hessian_(scaled_map(composed_maps(adjoint_map(fit_.map), fit_.map), fit_.weight)) {}

  const Linear *matrix(Side side) const override {
    return side == Side::Direct ? hessian_.get() : nullptr;
  }

  template <class T>
  KernelPtr<T> make(Index /*size*/) const {
    return std::make_unique<LeastSquaresKernel<T>>(fit_);
  }

 private:
  Fit fit_;
  LinearPtr hessian_;
};

}  // namespace

OperatorPtr least_squares(double weight, const LinearPtr &map, const Vector *targets) {
  const Fit fit{require_positive("weight", weight), map, entry_targets(targets)};
  const double bound = map->traits().norm_bound;
  const double lipschitz = bound < 0 ? -1 : weight * bound * bound;
  return std::make_shared<LeastSquares>(
      quadratic_traits("least squares", *map, fit.targets, lipschitz), fit);
}

}  // namespace rsv
