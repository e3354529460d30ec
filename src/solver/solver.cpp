#include "solver/solver.hpp"

#include <cstring>

namespace rsv {
namespace {

bool is(const char *name, const char *wanted) { return std::strcmp(name, wanted) == 0; }

double require_offered(const char *name, const std::optional<double> &value) {
  if (value) return *value;
  fail(RSV_ERROR_UNAVAILABLE,
       "%s is not available: every operator must be a function that offers the values it needs",
       name);
}

}  // namespace

Solver::Solver(int32_t dtype, const Places &places) : options(dtype) {
  report_.variables = std::ssize(places.variables);
  report_.couplings = std::ssize(places.couplings);
  report_.dtype = dtype;
}

const Place &Solver::variable_place(Index index) const {
  return rewriting().places.variables[require_index("index", index, report_.variables)];
}

const Place &Solver::coupling_place(Index index) const {
  return rewriting().places.couplings[require_index("index", index, report_.couplings)];
}

void Solver::reject_field(const char *name, const char *type) const {
  std::vector<const char *> known = Options::names();
  for (const char *field : Report::names()) known.push_back(field);
  known.insert(known.end(), {"primal_value", "dual_value", "gap", "gap_certified"});
  if (std::ranges::none_of(known, [&](const char *field) { return is(name, field); })) {
    reject_name("field", name, known);
  }
  reject(R"(name is "%s", which cannot be read as %s)", name, type);
}

double Solver::get_real(const char *name) {
  if (const auto value = options.real(name)) return *value;
  if (const auto value = report_.real(name)) return *value;
  if (is(name, "primal_value")) return require_offered(name, objective(Primal).number);
  if (is(name, "dual_value")) return require_offered(name, objective(Dual).number);
  if (is(name, "gap")) {
    return require_offered(name, objective(Primal).number) -
           require_offered(name, objective(Dual).number);
  }
  if (options.text(name) != nullptr || report_.text(name) != nullptr) reject_field(name, "a real");
  return static_cast<double>(get_integer(name));
}

Index Solver::get_integer(const char *name) {
  if (const auto value = options.integer(name)) return *value;
  if (const auto value = report_.integer(name)) return *value;
  if (!is(name, "gap_certified")) reject_field(name, "an integer");
  const Value primal = objective(Primal), dual = objective(Dual);
  return primal.number && dual.number && primal.certified && dual.certified ? 1 : 0;
}

const char *Solver::get_text(const char *name) const {
  if (const char *value = options.text(name)) return value;
  if (const char *value = report_.text(name)) return value;
  reject_field(name, "text");
}

double Solver::get_block_real(const char *name, Index index) {
  if (is(name, "variable_size")) return static_cast<double>(variable_place(index).size);
  if (is(name, "coupling_size")) return static_cast<double>(coupling_place(index).size);
  if (is(name, "variable_residual")) return block_residual(variable_place(index));
  if (is(name, "coupling_residual")) {
    const Place &place = coupling_place(index);
    return block_residual(
        place.block >= 0 ? place : variable_place(rewriting().placements[index].variable));
  }
  if (is(name, "form")) {
    const Index block = coupling_place(index).block;
    return block >= 0 ? rewriting().lowered.blocks[block].form : int32_t{RSV_FORM_AUTO};
  }
  if (is(name, "split_norm")) return split_norm(index);
  reject_name("field", name,
              {"variable_size", "coupling_size", "variable_residual", "coupling_residual", "form",
               "split_norm"});
}

}  // namespace rsv
