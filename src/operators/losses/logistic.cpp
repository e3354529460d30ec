// f(x) = Σ w log(1 + exp(−label x))
// f*(y) = Σ w (s log s + (1 − s) log(1 − s)) on 0 ≤ s ≤ 1, with s = −label y / w
//
// Both resolvents solve u = x + t s for u, where s = 1/(1 + eᵘ).
#include <cmath>

#include "operators/losses/elementary.hpp"
#include "operators/losses/losses.hpp"
#include "operators/stackable.hpp"

namespace rsv {
namespace {

template <class T>
struct Root {
  T u, s;
};

// For u ≥ 0, to within 0.3. Were s = e⁻ᵘ, u − x would be ω(log t − x); the last term mends that.
template <class T>
T starting_point(T x, T t) {
  const T log_t = rough_logarithm(t), z = log_t - x;
  const T near = rough_omega(lesser(z, static_cast<T>(omega_joint)));
  const T far = log_t - rough_logarithm(static_cast<T>(0.85) * std::abs(z));
  const T u = z < static_cast<T>(omega_joint) ? x + near : far;
  const T share = lesser(near / 2, static_cast<T>(0.8));
  return greater<T>(u - share * greater<T>(1 - static_cast<T>(0.45) * u, 0), 0);
}

// One fourth-order step. s follows by its Taylor series.
template <int Degree, class T>
Root<T> improve(T u, T x, T t) {
  const T e = exponential<T, Degree>(-u), s = e / (1 + e);
  const T first = s * (1 - s), second = first * (2 * s - 1), third = first * (1 - 6 * first);
  const T step = householder_step((u - x) - t * s, 1 + t * first, t * second, t * third);
  return {u + step,
          s - step * (first + step * (second / 2 + step * third * static_cast<T>(1.0 / 6)))};
}

double loss(double margin) {
  return greater(-margin, 0.0) + std::log1p(std::exp(-std::abs(margin)));
}

double conjugate_loss(double s, double slack) {
  if (s < -slack || s > 1 + slack) return infinity;
  return s > 0 && s < 1 ? s * std::log(s) + (1 - s) * std::log1p(-s) : 0;
}

// Not an entrywise formula: in one loop the processor would wait on a long chain of dependent
// operations, while in three short ones it overlaps the entries.
template <class T>
class LogisticKernel final : public Kernel<T> {
  static constexpr Index strip = BoundParameter<T>::chunk;

 public:
  LogisticKernel(const Parameter &labels, const Parameter &weights, Index size)
      : labels_(labels, size), weights_(weights, size), ones_(scalar_weight(1), size) {}

  void resolvent(const Call<T> &call, const T *in, T *out) override {
    solve<Side::Direct>(call, in, out);
  }
  void inverse_resolvent(const Call<T> &call, const T *in, T *out) override {
    solve<Side::Inverse>(call, in, out);
  }

  void forward(Side /*side*/, const Call<T> &call, const T *in, T *out) override {
    for_strips(call.tile, [&](Index at, Index n, const T *label, const T *weight) {
      for_each_entry(n, [=, x = in + at, y = out + at](Index i) {
        const T e = exponential(-std::abs(x[i]));
        y[i] = -label[i] * weight[i] * (label[i] * x[i] > 0 ? e : 1) / (1 + e);
      });
    });
  }

  double value(Side side, const Call<T> &call, const T *in) override {
    double total = 0;
    for_strips(call.tile, [&](Index at, Index n, const T *label, const T *weight) {
      for (Index i = 0; i < n; ++i) {
        const double margin = label[i] * in[at + i], w = weight[i];
        if (side == Side::Direct) {
          total += w * loss(margin);
        } else if (w > 0) {
          total += w * conjugate_loss(-margin / w, slack_of<T>);
        } else if (margin != 0) {
          total = infinity;
        }
      }
    });
    return total;
  }

  // The Hessian is w s (1 − s).
  void resolvent_derivative(Side side, const Call<T> &call, const T * /*in*/, const T *out,
                            const T *direction, T *result) override {
    for_strips(call.tile, [&](Index at, Index n, const T * /*label*/, const T *weight) {
      for (Index j = 0, i = at; j < n; ++j, ++i) {
        const double gamma = step_at(call, i), w = weight[j], size = std::abs(out[i]);
        const double s = side == Side::Direct ? 1 / (1 + std::exp(size)) : size < w ? size / w : 1;
        const double h = w * s * (1 - s);
        result[i] =
            static_cast<T>(direction[i] / (1 + (side == Side::Direct ? gamma * h : gamma / h)));
      }
    });
  }

 private:
  // visit(packed position, count, labels, weights)
  template <class F>
  void for_strips(const Tile &tile, F visit) const {
    for_chunk_positions<T>(tile, [&](Index at, Index n, Index position) {
      visit(at, n, labels_.from(position), weights_.from(position));
    });
  }

  // (x, u, s) ↦ (−x − t, −u, 1 − s) maps solutions to solutions, which leaves the case u ≥ 0.
  template <Side side>
  void solve(const Call<T> &call, const T *in, T *out) const {
    alignas(64) T work[3][strip];
    T *const x = work[0], *const t = work[1], *const mirror = work[2];
    for_strips(call.tile, [&](Index at, Index n, const T *label, const T *weight) {
      const T *factors = call.factors != nullptr ? call.factors + at : ones_.from(0);
      T *u = out + at;
      for_each_entry(n, [=, gamma = static_cast<T>(call.gamma), given = in + at](Index i) {
        const T scale = side == Side::Direct ? gamma * factors[i] : 1 / (gamma * factors[i]);
        x[i] = label[i] * given[i] * (side == Side::Direct ? 1 : scale);
        t[i] = weight[i] * scale;
        mirror[i] = -x[i] - t[i];
        u[i] = starting_point(greater(x[i], mirror[i]), t[i]);
      });
      for_each_entry(n,
                     [=](Index i) { u[i] = improve<5>(u[i], greater(x[i], mirror[i]), t[i]).u; });
      for_each_entry(n, [=](Index i) {
        const Root<T> root = improve<Format<T>::exp_degree>(u[i], greater(x[i], mirror[i]), t[i]);
        if constexpr (side == Side::Direct) {
          u[i] = label[i] * (mirror[i] > x[i] ? -root.u : root.u);
        } else {
          u[i] = -label[i] * weight[i] * (mirror[i] > x[i] ? 1 - root.s : root.s);
        }
      });
    });
  }

  BoundParameter<T> labels_, weights_, ones_;
};

class Logistic final : public OperatorBase<Logistic>, public Stackable {
 public:
  Logistic(const Traits &traits, Parameter labels, Parameter weights)
      : OperatorBase<Logistic>(traits), labels_(std::move(labels)), weights_(std::move(weights)) {}

  OperatorPtr stack(Members members) const override {
    return std::make_shared<Logistic>(
        stacked_traits(members),
        concatenated(members, [](const Member &m) { return m.as<Logistic>().labels_; }),
        concatenated(members, [](const Member &m) { return m.as<Logistic>().weights_; }));
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return std::make_unique<LogisticKernel<T>>(labels_, weights_, size);
  }

 private:
  Parameter labels_, weights_;
};

}  // namespace

OperatorPtr logistic(const Vector *weights, const Vector *labels) {
  const Parameter y = entry_labels(labels), w = entry_weights(weights);
  Traits traits = smooth_traits("logistic", w.most() / 4);
  traits.structure.tiled = traits.derivative = true;
  traits.scratch = 0;
  traits.size = common_size(std::array{y, w});
  return std::make_shared<Logistic>(traits, y, w);
}

}  // namespace rsv
