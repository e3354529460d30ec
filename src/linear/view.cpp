// Another map, scaled, turned into its adjoint, or with traits that the user declares.
#include <cstring>

#include "linear/maps.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

class View final : public LinearBase<View> {
 public:
  View(const LinearTraits &traits, LinearPtr inner, double factor, bool transposed)
      : PerDtype(traits), inner_(std::move(inner)), factor_(factor), transposed_(transposed) {}

  Index reach(Index columns) const override { return inner_->reach(columns); }

  int tap_count(Direction direction) const override { return inner_->tap_count(inward(direction)); }
  Index taps(Direction direction, Index at, Tap *out) const override {
    const Index run = inner_->taps(inward(direction), at, out);
    for (int t = tap_count(direction); t-- > 0;) out[t].weight *= factor_;
    return run;
  }

  void magnitudes(Direction direction, Magnitude kind, const double *weights, double *out,
                  Pool &pool) const override {
    inner_->magnitudes(inward(direction), kind, weights, out, pool);
    add_scaled<double>(nullptr, entry_magnitude(kind, factor_), out, out,
                       traits().outputs(direction));
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    if (factor_ == 1 && !transposed_) return inner_->bind<T>();
    return std::make_unique<Bound<T>>(*this);
  }

 private:
  Direction inward(Direction direction) const {
    return transposed_ ? opposite(direction) : direction;
  }

  template <class T>
  class Bound final : public LinearKernel<T> {
   public:
    explicit Bound(const View &view)
        : LinearKernel<T>(view.traits()),
          view_(view),
          inner_(view.inner_->bind<T>()),
          factor_(static_cast<T>(view.factor_)) {}

    void apply(Direction direction, const T *in, T *out, Pool &pool) override {
      if (view_.traits().ranged && factor_ != 1) {
        return LinearKernel<T>::apply(direction, in, out, pool);
      }
      inner_->apply(view_.inward(direction), in, out, pool);
      scale(out, view_.traits().outputs(direction));
    }

    void apply_range(Direction direction, const T *in, Range range, T alpha, const T *base,
                     T *out) const override {
      inner_->apply_range(view_.inward(direction), in, range, alpha * factor_, base, out);
    }

    void sweep_panels(const T *in, typename LinearKernel<T>::PanelVisitor visit, T *back,
                      Pool &pool) override {
      const auto scaled_visit = [&](Range range, const T *product, int worker) {
        // The product is the inner kernel's workspace, so it stays valid if `visit` returns it.
        scale(const_cast<T *>(product), range.length);
        return visit(range, product, worker);
      };
      inner_->sweep_panels(in, scaled_visit, back, pool);
      scale(back, view_.traits().inputs(view_.traits().panel_direction));
    }

   private:
    void scale(T *x, Index n) const {
      if (factor_ != 1) add_scaled<T>(nullptr, factor_, x, x, n);
    }

    const View &view_;
    LinearKernelPtr<T> inner_;
    T factor_;
  };

  LinearPtr inner_;
  double factor_;
  bool transposed_;
};

LinearTraits one_level_above(const Linear &map) {
  LinearTraits traits = map.traits();
  traits.nesting = {};
  traits.nesting.include(map.traits().nesting);
  return traits;
}

}  // namespace

LinearPtr scaled_map(const LinearPtr &map, double factor) {
  LinearTraits traits = one_level_above(*map);
  traits.norm_bound = bound_product(traits.norm_bound, std::abs(require_finite("factor", factor)));
  traits.norm_tight = traits.norm_bound == 0 || (traits.norm_tight && traits.norm_bound > 0);
  return std::make_shared<View>(traits, map, factor, false);
}

LinearPtr adjoint_map(const LinearPtr &map) {
  LinearTraits traits = one_level_above(*map);
  std::swap(traits.rows, traits.cols);
  traits.panel_direction = opposite(traits.panel_direction);
  return std::make_shared<View>(traits, map, 1, true);
}

LinearPtr declared_map(const LinearPtr &map, const char *name, double value) {
  LinearTraits traits = one_level_above(*map);
  if (std::strcmp(name, "is_thread_safe") == 0) {
    traits.thread_safe = require_flag(name, value);
  } else if (std::strcmp(name, "norm_bound") == 0) {
    traits.norm_bound = require_constant(name, value);
    traits.norm_tight = traits.norm_bound >= 0;
  } else {
    reject_name("trait", name, {"is_thread_safe", "norm_bound"});
  }
  return std::make_shared<View>(traits, map, 1, false);
}

}  // namespace rsv
