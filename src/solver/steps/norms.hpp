// Bounds on the norms of links and forward maps.
#pragma once

#include "linear/lanczos.hpp"
#include "solver/engine/field.hpp"

namespace rsv {

// λ ≥ ‖L‖² for the whole block operator: from the known norms if they give it tightly, else by
// Lanczos. Overwrites System::s and System::h.
template <class T>
Eigenvalue block_operator_norm(Field<T> &field);

// A bound on ‖M_k^½ L M_i^½‖, where M is each block's metric.
template <class T>
double scaled_link_norm(Field<T> &field, Index link);

// Whether a forward map's constant is unknown, and cannot be computed from a matrix either.
template <class T>
bool needs_search(const System<T> &system, const Action<T> &forward) {
  if (system.doubts_callbacks && forward.term.traits().callback) return true;
  return forward.term.offered().lipschitz < 0 &&
         (system.reducer.distributed() || forward.term.matrix() == nullptr);
}

// The same of any map of a block, or of the system, on any process.
template <class T>
bool needs_search(System<T> &system, const Block<T> &block) {
  const auto unknown = [&](const Action<T> &forward) { return needs_search(system, forward); };
  return block.has_forward && system.reducer.any(std::ranges::any_of(block.forwards, unknown));
}
template <class T>
bool needs_search(System<T> &system) {
  return std::ranges::any_of(system.blocks,
                             [&](const Block<T> &block) { return needs_search(system, block); });
}

// The Lipschitz constants of a block's forward maps, added up. Unknown ones count as 0.
struct ForwardGain {
  double scaled = 0;  // computed from matrices F, as ‖M^½ F M^½‖
  double plain = 0;   // stated, in the user's units
};

// `careful`: a bound that holds without being watched. Overwrites System::s and System::h.
template <class T>
ForwardGain forward_gain(System<T> &system, const Block<T> &block, bool careful);

}  // namespace rsv
