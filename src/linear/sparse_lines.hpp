// The two products with some compressed lines: one gathers along them, and the other scatters.
#pragma once

#include "linear/packs.hpp"
#include "linear/slices.hpp"

namespace rsv {

// Line i holds positions [start[i], start[i + 1]) of `index` and `values`.
template <class I, class T>
struct SparseLines {
  const I *start, *index;
  const T *values;
  Index length;  // of a line, with its zeros
  Slices slices;
};

// out[i] = ⟨line(range.begin + i), in⟩
template <class I, class T>
void gather_lines(const SparseLines<I, T> &lines, Range range, const T *in, T *out) {
  const I *start = lines.start + range.begin, *index = lines.index;
  const T *values = lines.values;
  const auto term = [=](Index at) { return double{values[at]} * double{in[index[at]]}; };
  for (Index i = 0; i < range.length; ++i) {
    Index k = start[i];
    const Index end = start[i + 1];
    double sums[4] = {};
    for (; k + 4 <= end; k += 4) unrolled<4>([&](Index u) { sums[u] += term(k + u); });
    for (; k < end; ++k) sums[0] += term(k);
    out[i] = static_cast<T>((sums[0] + sums[2]) + (sums[1] + sums[3]));
  }
}

// sum[j] = add(sum[j], weights[i], entry j of line(range.begin + i)), where the weight is not zero.
// A line's indices differ, so four sums can be read before any is written. Memory would be idle
// meanwhile, so it fetches what follows these lines.
template <class I, class T, class F>
void scatter_lines(const SparseLines<I, T> &lines, Range range, const T *weights, T *sum, F add) {
  const I *start = lines.start + range.begin, *index = lines.index;
  const T *values = lines.values;
  const Index last = start[range.length], entries = lines.start[lines.slices.lines()];
  const Index ahead = std::min({last - static_cast<Index>(start[0]), entries - last, Index{4096}});
  for (Index i = 0; i < range.length; ++i) {
    const T weight = weights[i];
    if (weight == 0) continue;
    Index k = start[i];
    const Index end = start[i + 1];
    for (; k + 4 <= end; k += 4) {
      __builtin_prefetch(values + k + ahead, 0, 2);
      __builtin_prefetch(index + k + ahead, 0, 2);
      Index at[4];
      T sums[4];
      unrolled<4>([&](Index u) {
        at[u] = index[k + u];
        sums[u] = add(sum[at[u]], weight, values[k + u]);
      });
      unrolled<4>([&](Index u) { sum[at[u]] = sums[u]; });
    }
    for (; k < end; ++k) sum[index[k]] = add(sum[index[k]], weight, values[k]);
  }
}

// sum += Σ_i weights[i] · line(range.begin + i)
template <class I, class T>
void scatter_lines(const SparseLines<I, T> &lines, Range range, const T *weights, T *sum) {
  scatter_lines(lines, range, weights, sum,
                [](T total, T weight, T entry) { return total + weight * entry; });
}

}  // namespace rsv
