#include "operators/spectral.hpp"

#include <cmath>
#include <optional>

#include "core/blas.hpp"
#include "operators/spectral_derivative.hpp"

namespace rsv {
namespace {

template <class Decomposition>
class Spectral : public Whole {
 public:
  template <class... Shape>
  Spectral(Index size, const OperatorPtr &inner, Shape... shape)
      : Whole(size),
        decomposition_(shape...),
        traits_(inner->traits()),
        inner_(inner->bind<double>(decomposition_.count())),
        moved_(decomposition_.count()),
        scratch_(traits_.derivative_scratch() * moved_.size()),
        call_{inner->whole(moved_.size()), scratch_.data()} {}

  void resolvent(double gamma, Input x, Output out) override {
    decomposition_.compose(move(Side::Direct, gamma, spectrum_of(x)), out);
  }
  void inverse_resolvent(double gamma, Input y, Output out) override {
    decomposition_.compose(move(Side::Inverse, gamma, spectrum_of(y)), out);
  }
  void derivative(double gamma, Input x, Input d, Output result) override {
    if (!derivative_) derivative_.emplace(decomposition_.rows(), size() / decomposition_.rows());
    const Input spectrum = spectrum_of(x), moved = move(Side::Direct, gamma, spectrum);
    const auto inner = [&](Input along, Output change) {
      inner_->resolvent_derivative(Side::Direct, call_, spectrum.data(), moved.data(), along.data(),
                                   change.data());
    };
    derivative_->apply(decomposition_, spectrum, moved, inner, d, result);
  }
  double value(Input x, double slack) override { return evaluate(Side::Direct, x, slack); }
  double conjugate(Input y, double slack) override { return evaluate(Side::Inverse, y, slack); }

 private:
  // Once derivatives are in use, the last decomposition is kept.
  Input spectrum_of(Input x) {
    if (last_.is(x)) return spectrum_;
    last_.forget();
    spectrum_ = decomposition_.decompose(x);
    if (derivative_) last_.set(x);
    return spectrum_;
  }

  Output move(Side side, double gamma, Input spectrum) {
    call_.gamma = gamma;
    inner_->resolve(side, call_, spectrum.data(), moved_.data());
    return {moved_.begin(), moved_.end()};
  }

  // The spectrum is only known to within the rounding of the whole matrix.
  double evaluate(Side side, Input x, double slack) {
    last_.forget();
    const Input spectrum = decomposition_.values(x);
    if (!traits_.side(side).indicator) return inner_->value(side, call_, spectrum.data());
    const Index n = moved_.size();
    move(side, 1, spectrum);
    add_scaled(moved_.data(), -1.0, spectrum.data(), moved_.data(), n);
    const double allowed = slack * std::sqrt(static_cast<double>(n)) * norm(x.data(), size());
    return norm(moved_.data(), n) <= allowed ? 0 : infinity;
  }

  Decomposition decomposition_;
  const Traits &traits_;
  KernelPtr<double> inner_;
  Buffer<double> moved_, scratch_;
  Call<double> call_;
  std::optional<SpectralDerivative> derivative_;
  LastInput last_;
  Input spectrum_;
};

// The conjugate ignores the skew part, so its prox keeps it.
class OfEigenvalues final : public Spectral<SymmetricEigen> {
 public:
  OfEigenvalues(Index size, const OperatorPtr &inner, Index order)
      : Spectral(size, inner, order), order_(order) {}

  void inverse_resolvent(double gamma, Input y, Output out) override {
    Spectral::inverse_resolvent(gamma, y, out);
    for (Index i = 0; i < size(); ++i) out[i] += skew(y, i);
  }

  double value(Input x, double slack) override {
    const double allowed = slack * norm(x.data(), size());
    for (Index i = 0; i < size(); ++i) {
      if (std::abs(skew(x, i)) > allowed) return infinity;
    }
    return Spectral::value(x, slack);
  }

 private:
  double skew(Input x, Index i) const { return x[i] / 2 - x[i % order_ * order_ + i / order_] / 2; }

  Index order_;
};

Traits matrix_traits(const char *name, const char *size_name, Index rows, Index cols,
                     const Traits &inner) {
  Traits traits = function_traits(name);
  traits.size = blas_index(size_name, require_product(size_name, rows, cols));
  traits.direct.indicator = inner.direct.indicator;
  traits.inverse.indicator = inner.inverse.indicator;
  return traits;
}

}  // namespace

OperatorPtr of_singular_values(const char *name, Index rows, Index cols, const OperatorPtr &inner) {
  require_size("rows", rows);
  require_size("cols", cols);
  return make_whole<Spectral<Svd>>(matrix_traits(name, "rows · cols", rows, cols, inner->traits()),
                                   inner, rows, cols);
}

OperatorPtr of_eigenvalues(const char *name, Index order, const OperatorPtr &inner) {
  require_size("order", order);
  return make_whole<OfEigenvalues>(matrix_traits(name, "order²", order, order, inner->traits()),
                                   inner, order);
}

}  // namespace rsv
