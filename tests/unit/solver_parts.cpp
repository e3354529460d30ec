// The solver's parts, one at a time.
#include <csetjmp>
#include <cstdarg>
#include <vector>

#include "boundary.hpp"
#include "linear/geometric_scaling.hpp"
#include "linear/maps.hpp"
#include "operators/calculus/calculus.hpp"
#include "operators/norms/norms.hpp"
#include "problem/rewriting.hpp"
#include "solver/acceleration/anderson.hpp"
#include "solver/acceleration/restarts.hpp"
#include "solver/acceleration/stall_guard.hpp"
#include "solver/engine/metric.hpp"
#include "solver/iterations/fbf.hpp"

extern "C" {
#include <cmocka.h>
}

namespace {

using namespace rsv;

Buffer<double> noise(uint64_t seed, Index size) {
  Buffer<double> values(size);
  fill_random(seed, values.data(), size);
  return values;
}

// ½ ‖x − b‖² + C + ‖L x‖, from a random start.
struct Bench {
  Bench(const LinearPtr &L, const OperatorPtr &C)
      : lowered(state(L, C)),
        reducer(nullptr),
        system(lowered, reducer),
        field(system),
        inclusion(field) {
    system.arrange(false);
    field.list_terms();
    for (Block<double> &block : system.blocks) {
      block.step = 0.01;
      fill_random(3, system.w.data() + block.offset, block.size);
    }
  }

  static Lowered state(const LinearPtr &L, const OperatorPtr &C) {
    const Buffer<double> centre = noise(1, L->traits().cols);
    const Vector b = lend(centre.data(), centre.size());
    Model model(RSV_FLOAT64);
    model.add_variable(centre.size(), squared_distance(1, &b), C, nullptr);
    model.add_coupling(L->traits().rows, group_norm(0.5, 1), nullptr, nullptr);
    model.link(0, 0, L);
    return rewrite(model.statement(), RSV_FLOAT64, Freedom::None).lowered;
  }

  Lowered lowered;
  Reducer reducer;
  System<double> system;
  Field<double> field;
  Inclusion<double> inclusion;
};

LinearPtr gradient_map(int64_t side) {
  const std::array shape{side, side};
  rsv_linear *handle = nullptr;
  assert_int_equal(rsv_linear_gradient(2, shape.data(), &handle), RSV_OK);
  LinearPtr map = handle->shared;
  rsv_linear_destroy(handle);
  return map;
}

template <class F>
void compare_with_theorem(const LinearPtr &L, const OperatorPtr &C, F advance) {
  constexpr Index count = 7;
  Bench plain(L, C), fused(L, C);
  double *w = plain.system.w.data(), *s = plain.system.s.data(), *p = plain.system.p.data();
  for (Index n = 0; n < count; ++n) {
    forward_backward(plain.inclusion, w, w, s, p);
    forward_again(plain.inclusion, w, w, s, p);
  }
  Fbf<double> twin(fused.inclusion, fused.field);
  advance(fused, twin, count);
  for (Index j = 0; j < plain.system.size; ++j)
    assert_true(std::abs(w[j] - fused.system.w[j]) < 1e-13);
}

void the_fused_twins_follow_the_theorem(void ** /*state*/) {
  const auto route = [](bool in_fronts, bool linear) {
    return [=](Bench & /*bench*/, Fbf<double> &twin, Index count) {
      assert_int_equal(twin.fused().in_fronts(), in_fronts);
      assert_int_equal(twin.fused().linear(), linear);
      twin.advance(count);
    };
  };
  compare_with_theorem(gradient_map(9), nullptr, route(false, false));
  compare_with_theorem(gradient_map(128), nullptr, route(true, true));
  compare_with_theorem(gradient_map(128), squared_distance(2, nullptr), route(true, false));
  const Buffer<double> entries = noise(2, Index{120} * 100);
  const LinearPtr dense = dense_map(120, 100, lend(entries.data(), entries.size()), 100, 1);
  compare_with_theorem(dense, nullptr, [](Bench &bench, Fbf<double> &twin, Index count) {
    PanelFbf<double> panels(bench.field);
    assert_true(panels.applies());
    for (Index n = 0; n < count; ++n) twin.fused().advance(panels);
  });
}

// On an affine map with three eigenvalues it is GMRES, which ends after three steps.
void anderson_solves_a_small_affine_map(void ** /*state*/) {
  Bench bench(gradient_map(5), nullptr);
  SafeguardedAnderson<double> anderson(bench.system, fbf::history);
  anderson.reset(true);
  const auto rate = [](Index j) { return std::array{0.5, 0.9, -0.8}[j % 3]; };
  double *w = bench.system.w.data();
  for (int n = 0; n < 4; ++n) {
    for (Index j = 0; j < bench.system.size; ++j) w[j] = rate(j) * w[j] + 1;
    anderson.extrapolate();
  }
  for (Index j = 0; j < bench.system.size; ++j)
    assert_true(std::abs(w[j] - 1 / (1 - rate(j))) < 1e-3);
}

void a_stall_is_a_residual_that_stops_halving(void ** /*state*/) {
  constexpr Patience patience{10, 2};
  StallGuard guard;
  for (Index age = 1; age <= 20; ++age) guard.note(std::pow(3, -static_cast<double>(age)), age);
  assert_true(std::abs(guard.pace() - std::log(3)) < 1e-12);
  assert_false(guard.note(0.6 * guard.mark(), 60));
  assert_false(guard.stalled(patience));
  guard.note(0.6 * guard.mark(), 61);
  assert_true(guard.stalled(patience));
  assert_false(guard.stalled(patience, 2));
}

void an_epoch_ends_on_a_gain_or_a_turn(void ** /*state*/) {
  const auto due_after = [](std::initializer_list<double> residuals) {
    RestartRule rule;
    rule.count(1000);
    rule.restart(1);
    bool due = false;
    for (const double residual : residuals) due = rule.due(residual);
    return due;
  };
  assert_false(due_after({0.7, 0.5}));
  assert_true(due_after({0.7, 0.1}));
  assert_true(due_after({0.5, 0.7}));
  assert_false(due_after({0.5, 0.9}));
}

void an_array_has_one_user_at_a_time(void ** /*state*/) {
  Scratch<double> scratch(4);
  Lease<double> first = scratch.lease();
  const double *returned = first.get();
  const Lease<double> second = scratch.lease(), third = scratch.lease();
  assert_true(second.get() != returned && third.get() != second.get());
  int32_t status = RSV_OK;
  try {
    scratch.lease();
  } catch (const Error &error) {
    status = error.status;
  }
  assert_true(status == RSV_ERROR_INTERNAL);
  first.reset();
  assert_ptr_equal(scratch.lease().get(), returned);
}

void a_metric_can_be_put_aside(void ** /*state*/) {
  Bench bench(gradient_map(5), nullptr);
  Block<double> &block = bench.system.blocks[0];
  block.metric = noise(4, block.size);
  const double step = block.step_of(3);
  Metric<double> metric(bench.system);
  metric.exchange(bench.system);
  assert_true(block.step_of(3) == 1);
  metric.exchange(bench.system);
  assert_true(block.step_of(3) == step);
}

// The matrix is one of ones, in units from 1e-5 to 1e5.
void geometric_scaling_finds_the_units(void ** /*state*/) {
  constexpr Index n = 12;
  const auto unit = [](Index k) { return std::pow(10, 5 * std::sin(static_cast<double>(k))); };
  const auto each_entry = [&](auto visit) {
    for (Index i = 0; i < n; ++i) {
      for (const Index k : {0, 1, 3, 7}) visit(i, n + (i + k) % n, unit(i) * unit(n + (i + k) % n));
    }
  };
  GeometricScaling scaling;
  each_entry([&](Index i, Index j, double value) { scaling.add(i, j, value); });
  std::vector<double> factors(2 * n, 1);
  scaling.run(factors, std::vector<bool>(2 * n, true));
  each_entry([&](Index i, Index j, double value) {
    assert_true(std::abs(factors[i] * value * factors[j] - 1) < 0.05);
  });
}

}  // namespace

int main() {
  const std::array<CMUnitTest, 7> tests{{cmocka_unit_test(the_fused_twins_follow_the_theorem),
                                         cmocka_unit_test(anderson_solves_a_small_affine_map),
                                         cmocka_unit_test(a_stall_is_a_residual_that_stops_halving),
                                         cmocka_unit_test(an_epoch_ends_on_a_gain_or_a_turn),
                                         cmocka_unit_test(an_array_has_one_user_at_a_time),
                                         cmocka_unit_test(a_metric_can_be_put_aside),
                                         cmocka_unit_test(geometric_scaling_finds_the_units)}};
  return _cmocka_run_group_tests("parts", tests.data(), tests.size(), nullptr, nullptr);
}
