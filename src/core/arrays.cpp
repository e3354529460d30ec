#include "core/arrays.hpp"

#include <bit>
#include <cmath>
#include <numbers>

#include "core/simd.hpp"

namespace rsv {
namespace {

uint32_t scramble(uint32_t bits) {
  bits = (bits ^ (bits >> 16)) * 0x85ebca6bU;
  bits = (bits ^ (bits >> 13)) * 0xc2b2ae35U;
  return bits ^ (bits >> 16);
}

}  // namespace

template <class T>
double dot(const T *a, const T *b, Index n) {
  return sum_entries(n, [=](Index i) { return double{a[i]} * double{b[i]}; });
}

template <class T>
double squared_norm(const T *x, Index n) {
  return dot(x, x, n);
}

template <class T>
double norm(const T *x, Index n) {
  const double squares = squared_norm(x, n);
  if (std::isnan(squares) || (squares > 1e-280 && squares < 1e280)) return std::sqrt(squares);
  const double scale = squares < 1 ? 0x1p600 : 0x1p-600;
  return std::sqrt(sum_entries(n, [=](Index i) { return (x[i] * scale) * (x[i] * scale); })) /
         scale;
}

template <class T>
Index first_nonfinite(const T *x, Index n) {
  // x · 0 is ±0 for a finite x, and else NaN.
  using Bits = std::conditional_t<sizeof(T) == 4, uint32_t, uint64_t>;
  const auto any_bits = [=] {
    Bits bits = 0;
    for (Index i = 0; i < n; ++i) bits |= std::bit_cast<Bits>(x[i] * T{0});
    return static_cast<Bits>(bits << 1);
  };
  if ((n < 32 ? any_bits() : vectorized(any_bits)) == 0) return -1;
  Index at = 0;
  while (std::isfinite(x[at])) ++at;
  return at;
}

template <class T>
void add_scaled(const T *base, T alpha, const T *x, T *out, Index n) {
  if (base == nullptr) {
    for_each_entry(n, [=](Index i) { out[i] = alpha * x[i]; });
  } else {
    for_each_entry(n, [=](Index i) { out[i] = base[i] + alpha * x[i]; });
  }
}

template <class T>
void fill_random(uint64_t seed, T *out, Index n) {
  const uint32_t start = scramble(static_cast<uint32_t>(seed ^ (seed >> 32)) + 0x9e3779b9U);
  const auto scale = static_cast<T>(std::numbers::sqrt3 * 0x1p-31);
  for_each_entry(n, [=](Index i) {
    const uint32_t bits = scramble(start + static_cast<uint32_t>(i) * 0x9e3779b9U);
    out[i] = scale * static_cast<T>(static_cast<int32_t>(bits | 1U));
  });
}

template double dot(const float *, const float *, Index);
template double dot(const double *, const double *, Index);
template double squared_norm(const float *, Index);
template double squared_norm(const double *, Index);
template double norm(const float *, Index);
template double norm(const double *, Index);
template Index first_nonfinite(const float *, Index);
template Index first_nonfinite(const double *, Index);
template void add_scaled(const float *, float, const float *, float *, Index);
template void add_scaled(const double *, double, const double *, double *, Index);
template void fill_random(uint64_t, float *, Index);
template void fill_random(uint64_t, double *, Index);

}  // namespace rsv
