#include "core/vector.hpp"
#include "linear/adjoint_check.hpp"
#include "operators/check/check.hpp"

namespace rsv {
namespace {

template <class T>
void check_adjoint(const Linear &L) {
  AdjointTrial<T> trial(L.traits());
  const LinearKernelPtr<T> kernel = L.bind<T>();
  Pool pool;
  for (uint64_t seed = 0; seed < 16; seed += 2) {
    trial.run(
        "L", seed, seed + 1,
        [&](Direction direction, const T *in, T *out) { kernel->apply(direction, in, out, pool); },
        [](Direction, double whole) { return whole; });
  }
}

// The power method. Each product shows a vector that L or L* stretches by `gain`.
template <class T>
void check_norm_bound(const Linear &L) {
  const LinearTraits &traits = L.traits();
  const LinearKernelPtr<T> kernel = L.bind<T>();
  Buffer<T> x(traits.cols), image(traits.rows);
  Pool pool;
  fill_random(1, x.data(), x.size());
  Direction direction = Direction::Forward;
  for (int product = 0; product < 200; ++product) {
    const double length = norm(x.data(), x.size());
    if (length == 0) return;
    for (T &entry : x) entry = static_cast<T>(entry / length);
    kernel->apply(direction, x.data(), image.data(), pool);
    const double gain = norm(image.data(), image.size());
    if (gain > traits.norm_bound * (1 + 1024 * epsilon_of<T>)) {
      fail(RSV_ERROR_ASSUMPTION, "L (%s) exceeds its norm bound, %g: it stretches a vector by %g",
           traits.name, traits.norm_bound, gain);
    }
    std::swap(x, image);
    direction = opposite(direction);
  }
}

}  // namespace

void check_linear(const Linear &L, int32_t dtype) {
  L.require_precision(dtype);
  with_dtype(dtype, [&]<class T>(T) {
    check_adjoint<T>(L);
    if (L.traits().norm_bound >= 0) check_norm_bound<T>(L);
  });
}

}  // namespace rsv
