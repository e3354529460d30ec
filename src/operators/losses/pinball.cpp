// The pinball loss; pinball.hpp has its formulas.
#include "operators/losses/pinball.hpp"

#include "operators/entrywise.hpp"
#include "operators/losses/losses.hpp"

namespace rsv {

OperatorPtr pinball(const Vector *weights, const Vector *quantiles, const Vector *targets) {
  const Parameter q("quantiles", quantiles, 0.5, Parameter::Nonnegative);
  for (Index i = 0; i < q.count(); ++i) {
    if (q[i] > 1) reject("quantiles[%lld] is %g; it must be at most 1", i, q[i]);
  }
  return make_entrywise<Pinball>(function_traits("pinball"), entry_targets(targets),
                                 entry_weights(weights), q);
}

}  // namespace rsv
