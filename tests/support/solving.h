/* Shorthand for suites that build problems. What it makes is destroyed when the test ends. */
#ifndef TESTS_SOLVING_H
#define TESTS_SOLVING_H

#include <stdbool.h>

#include "support/support.h"

/* The precision and the method of what is made from now on. */
extern int32_t test_dtype;
extern const char *test_method;

#define TEST(function) cmocka_unit_test_teardown(function, destroy_made)
#define run_under_both_methods(tests) run_fbf_then_auto(tests, (size_t)COUNT(tests))

int run_fbf_then_auto(const struct CMUnitTest *tests, size_t count);

/* Also sets the precision back to float64. */
int destroy_made(void **state);

/* OPERATOR(box, lower, upper) is the result of rsv_operator_box, and likewise for the others. Each
 * use has its own slot, so that they can be nested. */
#define OPERATOR(name, ...) MAKE(operator, name, __COUNTER__, __VA_ARGS__)
#define LINEAR(name, ...) MAKE(linear, name, __COUNTER__, __VA_ARGS__)
#define PROBLEM(name, ...) MAKE(problem, name, __COUNTER__, test_dtype, __VA_ARGS__)
#define MAKE(noun, name, slot, ...) \
  made_##noun(rsv_##noun##_##name(__VA_ARGS__, &noun##_slots[slot]), slot)
#define VECTOR(...) make_vector(COUNT(((double[]){__VA_ARGS__})), (double[]){__VA_ARGS__})

extern rsv_operator *operator_slots[256];
extern rsv_linear *linear_slots[256];
extern rsv_problem *problem_slots[256];
rsv_operator *made_operator(rsv_status status, int slot);
rsv_linear *made_linear(rsv_status status, int slot);
rsv_problem *made_problem(rsv_status status, int slot);

rsv_vector *make_vector(int64_t size, const double *values);
rsv_vector *make_vector_in(int32_t dtype, int64_t size, const double *values);
rsv_vector *make_noise(uint64_t *seed, int64_t size);
rsv_problem *make_problem(void);
rsv_solver *make_solver(const rsv_problem *p);

/* through_callbacks(), until the test ends. */
rsv_linear *behind_callbacks(rsv_linear *L, double norm_bound);

/* One variable with A and C, and one coupling with B unless L is NULL. */
rsv_problem *make_pair(int64_t size, const rsv_operator *A, const rsv_operator *C,
                       const rsv_operator *B, const rsv_linear *L);

/* Total-variation denoising of side² pixels of noise. */
rsv_problem *make_denoising(int64_t side);

/* Sets an option, and reads an option or a field of the report. */
void set_option(rsv_solver *s, const char *name, double value);
double reported(const rsv_solver *s, const char *name);
double reported_of(const rsv_solver *s, const char *name, int64_t index);

int32_t outcome_of(rsv_solver *s);
#define assert_converges(s) assert_int_equal(outcome_of(s), RSV_CONVERGED)

/* Keeps the solver to the stages that factorize nothing. */
void use_first_order(rsv_solver *s);

/* Exactly `count` iterations; it leaves the tolerance at 0. */
void iterate(rsv_solver *s, int64_t count);

rsv_vector *vector_of(const rsv_solver *s, int32_t which, int64_t index);
double entry_of(const rsv_solver *s, int32_t which, int64_t index, int64_t entry);

/* Whether all answers and iterates are equal, bit for bit. */
bool same_bits(const rsv_solver *a, const rsv_solver *b);

#endif
