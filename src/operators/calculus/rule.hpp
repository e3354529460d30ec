// What the calculus rules share: an operator made from one part, and that part bound.
#pragma once

#include <utility>

#include "core/simd.hpp"
#include "operators/calculus/calculus.hpp"
#include "operators/outlines.hpp"
#include "operators/stackable.hpp"

namespace rsv {

// Whether the resolvent takes Call::factors.
inline bool takes_factors(const Traits &traits) {
  return traits.structure.tiled || traits.varied_steps;
}

// The traits of `part` under a new name, one level deeper, with `scratch` more arrays.
inline Traits derived_traits(const char *name, const Operator &part, int scratch) {
  Traits traits = part.traits();
  traits.name = name;
  traits.scratch += scratch;
  traits.nesting = {};
  traits.nesting.include(part.traits().nesting);
  return traits;
}

// The same for a rule that works on whole blocks, with one step and no second-order part.
inline Traits untiled_traits(const char *name, const Operator &part, int scratch) {
  Traits traits = derived_traits(name, part, scratch);
  traits.structure = {};
  traits.varied_steps = traits.derivative = traits.corners = false;
  traits.direct.jacobian_product = traits.inverse.jacobian_product = false;
  return traits;
}

// Narrows traits.size to `size`, which is that of the argument `name`, or −1 for any.
void restrict_size(Traits &traits, const char *name, Index size);
void restrict_size(Traits &traits, const Parameter &parameter);

// Takes over nesting, callback and thread_safe from a linear map.
void include_linear(Traits &traits, const LinearTraits &map);

// For a map that is stretched by between `least` and `most`.
void stretch_constants(SideTraits &side, double least, double most);

// Each rejects the argument `name` if it is not of that kind.
void require_function(const char *name, const Operator &op);
void require_set(const char *name, const Operator &op);
void require_resolvent(const char *name, const Operator &op);

// visit(packed position, count, the parameter from there on)
template <class T, class F>
void for_chunks(const Tile &tile, const BoundParameter<T> &parameter, F visit) {
  for_chunk_positions<T>(
      tile, [&](Index at, Index n, Index position) { visit(at, n, parameter.from(position)); });
}

// body(i, parameter at i) for each packed position i of a tile.
template <class T, class F>
void for_each_with(const Tile &tile, const BoundParameter<T> &parameter, F body) {
  for_chunks(tile, parameter, [&](Index at, Index n, const T *p) {
    for_each_entry(n, [=](Index i) { body(at + i, p[i]); });
  });
}

// Σ term(i, parameter at i)
template <class T, class F>
double sum_with(const Tile &tile, const BoundParameter<T> &parameter, F term) {
  double total = 0;
  for_chunks(tile, parameter, [&](Index at, Index n, const T *p) {
    for (Index i = 0; i < n; ++i) total += term(at + i, double{p[i]});
  });
  return total;
}

// A part's kernel. A whole block is handed on in the part's own planes, so the owner may be
// untiled.
template <class T>
class Part {
 public:
  Part(const Operator &op, Index size)
      : op_(op), traits_(op.traits()), kernel_(op.bind<T>(size)), whole_(op.whole(size)) {}

  const Traits &traits() const { return traits_; }

  void resolve(Side side, const Call<T> &call, const T *in, T *out) const {
    kernel_->resolve(side, fitted(call), in, out);
  }
  void forward(Side side, const Call<T> &call, const T *in, T *out) const {
    kernel_->forward(side, fitted(call), in, out);
  }
  double value(Side side, const Call<T> &call, const T *in) const {
    return kernel_->value(side, fitted(call), in);
  }
  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) const {
    kernel_->resolvent_derivative(side, fitted(call), in, out, direction, result);
  }
  void jacobian(Side side, const Call<T> &call, const T *in, T *values) const {
    kernel_->jacobian(side, fitted(call), in, values);
  }
  void jacobian_product(Side side, const Call<T> &call, const T *in, const T *direction,
                        T *out) const {
    kernel_->jacobian_product(side, fitted(call), in, direction, out);
  }
  // Null unless `jacobian` is offered.
  const JacobianPattern *pattern(Side side) const { return op_.jacobian_pattern(side); }
  // The value at a point that a rule has computed, with rounding of the order of `source` times
  // `gain`. If that has carried it out of the domain, it is brought back. Takes one scratch array.
  double forgiving_value(Side side, const Call<T> &call, const T *point, const T *source,
                         double gain) const;

 private:
  Call<T> fitted(Call<T> call) const {
    if (call.tile.entries() == whole_.entries()) call.tile = whole_;
    return call;
  }

  const Operator &op_;
  const Traits &traits_;
  KernelPtr<T> kernel_;
  Tile whole_;
};

// A kernel that treats both resolvents in one method.
template <class T>
class TwoSidedKernel : public Kernel<T> {
 public:
  void resolvent(const Call<T> &call, const T *in, T *out) final {
    resolve_side(Side::Direct, call, in, out);
  }
  void inverse_resolvent(const Call<T> &call, const T *in, T *out) final {
    resolve_side(Side::Inverse, call, in, out);
  }

 private:
  virtual void resolve_side(Side side, const Call<T> &call, const T *in, T *out) = 0;
};

// An operator on the same space as its part, whose sizes and groups of steps it keeps.
class Rule : public Operator {
 public:
  Rule(const Traits &traits, OperatorPtr part) : Operator(traits), part_(std::move(part)) {
    if (traits.size >= 0) part_->require_fit(traits.size);
  }

  const OperatorPtr &part() const { return part_; }

  void require_fit(Index size) const override {
    Operator::require_fit(size);
    part_->require_fit(size);
  }
  void share_steps(std::span<double> values) const override {
    traits().varied_steps ? part_->share_steps(values) : Operator::share_steps(values);
  }
  Index largest_tie(Index size) const override {
    const bool keeps_groups = traits().corners || traits().varied_steps;
    return keeps_groups ? part_->largest_tie(size) : Operator::largest_tie(size);
  }

 private:
  OperatorPtr part_;
};

template <class Derived>
using RuleBase = PerDtype<Derived, Rule, Kernel, Index>;

// A rule that acts entry by entry commutes with stacking. These are the stack of the members'
// parts, and the traits of the rule applied to it.
struct StackedRule {
  explicit StackedRule(Members members);

  OperatorPtr part;
  Traits traits;
};

}  // namespace rsv
