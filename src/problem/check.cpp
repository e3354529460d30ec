#include "problem/check.hpp"

#include "operators/check/check.hpp"

namespace rsv {
namespace {

// A slice's inner products say nothing of an operator that spans processes.
template <class Block>
void check_part(const char *kind, size_t index, const Block &block, const char *role,
                const OperatorPtr &op, int32_t dtype, const Operator *limits = nullptr) {
  if (op == nullptr || block.partitioned || block.size == 0) return;
  try {
    check_operator(*op, dtype, block.size, limits);
  } catch (const Error &error) {
    fail(error.status, "%s of %s %zu: %s", role, kind, index, error.message);
  }
}

void check_link(const Model &model, const Link &link) {
  const Variable &variable = model.variables()[link.variable];
  const Coupling &coupling = model.couplings()[link.coupling];
  if ((variable.partitioned && coupling.partitioned) || variable.size == 0 || coupling.size == 0)
    return;
  try {
    check_linear(*link.map, model.dtype());
  } catch (const Error &error) {
    fail(error.status, "the link of coupling %lld and variable %lld: %s", link.coupling,
         link.variable, error.message);
  }
}

}  // namespace

void check_model(const Model &model) {
  for (size_t i = 0; i < model.variables().size(); ++i) {
    const Variable &variable = model.variables()[i];
    check_part("variable", i, variable, "A", variable.A, model.dtype());
    const bool limited = variable.A && variable.A->traits().prefers_resolvent();
    check_part("variable", i, variable, "C", variable.C, model.dtype(),
               limited ? variable.A.get() : nullptr);
  }
  for (size_t k = 0; k < model.couplings().size(); ++k) {
    const Coupling &coupling = model.couplings()[k];
    check_part("coupling", k, coupling, "B", coupling.B, model.dtype());
    check_part("coupling", k, coupling, "D", coupling.D, model.dtype());
  }
  for (const Link &link : model.links()) check_link(model, link);
}

}  // namespace rsv
