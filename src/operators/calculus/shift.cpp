#include "operators/calculus/shift.hpp"

#include "operators/calculus/rule.hpp"

namespace rsv {
namespace {

template <class T>
class ShiftedKernel final : public TwoSidedKernel<T> {
 public:
  ShiftedKernel(const Operator &part, Index size, Side translated, const Parameter &shift)
      : part_(part, size), translated_(translated), shift_(shift, size) {}

  // Translated: s + J(x − s). Tilted: J(x − γs).
  void resolve_side(Side side, const Call<T> &call, const T *in, T *out) override {
    part_.resolve(side, call.after(1), resolved_at(side, call, in), out);
    if (side == translated_) add_shift(call.tile, out, 1, out);
  }

  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    if (side == translated_) {
      add_shift(call.tile, in, -1, call.scratch);
      part_.forward(side, call.after(1), call.scratch, out);
    } else {
      part_.forward(side, call, in, out);
      add_shift(call.tile, out, 1, out);
    }
  }

  double value(Side side, const Call<T> &call, const T *in) override {
    if (side == translated_) {
      add_shift(call.tile, in, -1, call.scratch);
      return part_.forgiving_value(side, call.after(1), call.scratch, in, 1);
    }
    return part_.value(side, call, in) +
           sum_with(call.tile, shift_, [=](Index i, double s) { return s * in[i]; });
  }

  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    if (side == translated_) {
      T *image = call.after(1).scratch;
      add_shift(call.tile, out, -1, image);
      out = image;
    }
    part_.resolvent_derivative(side, call.after(2), resolved_at(side, call, in), out, direction,
                               result);
  }
  void jacobian(Side side, const Call<T> &call, const T *in, T *values) override {
    part_.jacobian(side, call.after(1), mapped_at(side, call, in), values);
  }
  void jacobian_product(Side side, const Call<T> &call, const T *in, const T *direction,
                        T *out) override {
    part_.jacobian_product(side, call.after(1), mapped_at(side, call, in), direction, out);
  }

 private:
  // The inputs of the part's resolvent and of its forward map. Each takes a scratch array.
  const T *resolved_at(Side side, const Call<T> &call, const T *in) const {
    T *moved = call.scratch;
    const auto gamma = static_cast<T>(side == translated_ ? 1 : call.gamma);
    if (side == translated_ || call.factors == nullptr) {
      add_shift(call.tile, in, -gamma, moved);
    } else {
      for_each_with(call.tile, shift_, [=, factors = call.factors](Index i, T s) {
        moved[i] = in[i] - gamma * factors[i] * s;
      });
    }
    return moved;
  }
  const T *mapped_at(Side side, const Call<T> &call, const T *in) const {
    return side == translated_ ? resolved_at(side, call, in) : in;
  }

  void add_shift(const Tile &tile, const T *base, T times, T *out) const {
    for_chunks(tile, shift_, [&](Index at, Index n, const T *s) {
      add_scaled(base + at, times, s, out + at, n);
    });
  }

  Part<T> part_;
  Side translated_;
  BoundParameter<T> shift_;
};

class Shifted final : public RuleBase<Shifted>, public Stackable {
 public:
  Shifted(const Traits &traits, OperatorPtr op, Side translated, Parameter shift)
      : RuleBase<Shifted>(traits, std::move(op)),
        translated_(translated),
        shift_(std::move(shift)) {}

  const Linear *matrix(Side side) const override { return part()->matrix(side); }

  size_t kind(Index size) const override { return key_of(*part(), size); }
  OperatorPtr stack(Members members) const override {
    if (!all_agree(members, [](const Member &m) { return m.as<Shifted>().translated_; })) {
      return nullptr;
    }
    const StackedRule rule(members);
    return std::make_shared<Shifted>(
        rule.traits, rule.part, translated_,
        concatenated(members, [](const Member &m) { return m.as<Shifted>().shift_; }));
  }

  const JacobianPattern *jacobian_pattern(Side side) const override {
    return part()->jacobian_pattern(side);
  }
  Outline outline(Index size) const override {
    return shifted(part()->outline(size), translated_, shift_);
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return std::make_unique<ShiftedKernel<T>>(*part(), size, translated_, shift_);
  }

 private:
  Side translated_;
  Parameter shift_;
};

}  // namespace

OperatorPtr shifted(const char *name, OperatorPtr op, Side translated, const Parameter &shift) {
  Traits traits = derived_traits(name, *op, 2);
  restrict_size(traits, shift);
  (translated == Side::Direct ? traits.inverse : traits.direct).indicator = false;
  return std::make_shared<Shifted>(traits, std::move(op), translated, shift);
}

}  // namespace rsv
