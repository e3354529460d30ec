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

const Place &Solver::own_block(int32_t which, Index index) const {
  if (which != RSV_PRIMAL && which != RSV_DUAL) {
    reject("which is %d; it must be RSV_PRIMAL (1) or RSV_DUAL (2)", which);
  }
  const Place &place = which == RSV_PRIMAL ? variable_place(index) : coupling_place(index);
  if (place.block < 0) {
    reject(
        "index is %lld, a term that has become an operator of variable %lld; it must be a coupling "
        "with a multiplier of its own",
        index, rewriting().placements[index].variable);
  }
  return place;
}

void Solver::exchange_preconditioner(int32_t which, Index index, Preconditioner &given) {
  own_block(which, index);
  const UsersBlock block{which == RSV_DUAL, index};
  if (given.apply != nullptr) {
    std::swap(options.preconditioners[block], given);
  } else {
    options.preconditioners.erase(block);
  }
  ++options.revision;
}

void Solver::set_metric(int32_t which, Index index, const Vector *masses) {
  const Index size = own_block(which, index).size;
  const UsersBlock block{which == RSV_DUAL, index};
  if (masses == nullptr) {
    options.metrics.erase(block);
  } else {
    require_block_values("masses", *masses, masses->dtype, size);
    Buffer<double> values = to_doubles(*masses);
    for (Index j = 0; j < values.size(); ++j) {
      if (values[j] <= 0) reject("masses[%lld] is %g; it must be positive", j, values[j]);
    }
    options.metrics[block] = std::move(values);
  }
  ++options.revision;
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
