#include "solver/engine/stencil.hpp"

namespace rsv {
namespace {

constexpr Index least_mean_run = 24;

}  // namespace

Stencil::Stencil(const Tiling &tiling, std::span<const Source> sources) : planes_(tiling.planes) {
  for (const Source &source : sources) count_ += source.map->tap_count(source.direction);
  first_run_.push_back(0);
  for (Index t = 0; t < tiling.count; ++t) {
    const Tile tile = tiling.tile(t);
    for (Index column = 0; column < tile.length;) column += add_run(tile, column, sources);
    first_run_.push_back(std::ssize(runs_));
    if (std::ssize(runs_) * least_mean_run > tile.begin + tile.length) {
      *this = {};
      return;
    }
  }
}

Index Stencil::add_run(const Tile &tile, Index column, std::span<const Source> sources) {
  Index length = std::min(tile.length - column, TapRun::longest);
  for (Index plane = 0; plane < planes_; ++plane) {
    for (const Source &source : sources) {
      const size_t first = taps_.size();
      taps_.resize(first + source.map->tap_count(source.direction));
      const Index at = plane * tile.stride + tile.begin + column;
      length = std::min(length, source.map->taps(source.direction, at, &taps_[first]));
      for (Tap &tap : std::span(taps_).subspan(first)) {
        for (Index *position : {&tap.plus, &tap.minus}) {
          if (*position >= 0) *position += source.offset;
        }
      }
    }
  }
  runs_.push_back({column, length});
  return length;
}

}  // namespace rsv
