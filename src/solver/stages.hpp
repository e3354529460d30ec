// The stages that the option "stages" can name, in the order of the plan's table.
#pragma once

#include <array>

namespace rsv {

inline constexpr std::array stage_names{
    "proximal-gradient", "gauss-seidel", "fista", "pdhg", "fbf", "newton", "douglas-rachford"};

}  // namespace rsv
