// The model as one inclusion 0 ∈ P w + Q w, over blocks w = (x, y, v):
//
//   primal block   P = A      Q w = C x + Σ L* v − z
//   dual block     P = B⁻¹    Q w = D⁻¹ v − Σ L x + r
//
// An operator of a coupling that does not fit there gets a primal block y, linked by −Id.
#pragma once

#include <algorithm>

#include "problem/model.hpp"

namespace rsv {

struct Term {
  OperatorPtr op;
  Side side = Side::Direct;
  char role = 'A';

  const Traits &traits() const { return op->traits(); }
  const SideTraits &offered() const { return op->traits().side(side); }
  const Linear *matrix() const { return op->matrix(side); }
};

enum class Origin { Variable, Split, Coupling };

// An entry of one of the user's variables or couplings.
struct Location {
  Index index = 0, entry = 0;
};

struct BlockSpec {
  Origin origin = Origin::Variable;
  Index index = 0;  // of the variable or the coupling
  Index size = 0;
  bool partitioned = false;
  Term backward;  // P; without an operator it is zero
  std::vector<Term> forwards;
  Shift shift;

  int32_t form = RSV_FORM_AUTO;  // of a coupling's D, as chosen
  Index split = -1;              // the block of that D's y
  Index split_of_B = -1;         // that of the y of a B that is used through its forward map

  // Of a merged block: the index of each of the user's blocks, and the entry where it starts.
  std::vector<Location> members;

  bool dual() const { return origin == Origin::Coupling; }
  // With `index`, how messages name the block.
  const char *noun() const {
    if (origin == Origin::Variable) return members.empty() ? "variable" : "the group of variable";
    return members.empty() ? "coupling" : "the group of coupling";
  }
  Location locate(Index entry) const {
    if (members.empty() || entry < 0) return {index, entry};
    const Location &member = std::ranges::upper_bound(members, entry, {}, &Location::entry)[-1];
    return {member.index, entry - member.entry};
  }
};

struct LinkSpec {
  Index dual = 0;
  Index primal = 0;
  LinearPtr map;
};

struct Lowered {
  std::vector<BlockSpec> blocks;  // variables, then splits, then couplings
  std::vector<LinkSpec> links;
  Index variables = 0;
  Index first_dual = 0;
};

Lowered lower(const Model &model);

}  // namespace rsv
