// A⁻¹, or f*: the two sides change places.
#include "operators/calculus/rule.hpp"

namespace rsv {
namespace {

template <class T>
class InverseKernel final : public TwoSidedKernel<T> {
 public:
  explicit InverseKernel(KernelPtr<T> part) : part_(std::move(part)) {}

  void resolve_side(Side side, const Call<T> &call, const T *in, T *out) override {
    part_->resolve(opposite(side), call, in, out);
  }
  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    part_->forward(opposite(side), call, in, out);
  }
  double value(Side side, const Call<T> &call, const T *in) override {
    return part_->value(opposite(side), call, in);
  }
  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) override {
    part_->resolvent_derivative(opposite(side), call, in, out, direction, result);
  }
  void jacobian(Side side, const Call<T> &call, const T *in, T *values) override {
    part_->jacobian(opposite(side), call, in, values);
  }
  void jacobian_product(Side side, const Call<T> &call, const T *in, const T *direction,
                        T *out) override {
    part_->jacobian_product(opposite(side), call, in, direction, out);
  }

 private:
  KernelPtr<T> part_;
};

class Inverse final : public RuleBase<Inverse>, public Stackable {
 public:
  using RuleBase<Inverse>::RuleBase;

  const Linear *matrix(Side side) const override { return part()->matrix(opposite(side)); }

  size_t kind(Index size) const override { return key_of(*part(), size); }
  OperatorPtr stack(Members members) const override {
    const StackedRule rule(members);
    return std::make_shared<Inverse>(rule.traits, rule.part);
  }

  const JacobianPattern *jacobian_pattern(Side side) const override {
    return part()->jacobian_pattern(opposite(side));
  }
  Outline outline(Index size) const override { return swapped(part()->outline(size)); }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return std::make_unique<InverseKernel<T>>(part()->bind<T>(size));
  }
};

}  // namespace

OperatorPtr inverse(OperatorPtr op, const char *name) {
  if (const auto *inverted = dynamic_cast<const Inverse *>(op.get())) return inverted->part();
  Traits traits = derived_traits(name, *op, 0);
  std::swap(traits.direct, traits.inverse);
  return std::make_shared<Inverse>(traits, std::move(op));
}

}  // namespace rsv
