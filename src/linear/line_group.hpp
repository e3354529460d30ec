// The inner loop of a sweep over a dense matrix. While one group of lines arrives from memory for
// its inner products, an earlier group, still in cache, is added to the transposed product.
#pragma once

#include <array>

#include "linear/packs.hpp"

namespace rsv {

inline constexpr int group_size = 4;

template <class T>
struct LineGroup {
  std::array<const T *, group_size> line{};
  std::array<T, group_size> weight{};
};

// With `multiplies`: fresh.weight[g] = ⟨fresh.line[g], x⟩.
// With `adds`: sum += Σ_g old.weight[g] · old.line[g].
template <bool multiplies, bool adds, class T>
void pass_groups(LineGroup<T> &fresh, const T *x, LineGroup<T> old, T *sum, Index n) {
  fresh.weight = with_packs<T>([=](auto pack) {
    using Pack = typename decltype(pack)::Type;
    // Each product has 32 bytes of partial sums on every target, so its bits are the same.
    constexpr Index lanes = sizeof(Pack) / sizeof(T), parts = 32 / sizeof(Pack);
    const auto step = [&]<class Unit>(Index j, Unit *products) {
      Unit factor{}, total{}, entries;
      if constexpr (multiplies) std::memcpy(&factor, x + j, sizeof(Unit));
      if constexpr (adds) std::memcpy(&total, sum + j, sizeof(Unit));
#pragma GCC unroll 8
      for (int g = 0; g < group_size; ++g) {
        if constexpr (multiplies) {
          std::memcpy(&entries, fresh.line[g] + j, sizeof(Unit));
          products[g] += entries * factor;
        }
        if constexpr (adds) {
          std::memcpy(&entries, old.line[g] + j, sizeof(Unit));
          total += old.weight[g] * entries;
        }
      }
      if constexpr (adds) std::memcpy(sum + j, &total, sizeof(Unit));
    };
    Pack packs[parts][group_size] = {};
    std::array<T, group_size> products{};
    Index j = 0;
    for (; j + 2 * parts * lanes <= n; j += 2 * parts * lanes) {
      // The additions leave the processor too little room to run ahead by itself.
      const Index ahead = lesser<Index>(j + 1024 / sizeof(T), n - 1);
#pragma GCC unroll 8
      for (int g = 0; g < group_size && multiplies; ++g) __builtin_prefetch(fresh.line[g] + ahead);
#pragma GCC unroll 8
      for (Index k = 0; k < 2 * parts; ++k) step(j + k * lanes, packs[k % parts]);
    }
    for (; j < n; ++j) step(j, products.data());
#pragma GCC unroll 8
    for (int g = 0; g < group_size; ++g) {
#pragma GCC unroll 8
      for (Index k = 0; k < parts * lanes; ++k) products[g] += packs[k / lanes][g][k % lanes];
    }
    return products;
  });
}

}  // namespace rsv
