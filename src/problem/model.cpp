#include "problem/model.hpp"

namespace rsv {
namespace {

void require_fit(const char *name, const OperatorPtr &op, Index size) {
  try {
    if (op) op->require_fit(size);
  } catch (const Error &error) {
    fail(error.status, "%s does not fit: %s", name, error.message);
  }
}

bool offers(const Traits &traits, int32_t form) {
  if (form == RSV_FORM_INVERSE) return traits.inverse.forward;
  return form == RSV_FORM_FORWARD ? traits.direct.forward : traits.resolvent;
}

}  // namespace

void require_block_values(const char *name, const Vector &values, int32_t dtype, Index size) {
  require_shape(name, values, dtype, values.size == 1 ? 1 : size);
  require_finite(name, values);
}

void Model::require_block_size(Index size) const {
  require_size("size", size, team_ ? 0 : 1);
  require_memory(static_cast<double>(size) * (dtype_ == RSV_FLOAT32 ? 4 : 8));
}

Shift Model::copy_shift(const char *name, const Vector *values, Index size) const {
  if (values == nullptr) return nullptr;
  require_block_values(name, *values, dtype_, size);
  return std::make_shared<const Buffer<double>>(to_doubles(*values));
}

Index Model::add_variable(Index size, OperatorPtr A, OperatorPtr C, const Vector *z) {
  require_block_size(size);
  require_fit("A", A, size);
  require_fit("C", C, size);
  if (A && !A->traits().resolvent && !A->traits().direct.forward) {
    reject("A (%s) offers neither a resolvent nor a forward map; it needs one", A->traits().name);
  }
  if (C && !C->traits().direct.forward) {
    reject("C (%s) offers no forward map; give it as A, or as the B of a coupling",
           C->traits().name);
  }
  statement_.variables.push_back({size, std::move(A), std::move(C), copy_shift("z", z, size)});
  return std::ssize(statement_.variables) - 1;
}

Index Model::add_coupling(Index size, OperatorPtr B, OperatorPtr D, const Vector *r) {
  require_block_size(size);
  require_fit("B", B, size);
  require_fit("D", D, size);
  statement_.couplings.push_back({size, std::move(B), std::move(D), copy_shift("r", r, size)});
  ++revision_;
  return std::ssize(statement_.couplings) - 1;
}

Index Model::add_term(Index size, OperatorPtr op, const Vector *r) {
  require_block_size(size);
  require_fit("op", op, size);
  const Index index = add_coupling(size, std::move(op), nullptr, r);
  statement_.couplings.back().slot = RSV_SLOT_AUTO;
  return index;
}

void Model::link(Index coupling, Index variable, LinearPtr map) {
  const Index rows =
      statement_.couplings[require_index("coupling", coupling, std::ssize(statement_.couplings))]
          .size;
  const Index cols =
      statement_.variables[require_index("variable", variable, std::ssize(statement_.variables))]
          .size;
  const LinearTraits &traits = map->traits();
  if (traits.rows != rows || traits.cols != cols) {
    reject("L is %lld × %lld; coupling %lld and variable %lld need size %lld × %lld", traits.rows,
           traits.cols, coupling, variable, rows, cols);
  }
  map->require_precision(dtype_);
  statement_.links.push_back({coupling, variable, std::move(map)});
  ++revision_;
}

void Model::set_form(Index coupling, int32_t form) {
  Coupling &chosen =
      statement_.couplings[require_index("coupling", coupling, std::ssize(statement_.couplings))];
  if (form < RSV_FORM_AUTO || form > RSV_FORM_RESOLVENT) {
    reject("form is %d; it must be one of RSV_FORM_AUTO (0) to RSV_FORM_RESOLVENT (3)", form);
  }
  if (form != RSV_FORM_AUTO) {
    if (!chosen.D) reject("form is %d; coupling %lld has no D to take a form", form, coupling);
    constexpr const char *needs[] = {"", "a forward map of its inverse", "a forward map",
                                     "a resolvent"};
    if (!offers(chosen.D->traits(), form)) {
      reject("form is %d; the D of coupling %lld (%s) does not offer %s", form, coupling,
             chosen.D->traits().name, needs[form]);
    }
  }
  chosen.form = form;
}

void Model::set_slot(Index coupling, int32_t slot) {
  Coupling &chosen =
      statement_.couplings[require_index("coupling", coupling, std::ssize(statement_.couplings))];
  if (slot < RSV_SLOT_AUTO || slot > RSV_SLOT_FORWARD) {
    reject("slot is %d; it must be one of RSV_SLOT_AUTO (0) to RSV_SLOT_FORWARD (3)", slot);
  }
  if (slot == RSV_SLOT_RESOLVENT || slot == RSV_SLOT_FORWARD) {
    if (chosen.D || !chosen.B) {
      reject("slot is %d; coupling %lld needs a B and no D to take it", slot, coupling);
    }
    const Traits &traits = chosen.B->traits();
    if (!(slot == RSV_SLOT_RESOLVENT ? traits.resolvent : traits.direct.forward)) {
      reject("slot is %d; the operator of coupling %lld (%s) does not offer %s", slot, coupling,
             traits.name, slot == RSV_SLOT_RESOLVENT ? "a resolvent" : "a forward map");
    }
  }
  chosen.slot = slot;
  ++revision_;
}

void Model::set_team(TeamPtr team) {
  if (!statement_.variables.empty() || !statement_.couplings.empty()) {
    reject("p has blocks already; the team must be set before any is added");
  }
  team_ = std::move(team);
}

void Model::partition(int32_t kind, Index index) {
  if (!team_) reject("p has no team; set one before partitioning a block");
  if (kind == RSV_VARIABLE) {
    statement_.variables[require_index("index", index, std::ssize(statement_.variables))]
        .partitioned = true;
  } else if (kind == RSV_COUPLING) {
    statement_.couplings[require_index("index", index, std::ssize(statement_.couplings))]
        .partitioned = true;
  } else {
    reject("kind is %d; it must be RSV_VARIABLE (1) or RSV_COUPLING (2)", kind);
  }
  ++revision_;
}

}  // namespace rsv
