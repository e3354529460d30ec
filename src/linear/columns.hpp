// The columns of a stored matrix, dense or sparse, or of a view of one: their statistics, and a
// centred copy.
#pragma once

#include <vector>

#include "linear/linear.hpp"

namespace rsv {

struct ConstantColumn {
  Index index = 0;
  double value = 0;
};

inline bool may_have_constant_column(const Linear &map) {
  const LinearTraits &traits = map.traits();
  return traits.rows > 1 &&
         (traits.dense || (traits.sparse && traits.work >= static_cast<double>(traits.rows)));
}

// The nonzero ones.
std::vector<ConstantColumn> constant_columns(const Linear &map);

// The variance of a constant column is exactly 0. Both are 0 for a column of a sparse matrix that
// is at most half full, since centring would fill it.
struct ColumnMoments {
  std::vector<double> means, variances;
};
ColumnMoments column_moments(const Linear &map);

// L − 1 μᵀ
LinearPtr minus_column_constants(const Linear &map, const std::vector<double> &mu, int32_t dtype);

}  // namespace rsv
