// The taps of a block's links, laid out tile by tile once, so that a sweep only reads them.
#pragma once

#include <vector>

#include "core/inflow.hpp"
#include "linear/linear.hpp"
#include "solver/engine/schedule.hpp"

namespace rsv {

class Stencil {
 public:
  struct Source {
    const Linear *map;
    Direction direction;
    Index offset;  // of its input, in the system's arrays
  };

  Stencil() = default;
  // It stays empty if its runs would be too short to repay their own cost.
  Stencil(const Tiling &tiling, std::span<const Source> sources);

  bool empty() const { return runs_.empty(); }

  template <class T>
  Inflow<T> inflow(Index tile, const T *source, T alpha, const T *base, Index base_stride) const {
    const Index first = first_run_[tile];
    return {std::span(runs_).subspan(first, first_run_[tile + 1] - first),
            taps_.data() + first * planes_ * count_,
            count_,
            planes_,
            source,
            alpha,
            base,
            base_stride};
  }

 private:
  Index add_run(const Tile &tile, Index column, std::span<const Source> sources);

  std::vector<TapRun> runs_;
  std::vector<Tap> taps_;
  std::vector<Index> first_run_;  // by tile, and then the end
  Index planes_ = 0;
  int count_ = 0;
};

}  // namespace rsv
