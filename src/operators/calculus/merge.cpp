// Two descriptions of one operator. Each request goes to the first that offers it.
#include <algorithm>

#include "operators/calculus/rule.hpp"

namespace rsv {
namespace {

bool resolves_freely(const Traits &traits) {
  return traits.prefers_resolvent() && !traits.inverse.spares_factors;
}

// The part that leads is the one that provides the resolvent, since steps are its concern.
bool first_leads(const Traits &first, const Traits &second) {
  return second.resolvent ? resolves_freely(first) : first.resolvent;
}

// The derivative of a resolvent that is not used might not take the steps.
bool first_differentiates(const Traits &first, const Traits &second) {
  return first.derivative && (!first.resolvent || first_leads(first, second));
}

template <class T>
class MergedKernel final : public TwoSidedKernel<T> {
 public:
  MergedKernel(const Operator &first, const Operator &second, Index size)
      : first_(first, size), second_(second, size) {}

  void resolve_side(Side side, const Call<T> &call, const T *in, T *out) override {
    (first_leads(first_.traits(), second_.traits()) ? first_ : second_)
        .resolve(side, call, in, out);
  }
  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    (first_.traits().side(side).forward ? first_ : second_).forward(side, call, in, out);
  }
  double value(Side side, const Call<T> &call, const T *in) override {
    return (first_.traits().side(side).value ? first_ : second_).value(side, call, in);
  }
  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    (first_differentiates(first_.traits(), second_.traits()) ? first_ : second_)
        .resolvent_derivative(side, call, in, out, direction, result);
  }
  void jacobian(Side side, const Call<T> &call, const T *in, T *values) override {
    (first_.pattern(side) != nullptr ? first_ : second_).jacobian(side, call, in, values);
  }
  void jacobian_product(Side side, const Call<T> &call, const T *in, const T *direction,
                        T *out) override {
    (first_.traits().side(side).jacobian_product ? first_ : second_)
        .jacobian_product(side, call, in, direction, out);
  }

 private:
  Part<T> first_, second_;
};

const OperatorPtr &leader(const OperatorPtr &first, const OperatorPtr &second) {
  return first_leads(first->traits(), second->traits()) ? first : second;
}

class Merged final : public RuleBase<Merged> {
 public:
  Merged(const Traits &traits, const OperatorPtr &first, const OperatorPtr &second)
      : RuleBase<Merged>(traits, leader(first, second)), first_(first), second_(second) {
    if (traits.size >= 0) require_fit(traits.size);
  }

  void require_fit(Index size) const override {
    first_->require_fit(size);
    second_->require_fit(size);
  }
  const Linear *matrix(Side side) const override {
    return (first_->traits().side(side).forward ? first_ : second_)->matrix(side);
  }

  const JacobianPattern *jacobian_pattern(Side side) const override {
    const JacobianPattern *own = first_->jacobian_pattern(side);
    return own != nullptr ? own : second_->jacobian_pattern(side);
  }
  Outline outline(Index size) const override { return part()->outline(size); }
  Index largest_tie(Index size) const override { return part()->largest_tie(size); }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return std::make_unique<MergedKernel<T>>(*first_, *second_, size);
  }

 private:
  OperatorPtr first_, second_;
};

// Cocoercivity refers to the constant, so the two come from one description.
SideTraits merged_side(const SideTraits &first, const SideTraits &second, bool function) {
  const bool first_knows = first.lipschitz >= 0 || (first.forward && second.lipschitz < 0);
  SideTraits side = first_knows ? first : second;
  side.forward = first.forward || second.forward;
  side.cocoercive = side.cocoercive || (function && side.forward);
  side.modulus = std::max(first.modulus, second.modulus);
  side.value = first.value || second.value;
  side.indicator = first.indicator || second.indicator;
  side.jacobian_product = first.jacobian_product || second.jacobian_product;
  return side;
}

// The tiles that suit both.
Structure common_structure(const Structure &a, const Structure &b) {
  if (!a.tiled || !b.tiled) return {};
  if (a.entrywise()) return b;
  return b.entrywise() || (a.planes == b.planes && a.run == b.run) ? a : Structure{};
}

}  // namespace

OperatorPtr merge(const OperatorPtr &first, const OperatorPtr &second) {
  const Traits &a = first->traits(), &b = second->traits();
  const Traits &lead = leader(first, second)->traits();
  Traits traits;
  traits.name = lead.name;
  traits.resolvent = lead.resolvent;
  traits.derivative = first_differentiates(a, b) || lead.derivative;
  traits.corners = lead.corners;
  traits.function = a.function || b.function;
  traits.direct = merged_side(a.direct, b.direct, traits.function);
  traits.inverse = merged_side(a.inverse, b.inverse, traits.function);
  traits.direct.spares_factors = lead.direct.spares_factors;
  traits.inverse.spares_factors = lead.inverse.spares_factors;
  traits.structure = common_structure(a.structure, b.structure);
  traits.varied_steps = !traits.structure.tiled && takes_factors(lead);
  traits.size = a.size;
  restrict_size(traits, "second", b.size);
  traits.scratch = std::max(a.scratch, b.scratch);
  traits.include(a);
  traits.include(b);
  return std::make_shared<Merged>(traits, first, second);
}

}  // namespace rsv
