// Outlines and derivatives of every case of the harness, alone, under rules and in stacks, against
// the resolvent. They are not exported, so this links the library's objects.
#include <cmath>
#include <csetjmp>
#include <cstdarg>
#include <string>
#include <vector>

#include "boundary.hpp"
#include "operators/calculus/calculus.hpp"
#include "operators/evaluate.hpp"
#include "operators/stack.hpp"

extern "C" {
#include "cases.h"
#define TABLE(name) extern const CaseTable name##_cases;
#include "tables.h"
#undef TABLE
}

namespace {

using namespace rsv;
using Values = std::vector<double>;

uint64_t seed = 16;

Values noise(Index n, double scale) {
  Values values(n);
  for (double &value : values) value = scale * random_normal(&seed);
  return values;
}

Values moved(Values x, double length, const Values &direction) {
  for (size_t i = 0; i < x.size(); ++i) x[i] += length * direction[i];
  return x;
}

// An operator's resolvent at random steps, which differ between entries where they may.
struct Trial {
  Trial(const Operator &op, Index size, double step)
      : bound(op, size), gamma(step), factors(size, 1.0) {
    varied = op.traits().structure.tiled || op.traits().varied_steps;
    if (!varied) return;
    for (double &factor : factors) factor = random_uniform(&seed, 0.5, 2);
    op.share_steps(factors);
  }

  const double *steps() const { return varied ? factors.data() : nullptr; }
  Values resolve(Side side, const Values &s) {
    Values out(s.size());
    bound.resolve(side, gamma, s.data(), out.data(), steps());
    return out;
  }

  Standalone<double> bound;
  double gamma;
  Values factors;
  bool varied;
};

// The entry's formula, at an argument that is no corner.
double force_at(const EntryGraph &entry, double t) {
  double f = entry.slope * t + entry.offset;
  for (const Corner &corner : entry.corners) {
    if (corner.present())
      f += std::clamp((t - corner.at) / std::abs(corner.compliance), corner.least, corner.most);
  }
  return f;
}

// φ belongs to z if and only if z is the prox of z + φ.
double cone_error(const Group &group, const Values &z, const Values &phi) {
  Values s = moved(z, 1, phi);
  const size_t head = group.kind == Group::SecondOrderCone ? 1 : 0;
  double length = 0;
  for (size_t k = head; k < s.size(); ++k) length = std::hypot(length, s[k]);
  double kept = std::max(length - group.weight, 0.0);
  if (head == 1) {
    kept = std::clamp((s[0] + length) / 2, 0.0, length);
    s[0] = std::max(s[0], kept);
  }
  for (size_t k = head; k < s.size(); ++k) s[k] *= length > 0 ? kept / length : 0;
  const Values gap = moved(s, -1, z);
  return norm(gap.data(), std::ssize(gap));
}

void check_outline(const std::string &name, const Operator &op, Index n, Trial &trial,
                   const Values &s) {
  const Outline outline = op.outline(n);
  assert_int_equal(outline.entries.size(), n);
  const Values p = trial.resolve(Side::Direct, s);
  const auto point = [&](Index i) {
    const double u = (s[i] - p[i]) / (trial.gamma * trial.factors[i]);
    return outline.entries[i].inverted ? std::pair(u, p[i]) : std::pair(p[i], u);
  };
  constexpr double margin = 1e-9;
  std::vector<int> groups(n);
  for (const Group &group : outline.groups) {
    Values z, phi;
    for (Index k = 0; k < group.size; ++k) {
      const Index i = group.first + k * group.stride;
      const EntryGraph &entry = outline.entries.at(i);
      assert_int_equal(++groups[i], 1);
      assert_int_equal(entry.kind,
                       group.kind == Group::Tied ? EntryGraph::Opaque : EntryGraph::InCone);
      assert_int_equal(entry.inverted, outline.entries[group.first].inverted);
      const auto [t, f] = point(i);
      z.push_back(entry.gain * (t - entry.corners[0].at));
      phi.push_back((f - entry.slope * t - entry.offset) / entry.gain);
    }
    if (group.kind == Group::Tied) {
      assert_true(group.size <= op.largest_tie(n));
    } else if (!(cone_error(group, z, phi) <= margin)) {
      fail_msg("%s: the cone at %lld is off by %g", name.c_str(), group.first,
               cone_error(group, z, phi));
    }
  }
  for (Index i = 0; i < n; ++i) {
    const EntryGraph &entry = outline.entries[i];
    assert_true(op.traits().corners || entry.kind == EntryGraph::Opaque);
    assert_true(groups[i] == 1 || entry.kind != EntryGraph::InCone);
    if (entry.kind != EntryGraph::Corners) continue;
    const auto [t, f] = point(i);
    if (force_at(entry, t - margin) - margin <= f && f <= force_at(entry, t + margin) + margin)
      continue;
    fail_msg("%s: (%g, %g) is not on the corners of entry %lld", name.c_str(), t, f, i);
  }

  // A change to some groups leaves the others alone.
  std::vector<bool> changed(n);
  for (Index i = 0; i < n; ++i) changed[i] = random_below(&seed, 2) == 0;
  for (const Group &group : outline.groups) {
    for (Index k = 1; k < group.size; ++k)
      changed[group.first + k * group.stride] = changed[group.first];
  }
  Values change = noise(n, 1);
  for (Index i = 0; i < n; ++i) change[i] *= changed[i] ? 1 : 0;
  const Values q = trial.resolve(Side::Direct, moved(s, 1, change));
  for (Index i = 0; i < n; ++i) {
    if (!changed[i] && std::abs(q[i] - p[i]) > margin)
      fail_msg("%s: entry %lld has a hidden tie", name.c_str(), i);
  }
}

// One of the two one-sided differences does not cross a kink.
void check_derivative(const std::string &name, Side side, Trial &trial, const Values &s,
                      Standalone<float> *single) {
  const Index n = std::ssize(s);
  const Values d = noise(n, 1), p = trial.resolve(side, s);
  Values result(n);
  trial.bound.resolvent_derivative(side, trial.gamma, s.data(), p.data(), d.data(), result.data(),
                                   trial.steps());
  constexpr double h = 1e-7;
  const Values ahead = trial.resolve(side, moved(s, h, d)),
               behind = trial.resolve(side, moved(s, -h, d));
  for (Index i = 0; i < n; ++i) {
    const double forward = (ahead[i] - p[i]) / h, backward = (p[i] - behind[i]) / h;
    if (std::abs(result[i] - forward) <= 1e-4 || std::abs(result[i] - backward) <= 1e-4) continue;
    fail_msg("%s, side %d, step %g: entry %lld of the derivative is %g, and differences give %g",
             name.c_str(), static_cast<int>(side), trial.gamma, i, result[i], forward);
  }
  if (single == nullptr) return;
  const auto narrow = [&](const Values &values) { return Buffer<float>(values.data(), n); };
  Buffer<float> rough(n), factors = narrow(trial.factors);
  single->resolvent_derivative(side, trial.gamma, narrow(s).data(), narrow(p).data(),
                               narrow(d).data(), rough.data(),
                               trial.varied ? factors.data() : nullptr);
  for (Index i = 0; i < n; ++i) {
    if (!(std::abs(rough[i] - result[i]) <= 2e-3))
      fail_msg("%s: float32 gives %g for %g", name.c_str(), double{rough[i]}, result[i]);
  }
}

// Null if a matrix in it is tied to float64.
std::unique_ptr<Standalone<float>> in_float(const Operator &op, Index n) {
  try {
    return std::make_unique<Standalone<float>>(op, n);
  } catch (const Error &) {
    return nullptr;
  }
}

void check(const std::string &name, const OperatorPtr &op, Index n) {
  const auto single = in_float(*op, n);
  for (const auto &[gamma, scale] : {std::pair{1.0, 2.0}, {0.1, 0.3}, {7.0, 10.0}}) {
    Trial trial(*op, n, gamma);
    check_outline(name, *op, n, trial, noise(n, scale));
    if (!op->traits().derivative) continue;
    for (const Side side : {Side::Direct, Side::Inverse})
      check_derivative(name, side, trial, noise(n, scale), single.get());
  }
}

void run_case(void **state) {
  const Case *c = static_cast<const Case *>(*state);
  const Index n = c->size;
  Fixture f{.dtype = RSV_FLOAT64,
            .size = n,
            .variant = c->variant,
            .seed = 2013,
            .kept = 0,
            .handles = {}};
  const OperatorPtr op = fixture_keep(&f, c->make(&f))->shared;
  if (op->traits().resolvent) {
    const auto vector = [&](const Values &values) { return fixture_vector(&f, n, values.data()); };
    Values diagonal = noise(n, 1);
    for (double &entry : diagonal) entry = std::copysign(1.7, entry);
    const OperatorPtr chain = precompose_diagonal(
        tilted(scaled(translated(op, vector(noise(n, 1))), 0.6), vector(noise(n, 1))),
        vector(diagonal));
    const OperatorPtr dual_chain = precompose_diagonal(
        scaled(translated(inverse(chain), vector(noise(n, 1))), 1.9), vector(diagonal));
    const OperatorPtr stiffened = add_quadratic(dual_chain, 0.8, vector(noise(n, 1)));
    const std::array sizes{n, n};
    const auto stack = [&](OperatorPtr a, OperatorPtr b) {
      return stacked_operators(std::array{std::move(a), std::move(b)}, sizes);
    };
    check("itself", op, n);
    check("inverse", inverse(op), n);
    check("chain", chain, n);
    check("chain of the inverse", dual_chain, n);
    check("with a quadratic", stiffened, n);
    check("twice inverted", translated(inverse(stiffened), vector(noise(n, 1))), n);
    check("stack", stack(op, fixture_keep(&f, c->make(&f))->shared), 2 * n);
    check("scaled stack", stack(scaled(op, 2), scaled(op, 0.3)), 2 * n);
  }
  fixture_clear(&f);
}

// Without this, an operator that lost its outline or its derivative would pass as opaque.
void the_catalogue_offers_what_it_should(void ** /*state*/) {
  const auto made = [](auto constructor, auto... arguments) {
    rsv_operator *handle = nullptr;
    assert_ok(constructor(arguments..., &handle));
    OperatorPtr op = handle->shared;
    rsv_operator_destroy(handle);
    return op;
  };
  const auto is = [](const OperatorPtr &op, EntryGraph::Kind kind, bool inverted) {
    const EntryGraph entry = op->outline(6).entries[5];
    return op->traits().derivative && entry.kind == kind && entry.inverted == inverted;
  };
  const double width = 0.5;
  const Vector epsilon = lend(&width, 1);
  const OperatorPtr tube = made(rsv_operator_epsilon_insensitive, nullptr, &epsilon, nullptr);
  for (const OperatorPtr &op :
       {made(rsv_operator_box, nullptr, &epsilon), made(rsv_operator_point, nullptr),
        made(rsv_operator_huber, nullptr, nullptr, nullptr),
        made(rsv_operator_hinge, nullptr, nullptr),
        made(rsv_operator_squared_hinge, nullptr, nullptr),
        made(rsv_operator_second_order_cone, 1)}) {
    assert_true(is(op, EntryGraph::Corners, false) && is(inverse(op), EntryGraph::Corners, false));
  }
  assert_true(is(inverse(tube), EntryGraph::Corners, true));
  assert_true(is(yosida(tube, 2), EntryGraph::Corners, false));
  const OperatorPtr cones = made(rsv_operator_second_order_cone, 3),
                    ball = made(rsv_operator_l2_ball, 2, nullptr);
  assert_true(is(cones, EntryGraph::InCone, false) &&
              is(inverse(cones), EntryGraph::InCone, false));
  assert_true(is(ball, EntryGraph::InCone, true) && is(inverse(ball), EntryGraph::InCone, false));
  assert_true(is(made(rsv_operator_group_norm, 1, 2), EntryGraph::InCone, false));
  assert_int_equal(ball->largest_tie(6), 1);
  for (const OperatorPtr &op :
       {made(rsv_operator_simplex, 1), made(rsv_operator_log_sum_exp, 1),
        made(rsv_operator_packed_psd_cone, 3), made(rsv_operator_nuclear_norm, 1, 2, 3),
        made(rsv_operator_logistic, nullptr, nullptr), yosida(inverse(ball), 1)}) {
    assert_true(is(op, EntryGraph::Opaque, false));
  }
}

// At a multiple of the identity, every divided difference is 0/0.
void repeated_values_take_the_limit(void ** /*state*/) {
  rsv_operator *cone = nullptr, *ball = nullptr;
  assert_ok(rsv_operator_psd_cone(3, &cone));
  assert_ok(rsv_operator_nuclear_ball(5, 3, 3, &ball));
  for (const rsv_operator *op : {cone, ball}) {
    Trial trial(*op->shared, 9, 1);
    for (const double a : {-1.0, 1.0, 4.0, op == ball ? 0.0 : 2.0}) {
      check_derivative("repeated", Side::Direct, trial, {a, 0, 0, 0, a, 0, 0, 0, a}, nullptr);
    }
  }
  rsv_operator_destroy(cone);
  rsv_operator_destroy(ball);
}

}  // namespace

int main(int argc, char **argv) {
  std::vector<CMUnitTest> tests{cmocka_unit_test(the_catalogue_offers_what_it_should),
                                cmocka_unit_test(repeated_values_take_the_limit)};
  for (const CaseTable *table : {
#define TABLE(name) &name##_cases,
#include "tables.h"
#undef TABLE
       }) {
    for (const Case &c : std::span(table->cases, static_cast<size_t>(table->count))) {
      tests.push_back({c.name, run_case, nullptr, nullptr, const_cast<Case *>(&c)});
    }
  }
  if (argc > 1) cmocka_set_test_filter(argv[1]);
  return _cmocka_run_group_tests("second order", tests.data(), tests.size(), nullptr, nullptr) == 0
             ? 0
             : 1;
}
