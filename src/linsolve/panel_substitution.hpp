// Forward and backward substitution with supernodal factors.
#pragma once

#include "linsolve/panel_schedule.hpp"

namespace rsv::linsolve {

// Threads take the small subtrees, if the factors are large; the panels above them are serial.
class PanelSubstitution {
 public:
  struct Factors {
    const double *lower, *pivots, *upper;
  };

  // `nodes` must outlive it.
  PanelSubstitution(const Supernodes &nodes, std::span<const PanelTask> tasks);

  void reserve(int threads);  // so that solve() does not allocate
  void solve(const Factors &factors, double *y, Pool &pool);

 private:
  // Subtrees share the rows above them. So each keeps what it adds there apart, as its *spill*,
  // and the spills are added in order.
  struct Subtrees {
    Range panels, columns, spill;
  };
  struct Workspace {
    Buffer<double> y, gathered;  // y is zero in the shared rows
  };

  void forward(const Factors &factors, Range panels, double *y, Workspace &work) const;
  void backward(const Factors &factors, Range panels, double *y, Workspace &work) const;

  const Supernodes &nodes_;
  std::vector<Subtrees> subtrees_;
  std::vector<Range> above_;  // panels
  std::vector<int32_t> spill_rows_;
  Buffer<double> spill_;
  std::vector<Workspace> workspaces_;
};

}  // namespace rsv::linsolve
