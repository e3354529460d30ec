#include "operators/losses/diagonal_form.hpp"

#include <cblas.h>

#include <algorithm>
#include <cmath>

#include "core/blas.hpp"
#include "operators/calculus/rule.hpp"
#include "operators/losses/losses.hpp"
#include "operators/sparse_system.hpp"

namespace rsv {

DiagonalForm::DiagonalForm(Index size, const double *basis, Buffer<double> curvatures,
                           Buffer<double> slopes, double constant)
    : Whole(blas_index("size", size)),
      count_(blas_index("the rank", curvatures.size())),
      basis_(basis, size * count_),
      curvatures_(std::move(curvatures)),
      slopes_(std::move(slopes)),
      coordinates_(count_),
      outside_(size),
      constant_(constant) {}

void DiagonalForm::analyze(Input x) {
  const auto n = static_cast<int>(size());
  const SerialBlas serial;
  cblas_dgemv(CblasRowMajor, CblasNoTrans, count_, n, 1, basis_.data(), n, x.data(), 1, 0,
              coordinates_.data(), 1);
}

void DiagonalForm::synthesize(Output out) const {
  const auto n = static_cast<int>(size());
  const SerialBlas serial;
  cblas_dgemv(CblasRowMajor, CblasTrans, count_, n, 1, basis_.data(), n, coordinates_.data(), 1, 1,
              out.data(), 1);
}

void DiagonalForm::resolvent(double gamma, Input x, Output out) { shrink(gamma, 1, x, out); }

void DiagonalForm::derivative(double gamma, Input /*x*/, Input d, Output result) {
  shrink(gamma, 0, d, result);
}

// Outside the span x stays as it is, so a partial basis carries the change instead of the result.
void DiagonalForm::shrink(double gamma, double tilt, Input x, Output out) {
  const bool complete = count_ == size();
  analyze(x);
  for (Index k = 0; k < count_; ++k) {
    const double kept = complete ? 1 : -gamma * curvatures_[k];
    coordinates_[k] =
        (kept * coordinates_[k] - tilt * gamma * slopes_[k]) / (1 + gamma * curvatures_[k]);
  }
  for (Index i = 0; i < size(); ++i) out[i] = complete ? 0 : x[i];
  synthesize(out);
}

void DiagonalForm::inverse_resolvent(double gamma, Input y, Output out) {
  analyze(y);
  for (Index k = 0; k < count_; ++k) {
    coordinates_[k] =
        (curvatures_[k] * coordinates_[k] + gamma * slopes_[k]) / (curvatures_[k] + gamma);
  }
  std::fill(out.begin(), out.end(), 0.0);
  synthesize(out);
}

double DiagonalForm::value(Input x, double /*slack*/) {
  analyze(x);
  double total = constant_;
  for (Index k = 0; k < count_; ++k) {
    total += coordinates_[k] * (curvatures_[k] / 2 * coordinates_[k] + slopes_[k]);
  }
  return total;
}

// It is finite where y equals the slope along every flat direction.
double DiagonalForm::conjugate(Input y, double slack) {
  analyze(y);
  double total = -constant_;
  for (Index k = 0; k < count_; ++k) {
    const double gap = coordinates_[k] - slopes_[k];
    if (curvatures_[k] > 0) total += gap * gap / (2 * curvatures_[k]);
    coordinates_[k] = curvatures_[k] > 0 ? -coordinates_[k] : -slopes_[k];
  }
  std::copy(y.begin(), y.end(), outside_.begin());
  synthesize({outside_.begin(), outside_.end()});
  const double allowed = slack * std::sqrt(static_cast<double>(size())) *
                         (norm(y.data(), size()) + norm(slopes_.data(), count_));
  return norm(outside_.data(), size()) <= allowed ? total : infinity;
}

Traits quadratic_traits(const char *name, const Linear &matrix, const Parameter &offset,
                        double lipschitz) {
  const LinearTraits &map = matrix.traits();
  offset.require_count("the number of rows", map.rows);
  Traits traits = smooth_traits(name, lipschitz);
  traits.size = map.cols;
  traits.scratch = 0;
  traits.inverse.value = !map.callback && dense_entries(map) <= max_dense_entries;
  traits.direct.spares_factors = !traits.inverse.value && made_of_sparse(matrix);
  traits.resolvent = traits.derivative = traits.inverse.value || traits.direct.spares_factors;
  traits.factorizes = dense_entries(map) > cheap_to_factorize;
  include_linear(traits, map);
  return traits;
}

}  // namespace rsv
