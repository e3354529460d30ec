#include "linsolve/bordered.hpp"

#include <cblas.h>

#include <algorithm>
#include <cmath>

#include "core/blas.hpp"
#include "core/simd.hpp"
#include "linsolve/panel_factors.hpp"
#include "linsolve/simplicial.hpp"
#include "linsolve/speeds.hpp"

namespace rsv::linsolve {
namespace {

// With the interior L D U, the matrix is [L D U, B₁; B₀ᵀ, C]. The *couplings* are
// W₀ = |D|^(−1/2) U⁻ᵀ B₀ and W₁ = |D|^(−1/2) L⁻¹ B₁, and the complement is C − W₀ᵀ sign(D) W₁.
// Only the rows of W that can be nonzero have a slot, and those with positive pivots come first.
class Bordered final : public Factorization {
 public:
  Bordered(const SparsePart &part, Indices border, EliminationTree tree, Poll poll)
      : sides_(part.pattern.symmetric ? 1 : 2),
        positive_(part.pattern.positive),
        border_(std::move(border)),
        width_(static_cast<int32_t>(border_.size())),
        interior_(part, std::move(tree), poll),
        on_border_(inverse_of(border_, part.pattern.order)),
        slot_(filled(part.pattern.order, none)) {
    list_entries(part, poll);
    assign_slots();
  }

  Cost cost() const override { return cost_; }

  bool factorize(std::span<const double> values, Pool &pool, Poll poll) override {
    if (!complement_) allocate(poll);
    if (!interior_.factorize(values, pool, poll)) return false;
    const SerialBlas serial;
    Pacer pacer(poll);
    assemble(values.data(), pacer);
    substitute(pool, pacer);
    subtract_products(0, positive_slots_, -1, pool, pacer);
    subtract_products(positive_slots_, slots_, 1, pool, pacer);
    return complement_->factorize([](const PanelFactors::Tile &) {}, pool, poll);
  }

  void solve(double *x, Pool &pool) override {
    const SerialBlas serial;
    const Indices &unknowns = interior_.tree().unknown;
    double *const y = work_.data(), *const z = y + unknowns.size(), *const edge = z + slots_;
    for (Index j = 0; j < unknowns.size(); ++j) y[j] = x[unknowns[j]];
    interior_.forward(y);
    for (Index s = 0; s < slots_; ++s)
      z[s] = (s < positive_slots_ ? 1 : -1) * scales_[s] * y[column_[s]];

    std::fill_n(edge, (1 + shares_) * width_, 0.0);
    each_share(pool, [&](Index share, Index begin, int count) {
      cblas_dgemv(CblasColMajor, CblasNoTrans, width_, count, 1, coupling(0, begin), width_,
                  z + begin, 1, 1, edge + (1 + share) * width_, 1);
    });
    for (Index i = 0; i < width_; ++i) {
      edge[i] = x[border_[i]];
      for (Index share = 1; share <= shares_; ++share) edge[i] -= edge[share * width_ + i];
    }
    complement_->solve(edge, pool);
    for (Index i = 0; i < width_; ++i) x[border_[i]] = edge[i];
    std::fill_n(z, slots_, 0.0);
    each_share(pool, [&](Index, Index begin, int count) {
      cblas_dgemv(CblasColMajor, CblasTrans, width_, count, 1, coupling(1, begin), width_, edge, 1,
                  1, z + begin, 1);
    });

    for (Index s = 0; s < slots_; ++s) y[column_[s]] -= z[s] / scales_[s];
    interior_.backward(y);
    for (Index j = 0; j < unknowns.size(); ++j) x[unknowns[j]] = y[j];
  }

 private:
  struct Entry {
    int32_t row, col, source;
  };
  // A rectangle, as `lines` that run along `along`, which is on the border. They are rows, which
  // belong to B₁, or columns, which belong to B₀.
  struct Block {
    int side;
    Range lines, along;
    Index source;
    bool mirrored;
  };

  double *coupling(int side, Index slot) {
    return couplings_[side % sides_].data() + slot * width_;
  }

  // The complement's entry (i, j).
  double &at(int32_t i, int32_t j) {
    const Panel &panel = complement_->nodes().panels()[std::min(i, j) / panel_width];
    const Index row = std::max(i, j) - panel.first, col = std::min(i, j) - panel.first;
    return complement_->values(i < j ? 1 : 0, panel)[col * panel.height + row];
  }

  // Marks with slot 0 the unknowns that touch the border.
  void list_entries(const SparsePart &part, Poll poll) {
    part.each(poll, [&](int32_t row, int32_t col, int32_t source) {
      if (on_border_[row] == none && on_border_[col] == none) return;
      entries_.push_back({row, col, source});
      slot_[row] = slot_[col] = 0;
    });
    Index source = part.pattern.order + std::ssize(part.pattern.entries);
    for (size_t k = 0; k < part.whole.size(); ++k) {
      const Pattern::Rectangle &r = part.pattern.rectangles[k];
      if (part.whole[k]) {
        const Range rows{r.row, r.rows}, cols{r.col, r.cols};
        const bool by_rows =
            std::count(&on_border_[r.col], on_border_.data() + cols.end(), none) == 0;
        blocks_.push_back({by_rows ? 1 : 0, by_rows ? rows : cols, by_rows ? cols : rows, source,
                           is_mirrored(part.pattern, r)});
        std::fill_n(&slot_[blocks_.back().lines.begin], blocks_.back().lines.length, 0);
      }
      source += r.rows * r.cols;
    }
  }

  // Substitution spreads a nonzero row to its ancestors.
  void assign_slots() {
    const EliminationTree &tree = interior_.tree();
    double spread = 0;
    for (int32_t j = 0; j < tree.order(); ++j) {
      if (slot_[tree.unknown[j]] == none) continue;
      if (tree.parent[j] != none) slot_[tree.unknown[tree.parent[j]]] = 0;
      ++slots_;
      if (tree.unknown[j] < positive_) ++positive_slots_;
      spread += tree.below[j];
    }
    column_ = Indices(slots_);
    int32_t next[2] = {positive_slots_, 0};
    for (int32_t j = 0; j < tree.order(); ++j) {
      const int32_t unknown = tree.unknown[j];
      if (slot_[unknown] != none) column_[slot_[unknown] = next[unknown < positive_]++] = j;
    }
    const double area = static_cast<double>(slots_) * width_;
    shares_ = static_cast<Index>(std::clamp(area / (1 << 17), 1.0, 32.0));

    const Cost dense = estimate_panels(dense_panels(width_), sides_ == 1),
               sparse = interior_.cost();
    const double products = dense_product_time * area * (width_ + 32) / 2;
    cost_ = {
        dense.factoring + sparse.factoring + sides_ * (products + area + 0.3 * spread * width_),
        dense.solving + sparse.solving + 2 * streaming_time * area,
        dense.bytes + sparse.bytes + 8 * (sides_ * area + tree.order() + 2.0 * slots_)};
  }

  void allocate(Poll poll) {
    require_memory(cost_.bytes);
    for (int side = 0; side < sides_; ++side)
      couplings_[side] = Buffer<double>(Index{slots_} * width_);
    scales_ = Buffer<double>(slots_);
    work_ = Buffer<double>(interior_.tree().order() + (1 + shares_) * width_ + slots_);
    complement_ = std::make_unique<PanelFactors>(Supernodes(dense_panels(width_), {}, poll),
                                                 sides_ == 1, border_, positive_);
  }

  // Writes B into the couplings, and C into the complement.
  void assemble(const double *values, Pacer &pacer) {
    const Supernodes &nodes = complement_->nodes();
    const auto clear = [&](double *array, Index size) {
      for (Index done = 0, piece = 1 << 18; done < size; done += piece) {
        std::fill_n(array + done, std::min(piece, size - done), 0.0);
        pacer.advance(std::min(piece, size - done));
      }
    };
    for (int side = 0; side < sides_; ++side) {
      clear(coupling(side, 0), couplings_[side].size());
      clear(complement_->values(side, nodes.panels()[0]), nodes.entries());
    }
    for (int32_t i = 0; i < width_; ++i) at(i, i) = values[border_[i]];
    for (const auto [row, col, source] : entries_) {
      const int32_t i = on_border_[row], j = on_border_[col];
      (i == none   ? coupling(1, slot_[row])[j]
       : j == none ? coupling(0, slot_[col])[i]
                   : at(i, j)) += values[source];
    }
    for (const Block &block : blocks_) add_block(block, values + block.source, pacer);
  }

  // In strips, so that a transposition stays in the cache.
  void add_block(const Block &block, const double *values, Pacer &pacer) {
    const bool rows = block.side == 1;
    const Index length = block.along.length, step = rows ? 1 : block.lines.length;
    const Index strip = rows && on_border_[block.lines.begin] == none ? length : 64;
    const int32_t first = on_border_[block.along.begin];
    for (Index begin = 0; begin < length; begin += strip) {
      const Index end = std::min(begin + strip, length);
      for (Index line = 0; line < block.lines.length; ++line) {
        const double *const from = values + line * (rows ? length : 1);
        const Index unknown = block.lines.begin + line;
        if (const int32_t i = on_border_[unknown]; i == none) {
          double *const to = coupling(block.side, slot_[unknown]) + first;
          for (Index k = begin; k < end; ++k) to[k] += from[k * step];
        } else {
          for (Index k = block.mirrored ? std::max(begin, line) : begin; k < end; ++k) {
            (rows ? at(i, first + k) : at(first + k, i)) += from[k * step];
          }
        }
        pacer.advance(end - begin);
      }
    }
  }

  // B → W, and the masses. Threads take stripes of columns.
  void substitute(Pool &pool, Pacer &pacer) {
    constexpr Index stripe = 512;
    const EliminationTree &tree = interior_.tree();
    for (Index s = 0; s < slots_; ++s)
      scales_[s] = std::sqrt(std::abs(interior_.inverse_pivot(column_[s])));
    std::fill(complement_->masses().begin(), complement_->masses().end(), 0.0);
    for (int32_t begin = 0, end = 0; begin < tree.order(); begin = end) {
      Index steps = 0;
      while (end < tree.order() && steps < (1 << 22))
        steps += Index{width_} * (1 + tree.below[end++]);
      pool.run((width_ + stripe - 1) / stripe, [&](Index task, int) {
        const Range columns{task * stripe, std::min(stripe, width_ - task * stripe)};
        vectorized([=, this] {
          for (int32_t j = begin; j < end; ++j) substitute_row(j, columns);
        });
      });
      pacer.advance(steps);
    }
  }

  void substitute_row(int32_t j, Range columns) {
    const Indices &unknowns = interior_.tree().unknown;
    const int32_t slot = slot_[unknowns[j]];
    if (slot == none) return;
    for (int side = 0; side < sides_; ++side) {
      double *const from = coupling(side, slot) + columns.begin;
      const double *factor = interior_.column(sides_ - 1 - side, j), scale = scales_[slot];
      for (const int32_t row : interior_.rows(j)) {
        double *const to = coupling(side, slot_[unknowns[row]]) + columns.begin;
        const double weight = *factor++;
        RSV_INDEPENDENT
        for (Index k = 0; k < columns.length; ++k) to[k] -= weight * from[k];
      }
      for (Index k = 0; k < columns.length; ++k) from[k] *= scale;
    }
    const double *const left = coupling(0, slot), *const right = coupling(1, slot);
    double *const masses = complement_->masses().data();
    RSV_INDEPENDENT
    for (Index k = columns.begin; k < columns.end(); ++k) masses[k] += std::abs(left[k] * right[k]);
  }

  // complement += weight W₀ᵀ W₁, over slots [begin, end). Threads take panels.
  void subtract_products(Index begin, Index end, double weight, Pool &pool, Pacer &pacer) {
    const std::vector<Panel> &panels = complement_->nodes().panels();
    const Index area = Index{width_} * (width_ + 32);
    const Index depth = std::max<Index>(256, (Index{1} << 22) / area * 256);
    const Index batch = Index{pool.threads()} * std::max<Index>(2, (1 << 15) / width_);
    for (; begin < end; begin += depth) {
      const int count = static_cast<int>(std::min(depth, end - begin));
      for (Index first = 0; first < std::ssize(panels); first += batch) {
        pool.run(std::min(batch, std::ssize(panels) - first), [&](Index task, int) {
          subtract_product(panels[first + task], begin, count, weight);
        });
        pacer.advance(area * count / 128);
      }
    }
  }

  void subtract_product(const Panel &panel, Index slot, int count, double weight) {
    const int32_t top = sides_ == 1 ? panel.width : 0;
    if (sides_ == 1) {
      cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, panel.width, count, weight,
                  coupling(0, slot) + panel.first, width_, 1, complement_->values(0, panel),
                  panel.height);
    }
    for (int side = 0; side < sides_ && top < panel.height; ++side) {
      cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, panel.height - top, panel.width, count,
                  weight, coupling(side, slot) + panel.first + top, width_,
                  coupling(side + 1, slot) + panel.first, width_, 1,
                  complement_->values(side, panel) + top, panel.height);
    }
  }

  // product(share, first slot, slots), for shares that do not depend on the threads.
  template <class Product>
  void each_share(Pool &pool, const Product &product) {
    pool.run(shares_, [&](Index share, int) {
      const Index begin = slots_ * share / shares_, end = slots_ * (share + 1) / shares_;
      if (begin < end) product(share, begin, static_cast<int>(end - begin));
    });
  }

  int sides_;
  Index positive_;
  Indices border_;
  int32_t width_;
  Simplicial interior_;
  Indices on_border_, slot_;  // of each unknown
  Indices column_;            // the interior's, of each slot
  int32_t slots_ = 0, positive_slots_ = 0;
  Index shares_ = 1;
  std::vector<Entry> entries_;
  std::vector<Block> blocks_;
  Cost cost_;

  std::array<Buffer<double>, 2> couplings_;  // row-major
  Buffer<double> scales_, work_;
  std::unique_ptr<PanelFactors> complement_;
};

}  // namespace

std::unique_ptr<Factorization> make_bordered(const SparsePart &part, Indices border,
                                             EliminationTree tree, Poll poll) {
  return std::make_unique<Bordered>(part, std::move(border), std::move(tree), poll);
}

}  // namespace rsv::linsolve
