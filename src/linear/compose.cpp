// x ↦ outer(inner(x))
#include "linear/makeup.hpp"
#include "linear/maps.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

template <class T>
class ComposedKernel final : public LinearKernel<T> {
 public:
  ComposedKernel(const LinearTraits &traits, const Linear &outer, const Linear &inner)
      : LinearKernel<T>(traits),
        outer_(outer.bind<T>()),
        inner_(inner.bind<T>()),
        between_(inner.traits().rows) {}

  void apply(Direction direction, const T *in, T *out, Pool &pool) override {
    const bool forward = direction == Direction::Forward;
    (forward ? inner_ : outer_)->apply(direction, in, between_.data(), pool);
    (forward ? outer_ : inner_)->apply(direction, between_.data(), out, pool);
  }

 private:
  LinearKernelPtr<T> outer_, inner_;
  Buffer<T> between_;
};

class Composed final : public LinearBase<Composed> {
 public:
  Composed(const LinearTraits &traits, LinearPtr outer, LinearPtr inner)
      : PerDtype(traits), outer_(std::move(outer)), inner_(std::move(inner)) {}

  Makeup makeup() const override {
    return {.kind = Makeup::Composition, .parts = {{outer_}, {inner_}}};
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<ComposedKernel<T>>(traits(), *outer_, *inner_);
  }

 private:
  LinearPtr outer_, inner_;
};

}  // namespace

LinearPtr composed_maps(const LinearPtr &outer, const LinearPtr &inner) {
  const LinearTraits &second = outer->traits(), &first = inner->traits();
  if (second.cols != first.rows) {
    reject("outer has %lld cols; it must have as many as inner has rows, %lld", second.cols,
           first.rows);
  }
  LinearTraits traits;
  traits.name = "composition";
  traits.rows = second.rows;
  traits.cols = first.cols;
  traits.norm_bound = bound_product(second.norm_bound, first.norm_bound);
  traits.include(second);
  traits.include(first);
  return std::make_shared<Composed>(traits, outer, inner);
}

}  // namespace rsv
