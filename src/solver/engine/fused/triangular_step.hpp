// A step for one block whose forward map is x ↦ M x + c, with a dense M. The block is cut into
// panels, which are resolved in order:
//
//   p_k = J_γA (w − γ (Q w + N (p − w)))_k,    N = the part of M − Mᵀ below the diagonal panels
//
// If the diagonal panels are symmetric, so is H = Id/γ − M + N, and p = (H + A + Q)⁻¹ H w.
#pragma once

#include "linear/ordered_sweep.hpp"
#include "solver/engine/field.hpp"
#include "solver/engine/submatrix.hpp"

namespace rsv {

template <class T>
class TriangularStep {
 public:
  // That block, if its resolvent can be cut, and any others have nothing but a resolvent; else
  // null.
  static Block<T> *affine_block(System<T> &system);

  explicit TriangularStep(Field<T> &field);

  // ‖M‖_F in the block's metric, and the same for the skew part of the diagonal panels.
  double size_of_matrix(std::span<double> row_squares) const;
  double size_of_skew_panels();

  // With Q prepared at `point`, makes that the point from which the products are taken.
  void set_origin(const T *point);

  // Leaves p and the resolvent's input in the system. On a working set, the entries left out keep
  // their force at the origin.
  void propose();

 private:
  void cut_panels(std::span<const Index> kept);
  void resolve_panel(Index panel, std::span<const Index> kept, T sign, T *values, int worker);

  Field<T> &field_;
  System<T> &system_;
  Block<T> &block_;
  Index index_;  // of that block
  const Linear &matrix_;
  LinearKernelPtr<T> whole_;
  OrderedSweep<T> sweep_;
  Buffer<Index> all_;  // 0, 1, 2, …
  // Where the panels start, among the kept entries and in the block.
  std::vector<Index> bounds_, cuts_;
  Buffer<T> origin_, origin_force_, change_, product_;
};

}  // namespace rsv
