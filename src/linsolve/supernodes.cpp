#include "linsolve/supernodes.hpp"

#include <algorithm>
#include <numeric>

#include "linsolve/speeds.hpp"

namespace rsv::linsolve {
namespace {

double panel_factoring(double width, double below) {
  const double entries = width * (width + below);
  const double products = width * (width * width / 6 + width * below / 2 + below * below / 2);
  return 130 + 25 * below + 3 * entries + dense_product_time * products + 0.3 * below * below;
}

double panel_solving(double width, double below) {
  const double triangle = width * std::min(width, 20 + width / 3);  // bound by latency
  return 30 + 6 * width + 2 * below + triangle + 3 * streaming_time * width * below;
}

double panel_time(double width, double below) {
  return panel_factoring(width, below) + solves_per_factorization * panel_solving(width, below);
}

}  // namespace

// From the last column back. A supernode may join the panel after it if that holds its parent, or
// has the same parent; either way no other panel gains a row.
std::vector<Panel> amalgamate(const EliminationTree &tree) {
  std::vector<Panel> panels;
  for (int32_t last = tree.order() - 1; last >= 0; last = panels.back().first - 1) {
    int32_t first = last;
    while (first > 0 && last - first + 1 < panel_width && tree.parent[first - 1] == first &&
           tree.below[first - 1] == tree.below[first] + 1) {
      --first;
    }
    const int32_t width = last - first + 1, parent = tree.parent[last];
    if (parent != none && panels.back().width + width <= panel_width) {
      Panel &next = panels.back();
      const bool child = parent < next.end(), sibling = parent == tree.parent[next.end() - 1];
      const int32_t joint = next.width + width, had = next.height - next.width;
      const int32_t below = child ? had : tree.below[parent] + 1;
      if ((child || sibling) && panel_time(joint, below) < panel_time(width, tree.below[last]) +
                                                               panel_time(next.width, had)) {
        next = {first, joint, joint + below};
        continue;
      }
    }
    panels.push_back({first, width, width + tree.below[last]});
  }
  std::reverse(panels.begin(), panels.end());
  return panels;
}

std::vector<Panel> dense_panels(int32_t order) {
  std::vector<Panel> panels;
  for (int32_t first = 0; first < order; first = panels.back().end()) {
    panels.push_back({first, std::min(panel_width, order - first), order - first});
  }
  return panels;
}

Factorization::Cost estimate_panels(std::span<const Panel> panels, bool symmetric) {
  const double sides = symmetric ? 1 : 2;
  Factorization::Cost cost;
  for (const Panel &panel : panels) {
    const double width = panel.width, below = panel.height - panel.width;
    const double updates = std::min(below, 3 + below / 32);
    cost.factoring += sides * panel_factoring(width, below);
    cost.solving += panel_solving(width, below);
    cost.bytes += (8 * sides * width + 4) * panel.height + 40 * width + 12 * updates + 20;
  }
  cost.solving *= cache_penalty(cost.bytes);
  return cost;
}

Supernodes::Supernodes(std::vector<Panel> panels, std::span<const Triangle> columns, Poll poll)
    : panels_(std::move(panels)), parent_(filled(std::ssize(panels_), none)) {
  Indices panel_of(order());
  Index rows = 0;
  for (int32_t k = 0; k < std::ssize(panels_); ++k) {
    std::fill_n(&panel_of[panels_[k].first], panels_[k].width, k);
    panels_[k].rows_at = rows;
    rows += panels_[k].height;
  }
  rows_ = Indices(rows);
  Pacer pacer(poll);
  find_rows(columns, panel_of, pacer);
  find_updates(panel_of, pacer);
}

// A panel's rows are those of its columns of A, and those of its children.
void Supernodes::find_rows(std::span<const Triangle> columns, const Indices &panel_of,
                           Pacer &pacer) {
  const Index count = std::ssize(panels_);
  Indices taken_by = filled(order(), none), child = filled(count, none), sibling(count);
  for (int32_t k = 0; k < count; ++k) {
    Panel &panel = panels_[k];
    int32_t *const begin = &rows_[panel.rows_at], *const below = begin + panel.width;
    int32_t *end = columns.empty() ? begin + panel.height : below;
    std::iota(begin, end, panel.first);
    if (!columns.empty()) {
      const auto take = [&](int32_t row) {
        if (row >= panel.end() && std::exchange(taken_by[row], k) != k) *end++ = row;
      };
      for (int32_t c = child[k]; c != none; c = sibling[c]) {
        std::for_each_n(rows(panels_[c]), panels_[c].height, take);
      }
      for (const Triangle &triangle : columns) {
        for (int32_t j = panel.first; j < panel.end(); ++j) {
          for (const Triangle::Item item : triangle.line(j)) take(item.index);
        }
      }
      if (!std::is_sorted(below, end)) std::sort(below, end);
    }
    panel.height = static_cast<int32_t>(end - begin);
    tallest_ = std::max(tallest_, panel.height);
    panel.values_at = entries_;
    entries_ += Index{panel.width} * panel.height;
    if (end != below) {
      parent_[k] = panel_of[*below];
      sibling[k] = std::exchange(child[parent_[k]], k);
    }
    pacer.advance(Index{8} * panel.height);
  }
}

void Supernodes::find_updates(const Indices &panel_of, Pacer &pacer) {
  const auto each = [&](const auto &visit) {
    for (int32_t k = 0; k < std::ssize(panels_); ++k) {
      const int32_t *const row = rows(panels_[k]), height = panels_[k].height;
      for (int32_t begin = panels_[k].width, end = begin; begin < height; begin = end) {
        const int32_t target = panel_of[row[begin]];
        while (end < height && row[end] < panels_[target].end()) ++end;
        visit(update_starts_[target + 1], Update{k, begin, end});
      }
      pacer.advance(height);
    }
  };
  update_starts_ = Buffer<Index>(std::ssize(panels_) + 1);
  each([](Index &count, Update) { ++count; });
  updates_ = Buffer<Update>(accumulate_starts(update_starts_));
  each([&](Index &next, Update update) { updates_[next++] = update; });
}

}  // namespace rsv::linsolve
