// Spingarn's partial inverse B of A, for the subspace that P projects on, with Q = Id − P.
//
// If P keeps some entries and A does not couple them with the others, J_γB = P J_γA + Q J_{γA⁻¹}.
//
// In general J_B w = P a + Q (w − a) for a = J_A w, and (p, u) = (J_B w, w − J_B w) runs through
// the graph of B. For another step, the w with p + γu = z is the fixed point of
// w ↦ w + (z − p − γu)/max(1, γ), a contraction with factor 1 − min(γ, 1/γ).
#include <algorithm>
#include <cmath>

#include "operators/calculus/rule.hpp"
#include "operators/calculus/secants.hpp"

namespace rsv {
namespace {

// Returns 1 for each entry that P keeps and 0 for each that it drops, or nothing if it mixes them.
// Fails unless P(−c x) = −c P x, as for a linear projection.
template <class T>
Buffer<double> kept_entries(const Operator &subspace, Index size) {
  constexpr T stretch = 1024;
  const Part<T> projection(subspace, size);
  Buffer<T> x(size), p(size), far(size), q(size), scratch(subspace.traits().scratch * size);
  const Call<T> call{subspace.whole(size), scratch.data(), 1, nullptr, slack_of<T>};
  fill_random(1, x.data(), size);
  for (T &entry : x) entry += std::copysign(T{1}, entry);
  add_scaled<T>(nullptr, -stretch, x.data(), far.data(), size);
  projection.resolve(Side::Direct, call, x.data(), p.data());
  projection.resolve(Side::Direct, call, far.data(), q.data());
  add_scaled(p.data(), 1 / stretch, q.data(), q.data(), size);
  if (!(norm(q.data(), size) <= std::sqrt(epsilon_of<T>) * norm(x.data(), size))) {
    fail(RSV_ERROR_ASSUMPTION, "subspace (%s) is not a linear subspace", subspace.traits().name);
  }
  Buffer<double> kept(size);
  for (Index i = 0; i < size; ++i) {
    kept[i] = std::abs(p[i]) > T{0.5} ? 1 : 0;
    if (std::abs(p[i] - kept[i] * x[i]) > slack_of<T>) return {};
  }
  return kept;
}

// Entries that an operator couples share their step, so a mean over them would lie between 0 and 1.
bool splits_along(const Operator &op, const Buffer<double> &kept) {
  Buffer<double> means(kept.data(), kept.size());
  op.share_steps({means.begin(), means.end()});
  const double tolerance = 0.25 / static_cast<double>(kept.size());
  return std::ranges::equal(means, kept,
                            [=](double a, double b) { return std::abs(a - b) < tolerance; });
}

template <class T>
class SplitInverseKernel final : public TwoSidedKernel<T> {
 public:
  SplitInverseKernel(const Operator &part, Buffer<double> kept)
      : part_(part, kept.size()), kept_(std::move(kept)), dropped_(kept_.size()) {}

  void resolve_side(Side side, const Call<T> &call, const T *in, T *out) override {
    Call<T> inner = call;
    inner.accuracy /= 2;
    part_.resolve(side, inner, in, out);
    part_.resolve(opposite(side), inner, in, dropped_.data());
    for (Index i = 0; i < kept_.size(); ++i) out[i] = kept_[i] != 0 ? out[i] : dropped_[i];
  }

 private:
  Part<T> part_;
  Buffer<double> kept_;
  Buffer<T> dropped_;
};

template <class T>
class IteratedInverseKernel final : public TwoSidedKernel<T> {
  static constexpr int max_iterations = 100000;

  // A w, and the move f that the contraction makes from it.
  struct Point {
    Buffer<T> w, f;
    double move = 0;  // ‖f‖
    bool settled = false;
  };

 public:
  IteratedInverseKernel(const Operator &part, const Operator &subspace, Index size)
      : part_(part, size),
        subspace_(subspace, size),
        size_(size),
        secants_(size),
        current_{Buffer<T>(size), Buffer<T>(size)},
        trial_{Buffer<T>(size), Buffer<T>(size)},
        u_(size),
        step_(size) {}

  // An extrapolation is kept only if it gains on the best point as much as the contraction is sure
  // to. `reach` limits its length, in moves; the fixed point is at most `farthest` of them away.
  void resolve_side(Side side, const Call<T> &call, const T *in, T *out) override {
    const double farthest = std::max(call.gamma, 1 / call.gamma);
    double reach = farthest, best = infinity;
    secants_.clear();
    add_scaled<T>(nullptr, static_cast<T>(2 / (1 + call.gamma)), in, current_.w.data(), size_);
    evaluate(side, call, in, current_, out);
    for (int iteration = 1; !current_.settled; ++iteration) {
      if (iteration == max_iterations) {
        fail(RSV_ERROR_NUMERIC,
             "the partial inverse did not settle in %d iterations at step %g; it needs a step "
             "nearer 1",
             max_iterations, call.gamma);
      }
      T *step = step_.data();
      secants_.correction(current_.f.data(), step);
      const double asked = norm(step, size_) / current_.move;
      add_scaled(current_.f.data(), static_cast<T>(asked > reach ? reach / asked : 1), step, step,
                 size_);
      add_scaled(current_.w.data(), T{1}, step, trial_.w.data(), size_);
      evaluate(side, call, in, trial_, out);
      best = std::min(best, current_.move);
      if (!secants_.empty()) {
        if (!(trial_.move <= (1 - 1 / farthest) * best)) {
          reach = std::max(2.0, std::min(reach, asked) / 8);
          secants_.clear();
          continue;
        }
        reach = std::min(2 * reach, farthest);
      }
      secants_.add(step, current_.f.data(), trial_.f.data());
      std::swap(current_, trial_);
    }
  }

 private:
  // Completes `at` from its w, and writes its p. The inverse has the same pairs, swapped. The
  // residual z − p − γu bounds the error, J being nonexpansive.
  void evaluate(Side side, const Call<T> &call, const T *z, Point &at, T *p) {
    const double stiffness = std::max(1.0, call.gamma);
    Call<T> inner = call;
    inner.gamma = 1;
    inner.accuracy = call.accuracy / (8 * stiffness);
    T *u = u_.data(), *f = at.f.data();
    split(inner, at.w.data(), f, side == Side::Direct ? p : u, side == Side::Direct ? u : p);
    add_scaled(z, T{-1}, p, f, size_);
    add_scaled(f, static_cast<T>(-call.gamma), u, f, size_);
    add_scaled<T>(nullptr, static_cast<T>(1 / stiffness), f, f, size_);
    at.move = norm(f, size_);
    const bool inexact = part_.traits().inexact || subspace_.traits().inexact;
    const double rounding =
        slack_of<T> / 4 * (norm(z, size_) + norm(p, size_) + stiffness * norm(at.w.data(), size_));
    at.settled =
        call.gamma == 1 || !(stiffness * at.move > (inexact ? call.accuracy / 2 : 0) + rounding);
  }

  // p = (w − a) + P (2a − w) and u = a − P (2a − w)
  void split(const Call<T> &call, const T *w, T *reflected, T *p, T *u) {
    part_.resolve(Side::Direct, call, w, u);
    for_each_entry(size_, [=](Index i) { reflected[i] = 2 * u[i] - w[i]; });
    subspace_.resolve(Side::Direct, call, reflected, p);
    for_each_entry(size_, [=](Index i) {
      const T a = u[i], projected = p[i];
      p[i] = (w[i] - a) + projected;
      u[i] = a - projected;
    });
  }

  Part<T> part_, subspace_;
  Index size_;
  Secants<T> secants_;
  Point current_, trial_;
  Buffer<T> u_, step_;
};

class PartialInverse final : public RuleBase<PartialInverse> {
 public:
  PartialInverse(const Traits &traits, OperatorPtr op, OperatorPtr subspace)
      : RuleBase<PartialInverse>(traits, std::move(op)), subspace_(std::move(subspace)) {
    if (traits.size >= 0) subspace_->require_fit(traits.size);
  }

  void require_fit(Index size) const override {
    Rule::require_fit(size);
    subspace_->require_fit(size);
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    Buffer<double> kept = kept_entries<T>(*subspace_, size);
    if (!kept.empty() && splits_along(*part(), kept)) {
      return std::make_unique<SplitInverseKernel<T>>(*part(), std::move(kept));
    }
    return std::make_unique<IteratedInverseKernel<T>>(*part(), *subspace_, size);
  }

 private:
  OperatorPtr subspace_;
};

}  // namespace

OperatorPtr partial_inverse(OperatorPtr op, OperatorPtr subspace) {
  require_resolvent("op", *op);
  require_set("subspace", *subspace);
  Traits traits = untiled_traits("partial inverse", *op, 0);
  traits.include(subspace->traits());
  traits.nesting.include(op->traits().nesting);  // a split evaluates it twice
  traits.unsplittable = traits.name;
  restrict_size(traits, "subspace", subspace->traits().size);
  traits.scratch = std::max(traits.scratch, subspace->traits().scratch);
  traits.function = false;
  traits.direct = traits.inverse = {};
  return std::make_shared<PartialInverse>(traits, std::move(op), std::move(subspace));
}

}  // namespace rsv
