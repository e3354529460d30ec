// c A, whose inverse is y ↦ A⁻¹(y/c); and c f, whose conjugate is c f*(y/c).
#include "operators/calculus/rule.hpp"

namespace rsv {
namespace {

template <class T>
class ScaledKernel final : public Kernel<T> {
 public:
  ScaledKernel(const Operator &part, Index size, double factor) : part_(part, size), c_(factor) {}

  void resolvent(const Call<T> &call, const T *in, T *out) override {
    Call<T> inner = call;
    inner.gamma *= c_;
    part_.resolve(Side::Direct, inner, in, out);
  }

  void inverse_resolvent(const Call<T> &call, const T *in, T *out) override {
    Call<T> inner = call.after(1);
    inner.gamma /= c_;
    inner.accuracy /= c_;
    part_.resolve(Side::Inverse, inner, divided(call, in), out);
    multiply(call, out);
  }

  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    if (side == Side::Inverse) return part_.forward(side, call.after(1), divided(call, in), out);
    Call<T> inner = call;
    inner.accuracy /= c_;
    part_.forward(side, inner, in, out);
    multiply(call, out);
  }

  double value(Side side, const Call<T> &call, const T *in) override {
    if (side == Side::Direct) return c_ * part_.value(side, call, in);
    return c_ * part_.forgiving_value(side, call.after(1), divided(call, in), in, 0);
  }

  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    Call<T> inner = call.after(2);
    inner.gamma = side == Side::Direct ? call.gamma * c_ : call.gamma / c_;
    if (side == Side::Inverse) {
      in = divided(call, in);
      out = divided(call.after(1), out);
    }
    part_.resolvent_derivative(side, inner, in, out, direction, result);
  }
  void jacobian(Side side, const Call<T> &call, const T *in, T *values) override {
    part_.jacobian(side, call.after(1), side == Side::Direct ? in : divided(call, in), values);
    add_scaled<T>(nullptr, gain(side), values, values, std::ssize(part_.pattern(side)->rows));
  }
  void jacobian_product(Side side, const Call<T> &call, const T *in, const T *direction,
                        T *out) override {
    part_.jacobian_product(side, call.after(1), side == Side::Direct ? in : divided(call, in),
                           direction, out);
    add_scaled<T>(nullptr, gain(side), out, out, call.tile.entries());
  }

 private:
  T gain(Side side) const { return static_cast<T>(side == Side::Direct ? c_ : 1 / c_); }
  const T *divided(const Call<T> &call, const T *in) const {
    add_scaled<T>(nullptr, static_cast<T>(1 / c_), in, call.scratch, call.tile.entries());
    return call.scratch;
  }
  void multiply(const Call<T> &call, T *out) const {
    add_scaled<T>(nullptr, static_cast<T>(c_), out, out, call.tile.entries());
  }

  Part<T> part_;
  double c_;
};

// The same with a factor for each entry, equal within each group of a tiled part.
template <class T>
class ScaledApartKernel final : public TwoSidedKernel<T> {
 public:
  ScaledApartKernel(const Operator &part, Index size, const Parameter &factors)
      : part_(part, size), c_(factors, size), most_(factors.most()) {}

  void resolve_side(Side side, const Call<T> &call, const T *in, T *out) override {
    Call<T> inner = with_steps(side, call.after(1));
    if (side == Side::Direct) return part_.resolve(side, inner, in, out);
    inner.accuracy /= most_;
    part_.resolve(side, inner, divide(call.tile, in, call.scratch), out);
    multiply(call.tile, out, out);
  }

  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    if (side == Side::Inverse) {
      return part_.forward(side, call.after(1), divide(call.tile, in, call.scratch), out);
    }
    Call<T> inner = call;
    inner.accuracy /= most_;
    part_.forward(side, inner, in, out);
    multiply(call.tile, out, out);
  }

  // By stretches of one factor.
  double value(Side side, const Call<T> &call, const T *in) override {
    const Tile &tile = call.tile;
    const T *point = side == Side::Direct ? in : divide(tile, in, call.scratch);
    Call<T> inner = call.after(1);
    inner.factors = nullptr;
    double total = 0;
    for (Index plane = 0; plane < tile.planes; ++plane) {
      const Index first = plane * tile.stride + tile.begin;
      const T *c = c_.from(first);
      for (Index j = 0, end = 0; j < tile.length; j = end) {
        while (end < tile.length && c[end] == c[j]) ++end;
        inner.tile = {first + j, end - j, 1, tile.planes * tile.stride};
        const Index at = plane * tile.length + j;
        total += c[j] * (side == Side::Direct
                             ? part_.value(side, inner, point + at)
                             : part_.forgiving_value(side, inner, point + at, in + at, 0));
      }
    }
    return total;
  }

  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    if (side == Side::Inverse) {
      in = divide(call.tile, in, call.scratch);
      out = divide(call.tile, out, call.after(1).scratch);
    }
    part_.resolvent_derivative(side, with_steps(side, call.after(2)), in, out, direction, result);
  }

 private:
  // The part's call, whose steps take a scratch array.
  Call<T> with_steps(Side side, const Call<T> &call) const {
    T *steps = call.scratch;
    if (call.factors == nullptr) std::fill_n(steps, call.tile.entries(), T{1});
    const T *given = call.factors == nullptr ? steps : call.factors;
    side == Side::Direct ? multiply(call.tile, given, steps)
                         : void(divide(call.tile, given, steps));
    Call<T> inner = call.after(1);
    inner.factors = steps;
    return inner;
  }
  void multiply(const Tile &tile, const T *x, T *out) const {
    for_each_with(tile, c_, [=](Index i, T c) { out[i] = x[i] * c; });
  }
  const T *divide(const Tile &tile, const T *x, T *out) const {
    for_each_with(tile, c_, [=](Index i, T c) { out[i] = x[i] / c; });
    return out;
  }

  Part<T> part_;
  BoundParameter<T> c_;
  double most_;
};

class ScaledApart final : public RuleBase<ScaledApart> {
 public:
  ScaledApart(const Traits &traits, OperatorPtr op, Parameter factors)
      : RuleBase<ScaledApart>(traits, std::move(op)), factors_(std::move(factors)) {}

  Outline outline(Index size) const override { return scaled(part()->outline(size), factors_); }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return std::make_unique<ScaledApartKernel<T>>(*part(), size, factors_);
  }

 private:
  Parameter factors_;
};

class Scaled final : public RuleBase<Scaled>, public Stackable {
 public:
  Scaled(const Traits &traits, OperatorPtr op, double factor)
      : RuleBase<Scaled>(traits, std::move(op)), factor_(factor) {}

  size_t kind(Index size) const override { return key_of(*part(), size); }
  OperatorPtr stack(Members members) const override {
    const StackedRule rule(members);
    const Parameter factors = concatenated(members, [](const Member &m) {
      return Parameter("factor", m.as<Scaled>().factor_, Parameter::Positive);
    });
    if (factors.uniform()) return std::make_shared<Scaled>(rule.traits, rule.part, factor_);
    // The factors join the steps, which are kept in the solver's precision.
    const bool moderate = factors.least() > 1e-12 && factors.most() < 1e12;
    if (!rule.traits.structure.tiled || !moderate) return nullptr;
    return std::make_shared<ScaledApart>(rule.traits, rule.part, factors);
  }

  const JacobianPattern *jacobian_pattern(Side side) const override {
    return part()->jacobian_pattern(side);
  }
  Outline outline(Index size) const override {
    return scaled(part()->outline(size), {"factor", factor_, Parameter::Positive});
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return std::make_unique<ScaledKernel<T>>(*part(), size, factor_);
  }

 private:
  double factor_;
};

}  // namespace

OperatorPtr scaled(OperatorPtr op, double factor) {
  require_finite("1 / factor", 1 / require_positive("factor", factor));
  Traits traits = derived_traits("scaling", *op, 2);
  stretch_constants(traits.direct, factor, factor);
  stretch_constants(traits.inverse, 1 / factor, 1 / factor);
  return std::make_shared<Scaled>(traits, std::move(op), factor);
}

}  // namespace rsv
