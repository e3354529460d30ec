#include "problem/slots.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <tuple>

#include "linear/makeup.hpp"

namespace rsv {
namespace {

// The order of choosing. The answer lies in the domain of its A, and has the zeros that A makes.
enum class Rank { Forced, Set, Nonsmooth, Forward, Smooth };

Rank rank_of(const Coupling &term) {
  const Traits &traits = term.B->traits();
  if (term.slot != RSV_SLOT_AUTO) return Rank::Forced;
  if (!traits.direct.forward) return traits.direct.indicator ? Rank::Set : Rank::Nonsmooth;
  return !traits.prefers_resolvent() || traits.factorizes ? Rank::Forward : Rank::Smooth;
}

// The slots that a term would take, best first; RSV_SLOT_COUPLING ends the list.
std::array<int32_t, 2> wishes_of(const Coupling &term) {
  const Traits &traits = term.B->traits();
  switch (rank_of(term)) {
    case Rank::Forced:
      return {term.slot, RSV_SLOT_COUPLING};
    case Rank::Forward:
      return {RSV_SLOT_FORWARD,
              traits.prefers_resolvent() ? RSV_SLOT_COUPLING : RSV_SLOT_RESOLVENT};
    case Rank::Smooth:
      return {RSV_SLOT_RESOLVENT, RSV_SLOT_FORWARD};
    default:
      return {traits.resolvent ? RSV_SLOT_RESOLVENT : RSV_SLOT_COUPLING, RSV_SLOT_COUPLING};
  }
}

// A separable A takes a step for each entry or group. The rest only makes the choice independent
// of the order of the terms.
auto precedence(const Coupling &term, double factor) {
  const Traits &traits = term.B->traits();
  return std::tuple(rank_of(term), !traits.structure.entrywise(), !traits.structure.tiled,
                    !traits.varied_steps, traits.callback, term.r != nullptr,
                    std::string_view(traits.name), std::abs(factor));
}

// Sets the variable and the factor of each term on a bare variable.
void find_bare_terms(const Statement &statement, int32_t dtype,
                     std::vector<Placement> &placements) {
  std::vector<Index> links(placements.size());
  for (const Link &link : statement.links) ++links[link.coupling];
  for (const Link &link : statement.links) {
    const Coupling &term = statement.couplings[link.coupling];
    if (term.slot == RSV_SLOT_COUPLING || !term.B || term.D || links[link.coupling] != 1 ||
        term.partitioned != statement.variables[link.variable].partitioned) {
      continue;
    }
    // The shift and the factor each take a rule.
    const Nesting &nesting = term.B->traits().nesting;
    if (nesting.depth + 2 > Nesting::max_depth || nesting.parts + 2 > Nesting::max_parts) continue;
    // Steps are multiplied by the square of the factor.
    const double factor = identity_factor(*link.map), square = factor * factor;
    if (dtype == RSV_FLOAT32 ? std::isnormal(static_cast<float>(square)) : std::isnormal(square)) {
      placements[link.coupling] = {RSV_SLOT_COUPLING, link.variable, factor};
    }
  }
}

}  // namespace

std::vector<Placement> place_terms(const Statement &statement, int32_t dtype) {
  const std::vector<Coupling> &terms = statement.couplings;
  std::vector<Placement> placements(terms.size());
  find_bare_terms(statement, dtype, placements);
  std::vector<Index> order;
  for (Index k = 0; k < std::ssize(terms); ++k) {
    if (placements[k].variable >= 0) {
      order.push_back(k);
    } else if (terms[k].slot > RSV_SLOT_COUPLING) {
      reject(
          "the slot of coupling %lld is %d; its only link must then be a nonzero multiple of the "
          "identity",
          k, terms[k].slot);
    }
  }
  std::ranges::sort(
      order, {}, [&](Index k) { return std::pair(precedence(terms[k], placements[k].factor), k); });

  std::vector<std::array<bool, 2>> taken;  // the A and the C of each variable
  taken.reserve(statement.variables.size());
  for (const Variable &x : statement.variables) taken.push_back({x.A != nullptr, x.C != nullptr});
  for (const Index k : order) {
    Placement &placement = placements[k];
    for (const int32_t wish : wishes_of(terms[k])) {
      if (wish == RSV_SLOT_COUPLING) break;
      if (std::exchange(taken[placement.variable][wish - RSV_SLOT_RESOLVENT], true)) continue;
      placement.slot = wish;
      break;
    }
    if (terms[k].slot != RSV_SLOT_AUTO && placement.slot != terms[k].slot) {
      reject("the slot of coupling %lld is %d; the %c of variable %lld must then be free", k,
             terms[k].slot, terms[k].slot == RSV_SLOT_RESOLVENT ? 'A' : 'C', placement.variable);
    }
  }
  return placements;
}

}  // namespace rsv
