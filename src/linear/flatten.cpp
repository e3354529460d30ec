#include "linear/flatten.hpp"

#include <resolvent/linear.h>

#include <numeric>
#include <span>

#include "linear/filter.hpp"
#include "linear/makeup.hpp"
#include "linear/maps.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

constexpr double most_triplets = 1 << 24;
constexpr double free_triplets = 1 << 14;  // so few are worth it whatever the tree costs
constexpr double small_dense = 1 << 14;    // entries; a larger matrix is copied, and not listed
constexpr Index small_implicit = 1 << 14;  // rows; a larger map is faster without its entries

double area_of(const LinearTraits &traits) {
  return static_cast<double>(traits.rows) * static_cast<double>(traits.cols);
}

// What a tree costs as it stands.
struct TreeCost {
  double work = 0;   // of a product, in sparse entries
  double held = 0;   // entries of its stored leaves
  double dense = 0;  // entries of the large dense ones
};

TreeCost cost_of(const Linear &map) {
  const LinearTraits &traits = map.traits();
  const Makeup made = map.makeup();
  if (made.kind == Makeup::View) return cost_of(*made.parts[0].map);
  TreeCost cost{static_cast<double>(traits.rows + traits.cols)};
  if (made.parts.empty()) {
    cost.work += traits.work;
    cost.held = traits.dense ? area_of(traits) : traits.sparse ? traits.work : 0;
    cost.dense = traits.dense && cost.held > small_dense ? cost.held : 0;
  }
  for (size_t p = 0; p < made.parts.size(); ++p) {
    const TreeCost part = cost_of(*made.parts[p].map);
    double uses = 1;
    if (made.kind == Makeup::Kronecker) {
      const LinearTraits &other = made.parts[1 - p].map->traits();
      uses = static_cast<double>(std::min(other.rows, other.cols));
    }
    cost = {cost.work + uses * part.work, cost.held + part.held, cost.dense + part.dense};
  }
  return cost;
}

// left · M · right, for a large dense M.
struct DenseTerm {
  Triplets left;
  DenseLayout matrix;
  Triplets right;
};

// A sparse matrix plus dense terms. All lists are tidy.
struct Expansion {
  Triplets sparse;
  std::vector<DenseTerm> dense;
};

// Each step returns false if it exceeds the budget, or meets a map that it cannot expand.
class Expander {
 public:
  enum Mode { KeepsDense, ListsDense, ListsAll };

  Expander(double budget, Mode mode) : budget_(budget), mode_(mode) {}

  // `out` starts empty.
  bool expand(const Linear &map, Expansion &out) const {
    const Makeup made = map.makeup();
    switch (made.kind) {
      case Makeup::View:
        return view(made, out);
      case Makeup::Blocks:
        return blocks(made, out);
      case Makeup::Composition:
        return composition(made, out);
      case Makeup::Kronecker:
        return kronecker(made, out);
      default:
        return leaf(map, made.filter, out);
    }
  }

 private:
  bool fits(double entries) const { return entries <= budget_; }

  static Triplets unit(Index size) {
    Triplets entries(size);
    for (Index i = 0; i < size; ++i) entries[i] = {i, i, 1};
    return entries;
  }

  bool leaf(const Linear &map, const Filter *filter, Expansion &out) const {
    const LinearTraits &traits = map.traits();
    if (mode_ == KeepsDense && traits.dense && area_of(traits) > small_dense) {
      out.dense.push_back({unit(traits.rows), dense_layout(map), unit(traits.cols)});
      return true;
    }
    const auto rows = static_cast<double>(traits.rows);
    const auto keep = [&](Index i, Index j, double value) { out.sparse.push_back({i, j, value}); };
    if (traits.stored) {
      const double count = traits.dense ? area_of(traits) : traits.sparse ? traits.work : rows;
      if (!fits(count)) return false;
      out.sparse.reserve(static_cast<size_t>(count));
      map.list_stored(keep);
    } else if (filter != nullptr && mode_ == ListsAll) {
      if (!fits(rows * static_cast<double>(filter->taps()))) return false;
      list_filter(*filter, traits.rows, keep);
    } else {
      std::vector<Tap> taps(map.tap_count(Direction::Forward));
      if (taps.empty() || (traits.rows > small_implicit && mode_ != ListsAll) ||
          !fits(2 * rows * static_cast<double>(taps.size()))) {
        return false;
      }
      for (Index i = 0; i < traits.rows; ++i) {
        map.taps(Direction::Forward, i, taps.data());
        for (const Tap &tap : taps) {
          if (tap.plus >= 0) out.sparse.push_back({i, tap.plus, tap.weight});
          if (tap.minus >= 0) out.sparse.push_back({i, tap.minus, -tap.weight});
        }
      }
    }
    tidy(out.sparse);
    return true;
  }

  bool view(const Makeup &made, Expansion &out) const {
    if (!expand(*made.parts[0].map, out)) return false;
    for (Triplet &entry : out.sparse) entry.value *= made.factor;
    if (made.transposed) out.sparse = transposed(std::move(out.sparse));
    for (DenseTerm &term : out.dense) {
      term.matrix.factor *= made.factor;
      if (!made.transposed) continue;
      std::swap(term.matrix.row_stride, term.matrix.col_stride);
      term.left = transposed(std::exchange(term.right, transposed(term.left)));
    }
    return true;
  }

  bool blocks(const Makeup &made, Expansion &out) const {
    for (const Makeup::Part &part : made.parts) {
      Expansion own;
      if (!expand(*part.map, own)) return false;
      if (!fits(static_cast<double>(out.sparse.size() + own.sparse.size()))) return false;
      for (const auto &[i, j, value] : own.sparse) {
        out.sparse.push_back({part.row + i, part.col + j, value});
      }
      for (DenseTerm &term : own.dense) {
        for (Triplet &entry : term.left) entry.row += part.row;
        for (Triplet &entry : term.right) entry.col += part.col;
        out.dense.push_back(std::move(term));
      }
    }
    tidy(out.sparse);
    return true;
  }

  // Whether it only scales and drops rows, in their order.
  static bool picks_rows(const Triplets &a) {
    return std::ranges::adjacent_find(a, [](const Triplet &x, const Triplet &y) {
             return y.row <= x.row || y.col <= x.col;
           }) == a.end();
  }

  // In the memory of b.
  static Triplets picked_rows(const Triplets &a, Triplets b) {
    auto pick = a.begin();
    size_t kept = 0;
    for (const auto [i, j, value] : b) {
      while (pick != a.end() && pick->col < i) ++pick;
      if (pick != a.end() && pick->col == i) b[kept++] = {pick->row, j, pick->value * value};
    }
    b.resize(kept);
    return b;
  }

  bool multiply(Triplets a, Triplets b, Triplets &out) const {
    if (picks_rows(a)) {
      out = picked_rows(a, std::move(b));
      return true;
    }
    // A table of the rows of b, unless most are empty.
    std::vector<Index> start;
    if (!b.empty() && b.back().row < std::ssize(a) + std::ssize(b)) {
      start.resize(b.back().row + 2);
      for (const Triplet &y : b) ++start[y.row + 1];
      std::partial_sum(start.begin(), start.end(), start.begin());
    }
    const auto row_of_b = [&](Index row) -> std::span<const Triplet> {
      if (row + 1 < std::ssize(start)) return {b.data() + start[row], b.data() + start[row + 1]};
      return {std::ranges::lower_bound(b, row, {}, &Triplet::row),
              std::ranges::upper_bound(b, row, {}, &Triplet::row)};
    };
    double count = 0;
    bool in_place = true;
    for (const Triplet &x : a) {
      const size_t terms = row_of_b(x.col).size();
      count += static_cast<double>(terms);
      in_place = in_place && terms <= 1;
    }
    if (!fits(count)) return false;
    Triplets own(in_place ? 0 : static_cast<size_t>(count));
    Triplets &product = in_place ? a : own;
    size_t kept = 0;
    for (const auto [i, k, value] : a) {
      for (const Triplet &y : row_of_b(k)) product[kept++] = {i, y.col, value * y.value};
    }
    product.resize(kept);
    tidy(product);
    out = std::move(product);
    return true;
  }

  bool composition(const Makeup &made, Expansion &out) const {
    Expansion a, b;
    if (!expand(*made.parts[0].map, a) || !expand(*made.parts[1].map, b)) return false;
    if (!a.dense.empty() && !b.dense.empty()) return false;
    for (DenseTerm &term : a.dense) {
      if (!multiply(term.right, b.sparse, term.right)) return false;
    }
    for (DenseTerm &term : b.dense) {
      if (!multiply(a.sparse, term.left, term.left)) return false;
    }
    out.dense = std::move(a.dense.empty() ? b.dense : a.dense);
    return multiply(std::move(a.sparse), std::move(b.sparse), out.sparse);
  }

  bool kronecker(const Makeup &made, Expansion &out) const {
    Expansion a, b;
    if (!expand(*made.parts[0].map, a) || !expand(*made.parts[1].map, b) || !a.dense.empty() ||
        !b.dense.empty() ||
        !fits(static_cast<double>(a.sparse.size()) * static_cast<double>(b.sparse.size()))) {
      return false;
    }
    const LinearTraits &right = made.parts[1].map->traits();
    out.sparse.reserve(a.sparse.size() * b.sparse.size());
    for (const Triplet &x : a.sparse) {
      for (const Triplet &y : b.sparse) {
        out.sparse.push_back(
            {x.row * right.rows + y.row, x.col * right.cols + y.col, x.value * y.value});
      }
    }
    tidy(out.sparse);
    return true;
  }

  double budget_;
  Mode mode_;
};

bool fits_precision(const Triplets &entries, int32_t dtype) {
  return with_dtype(dtype, [&]<class T>(T) {
    return std::ranges::all_of(
        entries, [](const Triplet &entry) { return std::isfinite(static_cast<T>(entry.value)); });
  });
}

// out += left · M · right, by rows of `length` entries. Diagonal runs of `right` vectorize.
template <class T>
void add_dense_term(const DenseTerm &term, T *out, Index length) {
  std::vector<Range> runs;
  std::vector<double> weights;
  for (Index k = 0; k < std::ssize(term.right); ++k) {
    const Triplet &entry = term.right[k];
    if (k == 0 || entry.row != term.right[k - 1].row + 1 ||
        entry.col != term.right[k - 1].col + 1) {
      runs.push_back({k, 0});
    }
    ++runs.back().length;
    weights.push_back(term.matrix.factor * entry.value);
  }
  const Index step = term.matrix.col_stride;
  for (const Triplet &left : term.left) {
    const T *line = static_cast<const T *>(term.matrix.data) + left.col * term.matrix.row_stride;
    for (const Range &run : runs) {
      const T *from = line + term.right[run.begin].row * step;
      T *to = out + left.row * length + term.right[run.begin].col;
      const double *weight = weights.data() + run.begin, a = left.value;
      if (step == 1 && run.length >= 16) {
        for_each_entry(run.length,
                       [=](Index j) { to[j] += static_cast<T>(a * weight[j] * from[j]); });
      } else {
        for (Index j = 0; j < run.length; ++j)
          to[j] += static_cast<T>(a * weight[j] * from[j * step]);
      }
    }
  }
}

// Laid out like its first dense term, which is then read in order.
template <class T>
LinearPtr dense_copy(Index rows, Index cols, const Triplets &sparse, std::vector<DenseTerm> terms) {
  const bool by_columns = !terms.empty() && terms[0].matrix.row_stride < terms[0].matrix.col_stride;
  const Index row_stride = by_columns ? 1 : cols, col_stride = by_columns ? rows : 1;
  Buffer<T> entries = workspace<T>(rows, cols);
  // Reading a fresh page before writing it would fault twice.
  for (Index at = 0; at < entries.size(); at += Index{4096 / sizeof(T)}) entries[at] = 0;
  for (DenseTerm &term : terms) {
    if (by_columns) {
      std::swap(term.matrix.row_stride, term.matrix.col_stride);
      term.left = transposed(std::exchange(term.right, transposed(term.left)));
    }
    add_dense_term(term, entries.data(), by_columns ? rows : cols);
  }
  for (const auto &[i, j, value] : sparse) {
    entries[i * row_stride + j * col_stride] += static_cast<T>(value);
  }
  return dense_map(rows, cols, owning_vector(std::move(entries)), row_stride, col_stride);
}

}  // namespace

std::optional<Triplets> triplets_of(const Linear &map, Index budget, int32_t dtype) {
  Expansion made;
  if (map.traits().callback ||
      !Expander(static_cast<double>(budget), Expander::ListsDense).expand(map, made) ||
      !fits_precision(made.sparse, dtype)) {
    return std::nullopt;
  }
  return std::move(made.sparse);
}

std::optional<Triplets> all_triplets_of(const Linear &map, double budget) {
  Expansion made;
  if (map.traits().callback || !Expander(budget, Expander::ListsAll).expand(map, made)) {
    return std::nullopt;
  }
  return std::move(made.sparse);
}

Outlook outlook_of(const Linear &map) {
  const LinearTraits &traits = map.traits();
  const Makeup made = map.makeup();
  const auto rows = static_cast<double>(traits.rows);
  Outlook all;
  for (size_t p = 0; p < made.parts.size(); ++p) {
    const Outlook part = outlook_of(*made.parts[p].map);
    const double uses = made.kind == Makeup::Kronecker
                            ? static_cast<double>(made.parts[1 - p].map->traits().cols)
                            : 1;
    all = {all.sparse + uses * part.sparse, all.dense + uses * part.dense,
           std::max(all.width, part.width), all.hidden || part.hidden, all.full || part.full};
  }
  if (!made.parts.empty()) return all;
  if (traits.dense) return {.dense = area_of(traits)};
  if (traits.stored) return {.sparse = traits.sparse ? traits.work : rows};
  if (const Filter *filter = made.filter) {
    const FilterAxis &outermost = filter->outer.empty() ? filter->inner : filter->outer[0];
    return {.sparse = rows * static_cast<double>(filter->taps()),
            .width = static_cast<double>(
                filter->outer.empty() ? outermost.taps : outermost.taps * outermost.stride)};
  }
  std::vector<Tap> taps(map.tap_count(Direction::Adjoint));
  if (taps.empty()) return {.hidden = traits.callback, .full = !traits.callback};
  all.sparse = 2 * static_cast<double>(taps.size()) * static_cast<double>(traits.cols);
  const bool several_axes = taps.size() > 1;
  taps.resize(map.tap_count(Direction::Forward));
  map.taps(Direction::Forward, 0, taps.data());
  if (several_axes && taps[0].plus >= 0 && taps[0].minus >= 0) {
    all.width = static_cast<double>(std::abs(taps[0].plus - taps[0].minus));
  }
  return all;
}

LinearPtr matrix_of(Index rows, Index cols, const Triplets &entries, int32_t dtype) {
  const Index count = std::ssize(entries);
  Buffer<double> values(count);
  for (Index k = 0; k < count; ++k) values[k] = entries[k].value;
  if (count > 0 && rows == cols && count == rows &&
      std::ranges::all_of(entries, [](const Triplet &entry) { return entry.row == entry.col; })) {
    if (std::count(values.begin(), values.end(), values[0]) == count) {
      return scaled_identity(rows, values[0]);
    }
    return diagonal_map(lend(values.data(), count));
  }
  if (std::min(rows, cols) >= 8 &&
      2 * static_cast<double>(count) > static_cast<double>(rows) * static_cast<double>(cols)) {
    return with_dtype(dtype, [&]<class T>(T) { return dense_copy<T>(rows, cols, entries, {}); });
  }
  if (suits_triplets(rows, cols, count)) {
    LinearTraits traits;
    traits.name = "sparse";
    traits.rows = rows;
    traits.cols = cols;
    return triplet_map(traits, entries);
  }
  Buffer<int64_t> start(rows + 1), index(count);
  for (Index k = 0; k < count; ++k) {
    ++start[entries[k].row + 1];
    index[k] = entries[k].col;
  }
  for (Index i = 0; i < rows; ++i) start[i + 1] += start[i];
  return sparse_map(rows, cols, RSV_SPARSE_CSR, {"starts", start.data(), start.size()},
                    {"indices", index.data(), count}, lend(values.data(), count));
}

LinearPtr flattened(const LinearPtr &map, int32_t dtype) {
  const LinearTraits &traits = map->traits();
  if (traits.stored || traits.callback || area_of(traits) == 0) return map;
  Makeup made = map->makeup();
  while (made.kind == Makeup::View) made = made.parts[0].map->makeup();
  if (made.parts.empty()) return map;

  const TreeCost cost = cost_of(*map);
  // A large stack of identities and diagonals lacks nothing, and reads no indices.
  if (traits.ranged && traits.entries && cost.held == 0 && traits.rows > small_implicit) return map;
  if (cost.dense > 0 && area_of(traits) > 3 * cost.held) return map;
  const double memory = 4 * (cost.held + static_cast<double>(traits.rows + traits.cols));
  const double budget =
      std::min({3 * cost.work, std::max(memory, 16 * free_triplets), most_triplets});
  Expansion sum;
  if (!Expander(budget + free_triplets, Expander::KeepsDense).expand(*map, sum) ||
      !fits_precision(sum.sparse, dtype)) {
    return map;
  }
  double copying = 0;
  for (const DenseTerm &term : sum.dense) {
    copying += static_cast<double>(term.left.size()) * static_cast<double>(term.right.size());
  }
  if (copying > 4 * (cost.dense + area_of(traits))) return map;
  LinearPtr flat = sum.dense.empty() ? matrix_of(traits.rows, traits.cols, sum.sparse, dtype)
                                     : with_dtype(dtype, [&]<class T>(T) {
                                         return dense_copy<T>(traits.rows, traits.cols, sum.sparse,
                                                              std::move(sum.dense));
                                       });
  return traits.norm_tight && !flat->traits().norm_tight
             ? declared_map(flat, "norm_bound", traits.norm_bound)
             : flat;
}

}  // namespace rsv
