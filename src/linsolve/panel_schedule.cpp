#include "linsolve/panel_schedule.hpp"

#include <algorithm>

#include "linsolve/speeds.hpp"

namespace rsv::linsolve {
namespace {

double gathering_time(const Supernodes &nodes, int32_t k) {
  const Panel &panel = nodes.panels()[k];
  double time = 50 + (2 + dense_product_time * panel.width) * panel.width * panel.height;
  for (const auto [from, begin, end] : nodes.updates(k)) {
    const Panel &source = nodes.panels()[from];
    time +=
        20 + (0.4 + dense_product_time * source.width) * (end - begin) * (source.height - begin);
  }
  return time;
}

}  // namespace

std::vector<PanelTask> schedule_panels(const Supernodes &nodes) {
  using Kind = PanelTask::Kind;
  const Index count = std::ssize(nodes.panels());
  Buffer<double> own(count), subtree(count);
  double total = 0;
  for (int32_t k = 0; k < count; ++k) {
    total += own[k] = gathering_time(nodes, k);
    subtree[k] += own[k];
    if (nodes.parent(k) != none) subtree[nodes.parent(k)] += subtree[k];
  }
  const double grain = std::clamp(total / 128, 5e4, 5e6);

  std::vector<PanelTask> tasks;
  Indices level(count);
  for (int32_t k = 0, first = 0; k < count; ++k) {
    const int32_t parent = nodes.parent(k), height = nodes.panels()[k].height;
    if (subtree[k] <= grain) {
      if (parent != none && subtree[parent] <= grain) continue;
      if (tasks.empty() || tasks.back().round > 0 || tasks.back().time > grain) {
        tasks.push_back({Kind::Whole, first, first, 0, 0, 0});
      }
      tasks.back().end = k + 1;
      tasks.back().time += subtree[k];
    } else {
      const int32_t round = 1 + 2 * level[k];
      for (int32_t top = 0; top < height; top += tile_height) {
        const double time = own[k] * std::min(tile_height, height - top) / height;
        tasks.push_back({Kind::Update, k, k + 1, top, round, time});
        if (top > 0) tasks.push_back({Kind::Divide, k, k + 1, top, round + 1, 1e5});
      }
      if (parent != none) level[parent] = std::max(level[parent], level[k] + 1);
    }
    first = k + 1;
  }
  std::sort(tasks.begin(), tasks.end(), [](const PanelTask &a, const PanelTask &b) {
    return std::array{a.round, a.first, a.top} < std::array{b.round, b.first, b.top};
  });
  return tasks;
}

}  // namespace rsv::linsolve
