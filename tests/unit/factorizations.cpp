// Direct solvers, judged by their residuals.
#include <algorithm>
#include <cmath>
#include <csetjmp>
#include <cstdarg>
#include <random>
#include <vector>

#include "linsolve/elimination_tree.hpp"
#include "linsolve/ordering.hpp"

extern "C" {
#include <cmocka.h>
}

namespace {

using namespace rsv;
using namespace rsv::linsolve;
using Values = std::vector<double>;

const auto carry_on = [] {};

double random_real() {
  static std::mt19937_64 generator(16);  // NOLINT(cert-msc32-c,cert-msc51-cpp): repeatable
  return std::ldexp(static_cast<double>(generator() >> 11), -52) - 1;
}

int32_t random_below(Index n) { return static_cast<int32_t>((random_real() + 1) / 2 * n); }

Values random_values(Index n) {
  Values values(n);
  std::generate(values.begin(), values.end(), random_real);
  return values;
}

// visit(row, col, the value's place) for every entry of the matrix, mirrored ones too.
template <class Visit>
void each_entry(const Pattern &p, const Visit &visit) {
  Index place = 0;
  const auto take = [&](Index i, Index j, bool mirror) {
    visit(i, j, place);
    if (mirror && i != j) visit(j, i, place);
    ++place;
  };
  for (Index i = 0; i < p.order; ++i) take(i, i, false);
  for (const auto [i, j] : p.entries) take(i, j, p.symmetric);
  for (const auto &r : p.rectangles) {
    for (Index k = 0; k < r.rows * r.cols; ++k) {
      take(r.row + k / r.cols, r.col + k % r.cols, p.symmetric && r.row != r.col);
    }
  }
}

// Random, with a diagonal that just dominates and has the pattern's signs.
Values values_for(const Pattern &p) {
  Values values = random_values(p.order + std::ssize(p.entries));
  for (const auto &r : p.rectangles) {
    Values block = random_values(r.rows * r.cols);
    for (Index k = 0; p.symmetric && r.row == r.col && k < r.rows * r.cols; ++k) {
      block[k] = block[k % r.cols * r.cols + k / r.cols];
    }
    values.insert(values.end(), block.begin(), block.end());
  }
  Values sums(p.order, 0.01);
  each_entry(p, [&](Index i, Index j, Index place) {
    for (const Index k : {i, j}) sums[k] += place < p.order ? 0 : std::abs(values[place]) / 2;
  });
  for (Index i = 0; i < p.order; ++i) values[i] = i < p.positive ? sums[i] : -sums[i];
  return values;
}

// max |b − A x| / (|A| |x| + |b|), the componentwise backward error.
double backward_error(const Pattern &p, const Values &values, const Values &x, Values b) {
  Values scale(p.order);
  for (Index i = 0; i < p.order; ++i) scale[i] = std::abs(b[i]);
  each_entry(p, [&](Index i, Index j, Index place) {
    b[i] -= values[place] * x[j];
    scale[i] += std::abs(values[place] * x[j]);
  });
  double worst = 0;
  for (Index i = 0; i < p.order; ++i) {
    assert_true(std::isfinite(b[i]));
    worst = std::max(worst, std::abs(b[i]) / scale[i]);
  }
  return worst;
}

Values solved(Factorization &factors, const Values &values, Values b, int threads = 1) {
  Pool pool(threads);
  assert_true(factors.factorize(values, pool, carry_on));
  factors.solve(b.data(), pool);
  return b;
}

// Also after a failed factorization, and with the same bits on more threads.
void assert_solves(Pattern p, int threads = 1) {
  for (const bool symmetric : {true, false}) {
    p.symmetric = symmetric;
    const auto factors = analyse(p, carry_on);
    const Values values = values_for(p), b = random_values(p.order);
    const Values x = solved(*factors, values, b);
    assert_true(backward_error(p, values, x, b) < 1e-12);
    if (p.order == 0) continue;
    Values spoilt = values;
    spoilt[random_below(p.order + std::ssize(p.entries))] = symmetric ? NAN : INFINITY;
    Pool pool(threads);
    assert_false(factors->factorize(spoilt, pool, carry_on));
    assert_true(solved(*factors, values, b, threads) == x);
  }
}

Pattern scattered(Index order, Index entries) {
  Pattern p;
  p.order = order;
  p.positive = random_below(order + 1);
  while (entries-- > 0) p.entries.push_back({random_below(order), random_below(order)});
  return p;
}

void small_patterns_with_repeats(void **) {
  assert_solves({});
  for (Index n = 1; n < 120; ++n) {
    Pattern p = scattered(n, random_below(5 * n));
    if (n % 3 == 0) p.rectangles = {{n / 3, 0, n / 2, n / 3}, {n / 2, n / 2, n / 3, n / 3}};
    assert_solves(p);
  }
}

// The seven-point stencil.
Pattern grid(int32_t nx, int32_t ny, int32_t nz) {
  Pattern p = scattered(nx * ny * nz, 0);
  for (int32_t v = 0; v < p.order; ++v) {
    if (v % nx > 0) p.entries.push_back({v, v - 1});
    if (v / nx % ny > 0) p.entries.push_back({v - nx, v});
    if (v >= nx * ny) p.entries.push_back({v, v - nx * ny});
  }
  return p;
}

void heavy_fill_on_any_threads(void **) {
  assert_solves(grid(14, 13, 12), 3);
  assert_solves(grid(130, 110, 1), 2);
  assert_solves(scattered(1300, 9000), 3);
  for (Index n = 60; n < 400; n += 17) assert_solves(scattered(n, n + random_below(8 * n)));
}

Pattern with_rectangles(Index order, Index entries, std::vector<Pattern::Rectangle> rectangles) {
  Pattern p = scattered(order, entries);
  p.rectangles = std::move(rectangles);
  return p;
}

void rectangles_beside_entries(void **) {
  for (const Index entries : {0, 400}) {
    assert_solves(with_rectangles(3031, entries, {{31, 0, 3000, 31}}));
    assert_solves(with_rectangles(1240, entries, {{1000, 0, 140, 1000}, {0, 1000, 1000, 140}}));
    assert_solves(with_rectangles(530, entries, {{0, 0, 530, 530}}), 3);
    assert_solves(with_rectangles(1100, entries, {{530, 0, 560, 530}}), 3);
    assert_solves(
        with_rectangles(300, entries, {{0, 0, 90, 90}, {90, 0, 40, 130}, {5, 200, 3, 3}}));
    assert_solves(with_rectangles(300, entries, {{100, 0, 20, 200}, {50, 110, 150, 30}}));
  }
}

void unrelated_rectangles_stay_apart(void **) {
  Pattern p = with_rectangles(6000, 20, {});
  for (Index k = 0; k < p.order; k += 200) p.rectangles.push_back({k + 40, k, 160, 40});
  assert_true(analyse(p, carry_on)->cost().bytes < 8 * 3 * 6000 * 40);
  assert_solves(p);
}

double fill_of(const Graph &graph, const Indices &order) {
  std::vector<int32_t> sorted(order.begin(), order.end());
  std::sort(sorted.begin(), sorted.end());
  assert_int_equal(order.size(), graph.order());
  for (int32_t v = 0; v < graph.order(); ++v) assert_int_equal(sorted[v], v);
  return elimination_tree(graph, order, carry_on).entries();
}

void dissection_orders_any_graph(void **) {
  Pattern star = scattered(700, 0),
          cliques = with_rectangles(400, 0, {{0, 0, 200, 200}, {200, 200, 200, 200}});
  for (int32_t v = 1; v < 250; ++v) star.entries.push_back({0, v});
  for (const Pattern &p : {star, cliques, scattered(500, 0), scattered(900, 700),
                           scattered(900, 5000), grid(2000, 1, 1), grid(16, 16, 16)}) {
    const Graph graph = graph_of({p, std::vector<bool>(p.rectangles.size())}, carry_on);
    const double ratio = (1 + fill_of(graph, nested_dissection(graph, carry_on))) /
                         (1 + fill_of(graph, minimum_degree(graph)));
    assert_true(ratio < (p.order == 16 * 16 * 16 ? 0.85 : 2.1));
  }
}

void long_rows_are_ordered_last(void **) {
  Pattern p = scattered(60000, 0);
  for (int32_t k = 0; k < 60 * 2000; ++k) p.entries.push_back({k % 60, 60 + random_below(59000)});
  assert_true(dense_degree(graph_of({p, {}}, carry_on)) < 2000);
}

// One pattern for each form.
std::vector<Pattern> each_form() {
  return {grid(300, 1, 1), grid(9, 9, 9), with_rectangles(260, 30, {{60, 0, 200, 60}})};
}

// Scaling by powers of two changes no rounding, so it must change no pivot's fate either.
void pivots_are_judged_apart(void **) {
  for (const Pattern &p : each_form()) {
    const auto factors = analyse(p, carry_on);
    const Values values = values_for(p);
    Values b = random_values(p.order), scaled = values, scales(p.order);
    const Values x = solved(*factors, values, b);
    for (Index i = 0; i < p.order; ++i) b[i] *= scales[i] = std::ldexp(1, random_below(100) - 50);
    each_entry(p,
               [&](Index i, Index j, Index k) { scaled[k] = values[k] * scales[i] * scales[j]; });
    const Values y = solved(*factors, scaled, b);
    for (Index i = 0; i < p.order; ++i) assert_true(y[i] * scales[i] == x[i]);
  }
}

// [Id, Aᵀ; A, −δ] with each row of A twice, and δ lost in rounding. The system is consistent.
void dependent_rows_are_survived(void **) {
  for (const bool whole : {false, true}) {
    for (const int32_t rows : {6, 80}) {
      Pattern p = scattered(200 + rows, 0);
      p.positive = 200;
      if (whole) p.rectangles = {{200, 0, rows, 200}};
      for (int32_t k = 0; !whole && k < rows * 200; ++k)
        p.entries.push_back({200 + k / 200, k % 200});
      Values values(200, 1), b(p.order);
      values.resize(p.order, -1e-30);
      const Values half = random_values(rows * 100), planted = random_values(p.order);
      for (int twice = 0; twice < 2; ++twice) values.insert(values.end(), half.begin(), half.end());
      each_entry(p, [&](Index i, Index j, Index k) { b[i] += values[k] * planted[j]; });
      const Values x = solved(*analyse(p, carry_on), values, b);
      assert_true(backward_error(p, values, x, b) < 1e-10);
      for (Index i = 0; i < p.order; ++i)
        assert_true(std::abs(x[i] - planted[i]) < (i < 200 ? 1e-9 : 100));
    }
  }
}

// Once the rank is used up, all that remains is rounding, which must not feed on itself.
void a_low_rank_does_not_blow_up(void **) {
  constexpr Index rows = 200, cols = 300, rank = 10;
  Pattern p = with_rectangles(rows + cols, 0, {{cols, 0, rows, cols}});
  p.positive = cols;
  Values values(cols, 1), b(p.order);
  values.resize(p.order, -1e-30);
  const Values u = random_values(rows * rank), v = random_values(cols * rank);
  for (Index k = 0; k < rows * cols; ++k) {
    values.push_back(dot(&u[k / cols * rank], &v[k % cols * rank], rank));
  }
  const Values planted = random_values(p.order);
  each_entry(p, [&](Index i, Index j, Index k) { b[i] += values[k] * planted[j]; });
  const Values x = solved(*analyse(p, carry_on), values, b);
  for (Index i = 0; i < cols; ++i) assert_true(std::abs(x[i] - planted[i]) < 1e-5);
}

void work_resumes_after_any_poll_throws(void **) {
  struct Stop {};
  for (const Pattern &p :
       {grid(40000, 6, 1), grid(22, 22, 22), with_rectangles(3400, 30, {{400, 0, 3000, 400}})}) {
    const auto factors = analyse(p, carry_on);
    const Values values = values_for(p);
    Pool pool(2);
    int stops = 0;
    for (int polls = 0;; polls = 0, ++stops) {
      try {
        factors->factorize(values, pool, [&] {
          if (polls++ == stops * stops) throw Stop();
        });
        break;
      } catch (const Stop &) {
      }
    }
    assert_true(stops > 0);
    const Values b = random_values(p.order);
    Values x = b;
    factors->solve(x.data(), pool);
    assert_true(backward_error(p, values, x, b) < 1e-12);
  }
}

void too_many_values_are_refused(void **) {
  const Pattern p = with_rectangles(50000, 0, {{0, 0, 46400, 46400}});
  try {
    analyse(p, carry_on);
    fail();
  } catch (const Error &error) {
    assert_int_equal(error.status, RSV_ERROR_MEMORY);
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {
      cmocka_unit_test(small_patterns_with_repeats),
      cmocka_unit_test(heavy_fill_on_any_threads),
      cmocka_unit_test(rectangles_beside_entries),
      cmocka_unit_test(unrelated_rectangles_stay_apart),
      cmocka_unit_test(dissection_orders_any_graph),
      cmocka_unit_test(long_rows_are_ordered_last),
      cmocka_unit_test(pivots_are_judged_apart),
      cmocka_unit_test(dependent_rows_are_survived),
      cmocka_unit_test(a_low_rank_does_not_blow_up),
      cmocka_unit_test(work_resumes_after_any_poll_throws),
      cmocka_unit_test(too_many_values_are_refused),
  };
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
