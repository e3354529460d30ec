#include "linsolve/separator.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <random>

namespace rsv::linsolve {
namespace {

using Random = std::minstd_rand;

// A vertex weighs as many as it stands for, and likewise an arc.
struct Contraction {
  Graph graph;
  Indices weights, arc_weights;
  Indices image;  // of each vertex of the finer graph
};

// Pairs each vertex with the free neighbour to which it is most heavily joined. Vertices are
// shuffled within short runs, which breaks a grid's symmetry and keeps its locality.
Indices heavy_edge_matching(const Graph &graph, const Indices &weights, const Indices &arc_weights,
                            int32_t heaviest, Random &random, Pacer &pacer) {
  constexpr int32_t run = 4096;
  const int32_t n = graph.order();
  Indices visits(n), mate = filled(n, none);
  for (int32_t v = 0; v < n; ++v) {
    visits[v] = v;
    std::swap(visits[v], visits[v - static_cast<uint32_t>(random()) % (v % run + 1)]);
  }
  for (const int32_t v : visits) {
    if (mate[v] != none) continue;
    int32_t best = v, most = 0;
    for (int32_t p = graph.starts[v]; p < graph.starts[v + 1]; ++p) {
      const int32_t u = graph.adjacent[p];
      if (arc_weights[p] > most && mate[u] == none && weights[u] + weights[v] <= heaviest) {
        best = u;
        most = arc_weights[p];
      }
    }
    mate[v] = best;
    mate[best] = v;
    pacer.advance(4 + std::ssize(graph.neighbours(v)));
  }
  return mate;
}

Contraction contract(const Graph &graph, const Indices &weights, const Indices &arc_weights,
                     const Indices &mate, Pacer &pacer) {
  Indices image(graph.order());
  int32_t n = 0, arcs = 0;
  for (int32_t v = 0; v < graph.order(); ++v) image[v] = mate[v] < v ? image[mate[v]] : n++;
  Contraction coarse{
      {Indices(n + 1), Indices(graph.arcs())}, Indices(n), Indices(graph.arcs()), {}};
  Indices place = filled(n, none);
  for (int32_t v = 0; v < graph.order(); ++v) {
    if (mate[v] < v) continue;
    const int32_t c = image[v], begin = arcs;
    for (const int32_t member : {v, mate[v]}) {
      coarse.weights[c] += weights[member];
      for (int32_t p = graph.starts[member]; p < graph.starts[member + 1]; ++p) {
        const int32_t u = image[graph.adjacent[p]];
        if (u == c) continue;
        if (place[u] < begin) coarse.graph.adjacent[place[u] = arcs++] = u;
        coarse.arc_weights[place[u]] += arc_weights[p];
      }
      if (mate[v] == v) break;
    }
    coarse.graph.starts[c + 1] = arcs;
    pacer.advance(4 + arcs - begin);
  }
  coarse.image = std::move(image);
  return coarse;
}

// Fiduccia and Mattheyses' refinement, for vertices and towards one half at a time. A vertex that
// leaves the separator for that half pulls its neighbours in the other half into the separator.
class Refiner {
 public:
  Refiner(const Graph &graph, const Indices &weights, Pacer &pacer)
      : graph_(graph), weights_(weights), pacer_(pacer), gain_(graph.order()) {}

  double judge(const Halves &halves) {
    sizes_ = {};
    separator_.clear();
    for (int32_t v = 0; v < graph_.order(); ++v) {
      sizes_[halves[v]] += weights_[v];
      if (halves[v] == between) separator_.push_back(v);
    }
    return badness();
  }

  // Returns the result's badness.
  double refine(Halves &halves) {
    judge(halves);
    uint8_t to = sizes_[0] < sizes_[1] ? 0 : 1;
    for (int passes = 0, idle = 0; passes < 12 && idle < 2; ++passes, to ^= 1) {
      idle = pass(halves, to) ? 0 : idle + 1;
    }
    return badness();
  }

 private:
  // The ratio cut |S| / (|A| |B|), which trades the separator's size against balance. It alone
  // would cut a few vertices off a graph that has no small separator.
  double badness() const {
    const double small = std::min(sizes_[0], sizes_[1]) + 1e-3,
                 large = std::max(sizes_[0], sizes_[1]) + 1e-3;
    return (sizes_[between] + 0.5) / (small * large) * std::max(1.0, large / (2 * small));
  }

  void move(Halves &halves, int32_t v, uint8_t to) {
    sizes_[halves[v]] -= weights_[v];
    sizes_[halves[v] = to] += weights_[v];
  }

  // Among equal gains the latest comes first, so that moves follow one another along the front.
  void offer(int32_t v) {
    heap_.emplace_back(Index{gain_[v]} * (Index{1} << 32) + offers_++, v);
    std::push_heap(heap_.begin(), heap_.end());
  }

  // Gains only rise within a pass, so a vertex's latest offer is met before its stale ones.
  void enter(const Halves &halves, int32_t v, uint8_t from, bool pulled) {
    gain_[v] = weights_[v];
    for (const int32_t u : graph_.neighbours(v)) {
      if (halves[u] == from) gain_[v] -= weights_[u];
      if (halves[u] == between && pulled) {
        gain_[u] += weights_[v];
        offer(u);
      }
    }
    offer(v);
    pacer_.advance(8 + std::ssize(graph_.neighbours(v)));
  }

  bool pass(Halves &halves, uint8_t to) {
    const uint8_t from = to ^ 1;
    heap_.clear();
    moves_.clear();
    offers_ = 0;
    for (const int32_t v : separator_) enter(halves, v, from, false);
    const size_t patience = std::min<size_t>(3 * separator_.size(), 400);
    double best = badness();
    size_t kept = 0;
    for (size_t idle = 0; !heap_.empty() && idle < patience;) {
      std::pop_heap(heap_.begin(), heap_.end());
      const int32_t v = heap_.back().second;
      heap_.pop_back();
      if (halves[v] != between) continue;
      move(halves, v, to);
      moves_.push_back(v);
      for (const int32_t u : graph_.neighbours(v)) {
        if (halves[u] != from) continue;
        move(halves, u, between);
        moves_.push_back(u);
        enter(halves, u, from, true);
      }
      ++idle;
      if (badness() < best) {
        best = badness();
        kept = moves_.size();
        idle = 0;
      }
    }
    for (; moves_.size() > kept; moves_.pop_back()) {
      move(halves, moves_.back(), halves[moves_.back()] == to ? between : from);
    }
    separator_.insert(separator_.end(), moves_.begin(), moves_.end());
    std::erase_if(separator_, [&](int32_t v) { return halves[v] != between; });
    return kept > 0;
  }

  const Graph &graph_;
  const Indices &weights_;
  Pacer &pacer_;
  Indices gain_;
  std::array<Index, 3> sizes_{};
  std::vector<int32_t> separator_, moves_;
  std::vector<std::pair<Index, int32_t>> heap_;
  uint32_t offers_ = 0;
};

// Half 0 grows breadth first from `seed`, and its front is the separator.
Halves grown_from(const Graph &graph, const Indices &weights, int32_t seed) {
  Halves halves(graph.order(), 1);
  std::vector<int32_t> queue;
  Index lead = std::accumulate(weights.begin(), weights.end(), Index{0});  // of half 1
  const auto reach = [&](int32_t v) {
    if (halves[v] != 1) return;
    halves[v] = between;
    lead -= weights[v];
    queue.push_back(v);
  };
  for (size_t next = 0; lead > 0; ++next) {
    for (; next == queue.size(); seed = (seed + 1) % graph.order()) reach(seed);
    halves[queue[next]] = 0;
    lead -= weights[queue[next]];
    for (const int32_t u : graph.neighbours(queue[next])) reach(u);
  }
  return halves;
}

int32_t farthest_from(const Graph &graph, int32_t start, Pacer &pacer) {
  Buffer<bool> reached(graph.order());
  std::vector<int32_t> queue{start};
  reached[start] = true;
  for (size_t next = 0; next < queue.size(); ++next) {
    for (const int32_t u : graph.neighbours(queue[next])) {
      if (!std::exchange(reached[u], true)) queue.push_back(u);
    }
  }
  pacer.advance(graph.arcs());
  return queue.back();
}

Halves separate(const Graph &graph, const Indices &weights, const Indices &arc_weights,
                int32_t heaviest, Random &random, Pacer &pacer) {
  constexpr int32_t coarsest = 60, seeds = 3;
  const int32_t n = graph.order();
  Refiner refiner(graph, weights, pacer);
  Halves halves;
  if (n > coarsest) {
    const Contraction coarse =
        contract(graph, weights, arc_weights,
                 heavy_edge_matching(graph, weights, arc_weights, heaviest, random, pacer), pacer);
    if (coarse.graph.order() < 0.9 * n) {
      const Halves rough =
          separate(coarse.graph, coarse.weights, coarse.arc_weights, heaviest, random, pacer);
      for (const int32_t c : coarse.image) halves.push_back(rough[c]);
      refiner.refine(halves);
      return halves;
    }
  }
  double best = infinity;
  for (int trial = 0; trial < seeds; ++trial) {
    Halves grown = grown_from(graph, weights, static_cast<int32_t>(random() % n));
    if (const double badness = refiner.refine(grown); badness < best) {
      best = badness;
      halves = std::move(grown);
    }
  }
  return halves;
}

}  // namespace

Halves find_separator(const Graph &graph, Pacer &pacer) {
  Random random(graph.order());
  const Indices weights = filled(graph.order(), 1);
  Halves multilevel =
      separate(graph, weights, filled(graph.arcs(), 1), 2 + graph.order() / 30, random, pacer);
  // On a regular mesh a level of a search from a corner is often smaller, and contraction hides it.
  Halves level =
      grown_from(graph, weights, farthest_from(graph, farthest_from(graph, 0, pacer), pacer));
  Refiner refiner(graph, weights, pacer);
  const double badness = refiner.judge(multilevel);
  const bool better = refiner.judge(level) < 1.5 * badness && refiner.refine(level) < badness;
  return std::move(better ? level : multilevel);
}

}  // namespace rsv::linsolve
