// The linear systems of a second-order step, against central differences of Q itself.
#include "solver/linearization/linearization.hpp"

#include <resolvent/linear.h>

#include <csetjmp>
#include <cstdarg>
#include <functional>

#include "linear/grid.hpp"
#include "linear/maps.hpp"
#include "linear/support.hpp"
#include "operators/calculus/calculus.hpp"
#include "operators/callbacks.hpp"
#include "operators/losses/losses.hpp"
#include "operators/sets/sets.hpp"
#include "problem/lowering.hpp"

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

LinearPtr random_matrix(uint64_t seed, Index rows, Index cols) {
  return dense_map(rows, cols, owning_vector(noise(seed, rows * cols)), cols, 1);
}

LinearPtr grid_gradient(int64_t side, Boundary boundary = Boundary::Zero) {
  const int64_t shape[] = {side, side};
  return gradient_map(Grid("shape", 2, shape), nullptr, boundary);
}

LinearPtr gram(const LinearPtr &map) { return composed_maps(adjoint_map(map), map); }

// A + C + L* ∘ (the normal cone of the origin) ∘ L, where each may be null.
Lowered state(Index size, const OperatorPtr &A, const OperatorPtr &C, const LinearPtr &L) {
  Model model(RSV_FLOAT64);
  model.add_variable(size, A, C, nullptr);
  if (L) {
    model.add_coupling(L->traits().rows, nullptr, nullptr, nullptr);
    model.link(0, 0, L);
  }
  return lower(model);
}

template <class T = double>
struct Bench {
  explicit Bench(Lowered stated)
      : lowered(std::move(stated)),
        reducer(nullptr),
        system(lowered, reducer),
        field(system),
        inclusion(field),
        residual(field),
        options(dtype_of<T>),
        stopping(field, residual, options) {
    system.arrange(false);
    field.list_terms();
    find_confined_blocks(field);
    for (Block<T> &block : system.blocks) {
      block.step = 0.05;
      fill_random(3, system.w.data() + block.offset, block.size);
    }
    inclusion.confine(system.w.data());
  }

  Linearization<T> &linearize(std::vector<Tie> given = {}) {
    ties = std::move(given);
    return K.emplace(Engine<T>{system, field, inclusion, residual, stopping, options, report, poll},
                     ties);
  }

  // ‖(H + K) d − b‖ / ‖b‖ for the d that it finds, with K d from differences of this length.
  double error(double length = 1, double tolerance = 1e-12) {
    const Index n = system.size;
    Buffer<double> diagonal = noise(5, n), b(n), d(n), image(n);
    for (double &entry : diagonal) entry = std::pow(10, entry);
    for (const Block<T> &block : system.blocks) fill_random(6, b.data() + block.offset, block.size);
    std::vector<double> blocks;  // each is u u*, for u = (1, 2, …)
    for (const Tie &tie : ties) {
      for (Index i = 1; i <= tie.size; ++i) {
        for (Index j = 1; j <= tie.size; ++j) blocks.push_back(static_cast<double>(i * j));
      }
    }
    K->move_to(system.w.data());
    assert_true(K->set_curvature(diagonal.data(), blocks.data()));
    K->solve(b.data(), d.data(), tolerance);

    const double *block = blocks.data();
    for (const auto [first, stride, size] : ties) {
      for (Index k = 0; k < size * size; ++k) {
        image[first + k / size * stride] += *block++ * d[first + k % size * stride];
      }
    }
    Buffer<T> at(n), value(n);
    for (const double step : {length, -length}) {
      for (Index j = 0; j < n; ++j) at[j] = static_cast<T>(system.w[j] + step * d[j]);
      inclusion.evaluate(Both, at.data(), value.data());
      for (Index j = 0; j < n; ++j) image[j] += value[j] / (2 * step);
    }
    for (Index j = 0; j < n; ++j) image[j] += diagonal[j] * d[j] - b[j];
    return norm(image.data(), n) / norm(b.data(), n);
  }

  void require(bool direct, double most, double length = 1, std::vector<Tie> given = {}) {
    assert_int_equal(linearize(std::move(given)).forecast().direct, direct);
    const double found = error(length);
    if (!(found <= most)) fail_msg("the error is %g; it must be at most %g", found, most);
  }

  Lowered lowered;
  Reducer reducer;
  System<T> system;
  Field<T> field;
  Inclusion<T> inclusion;
  Residual<T> residual;
  Options options;
  Stopping<T> stopping;
  Report report;
  std::function<void()> poll = [] {};
  std::vector<Tie> ties;
  std::optional<Linearization<T>> K;
};

void links_show_their_matrices(void ** /*state*/) {
  const int64_t shape[] = {12, 10}, taps[] = {3, 2};
  const Buffer<double> kernel = noise(2, 6), separable(std::array{1, 2, 3, 6, -2, -4}.data(), 6);
  std::vector<LinearPtr> maps{
      random_matrix(1, 40, 120),
      scaled_map(adjoint_map(random_matrix(1, 120, 50)), -2),
      grid_gradient(130, Boundary::Periodic),  // with a gap between the blocks
      stacked_maps(RSV_STACK_VERTICAL, {random_matrix(1, 30, 100), grid_gradient(10)}),
      kronecker_product(random_matrix(1, 3, 4), grid_gradient(5)),
      cosine_map(Grid("shape", 2, shape))};
  for (const Boundary boundary : {Boundary::Periodic, Boundary::Symmetric, Boundary::Zero}) {
    for (const Buffer<double> *weights : {&kernel, &separable}) {
      maps.push_back(convolution_map(Grid("shape", 2, shape), Grid("kernel_shape", 2, taps),
                                     lend(weights->data(), 6), boundary));
    }
  }
  for (const LinearPtr &L : maps) {
    Bench bench(state(L->traits().cols, nullptr, nullptr, L));
    bench.require(true, 1e-11);
    assert_true(bench.K->forecast().exact);
    // One evaluation to either side, and no probes but for the transform.
    assert_int_equal(bench.system.counts.linear == 2, L != maps[5]);
  }
}

void affine_maps_show_their_matrices(void ** /*state*/) {
  const LinearPtr M = random_matrix(1, 64, 64);
  const LinearPtr skew = summed_maps({M, scaled_map(adjoint_map(M), -1)});
  for (const OperatorPtr &C :
       {affine_map(skew, nullptr), affine_map(gram(grid_gradient(8)), nullptr),
        quadratic(summed_maps({gram(M), scaled_identity(64, 1)}), nullptr),
        least_squares(3, random_matrix(2, 300, 64), nullptr),
        least_squares(3, random_matrix(2, 20, 64), nullptr),
        least_squares(0.5, scaled_map(grid_gradient(8), -2), nullptr)}) {
    Bench(state(64, nullptr, C, nullptr)).require(true, 1e-10);
    Bench(state(64, nullptr, C, random_matrix(4, 20, 64))).require(true, 1e-10);
  }
}

void ties_are_dense_in_the_curvature(void ** /*state*/) {
  for (const double limit : {1e9, 0.0}) {
    Bench bench(state(100, nullptr, nullptr, grid_gradient(10)));
    bench.options.memory_limit = limit;
    bench.require(limit > 0, 1e-8, 1, {{0, 1, 40}, {50, 7, 3}, {100, 100, 2}, {110, 1, 33}});
  }
}

void smooth_operators_are_differenced(void ** /*state*/) {
  for (const OperatorPtr &C : {logistic(nullptr, nullptr), log_sum_exp(2)}) {
    Bench(state(100, nullptr, C, grid_gradient(10))).require(true, 1e-5, 1e-6);
  }
  Bench diagonal(state(100, nullptr, logistic(nullptr, nullptr), nullptr));
  diagonal.options.memory_limit = 0;
  diagonal.require(true, 1e-5, 1e-6);
}

// Row i is Σ_k (2 + k) (x_i − x_j) + cubic · x_i³, for j = i + 1 and two columns far away.
struct Scattered {
  double cubic = 0;
  double floor = -infinity;  // it must not be called below
  double kink = infinity;    // beyond it, entry 0 acts on every row

  static Index neighbour(Index i, Index k, Index n) {
    return (k == 0 ? i + 1 : i * (k * 202 + 7)) % n;
  }

  template <class T>
  static int32_t evaluate(void *user, const Vector *in, Vector *out) {
    const Scattered &self = *static_cast<Scattered *>(user);
    const T *x = static_cast<const T *>(in->data);
    for (Index i = 0; i < in->size; ++i) {
      if (x[i] < self.floor) return 1;
      double sum = self.cubic * x[i] * x[i] * x[i] + 1e-2 * std::max(x[0] - self.kink, 0.0);
      for (Index k = 0; k < 3; ++k) {
        sum += static_cast<double>(2 + k) * (x[i] - x[neighbour(i, k, in->size)]);
      }
      static_cast<T *>(out->data)[i] = static_cast<T>(sum);
    }
    return 0;
  }

  template <class T = double>
  OperatorPtr op() {
    return map_callback({.exact = evaluate<T>}, -1, false, {this, nullptr});
  }
};

void probes_find_a_scattered_pattern(void ** /*state*/) {
  for (const Index n : {50, 1201}) {
    Scattered map{.cubic = 1};
    Bench bench(state(n, nullptr, map.op(), nullptr));
    bench.require(true, 1e-5, 1e-6);
    assert_in_range(bench.system.counts.forward, 1, 400);
    fill_random(8, bench.system.w.data(), n);
    assert_true(bench.error(1e-6) < 1e-5);
  }
}

void an_affine_callback_is_differenced_once(void ** /*state*/) {
  Scattered map;
  Bench bench(state(601, nullptr, map.op(), nullptr));
  bench.require(true, 1e-11);
  bench.system.counts = {};
  fill_random(8, bench.system.w.data(), 601);
  bench.K->move_to(bench.system.w.data());
  assert_int_equal(bench.system.counts.forward, 1);
}

void products_make_up_for_a_pattern_that_grows(void ** /*state*/) {
  Scattered map{.kink = 100};
  Bench bench(state(601, nullptr, map.op(), nullptr));
  bench.require(true, 1e-11);
  bench.system.w[0] = 1000;
  assert_true(bench.error(1e-3) < 1e-5);
}

void differences_stay_in_the_domain(void ** /*state*/) {
  const double zero = 0;
  const Vector lower = lend(&zero, 1);
  for (const double limit : {1e9, 0.0}) {
    Scattered map{.cubic = 1, .floor = 0};
    Bench bench(state(601, box(&lower, nullptr), map.op(), nullptr));
    bench.options.memory_limit = limit;
    assert_int_equal(bench.linearize().forecast().direct, limit > 0);
    bench.error(0, 1e-6);  // the callback fails the test if it is called outside
    map.floor = -infinity;
    assert_true(bench.error(1e-6, 1e-6) < 1e-4);
  }
}

template <Direction direction>
int32_t apply_hidden(void *kernel, const Vector *in, Vector *out) {
  Pool pool;
  static_cast<LinearKernel<double> *>(kernel)->apply(direction, static_cast<double *>(in->data),
                                                     static_cast<double *>(out->data), pool);
  return 0;
}

void probes_find_a_link(void ** /*state*/) {
  const LinearPtr gradient = grid_gradient(45);
  for (const LinearPtr &L : {gradient, adjoint_map(gradient), random_matrix(1, 20, 2000)}) {
    const LinearKernelPtr<double> kernel = L->bind<double>();
    const LinearPtr hidden =
        linear_from_callbacks(L->traits().rows, L->traits().cols, apply_hidden<Direction::Forward>,
                              apply_hidden<Direction::Adjoint>, -1, {kernel.get(), nullptr});
    Bench(state(L->traits().cols, nullptr, nullptr, hidden)).require(true, 1e-10);
  }
}

void krylov_methods_serve_without_room(void ** /*state*/) {
  Scattered map;
  const LinearPtr L = grid_gradient(20);
  for (const OperatorPtr &C : {OperatorPtr(), quadratic(gram(L), nullptr), map.op()}) {
    Bench bench(state(400, nullptr, C, L));
    bench.options.memory_limit = 1e5;
    bench.require(false, 1e-9);
  }
}

void single_precision_is_refined_in_double(void ** /*state*/) {
  Scattered map;
  Bench<float>(state(900, nullptr, map.op<float>(), grid_gradient(30))).require(true, 1e-4);
}

void long_work_can_be_interrupted(void ** /*state*/) {
  Scattered map;
  Bench bench(state(601, nullptr, map.op(), nullptr));
  bench.poll = [] { throw Interrupted{RSV_CANCELLED}; };
  try {
    bench.linearize();
    fail_msg("it did not poll");
  } catch (const Interrupted &) {
    assert_in_range(bench.system.counts.forward, 0, 1);
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(links_show_their_matrices),
                              cmocka_unit_test(affine_maps_show_their_matrices),
                              cmocka_unit_test(ties_are_dense_in_the_curvature),
                              cmocka_unit_test(smooth_operators_are_differenced),
                              cmocka_unit_test(probes_find_a_scattered_pattern),
                              cmocka_unit_test(an_affine_callback_is_differenced_once),
                              cmocka_unit_test(products_make_up_for_a_pattern_that_grows),
                              cmocka_unit_test(differences_stay_in_the_domain),
                              cmocka_unit_test(probes_find_a_link),
                              cmocka_unit_test(krylov_methods_serve_without_room),
                              cmocka_unit_test(single_precision_is_refined_in_double),
                              cmocka_unit_test(long_work_can_be_interrupted)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
