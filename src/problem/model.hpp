// The problem as the user states it. Each change is checked first, so a refused one leaves no
// trace.
#pragma once

#include <resolvent/problem.h>

#include <vector>

#include "core/vector.hpp"
#include "linear/linear.hpp"
#include "operators/operator.hpp"
#include "problem/team.hpp"

namespace rsv {

// z or r: null for zero, else one entry for all or one each.
using Shift = std::shared_ptr<const Buffer<double>>;

inline double shift_at(const Shift &shift, Index entry) {
  return shift ? (*shift)[shift->size() == 1 ? 0 : entry] : 0;
}

struct Variable {
  Index size = 0;
  OperatorPtr A, C;
  Shift z;
  bool partitioned = false;
};

struct Coupling {
  Index size = 0;
  OperatorPtr B, D;
  Shift r;
  int32_t form = RSV_FORM_AUTO;
  bool partitioned = false;
  int32_t slot = RSV_SLOT_COUPLING;  // as asked for
};

struct Link {
  Index coupling = 0;
  Index variable = 0;
  LinearPtr map;
};

struct Statement {
  std::vector<Variable> variables;
  std::vector<Coupling> couplings;
  std::vector<Link> links;
};

// Rejects values for a block unless they are finite, of this precision, and one or one each.
void require_block_values(const char *name, const Vector &values, int32_t dtype, Index size);

class Model {
 public:
  explicit Model(int32_t dtype) : dtype_(require_dtype(dtype)) {}
  // From blocks and links that are known to fit.
  Model(int32_t dtype, Statement statement) : dtype_(dtype), statement_(std::move(statement)) {}

  Index add_variable(Index size, OperatorPtr A, OperatorPtr C, const Vector *z);
  Index add_coupling(Index size, OperatorPtr B, OperatorPtr D, const Vector *r);
  Index add_term(Index size, OperatorPtr op, const Vector *r);
  void link(Index coupling, Index variable, LinearPtr map);
  void set_form(Index coupling, int32_t form);
  void set_slot(Index coupling, int32_t slot);
  void set_team(TeamPtr team);
  void partition(int32_t kind, Index index);

  int32_t dtype() const { return dtype_; }
  const Statement &statement() const { return statement_; }
  const std::vector<Variable> &variables() const { return statement_.variables; }
  const std::vector<Coupling> &couplings() const { return statement_.couplings; }
  const std::vector<Link> &links() const { return statement_.links; }
  const TeamPtr &team() const { return team_; }
  Index revision() const { return revision_; }  // grows with each change that may move a slot

 private:
  void require_block_size(Index size) const;
  Shift copy_shift(const char *name, const Vector *values, Index size) const;

  int32_t dtype_;
  Statement statement_;
  TeamPtr team_;
  Index revision_ = 0;
};

}  // namespace rsv
