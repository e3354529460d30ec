// Nonnegative numbers in 16 bits: the range of a double, to one part in sixteen.
#pragma once

#include <bit>
#include <cstdint>

namespace rsv {

using Coarse = uint16_t;

inline Coarse rounded_down(double value) {
  return static_cast<Coarse>(std::bit_cast<uint64_t>(value) >> 48);
}

inline Coarse rounded_up(double value) {
  return static_cast<Coarse>((std::bit_cast<uint64_t>(value) + (uint64_t{1} << 48) - 1) >> 48);
}

inline double expand(Coarse bits) { return std::bit_cast<double>(uint64_t{bits} << 48); }

}  // namespace rsv
