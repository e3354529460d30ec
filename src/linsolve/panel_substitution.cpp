#include "linsolve/panel_substitution.hpp"

#include <cblas.h>

#include <algorithm>

#include "core/blas.hpp"

namespace rsv::linsolve {
namespace {

// Up to these sizes, plain loops beat a call of BLAS.
constexpr int32_t plain_triangle = 24, plain_block = 96;

void forward_panel(const Panel &panel, const int32_t *row, const double *block, double *y,
                   double *gathered) {
  const Index width = panel.width, height = panel.height;
  double *const own = y + panel.first;
  if (width > plain_triangle) {
    cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasUnit, panel.width, block,
                panel.height, own, 1);
  } else {
    for (Index j = 0; j < width; ++j) {
      const double known = own[j];
      for (Index i = j + 1; i < width; ++i) own[i] -= block[j * height + i] * known;
    }
  }
  if (width == 1 || width * (height - width) <= plain_block) {
    for (Index i = width; i < height; ++i) {
      double sum = block[i] * own[0];
      for (Index j = 1; j < width; ++j) sum += block[j * height + i] * own[j];
      y[row[i]] -= sum;
    }
    return;
  }
  std::fill_n(gathered, height - width, 0.0);
  cblas_dgemv(CblasColMajor, CblasNoTrans, panel.height - panel.width, panel.width, 1,
              block + width, panel.height, own, 1, 1, gathered, 1);
  for (Index i = width; i < height; ++i) y[row[i]] -= gathered[i - width];
}

void backward_panel(const Panel &panel, const int32_t *row, const double *block, double *y,
                    double *gathered) {
  const Index width = panel.width, height = panel.height;
  double *const own = y + panel.first;
  if (width == 1 || width * (height - width) <= plain_block) {
    for (Index j = 0; j < width; ++j) {
      double sum = own[j];
      for (Index i = height - 1; i >= width; --i) sum -= block[j * height + i] * y[row[i]];
      own[j] = sum;
    }
  } else {
    for (Index i = width; i < height; ++i) gathered[i - width] = y[row[i]];
    cblas_dgemv(CblasColMajor, CblasTrans, panel.height - panel.width, panel.width, -1,
                block + width, panel.height, gathered, 1, 1, own, 1);
  }
  if (width > plain_triangle) {
    return cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasUnit, panel.width, block,
                       panel.height, own, 1);
  }
  for (Index j = width - 2; j >= 0; --j) {
    double sum = own[j];
    for (Index i = width - 1; i > j; --i) sum -= block[j * height + i] * own[i];
    own[j] = sum;
  }
}

}  // namespace

PanelSubstitution::PanelSubstitution(const Supernodes &nodes, std::span<const PanelTask> tasks)
    : nodes_(nodes) {
  constexpr Index least_shared = 1 << 18;  // entries
  const std::vector<Panel> &panels = nodes.panels();
  Indices spilt_by = filled(nodes.order(), none);
  Index next = 0;
  for (const PanelTask &task : tasks) {
    if (task.kind != PanelTask::Kind::Whole || nodes.entries() < least_shared) break;
    const int32_t first = panels[task.first].first, end = panels[task.end - 1].end();
    const Index spilt = std::ssize(spill_rows_);
    for (int32_t k = task.first; k < task.end; ++k) {
      if (nodes.parent(k) < task.end) continue;
      for (const int32_t row : std::span(nodes.rows(panels[k]), panels[k].height)) {
        if (row >= end && std::exchange(spilt_by[row], first) != first) spill_rows_.push_back(row);
      }
    }
    subtrees_.push_back({{task.first, task.end - task.first},
                         {first, end - first},
                         {spilt, std::ssize(spill_rows_) - spilt}});
    above_.push_back({next, task.first - next});
    next = task.end;
  }
  above_.push_back({next, std::ssize(panels) - next});
  spill_ = Buffer<double>(std::ssize(spill_rows_));
}

void PanelSubstitution::forward(const Factors &factors, Range panels, double *y,
                                Workspace &work) const {
  for (Index k = panels.begin; k < panels.end(); ++k) {
    const Panel &panel = nodes_.panels()[k];
    forward_panel(panel, nodes_.rows(panel), factors.lower + panel.values_at, y,
                  work.gathered.data());
  }
}

void PanelSubstitution::backward(const Factors &factors, Range panels, double *y,
                                 Workspace &work) const {
  for (Index k = panels.end() - 1; k >= panels.begin; --k) {
    const Panel &panel = nodes_.panels()[k];
    for (int32_t j = panel.first; j < panel.end(); ++j) y[j] /= factors.pivots[j];
    backward_panel(panel, nodes_.rows(panel), factors.upper + panel.values_at, y,
                   work.gathered.data());
  }
}

void PanelSubstitution::reserve(int threads) {
  while (std::ssize(workspaces_) < threads) {
    workspaces_.push_back(
        {Buffer<double>(subtrees_.empty() ? 0 : nodes_.order()), Buffer<double>(nodes_.tallest())});
  }
}

void PanelSubstitution::solve(const Factors &factors, double *y, Pool &pool) {
  const SerialBlas serial;
  reserve(pool.threads());
  pool.run(std::ssize(subtrees_), [&](Index task, int worker) {
    const auto [panels, columns, spill] = subtrees_[task];
    Workspace &work = workspaces_[worker];
    std::copy_n(y + columns.begin, columns.length, &work.y[columns.begin]);
    forward(factors, panels, work.y.data(), work);
    std::copy_n(&work.y[columns.begin], columns.length, y + columns.begin);
    for (Index k = spill.begin; k < spill.end(); ++k)
      spill_[k] = std::exchange(work.y[spill_rows_[k]], 0);
  });
  for (Index k = 0; k < spill_.size(); ++k) y[spill_rows_[k]] += spill_[k];
  for (const Range panels : above_) forward(factors, panels, y, workspaces_[0]);
  for (auto panels = above_.rbegin(); panels != above_.rend(); ++panels)
    backward(factors, *panels, y, workspaces_[0]);
  pool.run(std::ssize(subtrees_), [&](Index task, int worker) {
    backward(factors, subtrees_[task].panels, y, workspaces_[worker]);
  });
}

}  // namespace rsv::linsolve
