#include "solver/audit.hpp"

#include <resolvent/solver.h>

#include <cmath>

#include "solver/adjoints.hpp"
#include "solver/engine/domain.hpp"

namespace rsv {
namespace {

// Negative curvature drives the iterates away, as a missing solution does. So this compares the
// forward maps at p and further along the direction, which is in s.
template <class T>
void audit_direction(Field<T> &field, Part moving) {
  System<T> &system = field.system;
  for (const Block<T> &block : system.blocks) {
    if (block.part() != moving || !block.has_forward) continue;
    const Index n = block.size;
    const T *p = system.p.data() + block.offset, *direction = system.s.data() + block.offset;
    const double length = std::sqrt(system.total(block, squared_norm(direction, n)));
    const double distance = std::sqrt(system.total(block, squared_norm(p, n)));
    if (length == 0) continue;
    const Lease<T> further = system.spare.lease(), values = system.spare.lease();
    T *value = &values[block.offset];
    add_scaled<T>(p, static_cast<T>(distance / length), direction, &further[block.offset], n);
    if (block.confined) project_block(field, &block - system.blocks.data(), further.get());
    double rise = 0, squares = 0;
    for (const Action<T> &forward : block.forwards) {
      for (const bool moved : {false, true}) {
        field.apply_forward(block, forward, moved ? &further[block.offset] : p, value, 0);
        ++system.counts.forward;
        rise += (moved ? 1 : -1) * dot(value, direction, n) / length;
        squares += squared_norm(value, n);
      }
    }
    rise = system.total(block, rise);
    const double noise =
        1e-3 * std::sqrt(system.total(block, squares)) + 4 * block.forward_accuracy;
    if (rise >= -noise) continue;
    fail(RSV_ERROR_ASSUMPTION,
         "%s %lld: a forward map is not monotone; along the iterates' drift it falls by %.3g over "
         "a distance of %.3g",
         block.spec->noun(), block.spec->index, -rise, distance);
  }
}

}  // namespace

template <class T>
void audit(Field<T> &field, Index outcome, bool adjoints_checked, double tolerance) {
  const bool unsolvable = outcome == RSV_INFEASIBLE || outcome == RSV_UNBOUNDED;
  if (!adjoints_checked && (unsolvable || outcome == RSV_CONVERGED)) {
    check_adjoints(field, 4 * tolerance);  // one random trial may overstate an error a few times
  }
  if (unsolvable) audit_direction(field, outcome == RSV_UNBOUNDED ? Primal : Dual);
}

template void audit(Field<float> &, Index, bool, double);
template void audit(Field<double> &, Index, bool, double);

}  // namespace rsv
