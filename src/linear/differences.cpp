// D and D* both have the form neighbour − self, where at an edge either may be zero or lie
// elsewhere. So a range splits into runs in which every term is a difference of two arrays.
#include "linear/differences.hpp"

#include "linear/support.hpp"

namespace rsv {
namespace {

constexpr Index max_run = 2048;
constexpr int max_fused = 3;

template <class T>
constexpr T zeros[max_run] = {};

// One block, in one direction.
struct Term {
  Index source;  // where its input plane starts
  Index stride, period;
  Index step;                // to the neighbour
  Index first_end;           // phases below this are at the near edge
  Index last_begin;          // and those from this on at the far edge
  bool wraps, last_is_zero;  // periodic; D has a zero last row
  double weight;
};

// The term's tap at position `at`, whose phase is at mod period. Returns for how many entries that
// holds.
Index tap_of(const Term &term, Index at, Index phase, Tap &tap) {
  const Index here = term.source + at;
  const bool first = phase < term.first_end, last = phase >= term.last_begin;
  tap = {here + term.step, last && term.last_is_zero ? -1 : here, term.weight};
  if (term.step > 0 ? last : first) {
    tap.plus = term.wraps ? tap.plus + (first ? term.period : -term.period) : -1;
  }
  return (first ? term.first_end : last ? term.period : term.last_begin) - phase;
}

// The same, as two arrays.
template <class T>
Index locate(const Term &term, const T *in, Index at, Index phase, const T *&neighbour,
             const T *&self) {
  Tap tap;
  const Index run = tap_of(term, at, phase, tap);
  neighbour = tap.plus < 0 ? zeros<T> : in + tap.plus;
  self = tap.minus < 0 ? zeros<T> : in + tap.minus;
  return run;
}

// out = base + alpha · Σ terms, over a range within one plane.
template <int count, class T>
void add_terms(const Term *terms, const T *in, Range range, T alpha, const T *base, T *out) {
  vectorized([=] {
    Index phase[count];
    T weight[count];
    for (int t = 0; t < count; ++t) {
      phase[t] = range.begin < terms[t].period ? range.begin : range.begin % terms[t].period;
      weight[t] = alpha * static_cast<T>(terms[t].weight);
    }
    for (Index done = 0; done < range.length;) {
      const T *neighbour[count], *self[count];
      Index run = lesser(max_run, range.length - done);
      for (int t = 0; t < count; ++t) {
        run =
            lesser(run, locate(terms[t], in, range.begin + done, phase[t], neighbour[t], self[t]));
      }
      // After an edge, a short run brings the output back to a cache line's boundary.
      const auto misaligned = static_cast<Index>(reinterpret_cast<uintptr_t>(out + done) % 64);
      if (misaligned != 0 && run > 64) run = (64 - misaligned) / Index{sizeof(T)};
      const auto sum = [&](Index i) {
        T total = weight[0] * (neighbour[0][i] - self[0][i]);
        for (int t = 1; t < count; ++t) total += weight[t] * (neighbour[t][i] - self[t][i]);
        return total;
      };
      T *to = out + done;
      if (run == 1) {
        *to = base == nullptr ? sum(0) : base[done] + sum(0);
      } else if (base == nullptr) {
        RSV_INDEPENDENT
        for (Index i = 0; i < run; ++i) to[i] = sum(i);
      } else {
        const T *from = base + done;
        RSV_INDEPENDENT
        for (Index i = 0; i < run; ++i) to[i] = from[i] + sum(i);
      }
      done += run;
      for (int t = 0; t < count; ++t) {
        phase[t] = phase[t] + run == terms[t].period ? 0 : phase[t] + run;
      }
    }
  });
}

class Differences final : public LinearBase<Differences> {
 public:
  Differences(const LinearTraits &traits, Index plane_size,
              const std::vector<DifferenceBlock> &blocks, Boundary boundary)
      : PerDtype(traits),
        plane_size_(plane_size),
        forward_(traits.rows / plane_size),
        adjoint_(traits.cols / plane_size) {
    for (const auto &[row, col, axis, weight] : blocks) {
      const bool wraps = boundary == Boundary::Periodic && axis.length > 1;
      const bool last_is_zero = !wraps && boundary != Boundary::Zero;
      const Index stride = axis.stride, period = axis.period(), last = period - stride;
      forward_[row].push_back(
          {col * plane_size, stride, period, stride, 0, last, wraps, last_is_zero, weight});
      adjoint_[col].push_back(
          {row * plane_size, stride, period, -stride, stride, last, wraps, last_is_zero, weight});
    }
  }

  Index reach(Index columns) const override {
    if (plane_size_ % columns != 0) return -1;
    Index farthest = 0;
    for (const std::vector<Term> &terms : forward_) {
      for (const Term &term : terms) {
        if (term.period == term.stride) continue;
        if (columns % term.period != 0 || (term.wraps && 4 * term.period > columns)) return -1;
        farthest = std::max(farthest, term.wraps ? term.last_begin : term.stride);
      }
    }
    return farthest;
  }

  int tap_count(Direction direction) const override {
    size_t most = 0;
    for (const std::vector<Term> &terms : planes(direction)) most = std::max(most, terms.size());
    return static_cast<int>(most);
  }

  Index taps(Direction direction, Index at, Tap *out) const override {
    const Index position = at % plane_size_;
    Index run = plane_size_ - position;
    std::fill_n(out, tap_count(direction), Tap{});
    for (const Term &term : planes(direction)[at / plane_size_]) {
      run = lesser(run, tap_of(term, position, position % term.period, *out++));
    }
    return run;
  }

  void magnitudes(Direction direction, Magnitude kind, const double *weights, double *out,
                  Pool &pool) const override {
    const Planes &all = planes(direction);
    pool.run(std::ssize(all), [&](Index plane, int /*worker*/) {
      std::fill_n(out + plane * plane_size_, plane_size_, 0.0);
      for (const Term &term : all[plane]) {
        const double entry = entry_magnitude(kind, term.weight);
        for (Index at = 0, run = 0; at < plane_size_; at += run) {
          const double *neighbour = nullptr, *self = nullptr;
          run = lesser(max_run, locate(term, weights, at, at % term.period, neighbour, self));
          double *to = out + plane * plane_size_ + at;
          for_each_entry(run, [=](Index i) {
            to[i] = combine(kind, to[i], entry * combine(kind, neighbour[i], self[i]));
          });
        }
      }
    });
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    return std::make_unique<Bound<T>>(*this);
  }

 private:
  using Planes = std::vector<std::vector<Term>>;

  const Planes &planes(Direction direction) const {
    return direction == Direction::Forward ? forward_ : adjoint_;
  }

  template <class T>
  class Bound final : public LinearKernel<T> {
   public:
    explicit Bound(const Differences &map) : LinearKernel<T>(map.traits()), map_(map) {}

    void apply_range(Direction direction, const T *in, Range range, T alpha, const T *base,
                     T *out) const override {
      const std::vector<Term> *terms = map_.planes(direction).data();
      Index at = range.begin;
      for (; at >= map_.plane_size_; at -= map_.plane_size_) ++terms;
      for (Index done = 0; done < range.length; at = 0, ++terms) {
        const Range part{at, lesser(range.length - done, map_.plane_size_ - at)};
        const T *from = base == nullptr ? nullptr : base + done;
        for (Index t = 0; t < std::ssize(*terms); t += max_fused, from = out + done) {
          const Index left = std::ssize(*terms) - t;
          const auto add = left == 1   ? add_terms<1, T>
                           : left == 2 ? add_terms<2, T>
                                       : add_terms<max_fused, T>;
          add(terms->data() + t, in, part, alpha, from, out + done);
        }
        done += part.length;
      }
    }

   private:
    const Differences &map_;
  };

  Index plane_size_;
  Planes forward_, adjoint_;
};

}  // namespace

LinearPtr difference_map(LinearTraits traits, Index plane_size,
                         const std::vector<DifferenceBlock> &blocks, Boundary boundary) {
  traits.ranged = traits.entries = traits.even = true;
  return std::make_shared<Differences>(traits, plane_size, blocks, boundary);
}

}  // namespace rsv
