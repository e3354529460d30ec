// f(x) = ½⟨x, Qx⟩ + ⟨c, x⟩ for a symmetric Q ⪰ 0
#include "linear/densify.hpp"
#include "operators/decompositions.hpp"
#include "operators/losses/diagonal_form.hpp"
#include "operators/losses/losses.hpp"
#include "operators/losses/sparse_form.hpp"

namespace rsv {
namespace {

// Q may have been formed in single precision.
constexpr double forgiven = slack_of<float>;

void require_symmetric(const Buffer<double> &q, Index n, double size) {
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < i; ++j) {
      if (std::abs(q[i * n + j] - q[j * n + i]) <= forgiven * size) continue;
      fail_unsymmetric(i, j, q[i * n + j], q[j * n + i]);
    }
  }
}

std::unique_ptr<DiagonalForm> diagonalize(const Linear &map, const Parameter &costs) {
  const Index n = map.traits().cols;
  const Buffer<double> q = densify(map, "Q");
  const double size = norm(q.data(), q.size());
  require_symmetric(q, n, size);
  SymmetricEigen eigen(n);
  const Input values = eigen.decompose({q.begin(), q.end()});
  if (values[0] < -forgiven * size) {
    fail(RSV_ERROR_ASSUMPTION, "Q has the eigenvalue %g; it must be positive semidefinite",
         values[0]);
  }
  const Buffer<double> c = costs.expanded(n);
  Buffer<double> curvatures(n), slopes(n);
  // A long step would magnify what rounding leaves in the place of a zero.
  const double noise = static_cast<double>(n) * epsilon_of<double>;
  const double least_slope = noise * norm(c.data(), n);
  for (Index k = 0; k < n; ++k) {
    curvatures[k] = values[k] > noise * values[n - 1] ? values[k] : 0;
    slopes[k] = dot(eigen.vectors() + k * n, c.data(), n);
    if (curvatures[k] == 0 && std::abs(slopes[k]) <= least_slope) slopes[k] = 0;
  }
  return std::make_unique<DiagonalForm>(n, eigen.vectors(), std::move(curvatures),
                                        std::move(slopes), 0);
}

template <class T>
class QuadraticKernel final : public QuadraticKernelBase<T> {
 public:
  QuadraticKernel(const Linear &map, const Parameter &costs)
      : QuadraticKernelBase<T>(map),
        map_(map),
        costs_(costs),
        c_(costs.expanded<T>(map.traits().cols)),
        image_(c_.size()) {}

  void forward(Side /*side*/, const Call<T> &call, const T *in, T *out) override {
    this->product_->apply(Direction::Forward, in, out, this->threads(call));
    add_scaled<T>(out, 1, c_.data(), out, c_.size());
  }

 private:
  double direct_value(const T *x) override {
    this->product_->apply(Direction::Forward, x, image_.data(), this->pool_);
    return dot(x, image_.data(), c_.size()) / 2 + dot(x, c_.data(), c_.size());
  }
  std::unique_ptr<Whole> decompose() const override {
    auto entries = sparse_entries(map_);
    if (!entries) return diagonalize(map_, costs_);
    return sparse_quadratic(c_.size(), std::move(*entries), costs_, forgiven);
  }

  const Linear &map_;
  const Parameter &costs_;
  Buffer<T> c_, image_;
};

class Quadratic final : public OperatorBase<Quadratic> {
 public:
  Quadratic(const Traits &traits, LinearPtr map, Parameter costs)
      : OperatorBase<Quadratic>(traits), map_(std::move(map)), costs_(std::move(costs)) {}

  const Linear *matrix(Side side) const override {
    return side == Side::Direct ? map_.get() : nullptr;
  }

  template <class T>
  KernelPtr<T> make(Index /*size*/) const {
    return std::make_unique<QuadraticKernel<T>>(*map_, costs_);
  }

 private:
  LinearPtr map_;
  Parameter costs_;
};

}  // namespace

OperatorPtr quadratic(const LinearPtr &map, const Vector *costs) {
  const LinearTraits &q = map->traits();
  if (q.rows != q.cols) reject("Q is %lld × %lld; it must be square", q.rows, q.cols);
  const Parameter c("costs", costs, 0, Parameter::Finite);
  return std::make_shared<Quadratic>(quadratic_traits("quadratic", *map, c, q.norm_bound), map, c);
}

}  // namespace rsv
