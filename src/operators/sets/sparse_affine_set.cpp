// M x = b for a sparse M with unit rows. The projection p of x has [Id Mᵀ; M 0] (p, λ) = (x, b).
#include <cmath>

#include "operators/sets/affine_set.hpp"

namespace rsv {
namespace {

struct Equations {
  Triplets matrix;
  Buffer<double> b;
};

class SparseSolutions final : public Whole {
 public:
  SparseSolutions(Index size, std::shared_ptr<const Equations> equations)
      : Whole(size),
        equations_(std::move(equations)),
        b_(equations_->b),
        system_(equations_->matrix, b_.size(), size) {}

  void resolvent(double /*gamma*/, Input x, Output out) override { project(x, 1, out); }
  void derivative(double /*gamma*/, Input /*x*/, Input d, Output result) override {
    project(d, 0, result);
  }
  double value(Input x, double slack) override {
    return misfit(x) <= rounding(x, slack) ? 0 : infinity;
  }
  // ⟨λ, b⟩ at y = Mᵀλ
  double conjugate(Input y, double slack) override {
    give(y, 0);
    const double *rest = system_.solve(weights).data(), *lambda = rest + size();
    const double allowed = rounding(y, slack) + slack_of<double> * norm(lambda, b_.size());
    return norm(rest, size()) <= allowed ? dot(lambda, b_.data(), b_.size()) : infinity;
  }

  // Moves b into the range of M, if it misses that by no more than `mismatch` of its norm.
  bool make_solvable(Buffer<double> &b, double mismatch) {
    Buffer<double> x(size());
    give({x.begin(), x.end()}, 1);
    if (system_.try_solve(weights) <= accurate) return true;
    std::copy_n(system_.solution().begin(), size(), x.begin());
    if (!(misfit({x.begin(), x.end()}) <= mismatch * norm(b.data(), b.size()))) return false;
    std::copy_n(system_.solution().begin() + size(), b.size(), b.begin());
    return true;
  }

  // Whether a random point is projected accurately, and shows no singular value below `cutoff`.
  bool well_posed(double cutoff) {
    Buffer<double> x(size());
    fill_random(1, x.data(), size());
    give({x.begin(), x.end()}, 0);
    return system_.try_solve(weights) <= accurate &&
           cutoff * norm(system_.solution().data() + size(), b_.size()) <= 1;
  }

 private:
  static constexpr SparseSystem::Weights weights{1, 0, 1};
  static constexpr double accurate = 1e-14;

  void give(Input x, double times) {
    std::ranges::copy(x, system_.given().begin());
    add_scaled<double>(nullptr, times, b_.data(), system_.given().data() + size(), b_.size());
  }

  // A long move leaves rounding that is large beside the result, so it is followed by another.
  void project(Input x, double times, Output out) {
    for (int pass = 0; pass < 3; ++pass) {
      give(pass == 0 ? x : out, times);
      const double before = norm(system_.given().data(), size());
      std::ranges::copy(system_.solve(weights).first(out.size()), out.begin());
      if (!(before > 4 * norm(out.data(), size()))) return;
    }
  }

  // ‖M x − b‖. Leaves M x in the place of λ.
  double misfit(Input x) {
    give(x, 1);
    double *gap = system_.given().data() + size();
    add_scaled(gap, -1.0, system_.product().data() + size(), gap, b_.size());
    return norm(gap, b_.size());
  }

  double rounding(Input x, double slack) const {
    return slack * (2 + std::sqrt(static_cast<double>(b_.size()))) * norm(x.data(), size());
  }

  std::shared_ptr<const Equations> equations_;
  const Buffer<double> &b_;
  SparseSystem system_;
};

}  // namespace

OperatorPtr sparse_solution_set(Traits traits, Triplets matrix, Buffer<double> b, double cutoff,
                                double mismatch) {
  Buffer<double> lengths(b.size());
  for (const auto &[i, j, value] : matrix) lengths[i] = std::hypot(lengths[i], value);
  for (auto &[i, j, value] : matrix) value /= lengths[i];
  for (Index i = 0; i < b.size(); ++i) b[i] = level_of_unit_row(i, b[i], lengths[i]);
  const auto equations = std::make_shared<Equations>(Equations{std::move(matrix), std::move(b)});
  SparseSolutions trial(traits.size, equations);
  if (!trial.make_solvable(equations->b, mismatch) || !trial.well_posed(cutoff)) return nullptr;
  return make_whole<SparseSolutions>(traits, equations);
}

}  // namespace rsv
