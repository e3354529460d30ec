// A convolution along one axis: which inputs each output takes, and with which taps.
#pragma once

#include "core/simd.hpp"
#include "linear/grid.hpp"

namespace rsv {

// i mod n, in [0, n).
inline Index wrapped(Index i, Index n) { return i >= 0 && i < n ? i : (i % n + n) % n; }

struct FilterAxis : Axis {
  Index taps = 1;
  Index tap_stride = 1;  // in the kernel
  Boundary boundary = Boundary::Zero;

  Index radius() const { return taps / 2; }

  // Calls f(tap, source) for each term of the output at coordinate i. On a periodic axis `source`
  // is not yet wrapped. It is always within radius() of i.
  template <class F>
  void for_each_tap(Direction direction, Index i, F f) const {
    const Index c = radius();
    const bool periodic = boundary == Boundary::Periodic;
    if (direction == Direction::Forward) {
      for (Index k = 0; k < taps; ++k) {
        const Index source = periodic ? i + c - k : folded(i + c - k);
        if (periodic || source >= 0) f(k, source);
      }
      return;
    }
    // The adjoint collects from i, and from each position past the edges that stands for i.
    const auto collect = [&](Index position) {
      const Index end = periodic ? taps : lesser(taps, length + c - position);
      for (Index k = periodic ? 0 : greater<Index>(0, c - position); k < end; ++k) {
        f(k, position - c + k);
      }
    };
    collect(i);
    if (periodic || boundary == Boundary::Zero || (i >= c && i < length - c)) return;
    for (Index past = 0; past < c; ++past) {
      if (folded(-1 - past) == i) collect(-1 - past);
      if (folded(length + past) == i) collect(length + past);
    }
  }

  // The coordinate that a position stands for, or −1 for none.
  Index folded(Index position) const {
    if (position >= 0 && position < length) return position;
    if (boundary == Boundary::Zero) return -1;
    if (boundary == Boundary::Periodic) return wrapped(position, length);
    if (boundary == Boundary::Replicate) return position < 0 ? 0 : length - 1;
    const Index image = wrapped(position < 0 ? -1 - position : position, 2 * length);
    return lesser(image, 2 * length - 1 - image);
  }
};

// A convolution, seen as lines along the innermost axis that has more than one tap.
struct Filter {
  static constexpr Index max_halo = 512;  // of a separable filter: inner radius · stride

  std::vector<FilterAxis> outer;
  FilterAxis inner;
  // The kernel; or, if it is separable, its factor on the outer axes and then that on the inner.
  Buffer<double> weights, inner_weights;

  bool separable() const { return !inner_weights.empty(); }
  Index taps() const { return weights.size() * greater<Index>(inner_weights.size(), 1); }
};

// The terms of each of `size` outputs. Those at one position add up.
void list_filter(const Filter &filter, Index size, EntryVisitor visit);

template <class T>
LinearKernelPtr<T> filter_kernel(const LinearTraits &traits, const Filter &filter);

// The convolution of an array of `size` entries through the FFT; null if the direct sum is cheaper.
LinearPtr spectral_filter(Index size, const std::vector<FilterAxis> &filtered,
                          const Buffer<double> &kernel);

}  // namespace rsv
