// Scales each group of a tile by a factor that depends on its norm.
#pragma once

#include <cmath>

#include "core/simd.hpp"

namespace rsv::groups {

// Component c of group g is at c · component_stride + g · group_stride.
struct Layout {
  Index groups, components, component_stride, group_stride;
  Index at(Index g, Index c) const { return c * component_stride + g * group_stride; }
};

// A rule gives the radius for the group that starts at an entry, and the group's factor.
template <class T>
struct Project {
  T weight;
  T radius(Index /*entry*/) const { return weight; }
  template <class U>
  static U factor(U norm, U radius) {
    return norm > radius ? radius / norm : 1;
  }
};

template <class T, bool Varied>
struct Shrink {
  T threshold;
  const T *factors;
  T radius(Index entry) const { return Varied ? threshold * factors[entry] : threshold; }
  template <class U>
  static U factor(U norm, U radius) {
    return norm <= radius ? 0 : 1 - radius / norm;
  }
};

// Whether overflow or underflow in a sum of squares may have changed the factor.
template <class T>
bool out_of_range(T squares, T radius) {
  constexpr T small = std::is_same_v<T, float> ? 1e-15 : 1e-145;
  return (squares > std::numeric_limits<T>::max()) | ((squares < small * small) & (radius < small));
}

template <class T>
double careful_norm(const Layout &layout, const T *in, Index g) {
  double squares = 0;
  for (Index c = 0; c < layout.components; ++c) {
    squares += static_cast<double>(in[layout.at(g, c)]) * in[layout.at(g, c)];
  }
  if (!out_of_range(squares, 0.0)) return std::sqrt(squares);
  double length = 0;
  for (Index c = 0; c < layout.components; ++c) {
    if (in[layout.at(g, c)] != 0) length = std::hypot(length, in[layout.at(g, c)]);
  }
  return length;
}

// The derivative of x ↦ ρ(‖x‖) x/‖x‖ has the eigenvalue ρ' along x, and ρ/‖x‖ across it.
struct Gains {
  double along, across;
  Gains complement() const { return {1 - along, 1 - across}; }
};

// For shrinking by `radius`.
inline Gains shrink_gains(double length, double radius) {
  if (radius == 0) return {1, 1};
  return length > radius ? Gains{1, 1 - radius / length} : Gains{0, 0};
}

// Applies it to group g of `d`, at that group of x, which has this length.
template <class T>
void differentiate(const Layout &layout, Index g, Gains gains, double length, const T *x,
                   const T *d, T *result) {
  const auto unit = [&](Index c) { return length > 0 ? x[layout.at(g, c)] / length : 0; };
  double along = 0;
  for (Index c = 0; c < layout.components; ++c) along += unit(c) * d[layout.at(g, c)];
  along *= gains.along - gains.across;
  for (Index c = 0; c < layout.components; ++c) {
    result[layout.at(g, c)] = static_cast<T>(gains.across * d[layout.at(g, c)] + along * unit(c));
  }
}

// One pass for a few components. Returns false if the result cannot be trusted.
template <int Components, bool Interleaved, class T, class Rule>
bool scale_few(Index groups, Rule rule, const T *in, T *out) {
  return vectorized([=] {
    const Rule local = rule;
    const Index count = groups, across = Interleaved ? 1 : groups;
    const T *x = in;
    T *y = out;
    std::conditional_t<sizeof(T) == 4, int32_t, int64_t> doubtful = 0;
    RSV_INDEPENDENT
    for (Index g = 0; g < count; ++g) {
      const Index first = Interleaved ? g * Components : g;
      T group[Components];
      for (int c = 0; c < Components; ++c) group[c] = x[first + c * across];
      T squares = group[0] * group[0];
      for (int c = 1; c < Components; ++c) squares += group[c] * group[c];
      const T radius = local.radius(first);
      doubtful |= out_of_range(squares, radius) ? 1 : 0;
      const T factor = Rule::factor(std::sqrt(squares), radius);
      for (int c = 0; c < Components; ++c) y[first + c * across] = factor * group[c];
    }
    return doubtful == 0;
  });
}

// The same for any number of planes, a strip of groups at a time.
template <class T, class Rule>
bool scale_planes(Layout layout, Rule rule, const T *in, T *out) {
  return vectorized([=] {
    constexpr Index strip = 128;
    int64_t doubtful = 0;
    for (Index first = 0; first < layout.groups; first += strip) {
      const Index n = lesser(strip, layout.groups - first);
      double squares[strip] = {};
      T factors[strip];
      for (Index c = 0; c < layout.components; ++c) {
        const T *x = in + layout.at(first, c);
        for (Index g = 0; g < n; ++g) squares[g] += static_cast<double>(x[g]) * x[g];
      }
      for (Index g = 0; g < n; ++g) {
        const double radius = rule.radius(first + g);
        doubtful |= out_of_range(squares[g], radius) ? 1 : 0;
        factors[g] = static_cast<T>(Rule::factor(std::sqrt(squares[g]), radius));
      }
      for (Index c = 0; c < layout.components; ++c) {
        const T *x = in + layout.at(first, c);
        T *y = out + layout.at(first, c);
        RSV_INDEPENDENT
        for (Index g = 0; g < n; ++g) y[g] = factors[g] * x[g];
      }
    }
    return doubtful == 0;
  });
}

template <class T, class Rule>
bool scale_quickly(const Layout &layout, Rule rule, const T *in, T *out) {
  if (layout.group_stride != 1) {
    return layout.components == 2 && scale_few<2, true>(layout.groups, rule, in, out);
  }
  if (layout.components == 2) return scale_few<2, false>(layout.groups, rule, in, out);
  if (layout.components == 3) return scale_few<3, false>(layout.groups, rule, in, out);
  if (layout.components == 4) return scale_few<4, false>(layout.groups, rule, in, out);
  return scale_planes(layout, rule, in, out);
}

template <class T, class Rule>
void scale(const Layout &layout, Rule rule, const T *in, T *out) {
  if (scale_quickly(layout, rule, in, out)) return;
  for (Index g = 0; g < layout.groups; ++g) {
    const double radius = rule.radius(layout.at(g, 0));
    const double factor = Rule::factor(careful_norm(layout, in, g), radius);
    for (Index c = 0; c < layout.components; ++c) {
      out[layout.at(g, c)] = static_cast<T>(factor * in[layout.at(g, c)]);
    }
  }
}

}  // namespace rsv::groups
