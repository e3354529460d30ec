/* Prints a hash of the bits of many results, for comparison between instruction sets, or
 * across a change that should move no bit. */
#include <stdio.h>
#include <string.h>

#include "faults/calls.h"
#include "support/models.h"
#include "support/samples.h"

static void print_iterates(const char *name, rsv_solver *s) {
  int32_t outcome = 0;
  set_option(s, "max_iterations", 30);
  assert_ok(rsv_solver_solve(s, &outcome));
  uint64_t hash = 0;
  for (int32_t which = RSV_PRIMAL; which <= RSV_DUAL_ITERATE; ++which) {
    if (which % 2 == 0 && reported(s, "couplings") == 0) continue;
    const rsv_vector *v = vector_of(s, which, 0);
    for (int64_t i = 0; i < rsv_vector_size(v); ++i) {
      const double entry = vector_get(v, i);
      uint64_t bits = 0;
      memcpy(&bits, &entry, sizeof bits);
      hash = (hash << 7 | hash >> 57) * 31 + bits;
    }
  }
  printf("%s %s %d: %llx %a\n", name, test_method, test_dtype, (unsigned long long)hash,
         reported(s, "residual"));
}

/* Where they may be, parameters are single entries and axes are long, to fill the registers. */
static void enlarge(const function *f, argument *arguments, int64_t *size) {
  bool sized = false;
  for (int i = 0; i < f->count; ++i) {
    const parameter *p = &f->parameters[i];
    if (listed(p->name, "shape"))
      arguments[i].array.integers[0] = arguments[i].array.integers[1] = 38;
    if (listed(p->name, "most")) arguments[i].real = INFINITY;
    if (p->kind == KIND_VECTOR && !listed(p->name, "kernel values entries")) {
      arguments[i].pointer = make_filled(RSV_FLOAT64, 1, vector_get(arguments[i].pointer, 0));
    }
    sized = sized || p->kind == KIND_OPERATOR;
  }
  if (!sized) *size = 12 * 23;
}

static void print_constructor(const function *f) {
  argument arguments[MOST_PARAMETERS];
  uint64_t seed = 1;
  int64_t size = fitting_size(f);
  make_valid(f, arguments);
  enlarge(f, arguments, &size);
  assert_ok(invoke(f, arguments));
  const rsv_operator *B =
      f->made == KIND_OPERATOR ? pick_kept(f->made, 0) : OPERATOR(l1_norm, NULL);
  const rsv_linear *L = f->made == KIND_LINEAR ? pick_kept(f->made, 0) : NULL;
  double fixed = -1, dtype = 0;
  assert_ok(L == NULL ? rsv_operator_trait(B, "size", &fixed)
                      : rsv_linear_trait(L, "cols", &fixed));
  if (fixed >= 0) size = (int64_t)fixed;
  if (L == NULL) L = LINEAR(identity, size);
  for (int i = 0; i < f->count; ++i) {
    if (listed(f->parameters[i].name, "entries L M Q maps left outer")) dtype = RSV_FLOAT64;
  }
  if (dtype != 0 && test_dtype != dtype) return;
  print_iterates(
      f->name, make_solver(make_pair(size, OPERATOR(squared_distance, 0.3, make_noise(&seed, size)),
                                     NULL, B, L)));
}

static void print_stages(void) {
  const struct {
    const char *stage;
    model_g g;
  } runs[] = {{"proximal-gradient", G_LOGISTIC},
              {"gauss-seidel", G_MONOTONE},
              {"fista", G_QUADRATIC},
              {"pdhg", G_HINGE},
              {"fbf", G_MONOTONE},
              {"newton", G_HINGE},
              {"douglas-rachford", G_HINGE}};
  for (int k = 0; k < COUNT(runs); ++k) {
    model m = {.f = F_BOX, runs[k].g, 256, 256, .tilt = 4};
    rsv_solver *s = model_solver(&m);
    assert_ok(rsv_solver_set_text(s, "stages", runs[k].stage));
    print_iterates(runs[k].stage, s);
  }
}

static void print_all(void) {
  for (const function *f = functions; f < functions + function_count; ++f) {
    if (f->made == KIND_OPERATOR || f->made == KIND_LINEAR) print_constructor(f);
    destroy_kept();
  }
  for (sample_kind sample = SAMPLE_IMAGING; sample < SAMPLE_KINDS; ++sample) {
    print_iterates("sample", make_solver(make_sample(sample, 2)));
  }
  print_stages();
  destroy_made(NULL);
}

int main(void) {
  fprintf(stderr, "kernels: %s\n", rsv_simd_target());
  for (int run = 0; run < 4; ++run) {
    test_method = run < 2 ? "fbf" : "auto";
    test_dtype = run % 2 == 0 ? RSV_FLOAT64 : RSV_FLOAT32;
    print_all();
  }
  return 0;
}
