// D A D, whose resolvent is D⁻¹ J_{γD²A}(D x). Its inverse is the same rule with D⁻¹ and A⁻¹.
#include <algorithm>
#include <array>
#include <cmath>

#include "linear/maps.hpp"
#include "operators/calculus/rule.hpp"

namespace rsv {
namespace {

// Of the entries of D or of D⁻¹.
struct Magnitudes {
  double least = infinity, most = 0;
  Magnitudes of(Side side) const {
    return side == Side::Direct ? *this : Magnitudes{1 / most, 1 / least};
  }
};

template <class T>
class DiagonalKernel final : public TwoSidedKernel<T> {
 public:
  DiagonalKernel(const Operator &part, Index size, const Parameter &diagonal, Magnitudes magnitudes)
      : part_(part, size), diagonal_(diagonal, size), magnitudes_(magnitudes) {}

  void resolve_side(Side side, const Call<T> &call, const T *in, T *out) override {
    part_.resolve(side, with_steps(side, call.after(1)), apply(side, call.tile, in, call.scratch),
                  out);
    apply(opposite(side), call.tile, out, out);
  }

  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    Call<T> inner = call.after(1);
    inner.accuracy /= magnitudes_.of(side).most;
    part_.forward(side, inner, apply(side, call.tile, in, call.scratch), out);
    apply(side, call.tile, out, out);
  }

  double value(Side side, const Call<T> &call, const T *in) override {
    return part_.forgiving_value(side, call.after(1), apply(side, call.tile, in, call.scratch), in,
                                 0);
  }

  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    const auto moved = [&](int array, const T *x) {
      return apply(side, call.tile, x, call.after(array).scratch);
    };
    part_.resolvent_derivative(side, with_steps(side, call.after(3)), moved(0, in), moved(1, out),
                               moved(2, direction), result);
    apply(opposite(side), call.tile, result, result);
  }
  void jacobian(Side side, const Call<T> &call, const T *in, T *values) override {
    part_.jacobian(side, call.after(1), apply(side, call.tile, in, call.scratch), values);
    const auto &[rows, cols] = *part_.pattern(side);
    for (size_t k = 0; k < rows.size(); ++k) {
      const T both = *diagonal_.from(rows[k]) * *diagonal_.from(cols[k]);
      values[k] = side == Side::Direct ? values[k] * both : values[k] / both;
    }
  }
  void jacobian_product(Side side, const Call<T> &call, const T *in, const T *direction,
                        T *out) override {
    part_.jacobian_product(side, call.after(2), apply(side, call.tile, in, call.scratch),
                           apply(side, call.tile, direction, call.after(1).scratch), out);
    apply(side, call.tile, out, out);
  }

 private:
  // The part's call, whose steps take a scratch array.
  Call<T> with_steps(Side side, const Call<T> &call) const {
    const auto [least, most] = magnitudes_.of(side);
    Call<T> inner = call.after(1);
    inner.accuracy *= least;
    if (least == most || !takes_factors(part_.traits())) {
      inner.gamma *= most * most;
    } else {
      T *factors = call.scratch;
      if (call.factors == nullptr) std::fill_n(factors, call.tile.entries(), T{1});
      apply(side, call.tile, call.factors == nullptr ? factors : call.factors, factors);
      apply(side, call.tile, factors, factors);
      inner.factors = factors;
    }
    return inner;
  }

  // out = D x, or D⁻¹ x
  const T *apply(Side side, const Tile &tile, const T *x, T *out) const {
    if (side == Side::Direct) {
      for_each_with(tile, diagonal_, [=](Index i, T d) { out[i] = x[i] * d; });
    } else {
      for_each_with(tile, diagonal_, [=](Index i, T d) { out[i] = x[i] / d; });
    }
    return out;
  }

  Part<T> part_;
  BoundParameter<T> diagonal_;
  Magnitudes magnitudes_;
};

class Diagonal final : public RuleBase<Diagonal>, public Stackable {
 public:
  Diagonal(const Traits &traits, OperatorPtr op, Parameter diagonal, Magnitudes magnitudes)
      : RuleBase<Diagonal>(traits, std::move(op)),
        diagonal_(std::move(diagonal)),
        magnitudes_(magnitudes) {
    if (magnitudes.least == magnitudes.most) return;
    if (traits.resolvent) require_equal_in_groups();
    matrices_ = {slopes(Side::Direct), slopes(Side::Inverse)};
  }

  const Linear *matrix(Side side) const override {
    return matrices_[side == Side::Direct ? 0 : 1].get();
  }

  size_t kind(Index size) const override { return key_of(*part(), size); }
  OperatorPtr stack(Members members) const override {
    Magnitudes all;
    for (const Member &member : members) {
      const Magnitudes &own = member.as<Diagonal>().magnitudes_;
      all = {std::min(all.least, own.least), std::max(all.most, own.most)};
    }
    const StackedRule rule(members);
    return std::make_shared<Diagonal>(
        rule.traits, rule.part,
        concatenated(members, [](const Member &m) { return m.as<Diagonal>().diagonal_; }), all);
  }

  const JacobianPattern *jacobian_pattern(Side side) const override {
    return part()->jacobian_pattern(side);
  }
  Outline outline(Index size) const override {
    return precomposed(part()->outline(size), diagonal_);
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return std::make_unique<DiagonalKernel<T>>(*part(), size, diagonal_, magnitudes_);
  }

 private:
  // A map whose modulus is its Lipschitz constant w is w Id + c, and becomes w D² + D c. The bounds
  // alone would hide from scaling which entries are stiff.
  LinearPtr slopes(Side side) const {
    const SideTraits &own = part()->traits().side(side);
    const bool even = own.forward && own.modulus > 0 && own.modulus == own.lipschitz;
    if (!even || part()->traits().callback || traits().side(side).lipschitz < 0) return nullptr;
    Buffer<double> entries(diagonal_.count());
    for (Index i = 0; i < entries.size(); ++i) {
      const double square = diagonal_[i] * diagonal_[i];
      entries[i] = own.modulus * (side == Side::Direct ? square : 1 / square);
    }
    return diagonal_map(lend(entries.data(), entries.size()));
  }

  void require_equal_in_groups() const {
    Buffer<double> means(diagonal_.count());
    for (Index i = 0; i < means.size(); ++i) means[i] = std::abs(diagonal_[i]);
    part()->share_steps({means.begin(), means.end()});
    const double rounding = epsilon_of<double> * static_cast<double>(means.size());
    for (Index i = 0; i < means.size(); ++i) {
      if (std::abs(std::abs(diagonal_[i]) - means[i]) <= rounding * means[i]) continue;
      reject(
          "diagonal[%lld] is %g; its magnitude must be that of the entries that op (%s) couples "
          "with it",
          i, diagonal_[i], part()->traits().name);
    }
  }

  Parameter diagonal_;
  Magnitudes magnitudes_;
  std::array<LinearPtr, 2> matrices_;
};

}  // namespace

OperatorPtr precompose_diagonal(OperatorPtr op, const Vector *diagonal) {
  const Parameter d("diagonal", diagonal, 1, Parameter::Finite);
  Magnitudes magnitudes;
  for (Index i = 0; i < d.count(); ++i) {
    if (!std::isnormal(d[i] * d[i])) {
      reject("diagonal[%lld] is %g; its square must be finite and nonzero", i, d[i]);
    }
    magnitudes = {std::min(magnitudes.least, std::abs(d[i])),
                  std::max(magnitudes.most, std::abs(d[i]))};
  }
  Traits traits = derived_traits("diagonal precomposition", *op, 2);
  restrict_size(traits, d);
  const double least = magnitudes.least * magnitudes.least,
               most = magnitudes.most * magnitudes.most;
  stretch_constants(traits.direct, least, most);
  stretch_constants(traits.inverse, 1 / most, 1 / least);
  return std::make_shared<Diagonal>(traits, std::move(op), d, magnitudes);
}

}  // namespace rsv
