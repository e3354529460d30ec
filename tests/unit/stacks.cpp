// A stack of operators, evaluated tile by tile, against its members evaluated apart.
#include <cmath>
#include <csetjmp>
#include <cstdarg>
#include <deque>
#include <functional>
#include <random>
#include <vector>

#include "boundary.hpp"
#include "operators/evaluate.hpp"
#include "operators/stack.hpp"

extern "C" {
#include <cmocka.h>
}

namespace {

using namespace rsv;

double uniform(double low, double high) {
  static std::mt19937_64 generator(15);  // NOLINT(cert-msc32-c,cert-msc51-cpp): repeatable
  return low + (high - low) * std::ldexp(static_cast<double>(generator() >> 11), -53);
}

double weight() { return uniform(0.2, 3); }

// Lives to the end of the program, since a dense map borrows it.
const Vector *draw(Index n, double low, double high) {
  static std::deque<std::pair<std::vector<double>, Vector>> kept;
  auto &[values, handle] = kept.emplace_back(std::vector<double>(n), Vector{});
  for (double &value : values) value = uniform(low, high);
  handle.size = n;
  handle.data = values.data();
  return &handle;
}

using Handle = std::shared_ptr<rsv_operator>;

template <class Constructor, class... Arguments>
Handle build(Constructor constructor, Arguments... arguments) {
  rsv_operator *op = nullptr;
  assert_int_equal(constructor(arguments..., &op), RSV_OK);
  return {op, rsv_operator_destroy};
}

#define OP(name, ...) build(rsv_operator_##name, __VA_ARGS__)

Handle random_quadratic(Index n) {
  rsv_linear *Q = nullptr;
  assert_int_equal(rsv_linear_diagonal(draw(n, 0.5, 2), &Q), RSV_OK);
  Handle op = OP(quadratic, Q, draw(n, -1, 1));
  rsv_linear_destroy(Q);
  return op;
}

struct Family {
  const char *name;
  std::vector<Index> sizes;  // taken in turn
  Index run;
  std::function<Handle(Index)> make;
};

std::vector<Family> families() {
  const auto any = [](Index n) { return draw(n, -2, 2); };
  const auto positive = [](Index n) { return draw(n, 0.2, 3); };
  const auto norm = [] { return OP(l2_norm, weight()); };
  const auto simplex = [] { return OP(simplex, weight()); };
  const std::vector<Index> uneven{1, 4, 3};
  return {
      {"box", uneven, 1, [=](Index n) { return OP(box, draw(n, -1, 0), positive(1)); }},
      {"point", {1}, 1, [=](Index n) { return OP(point, any(n)); }},
      {"logistic", uneven, 1, [=](Index n) { return OP(logistic, positive(n), nullptr); }},
      {"Huber", uneven, 1, [=](Index n) { return OP(huber, positive(1), positive(n), any(n)); }},
      {"translation", uneven, 1,
       [=](Index n) {
         return OP(translate, OP(squared_distance, weight(), nullptr).get(), any(n));
       }},
      {"scaled entries", uneven, 1,
       [=](Index n) { return OP(scale, OP(squared_distance, 2.0, any(n)).get(), weight()); }},
      {"equal envelopes", uneven, 1,
       [=](Index n) { return OP(moreau_envelope, OP(l1_norm, positive(n)).get(), 0.5); }},
      {"unequal envelopes", uneven, 1,
       [=](Index n) { return OP(moreau_envelope, OP(l1_norm, positive(n)).get(), weight()); }},
      {"declared", uneven, 1,
       [=](Index n) {
         return OP(declare, OP(huber, nullptr, nullptr, any(n)).get(), "lipschitz", 1 + weight());
       }},
      {"equal norms", {4}, 4, [=](Index) { return OP(l2_norm, 0.7); }},
      {"norms", {4}, 4, [=](Index) { return norm(); }},
      {"norms of one entry", {1}, 1, [=](Index) { return norm(); }},
      {"Huber norms", {3}, 3, [=](Index) { return OP(huber_norm, weight(), weight()); }},
      {"cubed norms", {2}, 2, [=](Index) { return OP(cubed_norm, weight()); }},
      {"tilted norms", {3}, 3, [=](Index n) { return OP(tilt, norm().get(), any(n)); }},
      {"scaled norms", {3}, 3, [=](Index) { return OP(scale, norm().get(), weight()); }},
      {"stretched norms",
       {3},
       3,
       [=](Index) { return OP(precompose_diagonal, norm().get(), draw(1, -2, -1)); }},
      {"balls", {3}, 3, [=](Index n) { return OP(l2_ball, weight(), any(n)); }},
      {"interleaved groups", {2, 6}, 2, [=](Index) { return OP(interleaved_group_norm, 0.5, 2); }},
      {"unequal groups", {2, 6}, 2, [=](Index) { return OP(interleaved_group_norm, weight(), 2); }},
      {"groups in planes",
       {6},
       6,
       [=](Index n) { return OP(translate, OP(group_norm, weight(), 2).get(), any(n)); }},
      {"cones", {3, 6}, 3, [=](Index) { return OP(second_order_cone, 3); }},
      {"power cones", {3, 6}, 3, [=](Index n) { return OP(power_cone, draw(n / 3, 0.2, 0.8)); }},
      {"simplices", {5}, 5, [=](Index) { return simplex(); }},
      {"scaled supports",
       {5},
       5,
       [=](Index) { return OP(scale, OP(conjugate, simplex().get()).get(), weight()); }},
      {"distances", {3}, 3, [=](Index) { return OP(distance_to_set, simplex().get(), weight()); }},
      {"quadratics", {3}, 3, random_quadratic}};
}

struct Stack {
  std::vector<OperatorPtr> members;
  std::vector<Index> sizes;
  Index size = 0;

  void add(const Handle &op, Index n) {
    members.push_back(op->shared);
    sizes.push_back(n);
    size += n;
  }
};

void expect_close(const char *name, double got, double expected, double tolerance) {
  if (got == expected || std::abs(got - expected) <= tolerance * (1 + std::abs(expected))) return;
  fail_msg("%s: the stack gives %.17g, and its members %.17g", name, got, expected);
}

template <class T>
void compare(const char *name, const Stack &stack, const Operator &op, Side side) {
  const Traits &traits = op.traits();
  const Index n = stack.size;
  const double tolerance = 200 * epsilon_of<T>;
  std::vector<double> steps(n);
  for (double &step : steps) step = weight();
  op.share_steps(steps);
  const std::vector<T> factors(steps.begin(), steps.end());
  std::vector<T> x(n), got(n), expected(n), scratch(std::max(traits.scratch, 1) * n);
  for (T &entry : x) entry = static_cast<T>(uniform(-3, 3));

  const KernelPtr<T> kernel = op.bind<T>(n);
  const auto by_tiles = [&](auto visit) {
    const Index length = traits.structure.tiled ? 7 * traits.structure.run : n;
    for (Index at = 0; at < n; at += length) {
      visit(Call<T>{{at, std::min(length, n - at), 1, n}, scratch.data(), 0.6}, at);
    }
  };
  const auto by_members = [&](auto visit) {
    for (Index k = 0, at = 0; at < n; at += stack.sizes[k++]) {
      Standalone<T> member(*stack.members[k], stack.sizes[k]);
      const Traits &own = stack.members[k]->traits();
      visit(member, at, own.structure.tiled || own.varied_steps);
    }
  };
  const auto expect_same = [&] {
    for (Index i = 0; i < n; ++i) expect_close(name, got[i], expected[i], tolerance);
  };

  if (traits.side(side).forward) {
    by_tiles([&](const Call<T> &call, Index at) { kernel->forward(side, call, &x[at], &got[at]); });
    by_members([&](auto &member, Index at, bool) { member.forward(side, &x[at], &expected[at]); });
    expect_same();
  }
  for (const bool varied : {false, true}) {
    by_tiles([&](Call<T> call, Index at) {
      call.factors = varied ? &factors[at] : nullptr;
      kernel->resolve(side, call, &x[at], &got[at]);
    });
    by_members([&](auto &member, Index at, bool takes_factors) {
      const double gamma = varied && !takes_factors ? 0.6 * factors[at] : 0.6;
      member.resolve(side, gamma, &x[at], &expected[at],
                     varied && takes_factors ? &factors[at] : nullptr);
    });
    expect_same();
  }
  // At the random point, and at each one's own resolvent, which lies in the domain.
  for (const bool inside : {false, true}) {
    double total = 0, apart = 0;
    by_tiles([&](const Call<T> &call, Index at) {
      total += kernel->value(side, call, &(inside ? got : x)[at]);
    });
    by_members([&](auto &member, Index at, bool) {
      apart += member.value(side, &(inside ? expected : x)[at]);
    });
    expect_close(name, total, apart, 100 * tolerance);
  }
}

void compare_all(const char *name, const Stack &stack, const Operator &op) {
  for (const Side side : {Side::Direct, Side::Inverse}) {
    compare<double>(name, stack, op, side);
    compare<float>(name, stack, op, side);
  }
}

void a_stack_acts_as_its_members(void ** /*state*/) {
  for (const Family &family : families()) {
    Stack stack;
    for (size_t k = 0; k < 300; ++k) {
      const Index n = family.sizes[k % family.sizes.size()];
      stack.add(family.make(n), n);
      assert_true(stack_key(*stack.members[k], n) == stack_key(*stack.members[0], stack.sizes[0]));
    }
    const OperatorPtr op = stacked_operators(stack.members, stack.sizes);
    assert_true(op->traits().structure.tiled);
    assert_int_equal(op->traits().structure.run, family.run);
    for (const Side side : {Side::Direct, Side::Inverse}) {
      const SideTraits &all = op->traits().side(side);
      double lipschitz = -1, modulus = infinity;
      for (const OperatorPtr &member : stack.members) {
        const SideTraits &own = member->traits().side(side);
        assert_true(all.forward == own.forward && all.value == own.value);
        assert_true(all.indicator == own.indicator && all.cocoercive == own.cocoercive);
        assert_true((op->matrix(side) != nullptr) == (member->matrix(side) != nullptr));
        lipschitz = std::max(lipschitz, own.lipschitz);
        modulus = std::min(modulus, own.modulus);
      }
      assert_true(all.lipschitz == lipschitz && all.modulus == modulus);
    }
    compare_all(family.name, stack, *op);
  }
}

void different_kinds_have_different_keys_and_still_stack(void ** /*state*/) {
  Stack stack;
  stack.add(OP(l2_norm, 1.0), 3);
  stack.add(OP(l2_norm, 1.0), 4);
  stack.add(OP(l1_norm, nullptr), 4);
  stack.add(OP(translate, OP(l1_norm, nullptr).get(), draw(4, -1, 1)), 4);
  stack.add(OP(translate, OP(l2_norm, 1.0).get(), draw(4, -1, 1)), 4);
  stack.add(OP(tilt, OP(l2_norm, 1.0).get(), draw(4, -1, 1)), 4);
  stack.add(OP(squared_distance, 1.0, nullptr), 4);
  stack.add(OP(elastic_net, nullptr, nullptr), 4);
  for (size_t a = 0; a < stack.members.size(); ++a) {
    for (size_t b = 0; b < a; ++b) {
      assert_true(stack_key(*stack.members[a], stack.sizes[a]) !=
                  stack_key(*stack.members[b], stack.sizes[b]));
    }
  }
  compare_all("mixture", stack, *stacked_operators(stack.members, stack.sizes));
}

void callbacks_have_no_key(void ** /*state*/) {
  const rsv_resolvent_fn f = [](void *, double, const rsv_vector *, rsv_vector *) { return 1; };
  const Handle prox = OP(from_prox, f, nullptr, nullptr);
  assert_false(stack_key(*prox->shared, 3).has_value());
  assert_false(stack_key(*OP(scale, prox.get(), 2.0)->shared, 3).has_value());
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(a_stack_acts_as_its_members),
                              cmocka_unit_test(different_kinds_have_different_keys_and_still_stack),
                              cmocka_unit_test(callbacks_have_no_key)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
