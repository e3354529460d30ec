// Arrays, indices and handles as arguments, good and bad.
#include "checks.hpp"

namespace {

template <class R>
constexpr bool can_share = requires {
  dense(1, 1, std::declval<R>());
};
static_assert(can_share<Numbers &> && can_share<std::span<float>> && !can_share<Numbers>);
static_assert(!std::is_convertible_v<const Numbers &, Output>);

Numbers times(const Linear &L, const Values &x) {
  Numbers y(static_cast<std::size_t>(L.rows()));
  L.apply(x, y);
  return y;
}

void parameters() {
  const Numbers x{1, -10, 100};
  const std::array<float, 3> weights{1, 2, 3};
  check_near(
      {l1_norm().value(x), l1_norm(2).value(x), l1_norm({3, 2, 1}).value(x),
       l1_norm(weights).value(x), (3 * l1_norm()).value(x), l1_norm().conjugate_value({1, -1})},
      {111, 222, 123, 321, 333, 0}, "every kind of parameter");
  std::array<float, 3> y{};
  box({}, 2).resolvent(1, weights, y);
  check(y == std::array<float, 3>{1, 2, 2}, "a resolvent on floats");
  const std::vector<int> groups{0, 0, -1};
  check_near({indexed_group_norm(2, groups).value({3, 4, 12}),
              sparse_group_norm({}, {1, 2}, {0, 0, 1}).value({3, 4, 12}),
              separable_sum({l1_norm(), nullptr}, {2, 1}).value(x)},
             {10, 48, 11}, "groups");
  check(inverse(squared_distance(4)).trait("lipschitz") == 0.25, "a trait");
}

void maps() {
  Numbers entries{1, 2, 3, 4, 5, 6};
  const Linear shared = dense(2, 3, entries), copied = dense_copy(2, 3, entries, 1, 2);
  entries[0] = 0;
  check_near(times(shared, {1, 1, 1}), {5, 15}, "shared entries");
  check_near(times(copied, {1, 1, 1}), {9, 12}, "copied column-major entries");
  check_near(times(shared * adjoint(shared) - 2 * identity(2), {1, 0}), {11, 28}, "arithmetic");
  check_near(times(stack(Stack::vertical, {diagonal({2, 3}), selection(2, {1})}), {1, 2}),
             {2, 6, 2}, "a stack");
  check_near(times(csr(2, 3, {0, 2, 3}, {0, 2, 1}, {1, 3, 2}), {3, 4, 12}), {39, 8}, "csr");
  check_near(times(sparse(2, 2, Sparse::triplets, {2}, {1}, 5, 1), {3, 4}), {0, 15}, "triplets");
  check_near(times(gradient({2, 2}), {1, 2, 4, 8}), {3, 6, 0, 0, 1, 0, 4, 0}, "a gradient");
  check_near(times(gradient_along({2, 2}, {1}, 0.5, Boundary::periodic), {1, 2, 4, 8}),
             {2, -2, 8, -8}, "one axis");
  check_near(times(convolution({3}, {3}, {1, 10, 100}), {1, 2, 3}), {12, 123, 230},
             "a convolution");
  check_near(times(wavelet({2, 2}, 1, 1), {1, 1, 1, 1}), {2, 0, 0, 0}, "a Haar transform");
}

void bad_arguments() {
  check_throws<Error>([] { l2_norm(-1); },
                      [](const Error &error) {
                        return std::string_view(error.what()).find("weight") !=
                               std::string_view::npos;
                      },
                      "the message names the argument");
  check_refused([] { inverse(Operator()); }, "an empty operator");
  check_refused([] { csr(2, 2, {0}, {}, {1}); }, "too few starts of rows");
  check_refused([] { dense_copy(2, 2, {1, 2, 3}); }, "too few entries");
  check_refused([] { dense_copy(2, 2, {}); }, "no entries");
  check_refused([] { separable_sum({l1_norm()}, {1, 2}); }, "too many sizes");
  check_refused([] { convolution({3, 3}, {1}, 1, Boundary::zero); }, "a kernel of another rank");
  check_refused([] { feasibility(1, {box(0)}, {}, {}, {true, true}); }, "too many flags");
  Numbers y(1);
  check_refused([&] { l1_norm().forward(1, y); }, "no gradient", Status::unavailable);
}

}  // namespace

void test_arguments() {
  parameters();
  maps();
  bad_arguments();
}
