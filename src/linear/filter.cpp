#include "linear/filter.hpp"

#include "linear/packs.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

constexpr Index chunk = 1024;

// Lines of the input, each with its row of the kernel.
template <class T>
struct Sources {
  static constexpr int capacity = 64;
  const T *line[capacity];
  const T *weights[capacity];
  int count = 0;
};

// Tap k of [first, first + count) reads at offset + (k − first) · step.
struct Taps {
  Index first, count, offset, step;
};

// Where a sum of taps goes: out = base + alpha · sum. A null base is zero, and `out` may be `base`.
template <class T>
struct Target {
  T *out;
  const T *base;
  T alpha = 1;
};

// Keeps `width` sums of type Pack in registers over all the taps, from entry i for as long as they
// fit below n. Returns where it stopped.
template <class Pack, int width, class T>
Index accumulate_packs(const Sources<T> &sources, Taps taps, Index i, Index n, Target<T> to) {
  constexpr Index lanes = sizeof(Pack) / sizeof(T);
  for (; i + width * lanes <= n; i += width * lanes) {
    Pack sum[width] = {}, x;
    for (int r = 0; r < sources.count; ++r) {
      for (Index k = 0; k < taps.count; ++k) {
        const T weight = sources.weights[r][taps.first + k];
        const T *from = sources.line[r] + (taps.offset + k * taps.step + i);
#pragma GCC unroll 8
        for (int b = 0; b < width; ++b) {
          std::memcpy(&x, from + b * lanes, sizeof x);
          sum[b] += weight * x;
        }
      }
    }
#pragma GCC unroll 8
    for (int b = 0; b < width; ++b) {
      Pack total = to.alpha * sum[b];
      if (to.base != nullptr) {
        std::memcpy(&x, to.base + i + b * lanes, sizeof x);
        total += x;
      }
      std::memcpy(to.out + i + b * lanes, &total, sizeof total);
    }
  }
  return i;
}

// The sums are Σ_r Σ_k weights[r][k] · line[r][i + the offset of tap k].
template <class T>
void accumulate(const Sources<T> &sources, const Taps &taps, Index n, const Target<T> &to) {
  if (n < 4) {
    accumulate_packs<T, 1>(sources, taps, 0, n, to);
    return;
  }
  with_packs<T>([&](auto pack) {
    using Pack = typename decltype(pack)::Type;
    Index i = accumulate_packs<Pack, 8>(sources, taps, 0, n, to);
    i = accumulate_packs<Pack, 3>(sources, taps, i, n, to);
    i = accumulate_packs<Pack, 1>(sources, taps, i, n, to);
    accumulate_packs<T, 1>(sources, taps, i, n, to);
  });
}

template <class T>
class FilterKernel final : public LinearKernel<T> {
 public:
  FilterKernel(const LinearTraits &traits, const Filter &filter)
      : LinearKernel<T>(traits),
        filter_(filter),
        weights_(filter.weights),
        inner_weights_(filter.inner_weights) {}

  void apply_range(Direction direction, const T *in, Range range, T alpha, const T *base,
                   T *out) const override {
    const Index period = filter_.inner.period();
    for (Index done = 0, at = range.begin % period; done < range.length;) {
      const Range part{at, std::min({chunk, period - at, range.length - done})};
      const Index line = range.begin + done - at;
      const Target<T> to{out + done, base == nullptr ? nullptr : base + done, alpha};
      if (filter_.separable()) {
        apply_separable(direction, in, line, part, to);
      } else {
        through_sum(part, to, [&](T *sum) {
          for_each_batch(direction, in, line, [&](const Sources<T> &sources) {
            add_along(direction, sources, 0, part, sum);
          });
        });
      }
      done += part.length;
      at = part.end() == period ? 0 : part.end();
    }
  }

 private:
  using Batch = FunctionRef<void(const Sources<T> &)>;

  template <class F>
  static void through_sum(Range part, const Target<T> &to, F add) {
    alignas(64) T sum[chunk];
    std::fill_n(sum, part.length, T{0});
    add(sum);
    add_scaled(to.base, to.alpha, sum, to.out, part.length);
  }

  // The taps along the inner axis where no edge is near, for the output at position `at`.
  Taps inner_taps(Direction direction, Index at) const {
    const FilterAxis &axis = filter_.inner;
    const Index step = direction == Direction::Forward ? -axis.stride : axis.stride;
    return {0, axis.taps, at - axis.radius() * step, step};
  }

  // Shows `use` the input lines that the output line starting at `line` depends on.
  void for_each_batch(Direction direction, const T *in, Index line, Batch use) const {
    Sources<T> sources;
    const auto descend = [&](auto &self, size_t depth, Index from, Index row) -> void {
      if (depth == filter_.outer.size()) {
        sources.line[sources.count] = in + from;
        sources.weights[sources.count] = weights_.data() + row;
        if (++sources.count < sources.capacity) return;
        use(sources);
        sources.count = 0;
        return;
      }
      const FilterAxis &axis = filter_.outer[depth];
      const Index i = line / axis.stride % axis.length;
      axis.for_each_tap(direction, i, [&](Index k, Index source) {
        self(self, depth + 1, from + (wrapped(source, axis.length) - i) * axis.stride,
             row + k * axis.tap_stride);
      });
    };
    descend(descend, 0, line, 0);
    if (sources.count > 0) use(sources);
  }

  // Filters along the inner axis. The sources start at position `origin` of their lines.
  void add_along(Direction direction, const Sources<T> &sources, Index origin, Range part,
                 T *sum) const {
    const FilterAxis &axis = filter_.inner;
    const Index halo = axis.radius() * axis.stride, interior_end = axis.period() - halo;
    const bool wrap = axis.boundary == Boundary::Periodic;
    for (Index at = part.begin, run = 0; at < part.end(); at += run, sum += run) {
      if (at >= halo && at < interior_end) {
        run = lesser(part.end(), interior_end) - at;
        accumulate(sources, inner_taps(direction, at - origin), run, {sum, sum});
        continue;
      }
      const Index i = axis.stride == 1 ? at : at / axis.stride;
      run = lesser(part.end(), (i + 1) * axis.stride) - at;
      const auto offset_of = [&](Index source) {
        return at - origin + ((wrap ? wrapped(source, axis.length) : source) - i) * axis.stride;
      };
      if (axis.stride > 1) {
        axis.for_each_tap(direction, i, [&](Index k, Index source) {
          accumulate(sources, {k, 1, offset_of(source), 0}, run, {sum, sum});
        });
        continue;
      }
      T total = 0;
      axis.for_each_tap(direction, i, [&](Index k, Index source) {
        const Index offset = offset_of(source);
        T column = sources.weights[0][k] * sources.line[0][offset];
        for (int r = 1; r < sources.count; ++r)
          column += sources.weights[r][k] * sources.line[r][offset];
        total += column;
      });
      *sum += total;
    }
  }

  // Mixes the lines first, over the part and its halo, then filters that one line.
  void apply_separable(Direction direction, const T *in, Index line, Range part,
                       const Target<T> &to) const {
    const Index period = filter_.inner.period();
    const Index halo = filter_.inner.radius() * filter_.inner.stride;
    const bool periodic = filter_.inner.boundary == Boundary::Periodic;
    const Index begin = periodic ? part.begin - halo : greater<Index>(0, part.begin - halo);
    const Index end = periodic ? part.end() + halo : lesser(period, part.end() + halo);
    alignas(64) T room[chunk + 2 * Filter::max_halo];
    T *const mixed = room + Filter::max_halo;  // from part.begin on
    bool started = false;
    for_each_batch(direction, in, line, [&](const Sources<T> &sources) {
      for (Index at = begin, run = 0; at < end; at += run) {
        const Index from = wrapped(at, period);
        T *sum = mixed + (at - part.begin);
        run = lesser(end - at, period - from);
        accumulate(sources, {0, 1, from, 0}, run, {sum, started ? sum : nullptr});
      }
      started = true;
    });
    std::fill(mixed - halo, mixed + ((started ? begin : end) - part.begin), T{0});
    std::fill(mixed + (end - part.begin), mixed + part.length + halo, T{0});
    Sources<T> one;
    one.line[0] = mixed;
    one.weights[0] = inner_weights_.data();
    one.count = 1;
    // A line that carries its own halo has no edges.
    if (periodic || filter_.inner.boundary == Boundary::Zero) {
      return accumulate(one, inner_taps(direction, 0), part.length, to);
    }
    through_sum(part, to, [&](T *sum) { add_along(direction, one, part.begin, part, sum); });
  }

  const Filter &filter_;
  InPrecision<T> weights_, inner_weights_;
};

}  // namespace

template <class T>
LinearKernelPtr<T> filter_kernel(const LinearTraits &traits, const Filter &filter) {
  return std::make_unique<FilterKernel<T>>(traits, filter);
}

template LinearKernelPtr<float> filter_kernel(const LinearTraits &, const Filter &);
template LinearKernelPtr<double> filter_kernel(const LinearTraits &, const Filter &);

}  // namespace rsv
