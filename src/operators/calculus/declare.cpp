// An operator with one trait set on the caller's word. Its kernel is the part's own.
#include <cstring>

#include "operators/calculus/rule.hpp"

namespace rsv {
namespace {

class Declared final : public RuleBase<Declared>, public Stackable {
 public:
  using RuleBase<Declared>::RuleBase;

  const Linear *matrix(Side side) const override { return part()->matrix(side); }

  size_t kind(Index size) const override { return key_of(*part(), size); }
  OperatorPtr stack(Members members) const override {
    const StackedRule rule(members);
    return std::make_shared<Declared>(rule.traits, rule.part);
  }

  const JacobianPattern *jacobian_pattern(Side side) const override {
    return part()->jacobian_pattern(side);
  }
  Outline outline(Index size) const override { return part()->outline(size); }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return part()->bind<T>(size);
  }
};

}  // namespace

OperatorPtr prefer_resolvent(OperatorPtr op, bool preferred) {
  Traits traits = op->traits();
  const bool spares = !preferred && traits.direct.forward;
  if (std::exchange(traits.direct.spares_factors, spares) == spares) return op;
  traits.nesting = derived_traits(traits.name, *op, 0).nesting;
  return std::make_shared<Declared>(traits, std::move(op));
}

OperatorPtr declare(OperatorPtr op, const char *name, double value) {
  if (std::strcmp(name, "prefers_resolvent") == 0)
    return prefer_resolvent(std::move(op), require_flag(name, value));
  Traits traits = derived_traits(op->traits().name, *op, 0);
  SideTraits &direct = traits.direct;
  const auto is = [&](const char *known) { return std::strcmp(name, known) == 0; };
  if (is("is_thread_safe")) {
    traits.thread_safe = require_flag(name, value);
  } else if (is("is_cocoercive")) {
    direct.cocoercive = require_flag(name, value);
    traits.inverse.modulus = modulus_of_inverse(direct);
  } else if (is("is_set")) {
    direct.indicator = require_flag(name, value);
    if (direct.indicator) require_resolvent("op", *op);
    traits.function = traits.function || direct.indicator;
  } else if (is("lipschitz")) {
    direct.lipschitz = require_constant(name, value);
    if (direct.cocoercive) traits.inverse.modulus = modulus_of_inverse(direct);
  } else if (is("strong_monotonicity")) {
    direct.modulus = require_nonnegative(name, value);
    if (traits.inverse.forward && value > 0 && 1 / value < infinity) {
      traits.inverse.lipschitz = 1 / value;
      traits.inverse.cocoercive = true;
    }
  } else {
    reject_name("trait", name,
                {"is_thread_safe", "is_cocoercive", "is_set", "lipschitz", "strong_monotonicity",
                 "prefers_resolvent"});
  }
  if (direct.lipschitz >= 0 && direct.modulus > direct.lipschitz * (1 + slack_of<float>)) {
    reject("strong_monotonicity is %g; it must be at most lipschitz, %g", direct.modulus,
           direct.lipschitz);
  }
  return std::make_shared<Declared>(traits, std::move(op));
}

}  // namespace rsv
