// How an operator joins others of its class in a stack (stack.hpp).
#pragma once

#include <span>
#include <vector>

#include "operators/parameter.hpp"

namespace rsv {

struct Member {
  OperatorPtr op;
  Index size = 0;

  template <class Class>
  const Class &as() const {
    return static_cast<const Class &>(*op);
  }
};

using Members = std::span<const Member>;

// A second base of the operators that have something faster than a loop over the members.
class Stackable {
 public:
  // The members, which are all of this class and have this key, as one; or null for the loop.
  virtual OperatorPtr stack(Members members) const = 0;
  // A hash of what must agree besides the class and the traits.
  virtual size_t kind(Index /*size*/) const { return 0; }

 protected:
  ~Stackable() = default;
};

size_t key_of(const Operator &op, Index size);
OperatorPtr stack_of(Members members);

// What holds for all members. The name and the structure are the first's.
Traits stacked_traits(Members members);
SideTraits common_side(const SideTraits &a, const SideTraits &b);

// Whether read(member) is the same for all.
template <class F>
bool all_agree(Members members, F read) {
  return std::ranges::all_of(members, [&](const Member &m) { return read(m) == read(members[0]); });
}

// The parameters read(member) end to end, with one value for each `run` entries.
template <class F>
Parameter concatenated(Members members, F read, Index run = 1) {
  const Parameter &first = read(members[0]);
  Index count = 0;
  bool constant = true;
  for (const Member &member : members) {
    const Parameter &own = read(member);
    constant = constant && own.uniform() && own[0] == first[0];
    count += member.size / run;
  }
  if (constant) return first;
  Buffer<double> values(count);
  double *next = values.data();
  for (const Member &member : members) {
    const Parameter &own = read(member);
    for (Index i = 0; i < member.size / run; ++i) *next++ = own[i];
  }
  return {first.name(), std::move(values), Parameter::NotNan};
}

}  // namespace rsv
