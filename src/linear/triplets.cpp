#include "linear/triplets.hpp"

#include <numeric>

#include "linear/support.hpp"

namespace rsv {
namespace {

bool precedes(const Triplet &a, const Triplet &b) {
  return a.row != b.row ? a.row < b.row : a.col < b.col;
}

// Stable. Where there are entries enough, a counting sort by rows comes first.
void sort_triplets(Triplets &entries) {
  if (std::ranges::is_sorted(entries, precedes)) return;
  const Index rows = std::ranges::max(entries, {}, &Triplet::row).row + 1;
  if (rows > 4 * std::ssize(entries)) {
    return std::stable_sort(entries.begin(), entries.end(), precedes);
  }
  std::vector<Index> next(rows + 1);
  for (const Triplet &entry : entries) ++next[entry.row + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  Triplets sorted(entries.size());
  for (const Triplet &entry : entries) sorted[next[entry.row]++] = entry;
  for (Index i = 0; i < rows; ++i) {
    const auto first = sorted.begin() + (i == 0 ? 0 : next[i - 1]), end = sorted.begin() + next[i];
    if (!std::is_sorted(first, end, precedes)) std::stable_sort(first, end, precedes);
  }
  entries = std::move(sorted);
}

double largest_row_sum(const Triplets &entries) {
  double largest = 0, sum = 0;
  for (size_t k = 0; k < entries.size(); ++k) {
    sum = std::abs(entries[k].value) + (k > 0 && entries[k - 1].row == entries[k].row ? sum : 0);
    largest = greater(largest, sum);
  }
  return largest;
}

class TripletMap final : public LinearBase<TripletMap> {
 public:
  TripletMap(const LinearTraits &traits, Triplets forward, Triplets adjoint)
      : PerDtype(traits), forward_(std::move(forward)), adjoint_(std::move(adjoint)) {}

  Index reach(Index columns) const override {
    Index farthest = 0;
    for (const Triplet &entry : forward_) {
      farthest = greater(farthest, std::abs(entry.col % columns - entry.row % columns));
    }
    return 8 * farthest > columns ? -1 : farthest;
  }

  void magnitudes(Direction direction, Magnitude kind, const double *weights, double *out,
                  Pool & /*pool*/) const override {
    std::fill_n(out, traits().outputs(direction), 0.0);
    for (const auto &[i, j, value] : side(direction)) {
      out[i] = combine(kind, out[i], entry_magnitude(kind, value) * weights[j]);
    }
  }

  void list_stored(EntryVisitor visit) const override {
    for (const auto &[i, j, value] : forward_) visit(i, j, value);
  }

  template <class T>
  LinearKernelPtr<T> make() const {
    for (const Triplet &entry : forward_) {
      if (std::isfinite(static_cast<T>(entry.value))) continue;
      reject("a linear map has the entry %g; it must fit in float32", entry.value);
    }
    return std::make_unique<Bound<T>>(*this);
  }

 private:
  const Triplets &side(Direction direction) const {
    return direction == Direction::Forward ? forward_ : adjoint_;
  }

  template <class T>
  class Bound final : public LinearKernel<T> {
   public:
    explicit Bound(const TripletMap &map) : LinearKernel<T>(map.traits()), map_(map) {}

    void apply_range(Direction direction, const T *in, Range range, T alpha, const T *base,
                     T *out) const override {
      if (base == nullptr) {
        std::fill_n(out, range.length, T{0});
      } else if (base != out) {
        std::copy_n(base, range.length, out);
      }
      const Triplets &entries = map_.side(direction);
      auto entry = std::ranges::lower_bound(entries, range.begin, {}, &Triplet::row);
      while (entry != entries.end() && entry->row < range.end()) {
        const Index row = entry->row;
        double sum = 0;
        for (; entry != entries.end() && entry->row == row; ++entry) {
          sum += double{static_cast<T>(entry->value)} * double{in[entry->col]};
        }
        out[row - range.begin] += alpha * static_cast<T>(sum);
      }
    }

   private:
    const TripletMap &map_;
  };

  Triplets forward_, adjoint_;
};

}  // namespace

void tidy(Triplets &entries) {
  const auto untidy = [](const Triplet &a, const Triplet &b) {
    return !precedes(a, b) || b.value == 0;
  };
  if (entries.empty() ||
      (entries[0].value != 0 && std::ranges::adjacent_find(entries, untidy) == entries.end()))
    return;
  sort_triplets(entries);
  size_t kept = 0;
  for (const Triplet &entry : entries) {
    if (kept > 0 && !precedes(entries[kept - 1], entry)) {
      entries[kept - 1].value += entry.value;
    } else {
      entries[kept++] = entry;
    }
  }
  entries.resize(kept);
  std::erase_if(entries, [](const Triplet &entry) { return entry.value == 0; });
}

Triplets transposed(Triplets entries) {
  for (Triplet &entry : entries) std::swap(entry.row, entry.col);
  sort_triplets(entries);
  return entries;
}

LinearPtr triplet_map(LinearTraits traits, Triplets entries) {
  Triplets adjoint = transposed(entries);
  // ‖L‖² ≤ ‖L‖₁ ‖L‖∞
  traits.norm_bound =
      safe_bound(std::sqrt(largest_row_sum(entries)) * std::sqrt(largest_row_sum(adjoint)));
  traits.norm_tight = traits.norm_tight || traits.norm_bound == 0;
  traits.ranged = traits.entries = traits.sparse = traits.stored = true;
  traits.work = static_cast<double>(entries.size());
  return std::make_shared<TripletMap>(traits, std::move(entries), std::move(adjoint));
}

}  // namespace rsv
