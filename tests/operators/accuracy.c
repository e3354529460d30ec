/* Proxes that are found by iteration: p + γ f′(p) − x, in long double, changes sign close by. */
#include <float.h>

#include "cases.h"

typedef long double (*Derivative)(long double);

static long double logistic(long double x) { return -1 / (1 + expl(x)); }

static long double logistic_conjugate(long double y) {
  return y <= -1 ? -INFINITY : y >= 0 ? INFINITY : log1pl(y) - logl(-y);
}

static long double entropy(long double x) { return x > 0 ? logl(x) + 1 : -INFINITY; }

static long double entropy_conjugate(long double y) { return expl(y - 1); }

static long double degree; /* of the power's derivative */

static long double power(long double x) { return copysignl(powl(fabsl(x), degree), x); }

static long double power_conjugate(long double y) {
  return copysignl(powl(fabsl(y), 1 / degree), y);
}

/* Whether the root lies within `error` of p. */
static int brackets(Derivative derivative, double gamma, long double x, long double p,
                    long double error) {
  return (p - error - x) + gamma * derivative(p - error) <= 0 &&
         (p + error - x) + gamma * derivative(p + error) >= 0;
}

/* Inputs cover the bend of the prox, which lies near 0 and near ±γ, and then all magnitudes. */
static double draw(uint64_t *seed, int kind, double gamma, double limit) {
  const double unit = random_uniform(seed, -1, 1);
  if (kind == 0) return 12 * unit;
  if (kind == 1) return 1.5 * gamma * unit;
  if (kind == 2) return 100 * unit * fmin(gamma, 1);
  return copysign(pow(limit, random_uniform(seed, -1, 1)), unit);
}

/* The result is right to `ulps` roundings of the larger of itself and min(|input|, 1). */
static void check(const rsv_operator *op, Derivative derivative, double ulps) {
  enum { SIZE = 400 };
  for (int32_t dtype = RSV_FLOAT64; dtype <= RSV_FLOAT32; ++dtype) {
    const double limit = dtype == RSV_FLOAT32 ? 1e15 : 1e30;
    const double epsilon = dtype == RSV_FLOAT32 ? FLT_EPSILON : DBL_EPSILON;
    Fixture f = {.dtype = dtype, .seed = 7};
    rsv_vector *x = fixture_vector(&f, SIZE, NULL), *p = fixture_vector(&f, SIZE, NULL);
    for (int round = 0; round < 120; ++round) {
      const double gamma = (float)pow(round % 2 ? limit : 300, random_uniform(&f.seed, -1, 1));
      for (int i = 0; i < SIZE; ++i) vector_set(x, i, draw(&f.seed, i % 4, gamma, limit));
      assert_ok(rsv_operator_resolvent(op, gamma, x, p));
      for (int i = 0; i < SIZE; ++i) {
        const double in = vector_get(x, i), out = vector_get(p, i);
        const double size = fmax(fabs(out), fmin(fabs(in), 1));
        if (brackets(derivative, gamma, in, out, ulps * epsilon * size)) continue;
        fail_msg("dtype %d, step %.9g: the prox at %.17g is not %.17g", dtype, gamma, in, out);
      }
    }
    fixture_clear(&f);
  }
}

static void check_both(rsv_operator *op, Derivative direct, Derivative conjugate, double ulps) {
  rsv_operator *inverse = NULL;
  assert_ok(rsv_operator_inverse(op, &inverse));
  check(op, direct, ulps);
  check(inverse, conjugate, ulps);
  rsv_operator_destroy(inverse);
  rsv_operator_destroy(op);
}

static void of_logistic(void **state) {
  (void)state;
  rsv_operator *op = NULL;
  assert_ok(rsv_operator_logistic(NULL, NULL, &op));
  check_both(op, logistic, logistic_conjugate, 8);
}

static void of_entropy(void **state) {
  (void)state;
  rsv_operator *op = NULL;
  assert_ok(rsv_operator_entropy(NULL, NULL, &op));
  check_both(op, entropy, entropy_conjugate, 128);
}

static void of_power(void **state) {
  (void)state;
  const double degrees[] = {0x1p-20, 0.125, 1 + 0x1p-20, 1.5, 6.5, 1e4};
  for (int i = 0; i < COUNT(degrees); ++i) {
    rsv_operator *op = NULL;
    degree = degrees[i];
    assert_ok(rsv_operator_power(NULL, 1 + degrees[i], &op));
    check_both(op, power, power_conjugate, 256 * fmax(1, fmax(degrees[i], 1 / degrees[i]) / 2));
  }
}

static void float32_sums_are_taken_in_double(void **state) {
  (void)state;
  rsv_operator *square = NULL;
  double value = NAN;
  rsv_vector *x = vector_from(RSV_FLOAT32, 10001, NULL);
  for (int64_t i = 0; i < 10001; ++i) vector_set(x, i, i == 0 ? 4096 : 1);
  assert_ok(rsv_operator_squared_distance(2, NULL, &square));
  assert_ok(rsv_operator_value(square, x, &value));
  assert_near(value, 16787216, 0);
  rsv_operator_destroy(square);
  rsv_vector_destroy(x);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(float32_sums_are_taken_in_double),
                                     cmocka_unit_test(of_logistic), cmocka_unit_test(of_entropy),
                                     cmocka_unit_test(of_power)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
