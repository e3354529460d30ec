#include "problem/rewriting.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "linear/flatten.hpp"
#include "linear/maps.hpp"
#include "problem/absorption.hpp"

namespace rsv {
namespace {

template <class Block>
std::vector<Place> own_places(const std::vector<Block> &blocks) {
  std::vector<Place> places;
  places.reserve(blocks.size());
  for (const Block &block : blocks) places.push_back({std::ssize(places), 0, block.size});
  return places;
}

// One matrix for the sum, or null.
LinearPtr flattened_sum(const std::vector<LinearPtr> &maps, int32_t dtype) {
  Index parts = 1;
  for (const LinearPtr &map : maps) {
    parts += map->traits().nesting.parts;
    if (parts > Nesting::max_parts || map->traits().nesting.depth >= Nesting::max_depth) {
      return nullptr;
    }
  }
  const LinearPtr sum = summed_maps(maps), flat = flattened(sum, dtype);
  return flat == sum ? nullptr : flat;
}

// The links keep their order, and with it the order of the sums that the solver makes.
bool flatten_links(std::vector<Link> &links, int32_t dtype) {
  const auto pair_of = [&](Index k) { return std::pair(links[k].coupling, links[k].variable); };
  std::vector<Index> order(links.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](Index k) { return std::pair(pair_of(k), k); });
  bool changed = false;
  for (size_t first = 0, end = 1; first < order.size(); first = end++) {
    while (end < order.size() && pair_of(order[end]) == pair_of(order[first])) ++end;
    if (end == first + 1) continue;
    std::vector<LinearPtr> maps;
    for (size_t k = first; k < end; ++k) maps.push_back(links[order[k]].map);
    LinearPtr sum = flattened_sum(maps, dtype);
    for (size_t k = first; k < end && sum; ++k) links[order[k]].map = k == first ? sum : nullptr;
    changed = changed || sum;
  }
  std::erase_if(links, [](const Link &link) { return !link.map; });

  std::unordered_map<LinearPtr, LinearPtr> known;  // a shared map stays shared
  for (Link &link : links) {
    if (link.map->traits().stored) continue;
    LinearPtr &flat = known[link.map];
    if (!flat) flat = flattened(link.map, dtype);
    changed = changed || flat != link.map;
    link.map = flat;
  }
  return changed;
}

// Has each block say which of the user's it holds.
void label_blocks(Lowered &lowered, const std::vector<Place> &places) {
  for (Index k = 0; k < std::ssize(places); ++k) {
    const Place &place = places[k];
    if (place.block < 0) continue;
    const BlockSpec &own = lowered.blocks[place.block];
    for (const Index b : {place.block, own.split, own.split_of_B}) {
      if (b < 0) continue;
      BlockSpec &block = lowered.blocks[b];
      if (place.offset == 0) block.index = k;
      if (place.size < block.size) block.members.push_back({k, place.offset});
    }
  }
}

}  // namespace

Rewriting rewrite(Statement statement, int32_t dtype, Freedom freedom) {
  Rewriting result;
  result.places = {own_places(statement.variables), own_places(statement.couplings)};
  std::vector<Placement> placements = place_terms(statement, dtype);
  if (freedom != Freedom::None &&
      std::ranges::any_of(placements, [](const Placement &p) { return p.absorbed(); })) {
    absorb_terms(statement, placements, result.places.couplings);
    result.placements = std::move(placements);
  }
  if (freedom == Freedom::Full) {
    const bool merged = merge_blocks(statement, dtype, result.places);
    const bool flat = flatten_links(statement.links, dtype);
    result.centrings = centre_columns(statement, dtype);
    result.simplified = merged || flat || !result.centrings.empty();
  }
  result.lowered = lower(Model(dtype, std::move(statement)));
  for (Place &place : result.places.couplings) {
    if (place.block >= 0) place.block += result.lowered.first_dual;
  }
  label_blocks(result.lowered, result.places.variables);
  label_blocks(result.lowered, result.places.couplings);
  return result;
}

}  // namespace rsv
