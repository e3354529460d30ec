// A typical size among many, which a few far values do not move.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "core/error.hpp"

namespace rsv {

// Of the positive ones in an even sample of value(0) … value(n − 1); 0 if there are none.
template <class F>
double sampled_median(Index n, F value) {
  std::array<double, 255> sample;
  Index count = 0;
  for (Index j = 0, stride = n / std::ssize(sample) + 1; j < n; j += stride) {
    if (value(j) > 0) sample[count++] = value(j);
  }
  if (count == 0) return 0;
  const auto median = sample.begin() + (count - 1) / 2;
  std::nth_element(sample.begin(), median, sample.begin() + count);
  const auto next = count % 2 == 1 ? median : std::min_element(median + 1, sample.begin() + count);
  return std::sqrt(*median) * std::sqrt(*next);
}

}  // namespace rsv
