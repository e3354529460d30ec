// One term of a linear map's outputs over a run: weight · (in[plus + j] − in[minus + j]).
#pragma once

#include "core/error.hpp"

namespace rsv {

struct Tap {
  Index plus = -1, minus = -1;  // a negative position stands for zeros
  double weight = 0;
};

}  // namespace rsv
