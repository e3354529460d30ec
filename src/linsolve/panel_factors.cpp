#include "linsolve/panel_factors.hpp"

#include <cblas.h>

#include "core/blas.hpp"
#include "core/simd.hpp"
#include "linsolve/pivot.hpp"

namespace rsv::linsolve {
namespace {

// Up to these sizes, plain loops beat a call of BLAS.
constexpr int32_t plain_product = 96, plain_division = 16;

// column[i] −= Σ block[i + k stride] weights[k], for i in [begin, end) and k < count.
void subtract_columns(double *column, Index begin, Index end, const double *block, Index stride,
                      const double *weights, int32_t count) {
  int32_t k = 0;
  for (; k + 4 <= count; k += 4) {
    const double *a = block + k * stride, *b = a + stride, *c = b + stride, *d = c + stride;
    const double wa = weights[k], wb = weights[k + 1], wc = weights[k + 2], wd = weights[k + 3];
    RSV_INDEPENDENT
    for (Index i = begin; i < end; ++i)
      column[i] -= (a[i] * wa + b[i] * wb) + (c[i] * wc + d[i] * wd);
  }
  for (; k < count; ++k) {
    const double *a = block + k * stride, weight = weights[k];
    RSV_INDEPENDENT
    for (Index i = begin; i < end; ++i) column[i] -= a[i] * weight;
  }
}

}  // namespace

PanelFactors::PanelFactors(Supernodes nodes, bool symmetric, const Indices &unknowns,
                           Index positive)
    : nodes_(std::move(nodes)),
      sides_(symmetric ? 1 : 2),
      tasks_(schedule_panels(nodes_)),
      substitution_(nodes_, tasks_),
      positive_(nodes_.order()),
      pivots_(nodes_.order()),
      masses_(nodes_.order()) {
  for (int side = 0; side < sides_; ++side) values_[side] = Buffer<double>(nodes_.entries());
  for (int32_t j = 0; j < nodes_.order(); ++j) positive_[j] = unknowns[j] < positive;
}

bool PanelFactors::factorize(Assemble assemble, Pool &pool, Poll poll) {
  const SerialBlas serial;
  const Index rows = std::min(nodes_.tallest(), tile_height),
              cols = std::min<Index>(rows, panel_width);
  substitution_.reserve(pool.threads());
  while (std::ssize(workspaces_) < pool.threads()) {
    workspaces_.push_back({Indices(nodes_.order()), Indices(rows), Buffer<double>(cols * cols),
                           Buffer<double>(rows * cols)});
  }
  Pacer pacer(poll);
  const double batch_time = 5e6 * pool.threads();
  for (size_t begin = 0, end = 0; begin < tasks_.size(); begin = end) {
    double time = 0;
    while (end < tasks_.size() && tasks_[end].round == tasks_[begin].round &&
           (time < batch_time || (end - begin) % pool.threads() != 0)) {
      time += tasks_[end++].time;
    }
    pool.run(static_cast<Index>(end - begin), [&](Index task, int worker) {
      perform(tasks_[begin + task], assemble, workspaces_[worker]);
    });
    pacer.advance(static_cast<Index>(time / 4));
  }
  // Every entry of the factors enters some mass.
  for (int32_t j = 0; j < nodes_.order(); ++j) {
    if (!std::isfinite(masses_[j]) || !std::isfinite(1 / pivots_[j])) return false;
  }
  return true;
}

void PanelFactors::solve(double *y, Pool &pool) {
  substitution_.solve({values_[0].data(), pivots_.data(), values_[sides_ - 1].data()}, y, pool);
}

void PanelFactors::perform(const PanelTask &task, Assemble assemble, Workspace &work) {
  using Kind = PanelTask::Kind;
  for (int32_t k = task.first; k < task.end; ++k) {
    const Panel &panel = nodes_.panels()[k];
    const int32_t end = task.kind == Kind::Whole ? panel.height : task.top + 1;
    for (int32_t top = task.top; top < end; top += tile_height) {
      const int32_t bottom = std::min(top + tile_height, panel.height);
      if (task.kind != Kind::Divide) gather(k, top, assemble, work);
      if (top == 0) {
        const int32_t plain = panel.width <= plain_division ? bottom : panel.width;
        eliminate(panel, plain);
        divide(panel, plain, bottom);
      } else if (task.kind != Kind::Update) {
        divide(panel, top, bottom);
      }
    }
  }
}

void PanelFactors::gather(int32_t k, int32_t top, Assemble assemble, Workspace &work) {
  const Panel &panel = nodes_.panels()[k];
  const Tile tile{panel, top, std::min(top + tile_height, panel.height), work.place.data()};
  for (int32_t i = top; i < tile.bottom; ++i) work.place[nodes_.rows(panel)[i]] = i;
  assemble(tile);
  for (Index j = 0; top == 0 && j < panel.width; ++j) {
    masses_[panel.first + j] += std::abs(values(0, panel)[j * panel.height + j]);
  }
  for (const Supernodes::Update update : nodes_.updates(k)) subtract(tile, update, work);
}

// tile −= L[rows] D U[columns], from one earlier panel. Above the diagonal it leaves anything.
void PanelFactors::subtract(const Tile &tile, Supernodes::Update update, Workspace &work) {
  const Panel &source = nodes_.panels()[update.source], &panel = tile.panel;
  const int32_t *const row = nodes_.rows(source), *const own = nodes_.rows(panel);
  const auto find = [&](int32_t i) {
    return static_cast<int32_t>(std::lower_bound(row + update.end, row + source.height, i) - row);
  };
  const bool diagonal = tile.top == 0;
  const int32_t begin = diagonal ? update.begin : find(own[tile.top]);
  const int32_t rows =
      (tile.bottom == panel.height ? source.height : find(own[tile.bottom])) - begin;
  if (rows == 0) return;
  const int32_t cols = update.end - update.begin, depth = source.width;
  const int32_t *const col = row + update.begin;
  const Index stride = source.height;
  int32_t *const targets = work.targets.data();
  for (int32_t i = 0; i < rows; ++i) targets[i] = tile.place[row[begin + i]];

  for (int side = 0; side < sides_; ++side) {
    const double *const left = values(side, source) + begin;
    const double *const right = values(side + 1, source) + update.begin;
    double *const scaled = work.scaled.data(), *const product = work.product.data();
    const auto column = [&](int32_t j) {
      return values(side, panel) + Index{col[j] - panel.first} * panel.height;
    };
    for (Index k = 0; k < depth; ++k) {
      const double pivot = pivots_[source.first + k];
      for (Index j = 0; j < cols; ++j) scaled[k * cols + j] = right[k * stride + j] * pivot;
    }
    if (diagonal && side == 0) {
      std::fill_n(product, cols, 0.0);
      for (Index k = 0; k < depth; ++k) {
        for (Index j = 0; j < cols; ++j) {
          product[j] += std::abs(left[k * stride + j] * scaled[k * cols + j]);
        }
      }
      for (int32_t j = 0; j < cols; ++j) masses_[col[j]] += product[j];
    }

    if (depth == 1 || rows * cols * depth <= plain_product) {
      for (int32_t j = 0; j < cols; ++j) {
        double *const to = column(j);
        for (Index k = 0; k < depth; ++k) {
          const double *const from = left + k * stride, weight = scaled[k * cols + j];
          for (int32_t i = diagonal ? j : 0; i < rows; ++i) to[targets[i]] -= from[i] * weight;
        }
      }
      continue;
    }
    const bool in_place =
        targets[rows - 1] - targets[0] == rows - 1 && col[cols - 1] - col[0] == cols - 1;
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, rows, cols, depth, -1, left, source.height,
                scaled, cols, in_place ? 1 : 0, in_place ? column(0) + targets[0] : product,
                in_place ? panel.height : rows);
    for (int32_t j = 0; !in_place && j < cols; ++j) {
      double *const to = column(j);
      const double *const from = product + Index{j} * rows;
      for (int32_t i = diagonal ? j : 0; i < rows; ++i) to[targets[i]] += from[i];
    }
  }
}

// Factorizes the panel's first `rows` rows, a column at a time.
void PanelFactors::eliminate(const Panel &panel, int32_t rows) {
  vectorized([this, &panel, rows] {
    const Index stride = panel.height;
    double *const pivots = &pivots_[panel.first], weights[panel_width];
    for (int32_t j = 0; j < panel.width; ++j) {
      double &mass = masses_[panel.first + j];
      for (int side = 0; side < sides_; ++side) {
        double *const block = values(side, panel), *const column = block + j * stride;
        const double *const other = values(side + 1, panel);
        for (int32_t k = 0; k < j; ++k) weights[k] = other[k * stride + j] * pivots[k];
        subtract_columns(column, j, rows, block, stride, weights, j);
        if (side == 0) {
          double sum = mass;
          for (int32_t k = 0; k < j; ++k) sum += std::abs(block[k * stride + j] * weights[k]);
          mass = sum;
          pivots[j] = safe_pivot(column[j], mass, positive_[panel.first + j]);
        }
        const double inverse = 1 / pivots[j];
        for (Index i = j + 1; i < rows; ++i) column[i] *= inverse;
      }
    }
  });
}

// L₂₁ = A₂₁ U₁₁⁻¹ D⁻¹, and likewise for the other side.
void PanelFactors::divide(const Panel &panel, int32_t top, int32_t bottom) {
  for (int side = 0; side < sides_ && top < bottom; ++side) {
    double *const block = values(side, panel);
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasUnit, bottom - top,
                panel.width, 1, values(side + 1, panel), panel.height, block + top, panel.height);
    for (Index j = 0; j < panel.width; ++j) {
      const double inverse = 1 / pivots_[panel.first + j];
      for (Index i = top; i < bottom; ++i) block[j * panel.height + i] *= inverse;
    }
  }
}

}  // namespace rsv::linsolve
