#include "operators/stack.hpp"

#include <string_view>
#include <typeinfo>

#include "linear/linear.hpp"
#include "operators/calculus/separable_sum.hpp"

namespace rsv {
namespace {

// SplitMix64's finalizer.
size_t mixed(size_t seed, size_t word) {
  uint64_t z = seed * 0x9e3779b97f4a7c15 + word;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

// One bit for each thing that the solver may ask for or rely on.
size_t offers_of(const Operator &op) {
  const Traits &traits = op.traits();
  size_t bits = 0;
  const auto add = [&](auto... flags) { ((bits = 2 * bits + (flags ? 1 : 0)), ...); };
  add(traits.resolvent, traits.function, traits.thread_safe, traits.inexact);
  for (const Side which : {Side::Direct, Side::Inverse}) {
    const SideTraits &side = traits.side(which);
    add(side.forward, side.lipschitz >= 0, side.cocoercive, side.modulus > 0, side.value,
        side.indicator, op.matrix(which) != nullptr);
  }
  return bits;
}

}  // namespace

size_t key_of(const Operator &op, Index size) {
  const Traits &traits = op.traits();
  const auto *stackable = dynamic_cast<const Stackable *>(&op);
  size_t key = mixed(typeid(op).hash_code(), std::hash<std::string_view>{}(traits.name));
  key = mixed(key, offers_of(op));
  key = mixed(key, static_cast<size_t>(run_in_stack(op, size)));
  return mixed(key, stackable != nullptr ? stackable->kind(size) : 0);
}

SideTraits common_side(const SideTraits &a, const SideTraits &b) {
  return {.forward = a.forward && b.forward,
          .lipschitz = a.lipschitz < 0 || b.lipschitz < 0 ? -1 : std::max(a.lipschitz, b.lipschitz),
          .cocoercive = a.cocoercive && b.cocoercive,
          .modulus = std::min(a.modulus, b.modulus),
          .value = a.value && b.value,
          .indicator = a.indicator && b.indicator,
          .jacobian_product = a.jacobian_product && b.jacobian_product,
          .spares_factors = a.forward && b.forward && (a.spares_factors || b.spares_factors)};
}

// The nesting stays that of one member: its limits are on what the user wrote.
Traits stacked_traits(Members members) {
  Traits traits = members[0].op->traits();
  traits.size = 0;
  for (const auto &[op, size] : members) {
    const Traits &own = op->traits();
    traits.resolvent = traits.resolvent && own.resolvent;
    traits.function = traits.function && own.function;
    traits.derivative = traits.derivative && own.derivative;
    traits.corners = traits.corners || own.corners;
    traits.direct = common_side(traits.direct, own.direct);
    traits.inverse = common_side(traits.inverse, own.inverse);
    traits.size += size;
    traits.scratch = std::max(traits.scratch, own.scratch);
    traits.thread_safe = traits.thread_safe && own.thread_safe;
    traits.inexact = traits.inexact || own.inexact;
  }
  return traits;
}

OperatorPtr stack_of(Members members) {
  const Operator &first = *members[0].op;
  const Index run = run_in_stack(first, members[0].size);
  const bool alike = std::ranges::all_of(members, [&](const Member &member) {
    const Operator &op = *member.op;
    return typeid(op) == typeid(first) && run_in_stack(op, member.size) == run;
  });
  const auto *stackable = alike ? dynamic_cast<const Stackable *>(&first) : nullptr;
  const OperatorPtr joined = stackable != nullptr ? stackable->stack(members) : nullptr;
  return joined != nullptr ? joined : member_loop(members);
}

std::optional<size_t> stack_key(const Operator &op, Index size) {
  if (op.traits().callback || size == 0) return std::nullopt;
  return key_of(op, size);
}

OperatorPtr stacked_operators(std::span<const OperatorPtr> ops, std::span<const Index> sizes) {
  if (ops.size() == 1) return ops[0];
  std::vector<Member> members(ops.size());
  for (size_t i = 0; i < ops.size(); ++i) members[i] = {ops[i], sizes[i]};
  return stack_of(members);
}

}  // namespace rsv
