// The order in which threads take the work of a supernodal factorization.
#pragma once

#include "linsolve/supernodes.hpp"

namespace rsv::linsolve {

// Panels are cut into tiles of this many rows whatever the threads, so the bits are the same.
inline constexpr int32_t tile_height = 3 * panel_width;

struct PanelTask {
  enum class Kind {
    Whole,   // all the work on panels [first, end)
    Update,  // the updates of a tile of panel `first`; the top tile is also factorized
    Divide,  // a lower tile's division by the diagonal block
  };
  Kind kind;
  int32_t first, end, top;  // `top` is the tile's first row
  int32_t round;
  double time;
};

// Sorted by round. The tasks of a round are independent: small subtrees come first, and then the
// other panels, level by level.
std::vector<PanelTask> schedule_panels(const Supernodes &nodes);

}  // namespace rsv::linsolve
