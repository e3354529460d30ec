// Turns scalar formulas into a tiled, vectorized operator that takes a step per entry.
//
// A Formula has static members, each taking the parameters last:
//   template <class T> T resolvent(T x, T gamma, T...)
//   template <class T> T inverse_resolvent(T x, T gamma, T...)   optional: Moreau's identity
//   template <class T> T forward(T x, T...), inverse_forward     where the traits offer them
//   double value(double x, double slack, double...), conjugate   likewise
//   EntryGraph graph(double...)                                  if it is piecewise linear, or else
//   double hessian(double x, double...)                          which is +∞ at the domain's edge
// `slack` is the relative rounding to forgive at the edge of a domain. Put first the parameter that
// is most often per entry: the fast loop reads it as an array and the others as constants.
#pragma once

#include <array>
#include <tuple>
#include <utility>

#include "core/simd.hpp"
#include "operators/outlines.hpp"
#include "operators/stackable.hpp"

namespace rsv {

template <class Formula>
concept HasCorners = requires {
  &Formula::graph;
};

template <class Formula, class T, class Sequence>
class EntrywiseKernel;

template <class Formula, class T, size_t... I>
class EntrywiseKernel<Formula, T, std::index_sequence<I...>> : public Kernel<T> {
  using Arrays = std::array<const T *, sizeof...(I)>;

 public:
  EntrywiseKernel(const std::array<Parameter, sizeof...(I)> &parameters, Index size)
      : parameters_{BoundParameter<T>(parameters[I], size)...},
        constant_tail_(((I == 0 || parameters[I].uniform()) && ...)),
        ones_(Parameter("", 1, Parameter::Finite), size) {}

  void resolvent(const Call<T> &call, const T *in, T *out) override {
    step(call, in, out, [](auto... values) { return Formula::resolvent(values...); });
  }

  void inverse_resolvent(const Call<T> &call, const T *in, T *out) override {
    step(call, in, out, [](T x, T gamma, auto... values) {
      if constexpr (requires { Formula::inverse_resolvent(x, gamma, values...); }) {
        return Formula::inverse_resolvent(x, gamma, values...);
      } else {
        const T scaled = x / gamma;
        return gamma * (scaled - Formula::resolvent(scaled, 1 / gamma, values...));
      }
    });
  }

  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    if constexpr (requires { Formula::forward(T{}, zero<I>...); }) {
      const auto formula = [](auto... values) { return Formula::forward(values...); };
      if (side == Side::Direct) return map(call.tile, in, out, formula);
    }
    if constexpr (requires { Formula::inverse_forward(T{}, zero<I>...); }) {
      const auto formula = [](auto... values) { return Formula::inverse_forward(values...); };
      if (side == Side::Inverse) return map(call.tile, in, out, formula);
    }
    Kernel<T>::forward(side, call, in, out);
  }

  double value(Side side, const Call<T> &call, const T *in) override {
    double total = 0;
    for_chunks(call.tile, [&](Index at, Index n, [[maybe_unused]] const Arrays &p) {
      for (Index i = 0; i < n; ++i) {
        total += side == Side::Direct ? Formula::value(in[at + i], slack_of<T>, p[I][i]...)
                                      : Formula::conjugate(in[at + i], slack_of<T>, p[I][i]...);
      }
    });
    return total;
  }

  // 1/(1 + γh) for the graph's slope h, and 1/(1 + γ/h) for the inverse.
  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T * /*out*/,
                            const T *direction, T *result) override {
    const bool direct = side == Side::Direct;
    for_chunks(call.tile, [&](Index at, Index n, const Arrays &p) {
      for (Index j = 0, i = at; j < n; ++j, ++i) {
        const double gamma = step_at(call, i);
        const double s = direct ? in[i] : in[i] / gamma, step = direct ? gamma : 1 / gamma;
        double h = 0;
        if constexpr (HasCorners<Formula>) {
          h = slope_where(Formula::graph(p[I][j]...), s, step);
        } else {
          // Not `out`, which a rule's rounding may have moved off the domain's edge.
          h = Formula::hessian(Formula::resolvent(s, step, double{p[I][j]}...), p[I][j]...);
        }
        result[i] = static_cast<T>(direction[i] / (1 + (direct ? gamma * h : gamma / h)));
      }
    });
  }

 protected:
  std::array<BoundParameter<T>, sizeof...(I)> parameters_;
  bool constant_tail_;  // all parameters but the first are uniform

 private:
  template <size_t>
  static constexpr T zero = 0;

  // visit(packed position, count, the parameters from there on)
  template <class F>
  void for_chunks(const Tile &tile, F visit) const {
    for_chunk_positions<T>(tile, [&](Index at, Index n, [[maybe_unused]] Index position) {
      visit(at, n, Arrays{parameters_[I].from(position)...});
    });
  }

  template <class F>
  void map(const Tile &tile, const T *in, T *out, F formula) const {
    for_chunks(tile, [&](Index at, Index n, [[maybe_unused]] const Arrays &p) {
      for_each_entry(n,
                     [=, x = in + at, y = out + at](Index i) { y[i] = formula(x[i], p[I][i]...); });
    });
  }

  template <class F>
  void step(const Call<T> &call, const T *in, T *out, F formula) const {
    const auto gamma = static_cast<T>(call.gamma);
    for_chunks(call.tile, [&](Index at, Index n, [[maybe_unused]] const Arrays &p) {
      const T *x = in + at;
      T *y = out + at;
      if (call.factors == nullptr && constant_tail_) {
        [[maybe_unused]] const std::array<T, sizeof...(I)> constants{p[I][0]...};
        for_each_entry(
            n, [=](Index i) { y[i] = formula(x[i], gamma, (I == 0 ? p[I][i] : constants[I])...); });
      } else {
        const T *factors = call.factors != nullptr ? call.factors + at : ones_.from(0);
        for_each_entry(n, [=](Index i) { y[i] = formula(x[i], gamma * factors[i], p[I][i]...); });
      }
    });
  }

  BoundParameter<T> ones_;
};

template <class Formula, size_t Count, template <class, class, class> class KernelOf>
class Entrywise final : public OperatorBase<Entrywise<Formula, Count, KernelOf>>, public Stackable {
 public:
  Entrywise(const Traits &traits, std::array<Parameter, Count> parameters)
      : OperatorBase<Entrywise>(traits), parameters_(std::move(parameters)) {}

  OperatorPtr stack(Members members) const override {
    std::array<Parameter, Count> joined = parameters_;
    for (size_t k = 0; k < Count; ++k) {
      joined[k] = concatenated(members, [k](const Member &member) -> const Parameter & {
        return member.as<Entrywise>().parameters_[k];
      });
    }
    return std::make_shared<Entrywise>(stacked_traits(members), std::move(joined));
  }

  Outline outline(Index size) const override {
    Outline outline = Operator::outline(size);
    if constexpr (HasCorners<Formula>) {
      for (Index i = 0; i < size; ++i) {
        outline.entries[i] =
            std::apply([i](const auto &...p) { return Formula::graph(p[i]...); }, parameters_);
      }
    }
    return outline;
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    using Bound = KernelOf<Formula, T, std::make_index_sequence<Count>>;
    return std::make_unique<Bound>(parameters_, size);
  }

 private:
  std::array<Parameter, Count> parameters_;
};

template <class Formula, template <class, class, class> class KernelOf = EntrywiseKernel,
          class... Parameters>
OperatorPtr make_entrywise(Traits traits, const Parameters &...parameters) {
  const std::array<Parameter, sizeof...(Parameters)> list{parameters...};
  traits.structure.tiled = traits.derivative = true;
  traits.corners = HasCorners<Formula>;
  traits.scratch = 0;
  traits.size = common_size(list);
  return std::make_shared<Entrywise<Formula, sizeof...(Parameters), KernelOf>>(traits, list);
}

}  // namespace rsv
