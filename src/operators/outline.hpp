// An operator's second-order part: its graph, entry by entry and group by group, in the forms that
// an interior path can follow. t is the operator's argument, and f its value.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/arrays.hpp"

namespace rsv {

// A force φ in [least, most], with t − at − compliance · φ in that interval's normal cone at φ.
// A lower bound has [−∞, 0], an equality [−∞, ∞], and w |t| has [−w, w]; Huber's has a compliance.
struct Corner {
  double at = 0, least = 0, most = 0, compliance = 0;
  bool present() const { return least < most; }
};

struct EntryGraph {
  enum Kind : uint8_t {
    Opaque,   // known through the resolvent alone
    Corners,  // f = slope · t + offset + the corners' forces
    InCone  // f = slope · t + offset + gain · φ, for its group's φ at gain · (t − corners[0].at)
  };
  Kind kind = Opaque;
  bool inverted = false;  // t and f change places in those formulas; the same for a whole group
  double slope = 0, offset = 0, gain = 1;
  std::array<Corner, 2> corners;
};

// The entries first + k · stride, for k < size. An entry in no group stands alone.
struct Group {
  enum Kind : uint8_t {
    Tied,             // opaque entries that the resolvent ties together
    SecondOrderCone,  // φ is in the normal cone of ‖rest‖ ≤ the first entry
    Norm              // φ is a subgradient of weight · ‖·‖
  };
  Kind kind = Tied;
  Index first = 0, stride = 1, size = 0;
  double weight = 1;
};

struct Outline {
  std::vector<EntryGraph> entries;
  std::vector<Group> groups;
};

}  // namespace rsv
