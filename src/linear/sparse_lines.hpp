// The two products with some compressed lines: one gathers along them, and the other scatters.
#pragma once

#include "linear/packs.hpp"
#include "linear/slices.hpp"

namespace rsv {

// Line i holds positions [start[i], start[i + 1]) of `index` and `values`.
template <class I, class J, class T>
struct SparseLines {
  const I *start;
  const J *index;
  const T *values;
  Index length;  // of a line, with its zeros
  Slices slices;
};

// out[i] = ⟨line(range.begin + i), in⟩. The end of a loop is mispredicted in most lines, so each
// has one loop: its last four terms are taken at once, less those that do not count.
template <class I, class J, class T>
void gather_lines(const SparseLines<I, J, T> &lines, Range range, const T *in, T *out) {
  using Pair = typename PackOf<double, 16>::Type;
  using Mask = typename PackOf<int64_t, 16>::Type;
  static constexpr int64_t counted[8] = {0, 0, 0, 0, -1, -1, -1, -1};
  const I *start = lines.start + range.begin;
  const J *index = lines.index;
  const T *values = lines.values;
  const auto terms = [=](Index at) {
    return Pair{values[at], values[at + 1]} * Pair{in[index[at]], in[index[at + 1]]};
  };
  const auto masked = [](Pair pair, const int64_t *mask) {
    return std::bit_cast<Pair>(std::bit_cast<Mask>(pair) & Mask{mask[0], mask[1]});
  };
  for (Index i = 0; i < range.length; ++i) {
    Index k = start[i];
    const Index end = start[i + 1];
    Pair low{}, high{};
#pragma GCC unroll 1
    for (; k + 4 < end; k += 4) {
      low += terms(k);
      high += terms(k + 2);
    }
    if (end >= 4) {
      low += masked(terms(end - 4), counted + (end - k));
      high += masked(terms(end - 2), counted + (end - k) + 2);
    } else {
      for (; k < end; ++k) low[0] += double{values[k]} * in[index[k]];
    }
    out[i] = static_cast<T>(sum_of_pack<double>(low + high));
  }
}

// sum[j] = add(sum[j], weights[i], entry j of line(range.begin + i)), where the weight is not zero.
// A line's indices differ, so four sums can be read before any is written, and at its end the last
// entry can be repeated. Memory would be idle meanwhile, so it fetches what follows these lines.
template <class I, class J, class T, class F>
void scatter_lines(const SparseLines<I, J, T> &lines, Range range, const T *weights, T *sum,
                   F add) {
  const I *start = lines.start + range.begin;
  const J *index = lines.index;
  const T *values = lines.values;
  const Index last = start[range.length], entries = lines.start[lines.slices.lines()];
  const Index ahead = std::min({last - static_cast<Index>(start[0]), entries - last, Index{4096}});
  for (Index i = 0; i < range.length; ++i) {
    const T weight = weights[i];
    if (weight == 0) continue;
    const auto add_four = [&](auto position) {
      Index at[4];
      T sums[4];
      unrolled<4>([&](Index u) {
        at[u] = index[position(u)];
        sums[u] = add(sum[at[u]], weight, values[position(u)]);
      });
      unrolled<4>([&](Index u) { sum[at[u]] = sums[u]; });
    };
    Index k = start[i];
    const Index end = start[i + 1];
#pragma GCC unroll 1
    for (; k + 4 < end; k += 4) {
      __builtin_prefetch(values + k + ahead, 0, 2);
      add_four([k](Index u) { return k + u; });
    }
    if (k < end) add_four([k, end](Index u) { return lesser(k + u, end - 1); });
  }
}

// sum += Σ_i weights[i] · line(range.begin + i)
template <class I, class J, class T>
void scatter_lines(const SparseLines<I, J, T> &lines, Range range, const T *weights, T *sum) {
  scatter_lines(lines, range, weights, sum,
                [](T total, T weight, T entry) { return total + weight * entry; });
}

}  // namespace rsv
