#include "operators/calculus/rule.hpp"

#include <cmath>

namespace rsv {

void restrict_size(Traits &traits, const char *name, Index size) {
  if (size < 0) return;
  if (traits.size >= 0 && traits.size != size) {
    reject("%s has size %lld; it must be that of the other arguments, %lld", name, size,
           traits.size);
  }
  traits.size = size;
}

void restrict_size(Traits &traits, const Parameter &parameter) {
  restrict_size(traits, parameter.name(), parameter.uniform() ? -1 : parameter.count());
}

void include_linear(Traits &traits, const LinearTraits &map) {
  traits.nesting.include(map.nesting);
  traits.callback = traits.callback || map.callback;
  traits.thread_safe = traits.thread_safe && map.thread_safe;
}

void stretch_constants(SideTraits &side, double least, double most) {
  if (side.lipschitz > 0)
    side.lipschitz = side.lipschitz * most < infinity ? side.lipschitz * most : -1;
  side.modulus = side.modulus * least < infinity ? side.modulus * least : 0;
}

void require_function(const char *name, const Operator &op) {
  if (op.traits().function) return;
  reject("%s (%s) is not a function; it must be one", name, op.traits().name);
}

void require_set(const char *name, const Operator &op) {
  if (op.traits().direct.indicator && op.traits().resolvent) return;
  reject("%s (%s) is not a set; it must have the trait \"is_set\"", name, op.traits().name);
}

void require_resolvent(const char *name, const Operator &op) {
  if (op.traits().resolvent) return;
  reject("%s (%s) offers no resolvent; it must offer one", name, op.traits().name);
}

StackedRule::StackedRule(Members members) : traits(stacked_traits(members)) {
  std::vector<Member> parts;
  parts.reserve(members.size());
  for (const Member &member : members) parts.push_back({member.as<Rule>().part(), member.size});
  part = stack_of(parts);
  const int own_scratch = members[0].op->traits().scratch - parts[0].op->traits().scratch;
  traits.scratch = part->traits().scratch + own_scratch;
  traits.structure = part->traits().structure;
  traits.varied_steps = part->traits().varied_steps;
}

// A prox with a tiny step is the projection on the domain.
template <class T>
double Part<T>::forgiving_value(Side side, const Call<T> &call, const T *point, const T *source,
                                double gain) const {
  const double plain = value(side, call, point);
  if (plain != infinity || !traits_.resolvent) return plain;
  const Index n = call.tile.entries();
  T *nearest = call.scratch;
  Call<T> inner = call.after(1);
  inner.gamma = traits_.side(side).indicator ? 1 : epsilon_of<T> * epsilon_of<T>;
  inner.factors = nullptr;
  resolve(side, inner, point, nearest);
  const Index group = traits_.structure.entrywise() ? 1 : n;
  for (Index first = 0; first < n; first += group) {
    double moved = 0, size = 0;
    for (Index i = first; i < first + group; ++i) {
      moved += std::abs(nearest[i] - point[i]);
      size += std::abs(point[i]) + gain * std::abs(source[i]);
    }
    if (!(moved <= slack_of<T> * size)) return infinity;
  }
  return value(side, inner, nearest);
}

template class Part<float>;
template class Part<double>;

}  // namespace rsv
