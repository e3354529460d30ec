// Another map, scaled, turned into its adjoint, or with traits that the user declares.
#include <cstring>

#include "linear/dense_kernel.hpp"
#include "linear/makeup.hpp"
#include "linear/maps.hpp"
#include "linear/paired_panels.hpp"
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

  void list_stored(EntryVisitor visit) const override {
    inner_->list_stored([&](Index i, Index j, double value) {
      visit(transposed_ ? j : i, transposed_ ? i : j, factor_ * value);
    });
  }

  void make_excerpt(ExcerptPtr<float> &out) const override { out = excerpt<float>(); }
  void make_excerpt(ExcerptPtr<double> &out) const override { out = excerpt<double>(); }

  Makeup makeup() const override {
    return {
        .kind = Makeup::View, .factor = factor_, .transposed = transposed_, .parts = {{inner_}}};
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    LinearKernelPtr<T> inner = inner_->bind<T>();
    if (factor_ == 1 && !transposed_) return inner;
    std::unique_ptr<Bound<T>> bound = wrap(*inner);
    bound->owned = std::move(inner);
    return bound;
  }

 private:
  Direction inward(Direction direction) const {
    return transposed_ ? opposite(direction) : direction;
  }

  template <class T>
  class Bound : public LinearKernel<T> {
   public:
    Bound(const View &view, LinearKernel<T> &inner)
        : LinearKernel<T>(view.traits()),
          rows(view.traits().rows),
          cols(view.traits().cols),
          view_(view),
          inner_(inner),
          factor_(static_cast<T>(view.factor_)) {}

    void apply(Direction direction, const T *in, T *out, Pool &pool) override {
      if (view_.traits().ranged && factor_ != 1) {
        return LinearKernel<T>::apply(direction, in, out, pool);
      }
      inner_.apply(view_.inward(direction), in, out, pool);
      scale(out, direction == Direction::Forward ? rows : cols);
    }

    void apply_range(Direction direction, const T *in, Range range, T alpha, const T *base,
                     T *out) const override {
      inner_.apply_range(view_.inward(direction), in, range, alpha * factor_, base, out);
    }

    void sweep_panels(const T *in, typename LinearKernel<T>::PanelVisitor visit, T *back,
                      Pool &pool) override {
      const auto scaled_visit = [&](Range range, const T *product, int worker) {
        // The product is the inner kernel's workspace, so it stays valid if `visit` returns it.
        scale(const_cast<T *>(product), range.length);
        return visit(range, product, worker);
      };
      inner_.sweep_panels(in, scaled_visit, back, pool);
      scale(back, line_length());
    }

    LinearKernelPtr<T> owned;  // the inner kernel, unless an excerpt holds it
    Index rows, cols;          // an excerpt has fewer than the map

   protected:
    void scale(T *x, Index n) const {
      if (factor_ != 1) add_scaled<T>(nullptr, factor_, x, x, n);
    }
    Index line_length() const {
      return view_.traits().panel_direction == Direction::Forward ? cols : rows;
    }

    const View &view_;
    LinearKernel<T> &inner_;
    T factor_;
  };

  template <class T>
  class DenseBound final : public Bound<T>, public PairedPanels<T>, public LinesInView<T> {
    using Pair = typename PairedPanels<T>::Pair;

   public:
    DenseBound(const View &view, LinearKernel<T> &inner)
        : Bound<T>(view, inner),
          pairs_(dynamic_cast<PairedPanels<T> &>(inner)),
          lines_(dynamic_cast<const LinesInView<T> &>(inner)) {}

    void sweep_panel_pairs(Pair in, typename PairedPanels<T>::PairVisitor visit, T *back,
                           Pool &pool) override {
      const auto scaled_visit = [&](Range range, Pair products, int worker) {
        for (const T *product : products) this->scale(const_cast<T *>(product), range.length);
        return visit(range, products, worker);
      };
      pairs_.sweep_panel_pairs(in, scaled_visit, back, pool);
      this->scale(back, 2 * this->line_length());
    }

    const DenseLines<T> &lines() const override { return lines_.lines(); }
    T factor() const override { return this->factor_ * lines_.factor(); }

   private:
    PairedPanels<T> &pairs_;
    const LinesInView<T> &lines_;
  };

  template <class T>
  class Part final : public Excerpt<T> {
   public:
    Part(const View &view, ExcerptPtr<T> inner)
        : transposed_(view.transposed_),
          inner_(std::move(inner)),
          bound_(view.wrap(inner_->kernel())) {}

    bool select(std::span<const Index> rows, std::span<const Index> cols, Pool &pool) override {
      if (!inner_->select(transposed_ ? cols : rows, transposed_ ? rows : cols, pool)) return false;
      bound_->rows = std::ssize(rows);
      bound_->cols = std::ssize(cols);
      return true;
    }

    LinearKernel<T> &kernel() override { return *bound_; }

   private:
    bool transposed_;
    ExcerptPtr<T> inner_;
    std::unique_ptr<Bound<T>> bound_;
  };

  template <class T>
  std::unique_ptr<Bound<T>> wrap(LinearKernel<T> &inner) const {
    if (traits().dense) return std::make_unique<DenseBound<T>>(*this, inner);
    return std::make_unique<Bound<T>>(*this, inner);
  }

  template <class T>
  ExcerptPtr<T> excerpt() const {
    ExcerptPtr<T> inner = excerpt_of<T>(inner_.get());
    if (!inner || (factor_ == 1 && !transposed_)) return inner;
    return std::make_unique<Part<T>>(*this, std::move(inner));
  }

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

// A view of a view is one view, unless the factors' product would leave the range of float32.
LinearPtr view_of(const LinearTraits &traits, const LinearPtr &map, double factor,
                  bool transposed) {
  if (dynamic_cast<const View *>(map.get()) != nullptr) {
    const Makeup inner = map->makeup();
    const double product = factor * inner.factor;
    if (product == inner.factor || std::isnormal(static_cast<float>(product))) {
      return std::make_shared<View>(traits, inner.parts[0].map, product,
                                    transposed != inner.transposed);
    }
  }
  return std::make_shared<View>(traits, map, factor, transposed);
}

}  // namespace

LinearPtr scaled_map(const LinearPtr &map, double factor) {
  LinearTraits traits = one_level_above(*map);
  traits.norm_bound = bound_product(traits.norm_bound, std::abs(require_finite("factor", factor)));
  traits.norm_tight = traits.norm_bound == 0 || (traits.norm_tight && traits.norm_bound > 0);
  return view_of(traits, map, factor, false);
}

LinearPtr adjoint_map(const LinearPtr &map) {
  LinearTraits traits = one_level_above(*map);
  std::swap(traits.rows, traits.cols);
  traits.panel_direction = opposite(traits.panel_direction);
  return view_of(traits, map, 1, true);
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
  return view_of(traits, map, 1, false);
}

}  // namespace rsv
