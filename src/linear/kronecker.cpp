// X ↦ left · X · right*: `left` acts on each column of a row-major matrix, and `right` on each row.
#include "linear/makeup.hpp"
#include "linear/maps.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

template <class T>
class KroneckerKernel final : public LinearKernel<T> {
 public:
  KroneckerKernel(const LinearTraits &traits, const Linear &left, const Linear &right)
      : LinearKernel<T>(traits),
        left_(left.traits()),
        right_(right.traits()),
        left_kernel_(left.bind<T>()),
        right_kernel_(right.bind<T>()),
        left_first_(static_cast<double>(left_.rows) * static_cast<double>(right_.cols) <
                    static_cast<double>(left_.cols) * static_cast<double>(right_.rows)),
        between_(left_first_ ? workspace<T>(left_.rows, right_.cols)
                             : workspace<T>(left_.cols, right_.rows)),
        column_(greater(left_.rows, left_.cols)),
        image_(column_.size()) {}

  void apply(Direction direction, const T *in, T *out, Pool &pool) override {
    if (left_first_ == (direction == Direction::Forward)) {
      on_columns(direction, right_.inputs(direction), in, between_.data(), pool);
      on_rows(direction, left_.outputs(direction), between_.data(), out, pool);
    } else {
      on_rows(direction, left_.inputs(direction), in, between_.data(), pool);
      on_columns(direction, right_.outputs(direction), between_.data(), out, pool);
    }
  }

 private:
  void on_rows(Direction direction, Index count, const T *in, T *out, Pool &pool) {
    for (Index i = 0; i < count; ++i) {
      right_kernel_->apply(direction, in + i * right_.inputs(direction),
                           out + i * right_.outputs(direction), pool);
    }
  }

  void on_columns(Direction direction, Index count, const T *in, T *out, Pool &pool) {
    for (Index j = 0; j < count; ++j) {
      for (Index i = 0; i < left_.inputs(direction); ++i) column_[i] = in[i * count + j];
      left_kernel_->apply(direction, column_.data(), image_.data(), pool);
      for (Index i = 0; i < left_.outputs(direction); ++i) out[i * count + j] = image_[i];
    }
  }

  const LinearTraits &left_, &right_;
  LinearKernelPtr<T> left_kernel_, right_kernel_;
  bool left_first_;  // in the forward direction; whichever makes the smaller intermediate
  Buffer<T> between_, column_, image_;
};

class Kronecker final : public LinearBase<Kronecker> {
 public:
  Kronecker(const LinearTraits &traits, LinearPtr left, LinearPtr right)
      : PerDtype(traits), left_(std::move(left)), right_(std::move(right)) {}

  Makeup makeup() const override {
    return {.kind = Makeup::Kronecker, .parts = {{left_}, {right_}}};
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<KroneckerKernel<T>>(traits(), *left_, *right_);
  }

 private:
  LinearPtr left_, right_;
};

}  // namespace

LinearPtr kronecker_product(const LinearPtr &left, const LinearPtr &right) {
  const LinearTraits &a = left->traits(), &b = right->traits();
  LinearTraits traits;
  traits.name = "Kronecker product";
  traits.rows = require_product("the number of rows", a.rows, b.rows);
  traits.cols = require_product("the number of cols", a.cols, b.cols);
  traits.norm_bound = bound_product(a.norm_bound, b.norm_bound);
  traits.norm_tight = a.norm_tight && b.norm_tight && traits.norm_bound >= 0;
  traits.include(a);
  traits.include(b);
  return std::make_shared<Kronecker>(traits, left, right);
}

}  // namespace rsv
