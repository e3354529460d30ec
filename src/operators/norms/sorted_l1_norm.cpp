// f(x) = Σ w_i |x|_(i), with magnitudes in descending order. The prox is the nonincreasing,
// nonnegative fit to |x|_(i) − γ w_i, found by pooling adjacent violators. The conjugate is the
// indicator of Σ_{i ≤ k} |y|_(i) ≤ Σ_{i ≤ k} w_i for all k.
#include <cmath>

#include "operators/norms/norms.hpp"
#include "operators/whole.hpp"

namespace rsv {
namespace {

struct Ranked {
  double magnitude;
  Index position;
};

// Entries that share the fitted value top + offset(). Measuring from the first of them keeps the
// weights from being lost beside huge entries.
struct Block {
  Index count;
  double top;
  double sum;  // of magnitude − top − γ w
  double offset() const { return sum / static_cast<double>(count); }
};

class SortedL1Norm final : public Whole {
 public:
  SortedL1Norm(Index size, Parameter weights)
      : Whole(size), weights_(std::move(weights)), ranked_(size), blocks_(size) {}

  void resolvent(double gamma, Input x, Output out) override {
    fit(gamma, x, out, [](const Block &block, double /*magnitude*/) {
      return std::max(block.top + block.offset(), 0.0);
    });
  }

  void inverse_resolvent(double /*gamma*/, Input y, Output out) override {
    fit(1, y, out, [](const Block &block, double magnitude) {
      return std::min((magnitude - block.top) - block.offset(), magnitude);
    });
  }

  // The signed mean over each block whose fit is positive.
  void derivative(double gamma, Input x, Input d, Output result) override {
    rank(x);
    const Ranked *first = ranked_.data();
    for (const Block &block : std::span(blocks_.data(), static_cast<size_t>(pool(gamma)))) {
      const std::span members(first, static_cast<size_t>(block.count));
      double sum = 0;
      for (const auto &[magnitude, i] : members) sum += x[i] < 0 ? -d[i] : d[i];
      const double mean =
          block.top + block.offset() > 0 ? sum / static_cast<double>(block.count) : 0;
      for (const auto &[magnitude, i] : members) result[i] = x[i] < 0 ? -mean : mean;
      first += block.count;
    }
  }
  double value(Input x, double /*slack*/) override {
    rank(x);
    double total = 0;
    for (Index i = 0; i < size(); ++i) total += weights_[i] * ranked_[i].magnitude;
    return total;
  }

  double conjugate(Input y, double slack) override {
    rank(y);
    double sum = 0, bound = 0, total = 0;
    for (Index i = 0; i < size(); ++i) {
      sum += ranked_[i].magnitude;
      bound += weights_[i];
      total += at_most(sum, bound, slack, size());
    }
    return total;
  }

 private:
  void rank(Input x) {
    // A NaN has no place in an order.
    for (Index i = 0; i < size(); ++i)
      ranked_[i] = {std::isnan(x[i]) ? infinity : std::abs(x[i]), i};
    std::sort(ranked_.begin(), ranked_.end(),
              [](const Ranked &a, const Ranked &b) { return a.magnitude > b.magnitude; });
  }

  // Returns the number of blocks.
  Index pool(double gamma) {
    Index count = 0;
    for (Index i = 0; i < size(); ++i) {
      Block last{1, ranked_[i].magnitude, -gamma * weights_[i]};
      for (; count > 0; --count) {
        const Block &before = blocks_[count - 1];
        const double drop = before.top - last.top;
        if (last.offset() - drop <= before.offset()) break;
        last = {before.count + last.count, before.top,
                before.sum + last.sum - drop * static_cast<double>(last.count)};
      }
      blocks_[count++] = last;
    }
    return count;
  }

  template <class F>
  void fit(double gamma, Input x, Output out, F result) {
    rank(x);
    const Ranked *entry = ranked_.data();
    for (const Block &block : std::span(blocks_.data(), static_cast<size_t>(pool(gamma)))) {
      for (Index i = 0; i < block.count; ++i, ++entry) {
        out[entry->position] = std::copysign(result(block, entry->magnitude), x[entry->position]);
      }
    }
  }

  Parameter weights_;
  Buffer<Ranked> ranked_;
  Buffer<Block> blocks_;
};

}  // namespace

OperatorPtr sorted_l1_norm(const Vector *weights) {
  const Parameter w = entry_weights(weights);
  if (w.least() == w.most()) return l1_norm(w);
  for (Index i = 1; i < w.count(); ++i) {
    if (w[i] > w[i - 1]) {
      reject("weights[%lld] is %g; it must be at most the one before, %g", i, w[i], w[i - 1]);
    }
  }
  Traits traits = norm_traits("sorted l1 norm");
  traits.size = w.count();
  return make_whole<SortedL1Norm>(traits, w);
}

}  // namespace rsv
