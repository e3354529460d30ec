// Many operators on small blocks, as one tiled operator on their concatenation.
#pragma once

#include <optional>
#include <span>

#include "operators/operator.hpp"

namespace rsv {

// Operators with equal keys are of one kind and offer the same, so a stack of them loses nothing.
// It is the same in every run. Callbacks and empty blocks have none.
std::optional<size_t> stack_key(const Operator &op, Index size);

// Each member keeps a step of its own, and the constants are the worst of the members'. The key is
// a hash, so members of different kinds are allowed for: they are evaluated one by one. The result
// may hold the members' workspaces, and so serves one block.
OperatorPtr stacked_operators(std::span<const OperatorPtr> ops, std::span<const Index> sizes);

}  // namespace rsv
