// The PSD cone on packed lower triangles, whose entries off the diagonal are multiplied by √2.
#include <numbers>

#include "operators/evaluate.hpp"
#include "operators/sets/sets.hpp"
#include "operators/whole.hpp"

namespace rsv {
namespace {

class Packed final : public Whole {
 public:
  Packed(Index size, const OperatorPtr &cone, Index order)
      : Whole(size),
        order_(order),
        cone_(*cone, order * order),
        matrix_(order * order),
        projected_(order * order) {}

  void resolvent(double /*gamma*/, Input x, Output out) override { project(Side::Direct, x, out); }
  void inverse_resolvent(double /*gamma*/, Input y, Output out) override {
    project(Side::Inverse, y, out);
  }
  void derivative(double /*gamma*/, Input x, Input d, Output result) override {
    if (direction_.empty()) direction_ = Buffer<double>(matrix_.size());
    unpack(x, matrix_);
    unpack(d, direction_);
    // A spectral operator does not read the resolvent's value.
    cone_.resolvent_derivative(Side::Direct, 1, matrix_.data(), nullptr, direction_.data(),
                               projected_.data());
    pack(result);
  }
  double value(Input x, double slack) override { return indicator(Side::Direct, x, slack); }
  double conjugate(Input y, double slack) override { return indicator(Side::Inverse, y, slack); }

 private:
  // visit(packed position, row, column, the packed entry's weight)
  template <class F>
  void for_triangle(F visit) const {
    for (Index j = 0, at = 0; j < order_; ++j) {
      for (Index i = j; i < order_; ++i) visit(at++, i, j, i == j ? 1 : std::numbers::sqrt2);
    }
  }

  void unpack(Input x, Buffer<double> &matrix) const {
    for_triangle([&](Index at, Index i, Index j, double weight) {
      matrix[i * order_ + j] = matrix[j * order_ + i] = x[at] / weight;
    });
  }

  void pack(Output out) const {
    for_triangle([&](Index at, Index i, Index j, double weight) {
      out[at] = weight * projected_[j * order_ + i];
    });
  }

  void project_unpacked(Side side, Input x) {
    unpack(x, matrix_);
    cone_.resolve(side, 1, matrix_.data(), projected_.data());
  }

  void project(Side side, Input x, Output out) {
    project_unpacked(side, x);
    pack(out);
  }

  double indicator(Side side, Input x, double slack) {
    project_unpacked(opposite(side), x);
    const double allowed = slack * std::sqrt(static_cast<double>(order_)) * norm(x.data(), size());
    return norm(projected_.data(), projected_.size()) <= allowed ? 0 : infinity;
  }

  Index order_;
  Standalone<double> cone_;
  Buffer<double> matrix_, projected_, direction_;
};

}  // namespace

OperatorPtr packed_psd_cone(Index order) {
  const OperatorPtr cone = psd_cone(order);
  Traits traits = cone_traits("packed PSD cone");
  traits.size = order * (order + 1) / 2;
  return make_whole<Packed>(traits, cone, order);
}

}  // namespace rsv
