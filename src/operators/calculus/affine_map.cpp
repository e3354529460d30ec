// x ↦ M x + c, whose resolvent is (Id + γM)⁻¹(x − γc).

#include <mutex>

#include "linear/lanczos_vectors.hpp"
#include "linear/norm.hpp"
#include "operators/calculus/rule.hpp"
#include "operators/calculus/schur.hpp"
#include "operators/sparse_system.hpp"

namespace rsv {
namespace {

// Made at its first use, and shared by every kernel.
class SharedSchur {
 public:
  const Schur &of(const Linear &M) {
    const std::lock_guard lock(mutex_);
    if (schur_ == nullptr) schur_ = std::make_unique<Schur>(M);
    return *schur_;
  }

 private:
  std::mutex mutex_;
  std::unique_ptr<Schur> schur_;
};

template <class T>
class AffineKernel final : public Kernel<T> {
 public:
  AffineKernel(const Linear &M, const Parameter &offset, SharedSchur &factorization)
      : matrix_(M),
        product_(M.bind<T>()),
        offset_(offset.expanded<T>(offset.zero() ? 0 : M.traits().rows)),
        factorization_(factorization),
        size_(M.traits().rows) {
    if (M.traits().dense) prepare();
  }

  void forward(Side /*side*/, const Call<T> &call, const T *in, T *out) override {
    product_->apply(Direction::Forward, in, out, call.pool != nullptr ? *call.pool : pool_);
    if (!offset_.empty()) add_scaled(out, T{1}, offset_.data(), out, offset_.size());
  }

  void resolvent(const Call<T> &call, const T *in, T *out) override {
    solve(call.gamma, call.gamma, in, out);
  }

  void resolvent_derivative(Side side, const Call<T> &call, const T * /*in*/, const T * /*out*/,
                            const T *direction, T *result) override {
    solve(side == Side::Direct ? call.gamma : 1 / call.gamma, 0, direction, result);
    if (side == Side::Inverse) add_scaled(direction, T{-1}, result, result, size_);
  }

 private:
  // out = (Id + γM)⁻¹(in − times · c)
  void solve(double gamma, double times, const T *in, T *out) {
    if (size_ == 0) return;
    if (solution_.empty()) prepare();
    std::copy_n(in, solution_.size(), solution_.data());
    for (Index i = 0; i < offset_.size(); ++i) solution_[i] -= times * offset_[i];
    if (sparse_) {
      std::ranges::copy(solution_, sparse_->given().begin());
      std::ranges::copy(sparse_->solve({1, 0, gamma}), out);
      return;
    }
    factorization_.of(matrix_).solve(gamma, solution_.data(), work_.data());
    std::copy(solution_.begin(), solution_.end(), out);
  }

  void prepare() {
    if (auto entries = sparse_entries(matrix_)) {
      sparse_.emplace(size_, false, std::move(*entries));
    } else {
      work_ = Buffer<double>(size_);
    }
    solution_ = Buffer<double>(size_);
  }

  const Linear &matrix_;
  LinearKernelPtr<T> product_;
  Buffer<T> offset_;  // empty if zero
  SharedSchur &factorization_;
  Index size_;
  Buffer<double> solution_, work_;
  std::optional<SparseSystem> sparse_;
  Pool pool_;
};

class AffineMap final : public OperatorBase<AffineMap> {
 public:
  AffineMap(const Traits &traits, LinearPtr M, Parameter offset)
      : OperatorBase<AffineMap>(traits), matrix_(std::move(M)), offset_(std::move(offset)) {}

  const Linear *matrix(Side side) const override {
    return side == Side::Direct ? matrix_.get() : nullptr;
  }

  template <class T>
  KernelPtr<T> make(Index /*size*/) const {
    return std::make_unique<AffineKernel<T>>(*matrix_, offset_, factorization_);
  }

 private:
  LinearPtr matrix_;
  Parameter offset_;
  mutable SharedSchur factorization_;
};

// A value of ⟨x, M x⟩ at a unit x, near the least one: from a few Lanczos steps on
// Id − (M + M*)/(2 bound).
template <class T>
double least_energy(const Linear &M, double bound) {
  const Index n = M.traits().cols;
  const LinearKernelPtr<T> kernel = M.bind<T>();
  LanczosVectors<T> vectors(n);
  Buffer<T> image(n);
  Pool pool;
  const auto product = [&](const T *q, T *out) {
    kernel->apply(Direction::Forward, q, image.data(), pool);
    kernel->apply(Direction::Adjoint, q, out, pool);
    for (Index i = 0; i < n; ++i)
      out[i] = static_cast<T>(q[i] - (out[i] / bound + image[i] / bound) / 2);
  };
  fill_random(1, vectors.start(), n);
  const int steps = static_cast<int>(std::min<Index>(n, 8));
  return (1 - vectors.largest(product, {.max_steps = steps, .min_steps = steps}).lower) * bound;
}

// The precision in which callbacks work is not known yet, so they are not called. For a large
// map the test would cost as much as a solve, and the solver finds the norm in its own metric.
double checked_norm(const Linear &M) {
  const LinearTraits &map = M.traits();
  if (map.callback || map.rows > 64) return map.norm_bound;
  const double bound = tight_norm(M, RSV_FLOAT64);
  if (bound == 0) return 0;
  const double energy =
      with_dtype(map.dtype, [&]<class T>(T) { return least_energy<T>(M, bound); });
  if (energy < -(map.dtype == RSV_FLOAT32 ? 1e-4 : 1e-6) * bound) {
    reject("M is not monotone: <x, M x> is %g at a unit x; it must be at least 0", energy);
  }
  return bound;
}

}  // namespace

OperatorPtr affine_map(LinearPtr M, const Vector *offset) {
  const LinearTraits &map = M->traits();
  if (map.rows != map.cols) reject("M is %lld × %lld; it must be square", map.rows, map.cols);
  const Parameter c("offset", offset, 0, Parameter::Finite);
  Traits traits;
  traits.name = "affine map";
  traits.size = map.rows;
  restrict_size(traits, c);
  traits.factorizes =
      static_cast<double>(map.rows) * static_cast<double>(map.cols) > cheap_to_factorize;
  include_linear(traits, map);
  const bool sparse = made_of_sparse(*M);
  traits.resolvent = traits.derivative = map.dense || sparse;
  traits.direct = {.forward = true, .lipschitz = checked_norm(*M), .spares_factors = sparse};
  traits.scratch = 1;  // for Moreau's identity with one step
  return std::make_shared<AffineMap>(traits, std::move(M), c);
}

}  // namespace rsv
