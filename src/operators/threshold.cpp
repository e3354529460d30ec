#include "operators/threshold.hpp"

#include <algorithm>
#include <cmath>

#include "core/simd.hpp"

namespace rsv {
namespace {

// The level top + offset. Kept in two parts, it serves entries far larger than the total.
struct Level {
  double top;
  double offset;
  double excess(double value) const { return greater((value - top) - offset, 0.0); }
  double height() const { return top + offset; }
};

double largest_of(Input x) {
  return largest_entry(std::ssize(x), x[0], [v = x.data()](Index i) { return v[i]; });
}

// Moves the values above `floor` to the front, and returns those.
Output keep_above(Output values, double floor) {
  size_t kept = 0;
  for (const double value : values) {
    values[kept] = value;
    kept += value > floor ? 1 : 0;
  }
  return values.first(kept);
}

// The level above which `x` sums to `total`, by Michelot's method: raise it to the level that the
// entries above it would have alone. `values` is room, and may be `x`.
Level find_level(Input x, double total, Output values) {
  Level level{largest_of(x), -total};
  for_each_entry(std::ssize(x), [top = level.top, from = x.data(), to = values.data()](Index i) {
    to[i] = from[i] - top;
  });
  for (double before = infinity;;) {
    const auto [count, sum] =
        sum_each(std::ssize(values), [v = values.data(), floor = level.offset](Index i) {
          return std::array{v[i] > floor ? 1.0 : 0.0, v[i] > floor ? v[i] : 0.0};
        });
    if (count == 0 || count >= before) return level;
    before = count;
    level.offset = (sum - total) / count;
    // Summing over dropped entries is several times faster than moving the rest.
    if (values.size() > 256 && 8 * count < static_cast<double>(values.size())) {
      values = keep_above(values, level.offset);
    }
  }
}

Level magnitude_level(Input x, double radius, Output work) {
  if (l1_norm_of(x) <= radius) return {0, 0};
  for (size_t i = 0; i < x.size(); ++i) work[i] = std::abs(x[i]);
  return find_level(work, radius, work);
}

// Removes what the level's rounding, once for each entry, has added to the sum.
void rescale(Output p, double total) {
  const double sum = l1_norm_of(p);
  if (sum > 0) add_scaled<double>(nullptr, total / sum, p.data(), p.data(), std::ssize(p));
}

}  // namespace

void project_simplex(Input x, double total, Output out) {
  const Level level = find_level(x, total, out);
  for_each_entry(std::ssize(x), [=](Index i) { out[i] = level.excess(x[i]); });
  rescale(out, total);
}

void cut_maximum(Input x, double total, Output out) {
  const double height = find_level(x, total, out).height();
  for (size_t i = 0; i < x.size(); ++i) out[i] = lesser(x[i], height);
}

void project_l1_ball(Input x, double radius, Output out) {
  const Level level = magnitude_level(x, radius, out);
  for (size_t i = 0; i < x.size(); ++i) out[i] = std::copysign(level.excess(std::abs(x[i])), x[i]);
  if (level.top > 0) rescale(out, radius);
}

void cut_magnitude(Input x, double radius, Output out) {
  const double height = greater(magnitude_level(x, radius, out).height(), 0.0);
  for (size_t i = 0; i < x.size(); ++i) out[i] = clamped(x[i], -height, height);
}

void project_on_face(Input d, Output normal) {
  const Index n = std::ssize(d);
  const double squares = squared_norm(normal.data(), n);
  const double along = squares > 0 ? dot(normal.data(), d.data(), n) / squares : 0;
  for (Index i = 0; i < n; ++i) normal[i] = normal[i] != 0 ? d[i] - along * normal[i] : 0;
}

void differentiate_simplex(Input x, double total, Input d, Output result) {
  project_simplex(x, total, result);
  for (double &entry : result) entry = entry > 0 ? 1 : 0;
  project_on_face(d, result);
}

void differentiate_l1_ball(Input x, double radius, Input d, Output result) {
  if (radius > 0 && l1_norm_of(x) <= radius) {
    std::ranges::copy(d, result.begin());
    return;
  }
  project_l1_ball(x, radius, result);
  for (double &entry : result) entry = entry != 0 ? std::copysign(1.0, entry) : 0;
  project_on_face(d, result);
}

double l1_norm_of(Input x) {
  return sum_entries(std::ssize(x), [v = x.data()](Index i) { return std::abs(v[i]); });
}

double linf_norm_of(Input x) {
  return largest_entry(std::ssize(x), 0, [v = x.data()](Index i) { return std::abs(v[i]); });
}

}  // namespace rsv
