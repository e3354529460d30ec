// The stopping test itself, on an answer that has just been measured. With the tolerance τ, each
// entry's terms t_j and the allowance κ:
//
//   each constraint   its violation ≤ τ t_j
//   each equation     |u_j| ≤ κ τ t_j
//   the objective     Σ_couplings |u_j v_j| + Σ_variables |u_j x_j| / κ  ≤  τ |objective|
//
// docs/stopping.md gives the reasons, and says what counts where terms or the objective vanish.
#pragma once

#include "solver/termination/cost.hpp"
#include "solver/termination/entry_terms.hpp"

namespace rsv {

// A block's left sides, over their right sides without τ.
struct Finding {
  double entry = 0;     // the largest of the first two lines
  double weighted = 0;  // its share of the third
};

template <class T>
class Inspection {
 public:
  struct Demands {
    double tolerance = 0;
    double absolute = 0;          // a block with so small an error is not looked at
    bool without_forces = false;  // the multipliers were set to zero, so they weigh no error
  };

  Inspection(Field<T> &field, Residual<T> &residual);

  // Returns whether the answer passes. Overwrites System::s and System::h.
  bool run(const Demands &demands);

  // After run().
  Finding operator[](Index block) const;
  Index worst_entry(Index block, bool by_weight) { return terms_.worst_entry(block, by_weight); }

  double error_bound(Index block) const { return errors_.bound(block); }
  double allowance() const { return allowance_; }

 private:
  void examine_answer();
  void find_first_terms();
  void draw(Terms through, bool typical);
  void draw_while_it_helps();
  bool matters(Index block) const;
  double stake(Index b) const;
  double stand_in() const;
  double failing() const;
  double weighted() const;
  bool passes() const;

  Field<T> &field_;
  System<T> &system_;
  Residual<T> &residual_;
  Demands demands_;
  Yardstick yardstick_;
  ForwardChange<T> forwards_;
  Cost<T> cost_;
  EntryErrors<T> errors_;
  EntryTerms<T> terms_;
  double entries_ = 0, allowance_ = 1;
  uint64_t draws_ = 0;
  // By block: what rounding, and errors that are not yet weighed, can do to the objective.
  std::vector<double> unseen_;
  bool stands_in_ = false;  // for an objective that cannot be told from zero
};

}  // namespace rsv
