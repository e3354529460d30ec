// A selection of entries: a sparse matrix with a single 1 in each row, for which the bound on the
// norm is exact.
#include <resolvent/linear.h>

#include <algorithm>
#include <numeric>

#include "core/buffer.hpp"
#include "linear/sparse.hpp"

namespace rsv {

LinearPtr selection_map(Index size, const IndexArray &indices) {
  LinearTraits traits;
  traits.name = "selection";
  traits.rows = require_size("count", indices.size, 0);
  traits.cols = require_size("size", size, 0);
  traits.norm_tight = true;
  require_length(indices, traits.rows, "count");
  require_memory(48.0 * static_cast<double>(traits.rows));
  Buffer<int64_t> start(traits.rows + 1);
  Buffer<float> ones(traits.rows);
  std::iota(start.begin(), start.end(), int64_t{0});
  std::ranges::fill(ones, 1.0F);
  return make_sparse(traits, RSV_SPARSE_CSR, {"starts", start.data(), start.size()}, indices,
                     lend(ones.data(), ones.size()));
}

}  // namespace rsv
