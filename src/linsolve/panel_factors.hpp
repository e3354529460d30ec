// The left-looking supernodal factorization L D U (Ng and Peyton), on BLAS 3.
#pragma once

#include "linsolve/panel_substitution.hpp"

namespace rsv::linsolve {

// Side 0 is L, and side 1 is Uᵀ unless the matrix is symmetric. Unknowns are numbered by column.
class PanelFactors {
 public:
  // Rows [top, bottom) of a panel. Row i of the matrix is the panel's row place[i].
  struct Tile {
    const Panel &panel;
    int32_t top, bottom;
    const int32_t *place;
  };
  // Writes the matrix into a tile, unless it is there already.
  using Assemble = FunctionRef<void(const Tile &)>;

  // Column j's pivot is positive if unknowns[j] < positive.
  PanelFactors(Supernodes nodes, bool symmetric, const Indices &unknowns, Index positive);
  PanelFactors(const PanelFactors &) = delete;
  PanelFactors &operator=(const PanelFactors &) = delete;

  const Supernodes &nodes() const { return nodes_; }
  double *values(int side, const Panel &panel) {
    return values_[side % sides_].data() + panel.values_at;
  }
  // For each pivot, the magnitudes that were summed into it. Set it before factorize().
  std::span<double> masses() { return {masses_.begin(), masses_.end()}; }

  bool factorize(Assemble assemble, Pool &pool, Poll poll);
  void solve(double *y, Pool &pool);

 private:
  struct Workspace {
    Indices place, targets;
    Buffer<double> scaled, product;
  };

  void perform(const PanelTask &task, Assemble assemble, Workspace &work);
  void gather(int32_t k, int32_t top, Assemble assemble, Workspace &work);
  void subtract(const Tile &tile, Supernodes::Update update, Workspace &work);
  void eliminate(const Panel &panel, int32_t rows);
  void divide(const Panel &panel, int32_t top, int32_t bottom);

  Supernodes nodes_;
  int sides_;
  std::vector<PanelTask> tasks_;
  PanelSubstitution substitution_;
  std::array<Buffer<double>, 2> values_;
  Buffer<bool> positive_;
  Buffer<double> pivots_, masses_;
  std::vector<Workspace> workspaces_;
};

}  // namespace rsv::linsolve
