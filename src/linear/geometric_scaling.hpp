// Curtis and Reid's scaling: factors that bring the logarithms of a matrix's entries near 0. Unlike
// Ruiz's, its result does not depend on the units in which the matrix was given.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

#include "core/arrays.hpp"

namespace rsv {

class GeometricScaling {
 public:
  // Rows and columns share one numbering.
  void add(Index row, Index col, double value) {
    if (value != 0) entries_.push_back({{row, col}, std::log(std::abs(value))});
  }

  // Changes the factors that are `open`, rows and columns in turn. In the later passes an entry
  // far below the others counts less, since it may be noise.
  void run(std::span<double> factors, const std::vector<bool> &open) const {
    constexpr int passes = 16, plain_passes = 6;
    constexpr double far_below = -2;
    std::vector<double> logs(factors.size()), sums, weights;
    std::ranges::transform(factors, logs.begin(), [](double factor) { return std::log(factor); });
    for (int pass = 0; pass < passes; ++pass) {
      sums.assign(logs.size(), 0);
      weights.assign(logs.size(), 0);
      for (const auto &[ends, size] : entries_) {
        const double scaled = size + logs[ends[0]] + logs[ends[1]];
        const double weight =
            pass < plain_passes || scaled > far_below ? 1 : std::pow(far_below / scaled, 2);
        sums[ends[pass % 2]] += weight * scaled;
        weights[ends[pass % 2]] += weight;
      }
      for (size_t k = 0; k < logs.size(); ++k)
        logs[k] -= open[k] && weights[k] > 0 ? sums[k] / weights[k] : 0;
    }
    std::ranges::transform(logs, factors.begin(), [](double size) { return std::exp(size); });
  }

 private:
  struct Entry {
    std::array<Index, 2> ends;
    double size;
  };
  std::vector<Entry> entries_;
};

}  // namespace rsv
