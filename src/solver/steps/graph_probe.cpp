#include "solver/steps/graph_probe.hpp"

#include <cmath>

#include "core/simd.hpp"
#include "solver/constants.hpp"
#include "solver/engine/domain.hpp"
#include "solver/engine/probe.hpp"

namespace rsv {
namespace {

// How far the steps go, as a factor from 1.
template <class T>
constexpr double reach = std::is_same_v<T, float> ? 2e15 : 2e27;

constexpr Index sampled_tiles = 8;

// Σ square(j), in which no entry counts for more than a thousand times the median of those that are
// not zero. So a few far bounds or prohibitive costs do not set the size of the rest.
template <class F>
double trimmed_sum(Index n, F square) {
  const double most = 1e6 * sampled_median(n, square);
  if (most == 0) return sum_entries(n, square);
  return sum_entries(n, [=](Index j) { return lesser(square(j), most); });
}

// The metric enters with the power 1 for a force, and −1 for a point.
template <class T>
double trimmed_squares(const T *x, const T *metric, Index n, bool force) {
  if (metric == nullptr) return trimmed_sum(n, [=](Index j) { return double{x[j]} * x[j]; });
  return trimmed_sum(
      n, [=](Index j) { return double{x[j]} * x[j] * (force ? metric[j] : 1 / metric[j]); });
}

}  // namespace

template <class T>
double squared_size(const T *x, const T *metric, Index n) {
  if (metric == nullptr) return squared_norm(x, n);
  return sum_entries(n, [=](Index j) { return double{x[j]} * x[j] / metric[j]; });
}

template <class T>
double squared_force(const T *x, const T *metric, Index n) {
  if (metric == nullptr) return squared_norm(x, n);
  return sum_entries(n, [=](Index j) { return double{x[j]} * x[j] * metric[j]; });
}

// ‖y − J y‖ for a random y of the given length, where J is the resolvent of γP or of γP⁻¹. Data can
// sit in a few entries, so the origin is tried on every tile; other points on a sample.
template <class T>
double GraphProbe<T>::moved(Index b, double gamma, double length, bool inverted) {
  const Block<T> &block = system_.blocks[b];
  const Index stride = length == 0 ? 1 : std::max<Index>(1, block.tiling.count / sampled_tiles);
  const double entries = system_.total(block, static_cast<double>(block.size));
  const auto spread = static_cast<T>(length / std::sqrt(std::max(entries, 1.0)));
  double sum = 0;
  const auto visit_tiles = [&] {
    double share = 0, seen = 0;
    for (Index t = stride / 2; t < block.tiling.count; t += stride) {
      const Site site{b, block.tiling.tile(t), block.tiling.first + t, 0};
      const Index n = site.tile.entries();
      T *y = field_.input_tile(site), *out = system_.scratch(0, system_.Out);
      const T *metric = packed(block.metric.data(), site.tile, system_.scratch(0, system_.Spare));
      length == 0 ? void(std::fill_n(y, n, T{0})) : fill_random(t + 31, y, n);
      for (Index j = 0; j < n && length > 0; ++j) {
        const T root = metric == nullptr ? 1 : std::sqrt(metric[j]);
        y[j] *= inverted ? spread / root : spread * root;
      }
      field_.resolve(site, y, out, gamma, inverted);
      add_scaled<T>(y, -1, out, out, n);
      share +=
          length > 0 ? trimmed_squares(out, metric, n, inverted) : squared_size(out, metric, n);
      seen += static_cast<double>(n);
    }
    sum = system_.total(block, seen > 0 ? share * static_cast<double>(block.size) / seen : 0);
  };
  ++system_.counts.resolvent;
  const bool usual = gamma > 0.1 && gamma < 10 && length == 0;
  usual ? visit_tiles() : void(survives(visit_tiles));
  return std::isfinite(sum) ? std::sqrt(sum) : 0;
}

// (y − J y)/γ tends to the least element of P y as γ → 0, if y is in the domain.
template <class T>
double GraphProbe<T>::slope(Index b, double length, bool inverted) {
  const Action<T> &action = system_.blocks[b].backward;
  const bool flat =
      !action.kernel ||
      action.term.traits().side(inverted ? opposite(action.term.side) : action.term.side).indicator;
  if (system_.reducer.all(flat)) return 0;
  double gamma = 1;
  // The share can jump over the range that is sought, so the search may go to and fro.
  for (int tries = 0; tries < 40 && gamma < reach<T> && gamma > 1 / reach<T>; ++tries) {
    const double share = moved(b, gamma, length, inverted) / length;
    if (share > 0.03) {
      gamma /= share > 0.5 ? 1e3 : 10;
    } else if (share < 1e-5 && gamma >= 1) {
      gamma *= 1e3;
    } else {
      const bool linear = moved(b, gamma / 2, length, inverted) < 0.7 * share * length;
      return linear ? share * length / gamma : 0;
    }
  }
  return 0;
}

template <class T>
void GraphProbe<T>::apply_forwards(const Block<T> &block, const T *in, T *out) {
  T *value = system_.scratch(0, system_.Result);
  std::fill_n(out, block.size, T{0});
  for (const Action<T> &forward : block.forwards) {
    field_.apply_forward(block, forward, in, value, 0);
    add_scaled<T>(out, 1, value, out, block.size);
    ++system_.counts.forward;
  }
}

// A callback may be steep or undefined at the origin, so the start stands in for that.
template <class T>
double GraphProbe<T>::constant_force(const Block<T> &block) {
  const T *metric = block.metric.data(), *w = system_.w.data() + block.offset;
  double share = trimmed_squares(block.shift.data(), metric, block.shift.size(), true);
  if (block.has_forward) {
    T *zero = system_.s.data() + block.offset, *value = system_.h.data() + block.offset;
    std::fill_n(zero, block.size, T{0});
    const bool at_start = system_.reducer.any(has_forward_callback(block));
    apply_forwards(block, at_start ? w : zero, value);
    share += trimmed_squares(value, metric, block.size, true);
    if (at_start) share += std::pow(block.forward_gain, 2) * squared_size(w, metric, block.size);
  }
  return std::sqrt(system_.total(block, share));
}

// ‖J 0‖ grows like γ times the force at 0, from the distance to the domain, up to the nearest zero.
template <class T>
OriginHints GraphProbe<T>::at_origin(Index b) {
  Block<T> &block = system_.blocks[b];
  OriginHints hints{.force = constant_force(block)};
  if (!system_.reducer.any(block.backward.kernel != nullptr)) return hints;
  const double first = moved(b, 1, 0, false);
  if (first == 0) return hints;
  const Term &term = block.backward.term;
  if (system_.reducer.all(term.op && term.offered().indicator)) {
    hints.least_size = first;
    return hints;
  }
  constexpr double stride = 1e3;
  double last = first;
  for (double gamma = stride; gamma < reach<T> && hints.size == 0; gamma *= stride) {
    const double next = moved(b, gamma, 0, false);
    if (next == 0) break;
    if (next < 1.5 * last) hints.size = next;
    last = next;
  }
  last = first;
  for (double gamma = 1 / stride; gamma > 1 / reach<T>; gamma /= stride) {
    const double next = moved(b, gamma, 0, false);
    if (next == 0) return hints;
    if (next * stride < 1.5 * last) {
      hints.force = std::hypot(hints.force, next / gamma);
      return hints;
    }
    last = next;
  }
  hints.least_size = last;
  if (hints.size < 1.5 * last) hints.size = 0;
  return hints;
}

// Far out, a function of entry j grows like (w_j t)^(α + 1), so its slope is w_j^(α + 1) t^α. The
// w_j can be compared only if all have one α.
template <class T>
bool GraphProbe<T>::find_units(Index b, double *units, double *work) {
  const Block<T> &block = system_.blocks[b];
  const Term &term = block.backward.term;
  const bool asked = block.backward.kernel && !term.traits().callback &&
                     !term.traits().side(block.dual ? opposite(term.side) : term.side).indicator;
  if (!system_.reducer.all(asked)) return false;
  const auto find_slopes = [&](double t, double step, double *slopes) {
    std::fill_n(slopes, block.size, 0.0);
    for (Index k = 0; k < 2 * block.tiling.count; ++k) {
      const Site site{b, block.tiling.tile(k / 2), block.tiling.first + k / 2, 0};
      const double sign = k % 2 == 0 ? 1 : -1;
      T *in = system_.scratch(0, system_.In), *out = system_.scratch(0, system_.Out);
      std::fill_n(in, site.tile.entries(), static_cast<T>(sign * t * step));
      field_.resolve(site, in, out, step, !block.dual);
      for_planes(block, site.tile, [&](Index at, Index from) {
        for (Index j = 0; j < site.tile.length; ++j)
          slopes[at - block.offset + j] += sign * out[from + j];
      });
    }
    system_.counts.resolvent += 2;
  };
  // Outside a domain the slope grows with the step, so the second point takes a longer one.
  const double far = in_precision<T>(equilibration::far),
               step = in_precision<T>(equilibration::long_step);
  bool finite = survives([&] {
    find_slopes(far, step, units);
    find_slopes(4 * far, 64 * step, work);
    system_.reducer.max(0.0);
  });
  const double growth = sampled_median(block.size, [=](Index j) { return work[j] / units[j]; });
  const double alpha = std::log2(growth) / 2;
  for (Index j = 0; j < block.size && finite; ++j) {
    finite = !(units[j] > 0) || (alpha < 3 && std::abs(work[j] / units[j] - growth) < 0.1 * growth);
    units[j] = std::exp((std::log(units[j]) - alpha * std::log(far)) / (alpha + 1));
  }
  const double typical =
      system_.reducer.max(sampled_median(block.size, [=](Index j) { return units[j]; }));
  if (!system_.reducer.all(finite) || typical == 0) return false;
  for (Index j = 0; j < block.size; ++j)
    units[j] = units[j] > 0 ? std::pow(units[j] / typical, block.dual ? 1 : -1) : 1;
  term.op->share_steps(std::span(units, block.size));
  return true;
}

// A few steps of the power method on differences. A move that the domain blocks is turned round,
// and one to where the maps are undefined is shortened.
template <class T>
double GraphProbe<T>::lipschitz(Index b, const T *array, double distance) {
  const Block<T> &block = system_.blocks[b];
  const Index n = block.size;
  const T *centre = array + block.offset;
  T *point = system_.s.data() + block.offset, *at_centre = system_.scratch(0, system_.In);
  T *difference = system_.scratch(0, system_.Out);
  const T *metric = block.damped.empty() ? block.metric.data() : nullptr;  // else it is plain
  const auto length = [&] {
    return std::sqrt(system_.total(block, squared_size(difference, metric, n)));
  };
  apply_forwards(block, centre, at_centre);
  fill_random(5, difference, n);
  double estimate = 0;
  for (int steps = 0, tries = 0; steps < 4 && tries < 12 && distance > 0; ++tries) {
    const double scale = length();
    if (!(scale > 0 && scale < infinity)) break;
    add_scaled(centre, static_cast<T>(distance / scale), difference, point, n);
    if (block.confined) project_block(field_, b, system_.s.data());
    add_scaled<T>(point, -1, centre, difference, n);
    const double moved = length();
    double change = infinity;
    const auto evaluate = [&] {
      apply_forwards(block, point, difference);
      add_scaled<T>(difference, -1, at_centre, difference, n);
      for (Index j = 0; j < n && metric != nullptr; ++j) difference[j] *= metric[j];
      change = length();
    };
    if (moved > 1e-3 * distance && survives(evaluate) && change < infinity) {
      estimate = std::max(estimate, change / moved);
      ++steps;
      continue;
    }
    if (moved > 1e-3 * distance) distance /= 100;
    fill_random(5, difference, n);
    if (tries % 2 == 0) add_scaled<T>(nullptr, -1, difference, difference, n);
  }
  return estimate;
}

template double squared_size(const float *, const float *, Index);
template double squared_size(const double *, const double *, Index);
template double squared_force(const float *, const float *, Index);
template double squared_force(const double *, const double *, Index);
template class GraphProbe<float>;
template class GraphProbe<double>;

}  // namespace rsv
