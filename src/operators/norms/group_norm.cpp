// f(x) = w Σ_g ‖x_g‖₂ over groups of one size. Its conjugate is the indicator of all ‖y_g‖₂ ≤ w.
// Both resolvents scale each group by a factor that depends on its norm.
#include <cmath>

#include "core/inflow.hpp"
#include "operators/norms/group_scaling.hpp"
#include "operators/norms/norms.hpp"
#include "operators/outlines.hpp"
#include "operators/stackable.hpp"

namespace rsv {
namespace {

constexpr Index max_tiled_components = 256;

// The projection, within a fused step.
template <int Components, int Taps, Outlet Kind, class T>
void project_inflow(T radius, const Inflow<T> &inflow, const Move<T> &move, Index stride) {
  for_each_value<Components, Taps, Kind == Outlet::Correction>(
      inflow, [&](Index /*plane*/, Index column) {
        return [=, step = move.shifted(column)](Index j, const T *s) {
          T squares = s[0] * s[0];
          for (int c = 1; c < Components; ++c) squares += s[c] * s[c];
          const T factor = radius / greater(std::sqrt(squares), radius);
          for (int c = 0; c < Components; ++c)
            step.template apply<Kind>(j + c * stride, factor * s[c], s[Components + c]);
        };
      });
}

template <class T>
class GroupNormKernel final : public Kernel<T> {
 public:
  GroupNormKernel(double weight, Structure structure) : weight_(weight), structure_(structure) {}

  void resolvent(const Call<T> &call, const T *in, T *out) override {
    const auto threshold = static_cast<T>(call.gamma * weight_);
    if (call.factors == nullptr) {
      groups::scale(layout_of(call), groups::Shrink<T, false>{threshold, nullptr}, in, out);
    } else {
      groups::scale(layout_of(call), groups::Shrink<T, true>{threshold, call.factors}, in, out);
    }
  }

  void inverse_resolvent(const Call<T> &call, const T *in, T *out) override {
    groups::scale(layout_of(call), groups::Project<T>{static_cast<T>(weight_)}, in, out);
  }

  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T * /*out*/,
                            const T *direction, T *result) override {
    const groups::Layout layout = layout_of(call);
    for (Index g = 0; g < layout.groups; ++g) {
      const double length = groups::careful_norm(layout, in, g);
      const groups::Gains gains =
          side == Side::Direct
              ? groups::shrink_gains(length, step_at(call, layout.at(g, 0)) * weight_)
              : groups::shrink_gains(length, weight_).complement();
      groups::differentiate(layout, g, gains, length, in, direction, result);
    }
  }

  bool fused_step(Side side, const Call<T> &call, const Inflow<T> &inflow,
                  const Move<T> &move) override {
    const auto radius = static_cast<T>(weight_);
    if (side == Side::Direct || structure_.run != 1 || structure_.planes > 3 || inflow.count > 2 ||
        groups::out_of_range<T>(0, radius) || !std::isfinite(radius)) {
      return false;
    }
    return move.template among<Outlet::Correction, Outlet::Relaxation>([&]<Outlet Kind>() {
      constexpr std::array loops{project_inflow<2, 1, Kind, T>, project_inflow<2, 2, Kind, T>,
                                 project_inflow<3, 1, Kind, T>, project_inflow<3, 2, Kind, T>};
      loops[2 * (structure_.planes - 2) + inflow.count - 1](radius, inflow, move, call.tile.stride);
    });
  }

  double value(Side side, const Call<T> &call, const T *in) override {
    const groups::Layout layout = layout_of(call);
    double total = 0, largest = 0;
    for (Index g = 0; g < layout.groups; ++g) {
      const double length = groups::careful_norm(layout, in, g);
      total += length;
      largest = greater(largest, length);
    }
    if (side == Side::Direct) return weight_ * total;
    return at_most(largest, weight_, slack_of<T>, layout.components);
  }

 private:
  groups::Layout layout_of(const Call<T> &call) const {
    const Index components = structure_.planes * structure_.run;
    const Index count = call.tile.entries() / components;
    return {count, components, structure_.run == 1 ? count : 1, structure_.run};
  }

  double weight_;
  Structure structure_;
};

class GroupNorm final : public OperatorBase<GroupNorm>, public Stackable {
 public:
  GroupNorm(const Traits &traits, double weight)
      : OperatorBase<GroupNorm>(traits), weight_(weight) {}

  OperatorPtr stack(Members members) const override {
    const auto adjacent = [](const Member &m) {
      return m.op->traits().structure.tiled && m.op->traits().structure.planes == 1;
    };
    const auto weight = [](const Member &m) { return m.as<GroupNorm>().weight_; };
    if (!std::ranges::all_of(members, adjacent) || !all_agree(members, weight)) return nullptr;
    return std::make_shared<GroupNorm>(stacked_traits(members), weight_);
  }

  Outline outline(Index size) const override {
    return grouped_outline(Group::Norm, size, traits().structure, weight_);
  }

  template <class T>
  KernelPtr<T> make(Index /*size*/) const {
    return std::make_unique<GroupNormKernel<T>>(weight_, traits().structure);
  }

 private:
  double weight_;
};

}  // namespace

OperatorPtr even_group_norm(const char *name, double weight, Index planes, Index run) {
  const Index components = require_size("components", planes * run);
  if (components == 1) return l1_norm(scalar_weight(weight));
  Traits traits = norm_traits(name);
  traits.structure = {components <= max_tiled_components, planes, run};
  traits.scratch = 0;
  traits.corners = traits.derivative = true;
  return std::make_shared<GroupNorm>(traits, require_nonnegative("weight", weight));
}

OperatorPtr group_norm(double weight, Index components) {
  return even_group_norm("group norm", weight, components, 1);
}

}  // namespace rsv
