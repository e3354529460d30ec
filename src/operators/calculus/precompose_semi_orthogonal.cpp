// L* A L with L L* = ν Id. Its inverse is L* A⁻¹(L y/ν)/ν plus the null space of L, on the range of
// L*.
#include <cmath>

#include "linear/held_errors.hpp"
#include "operators/calculus/rule.hpp"

namespace rsv {
namespace {

template <class T>
class SemiOrthogonalKernel final : public Kernel<T> {
 public:
  SemiOrthogonalKernel(const Operator &part, const Linear &L, double nu)
      : rows_(L.traits().rows),
        cols_(L.traits().cols),
        nu_(nu),
        part_(part, rows_),
        map_(L.bind<T>()),
        image_(rows_),
        result_(rows_) {
    require_semi_orthogonal();
  }

  // x + L*(J_{γνA}(L x) − L x)/ν, where x cancels if L is square.
  void resolvent(const Call<T> &call, const T *in, T *out) override {
    const bool square = rows_ == cols_;
    part_.resolve(Side::Direct, inner(call, nu_, std::sqrt(nu_)), image(1, in), result_.data());
    if (!square) add_scaled(result_.data(), T{-1}, image_.data(), result_.data(), rows_);
    pull_back(square ? nullptr : in, 1 / nu_, result_.data(), out);
  }

  // L* J_{(γ/ν)A⁻¹}(L y/ν)
  void inverse_resolvent(const Call<T> &call, const T *in, T *out) override {
    part_.resolve(Side::Inverse, inner(call, 1 / nu_, 1 / std::sqrt(nu_)), image(1 / nu_, in),
                  result_.data());
    pull_back(nullptr, 1, result_.data(), out);
  }

  // d + L*(D − Id) L d/ν, for the part's derivative D at L x. L takes the result to the part's.
  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    if (side == Side::Inverse)
      return Kernel<T>::resolvent_derivative(side, call, in, out, direction, result);
    T *point = call.scratch, *value = call.after(1).scratch;
    map_->apply(Direction::Forward, in, point, pool_);
    map_->apply(Direction::Forward, out, value, pool_);
    part_.resolvent_derivative(side, inner(call.after(2), nu_, 1), point, value,
                               image(1, direction), result_.data());
    add_scaled(result_.data(), T{-1}, image_.data(), result_.data(), rows_);
    pull_back(direction, 1 / nu_, result_.data(), result);
  }

  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    const double scale = side == Side::Direct ? 1 : 1 / nu_;
    part_.forward(side, inner(call, 1, 1 / (scale * std::sqrt(nu_))), image(scale, in),
                  result_.data());
    pull_back(nullptr, scale, result_.data(), out);
  }

  // A product spreads its rounding over all entries.
  double value(Side side, const Call<T> &call, const T *in) override {
    const double scale = side == Side::Direct ? 1 : 1 / nu_, length = norm(in, cols_);
    const double spread = std::log2(static_cast<double>(2 * cols_));
    image(scale, in);
    if (side == Side::Inverse && rows_ < cols_) {
      pull_back(in, -1, image_.data(), call.scratch);
      if (norm(call.scratch, cols_) > slack_of<T> * spread * length) return infinity;
    }
    const double typical = scale * length * std::sqrt(nu_ / static_cast<double>(cols_));
    std::fill(result_.begin(), result_.end(), static_cast<T>(typical));
    return part_.forgiving_value(side, inner(call, 1, 1), image_.data(), result_.data(), spread);
  }

 private:
  Call<T> inner(const Call<T> &call, double step, double accuracy) const {
    return {
        {0, rows_, 1, rows_}, call.scratch, step * call.gamma, nullptr, accuracy * call.accuracy};
  }

  // scale · L x
  const T *image(double scale, const T *x) {
    map_->apply(Direction::Forward, x, image_.data(), pool_);
    if (scale != 1)
      add_scaled<T>(nullptr, static_cast<T>(scale), image_.data(), image_.data(), rows_);
    return image_.data();
  }

  // out = base + scale · L* y
  void pull_back(const T *base, double scale, const T *y, T *out) {
    map_->apply(Direction::Adjoint, y, out, pool_);
    if (base != nullptr || scale != 1) add_scaled(base, static_cast<T>(scale), out, out, cols_);
  }

  void require_semi_orthogonal() {
    Buffer<T> back(cols_);
    fill_random(1, result_.data(), rows_);
    pull_back(nullptr, 1, result_.data(), back.data());
    add_scaled(image(1 / nu_, back.data()), T{-1}, result_.data(), image_.data(), rows_);
    const double error = norm(image_.data(), rows_), length = norm(result_.data(), rows_);
    // The test may fail on one process alone, ahead of another operator's test.
    call_or_hold(image_.data(), rows_, [&] {
      if (error <= std::sqrt(epsilon_of<T>) * length) return;
      fail(RSV_ERROR_ASSUMPTION,
           "L L* is not nu Id for nu = %g: it is off by %.3g of a random vector", nu_,
           error / length);
    });
  }

  Index rows_, cols_;
  double nu_;
  Part<T> part_;
  LinearKernelPtr<T> map_;
  Buffer<T> image_, result_;
  Pool pool_;
};

class SemiOrthogonal final : public OperatorBase<SemiOrthogonal> {
 public:
  SemiOrthogonal(const Traits &traits, OperatorPtr op, LinearPtr L, double nu)
      : OperatorBase<SemiOrthogonal>(traits), part_(std::move(op)), map_(std::move(L)), nu_(nu) {}

  template <class T>
  KernelPtr<T> make(Index /*size*/) const {
    return std::make_unique<SemiOrthogonalKernel<T>>(*part_, *map_, nu_);
  }

 private:
  OperatorPtr part_;
  LinearPtr map_;
  double nu_;
};

}  // namespace

OperatorPtr precompose_semi_orthogonal(OperatorPtr op, LinearPtr L, double nu) {
  require_finite("1 / nu", 1 / require_positive("nu", nu));
  const Index rows = L->traits().rows, cols = L->traits().cols;
  if (rows > cols)
    reject("L has %lld rows; it must have no more than its %lld columns", rows, cols);
  op->require_fit(rows);
  Traits traits = untiled_traits("semi-orthogonal precomposition", *op, 2);
  traits.derivative = op->traits().derivative;
  traits.unsplittable = op->traits().obstacle_to_slices();  // L may bring the only callback
  include_linear(traits, L->traits());
  traits.size = cols;
  stretch_constants(traits.direct, rows == cols ? nu : 0, nu);
  stretch_constants(traits.inverse, 1 / nu, 1 / nu);
  if (rows < cols) {
    const SideTraits &inverse = traits.inverse;
    traits.inverse = {
        .modulus = inverse.modulus, .value = inverse.value, .indicator = inverse.indicator};
  }
  return std::make_shared<SemiOrthogonal>(traits, std::move(op), std::move(L), nu);
}

}  // namespace rsv
