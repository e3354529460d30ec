// A map given by the user's two functions.
#include "linear/held_errors.hpp"
#include "linear/maps.hpp"

namespace rsv {
namespace {

class Callbacks final : public LinearBase<Callbacks> {
 public:
  Callbacks(const LinearTraits &traits, rsv_map_fn forward, rsv_map_fn adjoint, UserData user)
      : PerDtype(traits), forward_(forward), adjoint_(adjoint), user_(std::move(user)) {}

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<Bound<T>>(*this);
  }

 private:
  template <class T>
  class Bound final : public LinearKernel<T> {
   public:
    explicit Bound(const Callbacks &map) : LinearKernel<T>(map.traits()), map_(map) {}

    void apply(Direction direction, const T *in, T *out, Pool & /*pool*/) override {
      const bool forward = direction == Direction::Forward;
      const rsv_map_fn f = forward ? map_.forward_ : map_.adjoint_;
      const Index size = map_.traits().outputs(direction);
      call_or_hold(out, size, [&] {
        call_checked(forward ? "forward" : "adjoint", in, map_.traits().inputs(direction), out,
                     size, [&](const Vector *x, Vector *y) { return f(map_.user_.get(), x, y); });
      });
    }

   private:
    const Callbacks &map_;
  };

  rsv_map_fn forward_, adjoint_;
  UserData user_;
};

}  // namespace

LinearPtr linear_from_callbacks(Index rows, Index cols, rsv_map_fn forward, rsv_map_fn adjoint,
                                double norm_bound, UserData user) {
  LinearTraits traits;
  traits.name = "callbacks";
  traits.rows = require_size("rows", rows, 0);
  traits.cols = require_size("cols", cols, 0);
  traits.norm_bound = require_constant("norm_bound", norm_bound);
  traits.norm_tight = traits.norm_bound >= 0;
  traits.callback = true;
  traits.thread_safe = false;
  return std::make_shared<Callbacks>(traits, forward, adjoint, std::move(user));
}

}  // namespace rsv
