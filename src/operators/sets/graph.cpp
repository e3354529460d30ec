// The graph of M is the null space of [M −I], and the complement of that of [I Mᵀ]. The one with
// fewer equations is factorized, unless M is sparse.
#include <algorithm>
#include <cmath>

#include "linear/densify.hpp"
#include "operators/calculus/calculus.hpp"
#include "operators/sets/affine_set.hpp"

namespace rsv {
namespace {

// (x, y) is projected to (p, y + r), where [Id Mᵀ; M −Id] (p, r) = (x, y).
class SparseGraph final : public Whole {
 public:
  SparseGraph(Index size, const std::shared_ptr<const Triplets> &M, Index cols)
      : Whole(size), cols_(cols), system_(*M, size - cols, cols), work_(size) {}

  void resolvent(double /*gamma*/, Input x, Output out) override {
    std::ranges::copy(x, system_.given().begin());
    std::ranges::copy(system_.solve({1, 1, 1}), out.begin());
    for (Index i = cols_; i < size(); ++i) out[i] += x[i];
  }
  void derivative(double gamma, Input /*x*/, Input d, Output result) override {
    resolvent(gamma, d, result);
  }
  double value(Input x, double slack) override { return indicator(Side::Direct, x, slack); }
  double conjugate(Input y, double slack) override { return indicator(Side::Inverse, y, slack); }

 private:
  double indicator(Side side, Input x, double slack) {
    const Output away(work_.begin(), work_.end());
    resolvent(1, x, away);
    if (side == Side::Direct) complement(x, away);
    const double allowed =
        slack * (2 + std::sqrt(static_cast<double>(size()))) * norm(x.data(), size());
    return norm(away.data(), size()) <= allowed ? 0 : infinity;
  }

  Index cols_;
  SparseSystem system_;
  Buffer<double> work_;
};

}  // namespace

OperatorPtr graph(const Linear &M) {
  const Index rows = M.traits().rows, cols = M.traits().cols;
  const Index count = require_size("the smaller side of M", std::min(rows, cols)),
              size = rows + cols;
  if (auto sparse = sparse_entries(M)) {
    Traits traits = cone_traits("graph");
    traits.size = size;
    return make_whole<SparseGraph>(traits, std::make_shared<const Triplets>(std::move(*sparse)),
                                   cols);
  }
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
