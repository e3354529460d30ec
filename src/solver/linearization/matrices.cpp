#include "solver/linearization/matrices.hpp"

#include <cblas.h>

#include <algorithm>

#include "core/blas.hpp"
#include "core/vector.hpp"
#include "linear/flatten.hpp"

namespace rsv {
namespace {

constexpr Index least_rectangle = 1 << 10, least_rectangle_side = 8;
constexpr Index sparsest_rectangle = 4;  // entries for each that is not zero
constexpr double exact_symmetry = 1e-14, rounded_symmetry = 1e-5;  // of the largest entry
constexpr Index gram_panel = 256;                                  // rows between two polls

// factor · map, or its adjoint, with its first entry at (row, col).
struct Placed {
  const Linear *map;
  Index row = 0, col = 0;
  double factor = 1;
  bool transposed = false;

  Index rows() const { return transposed ? map->traits().cols : map->traits().rows; }
  Index cols() const { return transposed ? map->traits().rows : map->traits().cols; }
  bool on_diagonal() const { return row == col && rows() == cols(); }
  bool rectangle() const {
    if (!map->traits().dense || rows() * cols() < least_rectangle ||
        std::min(rows(), cols()) < least_rectangle_side) {
      return false;
    }
    Index nonzeros = 0;
    map->list_stored([&](Index /*row*/, Index /*col*/, double value) { nonzeros += value != 0; });
    return sparsest_rectangle * nonzeros > rows() * cols();
  }
  Assembly::Dense dense() const {
    DenseLayout layout = dense_layout(*map);
    layout.factor *= factor;
    if (transposed) std::swap(layout.row_stride, layout.col_stride);
    return {{row, col, rows(), cols()}, layout, map->traits().dtype};
  }
};

Placed without_views(Placed placed) {
  for (Makeup made; (made = placed.map->makeup()).kind == Makeup::View;) {
    placed.map = made.parts[0].map.get();
    placed.factor *= made.factor;
    placed.transposed = placed.transposed != made.transposed;
  }
  return placed;
}

// F, if the map is F* F.
std::optional<Placed> gram_root(const Placed &placed, const Makeup &made) {
  if (made.kind != Makeup::Composition) return std::nullopt;
  const Placed outer = without_views({made.parts[0].map.get()});
  Placed root = without_views({made.parts[1].map.get()});
  const double square = placed.factor * outer.factor * root.factor;
  if (outer.map != root.map || outer.transposed == root.transposed || !(square > 0)) {
    return std::nullopt;
  }
  root.factor = std::sqrt(square);
  root.col = placed.col;
  return root;
}

// A sum of sparse entries, dense rectangles and products F* F.
struct Listing {
  enum Form { Link, Square, SquareWithRoots };

  // Returns false if it cannot.
  bool add(const Placed &given) {
    const Placed placed = without_views(given);
    const Makeup made = placed.map->makeup();
    if (made.kind == Makeup::Blocks) {
      return std::ranges::all_of(made.parts, [&](const Makeup::Part &part) {
        const auto [down, right] =
            placed.transposed ? std::pair(part.col, part.row) : std::pair(part.row, part.col);
        return add({part.map.get(), placed.row + down, placed.col + right, placed.factor,
                    placed.transposed});
      });
    }
    if (placed.rectangle() && (form == Link || placed.on_diagonal())) {
      rectangles.push_back(placed.dense());
      return spend(placed.rows() * placed.cols() / 4);  // they need no indices
    }
    if (const auto root = gram_root(placed, made);
        root && form == SquareWithRoots && placed.on_diagonal()) {
      Listing &own = roots.emplace_back(Listing{Link, budget, root->rows()});
      const bool listed = own.add(*root);
      budget = own.budget;
      return listed;
    }
    const auto keep = [&](Index i, Index j, double value) {
      if (placed.transposed) std::swap(i, j);
      if (value != 0) entries.push_back({placed.row + i, placed.col + j, placed.factor * value});
    };
    if (const LinearTraits &traits = placed.map->traits(); traits.stored) {
      const Index count = traits.dense    ? traits.rows * traits.cols
                          : traits.sparse ? static_cast<Index>(traits.work)
                                          : traits.rows;
      if (!spend(count)) return false;
      placed.map->list_stored(keep);
      return true;
    }
    const std::optional<Triplets> found = all_triplets_of(*placed.map, budget);
    if (!found) return false;
    for (const auto &[i, j, value] : *found) keep(i, j, value);
    return spend(std::ssize(*found));
  }

  bool spend(Index count) { return (budget -= static_cast<double>(count)) >= 0; }

  Form form;
  double budget;
  Index rows = 0;  // of a root
  Triplets entries{};
  std::vector<Assembly::Dense> rectangles{};
  std::vector<Listing> roots{};
};

void put_link(Assembly &assembly, const Listing &listing, Index top) {
  for (const auto &[i, j, value] : listing.entries) assembly.add(top + i, j, -value, true);
  for (Assembly::Dense dense : listing.rectangles) {
    dense.at.row += top;
    dense.source.factor = -dense.source.factor;
    dense.mirrored = true;
    assembly.add(dense);
  }
}

template <class T>
double entry_of(const DenseLayout &layout, Index i, Index j) {
  return static_cast<const T *>(layout.data)[i * layout.row_stride + j * layout.col_stride];
}

template <class T>
bool is_own_transpose(const Assembly::Dense &dense, double tolerance) {
  double largest = 0;
  for (Index i = 0; i < dense.at.rows; ++i) {
    largest = std::max(largest, std::abs(entry_of<T>(dense.source, i, i)));
  }
  for (Index i = 0; i < dense.at.rows; ++i) {
    for (Index j = 0; j < i; ++j) {
      const double gap = entry_of<T>(dense.source, i, j) - entry_of<T>(dense.source, j, i);
      if (std::abs(gap) > tolerance * largest) return false;
    }
  }
  return true;
}

// `entries` is tidy.
bool is_own_transpose(const Triplets &entries) {
  return std::ranges::equal(entries, transposed(entries), [](const Triplet &a, const Triplet &b) {
    return a.row == b.row && a.col == b.col &&
           std::abs(a.value - b.value) <= exact_symmetry * std::abs(a.value);
  });
}

// F* F for a tall dense F, which is formed once where each factorization would form it again.
template <class T>
void put_gram(Assembly &assembly, const Assembly::Dense &root, Poll poll) {
  const Index n = root.at.cols;
  Buffer<double> gram(n * n), panel(gram_panel * n);
  for (Index first = 0; first < root.at.rows; first += gram_panel) {
    poll();
    const Index count = std::min(gram_panel, root.at.rows - first);
    for (Index i = 0; i < count; ++i) {
      for (Index j = 0; j < n; ++j) panel[i * n + j] = entry_of<T>(root.source, first + i, j);
    }
    const SerialBlas serial;
    const auto order = static_cast<int>(n);
    cblas_dsyrk(CblasRowMajor, CblasLower, CblasTrans, order, static_cast<int>(count), 1,
                panel.data(), order, 1, gram.data(), order);
  }
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < i; ++j) gram[j * n + i] = gram[i * n + j];
  }
  const double factor = root.source.factor * root.source.factor;
  assembly.add({.at = {root.at.col, root.at.col, n, n},
                .source = {assembly.keep(std::move(gram)), n, 1, factor},
                .symmetric = true});
}

// Otherwise F* F x is F* y, with the further equation y − F x = 0.
void put_root(Assembly &assembly, const Listing &root, Poll poll) {
  if (root.entries.empty() && root.rectangles.size() == 1) {
    const Assembly::Dense &dense = root.rectangles[0];
    if (dense.at.rows >= dense.at.cols) {
      return with_dtype(dense.dtype, [&]<class T>(T) { put_gram<T>(assembly, dense, poll); });
    }
  }
  put_link(assembly, root, assembly.add_unknowns(root.rows));
}

}  // namespace

bool assemble_link(Assembly &assembly, const Linear &map, Index dual, Index primal, double budget) {
  Listing listing{Listing::Link, budget};
  if (!listing.add({&map, 0, primal})) return false;
  put_link(assembly, listing, dual);
  return true;
}

bool assemble_square(Assembly &assembly, const Linear &map, Index first, bool gradient,
                     double budget, Poll poll) {
  Listing listing{assembly.sign(first) > 0 ? Listing::SquareWithRoots : Listing::Square, budget};
  if (!listing.add({&map, first, first})) return false;
  tidy(listing.entries);
  const bool symmetric =
      (gradient && listing.rectangles.empty()) || is_own_transpose(listing.entries);
  for (const auto &[i, j, value] : listing.entries) {
    if (i >= j || !symmetric) assembly.add(i, j, value, symmetric);
  }
  for (Assembly::Dense &dense : listing.rectangles) {
    dense.symmetric = with_dtype(dense.dtype, [&]<class T>(T) {
      return is_own_transpose<T>(dense, gradient ? rounded_symmetry : exact_symmetry);
    });
    assembly.add(dense);
  }
  for (const Listing &root : listing.roots) put_root(assembly, root, poll);
  return true;
}

}  // namespace rsv
