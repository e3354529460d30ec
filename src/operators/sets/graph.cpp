// The graph of M is the null space of [M −I], and the complement of that of [I Mᵀ]. The one with
// fewer equations is factorized.
#include <algorithm>

#include "linear/densify.hpp"
#include "operators/calculus/calculus.hpp"
#include "operators/sets/affine_set.hpp"

namespace rsv {

OperatorPtr graph(const Linear &M) {
  const Index rows = M.traits().rows, cols = M.traits().cols;
  const Index count = require_size("the smaller side of M", std::min(rows, cols)),
              size = rows + cols;
  const bool wide = rows <= cols;
  const Buffer<double> entries = densify(M, "M");
  Buffer<double> matrix(require_product("the graph's equations", count, size));
  for (Index k = 0; k < count; ++k) {
    double *equation = &matrix[k * size];
    if (wide) {
      std::copy_n(&entries[k * cols], cols, equation);
      equation[cols + k] = -1;
    } else {
      equation[k] = 1;
      for (Index i = 0; i < rows; ++i) equation[cols + i] = entries[i * cols + k];
    }
  }
  OperatorPtr null_space =
      solution_set(cone_traits("graph"), std::move(matrix), Buffer<double>(count), 0, 0);
  return wide ? null_space : inverse(null_space, "graph");
}

}  // namespace rsv
