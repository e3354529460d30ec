// x ↦ factor · x
#include <cmath>

#include "linear/makeup.hpp"
#include "linear/maps.hpp"

namespace rsv {
namespace {

class Identity final : public LinearBase<Identity> {
 public:
  Identity(const LinearTraits &traits, double factor) : PerDtype(traits), factor_(factor) {}

  Index reach(Index /*columns*/) const override { return 0; }

  int tap_count(Direction /*direction*/) const override { return 1; }
  Index taps(Direction /*direction*/, Index at, Tap *out) const override {
    *out = {.plus = at, .weight = factor_};
    return traits().rows - at;
  }

  void magnitudes(Direction /*direction*/, Magnitude kind, const double *weights, double *out,
                  Pool & /*pool*/) const override {
    add_scaled<double>(nullptr, entry_magnitude(kind, factor_), weights, out, traits().rows);
  }

  void list_stored(EntryVisitor visit) const override {
    for (Index i = 0; i < traits().rows; ++i) visit(i, i, factor_);
  }

  Makeup makeup() const override { return {.kind = Makeup::Identity, .factor = factor_}; }

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<Bound<T>>(traits(), static_cast<T>(factor_));
  }

 private:
  template <class T>
  class Bound final : public LinearKernel<T> {
   public:
    Bound(const LinearTraits &traits, T factor) : LinearKernel<T>(traits), factor_(factor) {}

    void apply_range(Direction /*direction*/, const T *in, Range range, T alpha, const T *base,
                     T *out) const override {
      add_scaled(base, alpha * factor_, in + range.begin, out, range.length);
    }

   private:
    T factor_;
  };

  double factor_;
};

}  // namespace

LinearPtr scaled_identity(Index size, double factor) {
  LinearTraits traits;
  traits.name = "identity";
  traits.rows = traits.cols = require_size("size", size, 0);
  traits.norm_bound = std::abs(factor);
  traits.norm_tight = traits.ranged = traits.entries = traits.even = traits.stored = true;
  return std::make_shared<Identity>(traits, factor);
}

}  // namespace rsv
