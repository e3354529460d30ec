// A sparse matrix laid out for products with short, uneven rows. Within each window the rows are
// sorted by length and interleaved in fours, so a loop runs four sums and seldom mispredicts its
// end.
#pragma once

#include <algorithm>

#include "linear/compressed.hpp"
#include "linear/packs.hpp"

namespace rsv {

template <class I>
class SlicedRows {
  static constexpr Index window = 128, lanes = 4;

 public:
  explicit SlicedRows(const Compressed<I> &matrix)
      : rows_(matrix.rows()),
        row_((rows_ + lanes - 1) / lanes * lanes),
        start_(row_.size() / lanes + 1) {
    const auto length = [&](Index row) -> Index {
      return row < rows_ ? matrix.start[row + 1] - matrix.start[row] : 0;
    };
    for (Index first = 0; first < row_.size(); first += window) {
      const Index count = std::min(window, row_.size() - first);
      Index keys[window];
      for (Index i = 0; i < count; ++i) keys[i] = i - window * length(first + i);
      std::sort(keys, keys + count);
      for (Index i = 0; i < count; ++i)
        row_[first + i] = static_cast<uint8_t>(keys[i] & (window - 1));
    }
    for (Index g = 0; g + 1 < start_.size(); ++g)
      start_[g + 1] = start_[g] + lanes * length(row_of(lanes * g));
    index_ = Buffer<I>(start_[start_.size() - 1]);
    values_ = Buffer<double>(index_.size());
    for (Index slot = 0; slot < row_.size(); ++slot) {
      const Index row = row_of(slot), count = length(row), group = slot / lanes;
      // Padding is a zero at the row's last index; an empty row borrows its neighbour's.
      for (Index k = 0, at = start_[group] + slot % lanes; at < start_[group + 1];
           ++k, at += lanes) {
        index_[at] =
            count > 0 ? matrix.index[matrix.start[row] + std::min(k, count - 1)] : index_[at - 1];
        values_[at] = k < count ? matrix.values[matrix.start[row] + k] : 0;
      }
    }
  }

  const Buffer<double> &values() const { return values_; }

  // visit(row, index, value) for the nonzero entries of `rows`, which is a run of whole windows.
  template <class F>
  void for_each_nonzero(Range rows, F visit) const {
    for (Index slot = rows.begin; slot < std::min(rows.end(), row_.size()); ++slot) {
      const Index group = slot / lanes;
      for (Index at = start_[group] + slot % lanes; at < start_[group + 1]; at += lanes) {
        if (values_[at] != 0) visit(row_of(slot), index_[at], values_[at]);
      }
    }
  }
  Range all_rows() const { return {0, row_.size()}; }

  // As LinearKernel::apply_range. `values` is values() in the precision T.
  template <class T>
  void multiply(const T *values, const T *in, Range range, T alpha, const T *base, T *out) const {
    using Pair = typename PackOf<double, 16>::Type;
    for (Index first = range.begin / window * window; first < range.end(); first += window) {
      double sums[window];
      const I *index = index_.data();
      const bool cut = first < range.begin || std::min(first + window, rows_) > range.end();
      for (Index slot = first, last = std::min(first + window, row_.size()); slot < last;
           slot += lanes) {
        if (cut && sum_cut_group(slot, values, in, range, sums)) continue;
        Pair low{}, high{};
        for (Index at = start_[slot / lanes], end = start_[slot / lanes + 1]; at < end;
             at += lanes) {
          low += Pair{values[at], values[at + 1]} * Pair{in[index[at]], in[index[at + 1]]};
          high += Pair{values[at + 2], values[at + 3]} * Pair{in[index[at + 2]], in[index[at + 3]]};
        }
        const uint8_t *row = row_.data() + slot;
        sums[row[0]] = low[0];
        sums[row[1]] = low[1];
        sums[row[2]] = high[0];
        sums[row[3]] = high[1];
      }
      const Index from = std::max(first, range.begin),
                  n = std::min(first + window, range.end()) - from;
      const double *sum = sums + (from - first);
      T *to = out + (from - range.begin);
      if (base == nullptr) {
        for (Index i = 0; i < n; ++i) to[i] = alpha * static_cast<T>(sum[i]);
      } else {
        const T *old = base + (from - range.begin);
        RSV_INDEPENDENT
        for (Index i = 0; i < n; ++i) to[i] = old[i] + alpha * static_cast<T>(sum[i]);
      }
    }
  }

 private:
  Index row_of(Index slot) const { return slot / window * window + row_[slot]; }

  // Another thread may be writing the inputs of rows outside `range`, so a group with such a row is
  // summed lane by lane, without its padding. Returns whether the group at `slot` is one.
  template <class T>
  bool sum_cut_group(Index slot, const T *values, const T *in, Range range, double *sums) const {
    const auto inside = [&](Index lane) {
      return row_of(slot + lane) >= range.begin && row_of(slot + lane) < range.end();
    };
    if (inside(0) && inside(1) && inside(2) && inside(3)) return false;
    for (Index lane = 0; lane < lanes; ++lane) {
      if (!inside(lane)) continue;
      double sum = 0;
      for (Index at = start_[slot / lanes] + lane; at < start_[slot / lanes + 1]; at += lanes) {
        if (values[at] != 0) sum += double{values[at]} * double{in[index_[at]]};
      }
      sums[row_[slot + lane]] = sum;
    }
    return true;
  }

  Index rows_;
  Buffer<uint8_t> row_;  // by slot: which row of its window
  Buffer<Index> start_;  // by group of slots
  Buffer<I> index_;
  Buffer<double> values_;
};

}  // namespace rsv
