// The size of the objective at the answer. An operator without a value of its own counts with the
// work of its force: ⟨a, p − q⟩ for its nearest zero q, which is f(p) − min f for a norm and twice
// that for a quadratic. Users' value callbacks are not called.
#pragma once

#include "solver/engine/residual.hpp"
#include "solver/termination/probes.hpp"

namespace rsv {

template <class T>
class Cost {
 public:
  Cost(Field<T> &field, const Residual<T> &residual, ForwardChange<T> &forwards);

  // For each tile, with y = −Q p, which it may overwrite.
  void record(const Site &site, T *y);
  // After that sweep. It is 0 if the problem has nothing like an objective.
  double total();
  // Σ |z_j x_j|, or Σ |r_j v_j|.
  double constants_work(Index block) const { return sums_[block].constants; }

 private:
  struct Sums {
    double value = 0;  // of the functions that offer one
    double work = 0;   // of the other operators,
    double bound = 0;  // and Σ |a_j p_j|, for those without a zero
    double constants = 0;
  };
  struct Shrinking {
    double work = 0;  // Σ |q − p| |F q − F p| / δ², for q near (1 − δ) p
    double move = 0;  // ‖q − p‖² / δ²
  };

  double work_off_bounds(const Site &site, const T *p, T *y);
  double forward_values(const Block<T> &block);
  double forward_work();

  Field<T> &field_;
  System<T> &system_;
  const Residual<T> &residual_;
  ForwardChange<T> &forwards_;
  Tally<Sums> sums_;
  Tally<Shrinking> rays_;
};

}  // namespace rsv
