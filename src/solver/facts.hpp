// What decides which stages can run on a system, and which are worth it. A team agrees on each.
#pragma once

#include "solver/engine/fused/triangular_step.hpp"
#include "solver/linearization/linearization.hpp"
#include "solver/steps/norms.hpp"

namespace rsv {

struct Facts {
  bool always = true;
  bool cocoercive = true;  // every forward map is, with a known constant
  bool second_pass = false;
  bool smooth_minimization = true;  // every coupling has a gradient with a known constant
  bool uncoupled_minimization = false;
  bool costly_gradient = false;  // enough to repay Anderson's history
  bool dense_affine = false, large_and_monotone = false;
  bool factorizable = false;
  bool outlined = true;  // no operator ties many entries, as far as its traits tell
  // An interior path goes to the middle of loose bounds, where float32 would lose the constraints.
  bool precise = false;
  double first_order_passes = 0;  // expected, where the problem is of a slow kind
};

template <class T>
bool is_smooth_coupling(const Block<T> &block) {
  if (!block.backward.kernel || !block.spec->backward.op || !block.forwards.empty()) return false;
  const SideTraits &gradient = block.backward.term.traits().direct;
  return gradient.forward && gradient.cocoercive && gradient.lipschitz > 0;
}

template <class T>
Facts find_facts(System<T> &system, const Forecast &forecast) {
  Reducer &team = system.reducer;
  Facts facts;
  facts.precise = std::is_same_v<T, double>;
  bool functions = true;
  bool corners = true, constrained = false, strongly_convex = true;
  double work = 0;
  for (const LinkSpec &link : system.lowered.links) work += link.map->traits().work;
  for (const Block<T> &block : system.blocks) {
    functions = functions && (!block.backward.kernel || block.backward.term.traits().function);
    if (const Term &term = block.backward.term; block.backward.kernel && block.size > 0) {
      facts.outlined = facts.outlined && (term.traits().callback ||
                                          term.op->largest_tie(block.size) <= newton::largest_tie);
      corners = corners && term.traits().corners;
    }
    constrained = constrained || block.constraint;
    if (!block.dual && !(block.backward.kernel && block.backward.term.offered().modulus > 0))
      strongly_convex = false;
    if (block.dual && !is_smooth_coupling(block)) facts.smooth_minimization = false;
    for (const Action<T> &forward : block.forwards) {
      functions = functions && forward.term.traits().function;
      if (forward.kind == Monotone || needs_search(system, forward)) facts.cocoercive = false;
      work += forward.term.matrix() != nullptr ? forward.term.matrix()->traits().work : 0;
    }
  }
  facts.cocoercive = team.all(facts.cocoercive);
  facts.second_pass = !facts.cocoercive;
  functions = team.all(functions) && facts.cocoercive;
  facts.smooth_minimization = team.all(facts.smooth_minimization) && functions && !system.inexact;
  facts.uncoupled_minimization = functions &&
                                 system.lowered.first_dual == std::ssize(system.blocks) &&
                                 std::ranges::any_of(system.blocks, &Block<T>::has_forward);
  const double least_work =
      proximal_gradient::least_work * team.max(static_cast<double>(system.primal_size));
  facts.costly_gradient = team.max(work) >= least_work;
  facts.costly_gradient = team.all(!system.schedule.banded()) && facts.costly_gradient;
  const Block<T> *affine = TriangularStep<T>::affine_block(system);
  facts.dense_affine = affine != nullptr;
  facts.large_and_monotone =
      affine != nullptr && facts.second_pass && affine->size >= gauss_seidel::least_order;
  facts.factorizable = forecast.direct && !system.inexact;
  facts.outlined = team.all(facts.outlined) && !system.inexact;
  if (corners && constrained && !strongly_convex && facts.factorizable && forecast.exact) {
    const auto is_large_and_dense = [](const LinkSpec &link) {
      return link.map->traits().dense && link.map->traits().panels;
    };
    const bool dense =
        system.schedule.banded() || std::ranges::any_of(system.lowered.links, is_large_and_dense);
    facts.first_order_passes = dense ? plan::dense_program : plan::sparse_program;
  }
  return facts;
}

}  // namespace rsv
