// Times the direct solvers on one thread, in CPU milliseconds, beside their own estimates.
#include <algorithm>
#include <cstdio>
#include <ctime>

#include "linsolve/factorization.hpp"

namespace {

using namespace rsv;

template <class Work>
double milliseconds(const Work &work) {
  const std::clock_t start = std::clock();
  work();
  return 1e3 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

Pattern grid(int32_t side, int dimensions, bool symmetric) {
  Pattern p{side, symmetric, 0, {}, {}};
  for (int d = 1; d < dimensions; ++d) p.order *= side;
  for (int32_t stride = 1; stride < p.order; stride *= side) {
    for (int32_t v = 0; v < p.order; ++v) {
      if (v / stride % side == 0) continue;
      p.entries.push_back({v, v - stride});
      if (!symmetric) p.entries.push_back({v - stride, v});
    }
  }
  return p;
}

Pattern trend_filter(int32_t points) {
  Pattern p{2 * points - 2, true, points, {}, {}};
  for (int32_t i = 0; i + 2 < points; ++i) {
    for (int32_t k = 0; k < 3; ++k) p.entries.push_back({points + i, i + k});
  }
  return p;
}

Pattern dense_link(Index rows, Index cols) {
  return {rows + cols, true, cols, {}, {{cols, 0, rows, cols}}};
}

void measure(const char *name, const Pattern &p) {
  const auto poll = [] {};
  Index area = 0;
  for (const Pattern::Rectangle &r : p.rectangles) area += r.rows * r.cols;
  std::vector<double> values(p.order + p.entries.size() + area, 1), x(p.order, 1);
  const double diagonal = area > 0 ? static_cast<double>(p.order) : 6;
  for (Index i = 0; i < p.order; ++i) values[i] = i < p.positive ? diagonal : -diagonal;
  Pool pool;
  std::unique_ptr<Factorization> factors;
  const double analysis = milliseconds([&] { factors = analyse(p, poll); });
  double factoring = infinity, solving = infinity;
  for (int run = 0; run < 3; ++run) {
    factoring = std::min(factoring, milliseconds([&] { factors->factorize(values, pool, poll); }));
    solving = std::min(solving, milliseconds([&] { factors->solve(x.data(), pool); }));
  }
  const Factorization::Cost cost = factors->cost();
  std::printf("%-24s %8.1f %8.1f (%6.1f) %6.1f (%5.1f) %6.0f\n", name, analysis, factoring,
              cost.factoring / 1e6, solving, cost.solving / 1e6, cost.bytes / 1e6);
}

}  // namespace

int main() {
  std::printf("%-24s %8s %17s %14s %6s\n", "", "analyse", "factorize", "solve", "MB");
  measure("trend filter", trend_filter(1'000'000));
  measure("grid 512^2", grid(512, 2, true));
  measure("grid 512^2, unsymmetric", grid(512, 2, false));
  measure("grid 40^3", grid(40, 3, true));
  measure("link 20000 x 31", dense_link(20000, 31));
  measure("link 500 x 2000", dense_link(500, 2000));
  measure("link 2000 x 5000", dense_link(2000, 5000));
  measure("block 2000", {2000, true, 0, {}, {{0, 0, 2000, 2000}}});
  measure("block 2000, unsymmetric", {2000, false, 0, {}, {{0, 0, 2000, 2000}}});
}
