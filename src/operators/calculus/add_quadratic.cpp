// B = A + w (Id − c), with B⁻¹y = J_{A/w}(c + y/w).
#include <algorithm>
#include <optional>

#include "operators/calculus/rule.hpp"

namespace rsv {
namespace {

// A set's value at its own projection is known without being offered.
bool valued_at_resolvent(const SideTraits &side) { return side.value || side.indicator; }

template <class T>
class AddQuadraticKernel final : public Kernel<T> {
 public:
  AddQuadraticKernel(const Operator &part, Index size, double weight, const Parameter &center)
      : part_(part, size), w_(weight), center_(center, size) {}

  // J_{kγA}(k x + kγw c), with k = 1/(1 + γw)
  void resolvent(const Call<T> &call, const T *in, T *out) override {
    part_.resolve(Side::Direct, prepare_direct(call, in), call.scratch, out);
  }

  // (γ J_{(w+γ)A⁻¹}(y + wc) + w (y − γc)) / (w + γ)
  void inverse_resolvent(const Call<T> &call, const T *in, T *out) override {
    const auto w = static_cast<T>(w_), gamma = static_cast<T>(call.gamma);
    const T *given = call.factors;
    part_.resolve(Side::Inverse, prepare_inverse(call, in), call.scratch, out);
    const auto blend = [=](Index i, T c, T step) {
      out[i] = step / (w + step) * (out[i] - w * c) + w / (w + step) * in[i];
    };
    if (given == nullptr) {
      for_each_with(call.tile, center_, [=](Index i, T c) { blend(i, c, gamma); });
    } else {
      for_each_with(call.tile, center_, [=](Index i, T c) { blend(i, c, gamma * given[i]); });
    }
  }

  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    if (side == Side::Inverse) return resolve_part(Side::Direct, call, in, out);
    part_.forward(side, call, in, out);
    const auto w = static_cast<T>(w_);
    for_each_with(call.tile, center_, [=](Index i, T c) { out[i] += w * (in[i] - c); });
  }

  double value(Side side, const Call<T> &call, const T *in) override {
    if (side == Side::Direct) return part_.value(side, call, in) + quadratic(call.tile, in);
    double result = infinity;
    if (valued_at_resolvent(part_.traits().inverse)) result = conjugate_as_envelope(call, in);
    if (result == infinity && valued_at_resolvent(part_.traits().direct)) {
      result = conjugate_as_supremum(call, in);
    }
    return result;
  }

  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    const Index n = call.tile.entries();
    const Call<T> rest = call.after(1);
    if (side == Side::Direct) {
      part_.resolvent_derivative(side, prepare_direct(rest, in), rest.scratch, out, direction,
                                 result);
      for (Index i = 0; i < n; ++i) result[i] /= static_cast<T>(1 + step_at(call, i) * w_);
      return;
    }
    // Undoing the blend would cancel for a short step, so the part is resolved again.
    const Call<T> inner = prepare_inverse(rest, in);
    part_.resolve(side, inner, rest.scratch, call.scratch);
    part_.resolvent_derivative(side, inner, rest.scratch, call.scratch, direction, result);
    for (Index i = 0; i < n; ++i) {
      const double step = step_at(call, i);
      result[i] = static_cast<T>((step * result[i] + w_ * direction[i]) / (w_ + step));
    }
  }
  void jacobian(Side side, const Call<T> &call, const T *in, T *values) override {
    part_.jacobian(side, call, in, values);
    std::fill_n(values + part_.pattern(side)->rows.size(), call.tile.entries(), static_cast<T>(w_));
  }
  void jacobian_product(Side side, const Call<T> &call, const T *in, const T *direction,
                        T *out) override {
    part_.jacobian_product(side, call, in, direction, out);
    add_scaled(out, static_cast<T>(w_), direction, out, call.tile.entries());
  }

 private:
  // Each gives the call of the part's resolvent, whose input it leaves in the first scratch array.
  Call<T> prepare_direct(const Call<T> &call, const T *in) const {
    T *moved = call.scratch;
    Call<T> inner = call.after(2);
    if (call.factors == nullptr) {
      const double keep = 1 / (1 + call.gamma * w_);
      inner.gamma *= keep;
      combine(call.tile, keep, in, inner.gamma * w_, moved);
    } else {
      T *factors = moved + call.tile.entries();
      const auto pull = static_cast<T>(call.gamma * w_);
      for_each_with(call.tile, center_, [=, given = call.factors](Index i, T c) {
        const T keep = 1 / (1 + pull * given[i]);
        factors[i] = keep * given[i];
        moved[i] = keep * in[i] + pull * factors[i] * c;
      });
      inner.factors = factors;
    }
    return inner;
  }
  Call<T> prepare_inverse(const Call<T> &call, const T *in) const {
    const auto w = static_cast<T>(w_), gamma = static_cast<T>(call.gamma);
    const T *given = call.factors;
    T *factors = call.scratch + call.tile.entries();
    Call<T> inner = call.after(2);
    inner.gamma += w_;
    if (given != nullptr) {
      for_each_entry(call.tile.entries(), [=](Index i) { factors[i] = w + gamma * given[i]; });
      inner.gamma = 1;
      inner.factors = factors;
    }
    combine(call.tile, 1, in, w_, call.scratch);
    return inner;
  }

  // out = a x + b c
  void combine(const Tile &tile, double a, const T *x, double b, T *out) const {
    for_each_with(tile, center_, [=, p = static_cast<T>(a), q = static_cast<T>(b)](Index i, T c) {
      out[i] = p * x[i] + q * c;
    });
  }

  double quadratic(const Tile &tile, const T *x) const {
    return w_ / 2 *
           sum_with(tile, center_, [=](Index i, double c) { return (x[i] - c) * (x[i] - c); });
  }

  // x = B⁻¹y, or the u ∈ A x that goes with it, which is J_{wA⁻¹}(y + wc).
  void resolve_part(Side side, const Call<T> &call, const T *y, T *out) const {
    const double scale = side == Side::Direct ? 1 / w_ : 1;
    Call<T> inner = call.after(1);
    inner.gamma = side == Side::Direct ? 1 / w_ : w_;
    inner.factors = nullptr;
    combine(call.tile, scale, y, side == Side::Direct ? 1 : w_, call.scratch);
    part_.resolve(side, inner, call.scratch, out);
  }

  // Leaves that point in the first scratch array, and returns the part's value there.
  double value_at_resolvent(Side side, const Call<T> &call, const T *y) const {
    resolve_part(side, call.after(1), y, call.scratch);
    return part_.traits().side(side).indicator ? 0 : part_.value(side, call.after(1), call.scratch);
  }

  // f*(u) + ⟨c, y − u⟩ + ‖y − u‖²/(2w)
  double conjugate_as_envelope(const Call<T> &call, const T *y) const {
    const double inner = value_at_resolvent(Side::Inverse, call, y);
    return inner + sum_with(call.tile, center_, [&, u = call.scratch](Index i, double c) {
             const double rest = double{y[i]} - u[i];
             return rest * (c + rest / (2 * w_));
           });
  }

  // ⟨x, y⟩ − f(x) − w/2 ‖x − c‖². An infinite f(x) is rounding, and leaves only the bound +∞.
  double conjugate_as_supremum(const Call<T> &call, const T *y) const {
    const double inner = value_at_resolvent(Side::Direct, call, y);
    if (inner == infinity) return infinity;
    return dot(call.scratch, y, call.tile.entries()) - inner - quadratic(call.tile, call.scratch);
  }

  Part<T> part_;
  double w_;
  BoundParameter<T> center_;
};

class WithQuadratic final : public RuleBase<WithQuadratic>, public Stackable {
 public:
  WithQuadratic(const Traits &traits, OperatorPtr op, double weight, Parameter center)
      : RuleBase<WithQuadratic>(traits, std::move(op)),
        weight_(weight),
        center_(std::move(center)) {
    const JacobianPattern *own = part()->jacobian_pattern(Side::Direct);
    if (own == nullptr) return;
    JacobianPattern &pattern = pattern_.emplace(*own);
    for (Index i = 0; i < traits.size; ++i) {
      pattern.rows.push_back(i);
      pattern.cols.push_back(i);
    }
  }

  size_t kind(Index size) const override { return key_of(*part(), size); }
  OperatorPtr stack(Members members) const override {
    if (!all_agree(members, [](const Member &m) { return m.as<WithQuadratic>().weight_; })) {
      return nullptr;
    }
    const StackedRule rule(members);
    return std::make_shared<WithQuadratic>(
        rule.traits, rule.part, weight_,
        concatenated(members, [](const Member &m) { return m.as<WithQuadratic>().center_; }));
  }

  const JacobianPattern *jacobian_pattern(Side side) const override {
    return side == Side::Direct && pattern_ ? &*pattern_ : nullptr;
  }
  Outline outline(Index size) const override {
    return sheared(part()->outline(size), weight_, center_);
  }
  // An inverted cone becomes a tie.
  Index largest_tie(Index size) const override {
    const auto [tiled, planes, run] = traits().structure;
    if (!traits().corners) return Rule::largest_tie(size);
    if (tiled) return planes * run;
    Index largest = 1;
    for (const Group &group : outline(size).groups) {
      if (group.kind == Group::Tied) largest = std::max(largest, group.size);
    }
    return largest;
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return std::make_unique<AddQuadraticKernel<T>>(*part(), size, weight_, center_);
  }

 private:
  double weight_;
  Parameter center_;
  std::optional<JacobianPattern> pattern_;  // the part's, then the diagonal
};

}  // namespace

OperatorPtr add_quadratic(OperatorPtr op, double weight, const Vector *center) {
  const Parameter c("center", center, 0, Parameter::Finite);
  const Traits &part = op->traits();
  Traits traits = derived_traits("added quadratic", *op, 2);
  restrict_size(traits, c);
  if (require_nonnegative("weight", weight) == 0) return op;
  require_finite("1 / weight", 1 / weight);
  if (traits.direct.lipschitz >= 0) traits.direct.lipschitz += weight;
  traits.direct.modulus += weight;
  traits.direct.indicator = false;
  traits.inverse = {.forward = part.resolvent,
                    .lipschitz = part.resolvent ? 1 / traits.direct.modulus : -1,
                    .cocoercive = part.resolvent,
                    .modulus = std::max(modulus_of_inverse(traits.direct),
                                        part.inverse.modulus / (1 + weight * part.inverse.modulus)),
                    .value = part.resolvent && (valued_at_resolvent(part.direct) ||
                                                valued_at_resolvent(part.inverse))};
  return std::make_shared<WithQuadratic>(traits, std::move(op), weight, c);
}

}  // namespace rsv
