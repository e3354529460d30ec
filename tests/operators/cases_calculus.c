/* Each rule on parts of every structure. A case's variant chooses the part. */
#include "cases.h"

enum { L1, QUADRATIC, GROUPS, BALL, CONES, BOX, AFFINE };

/* A skew matrix plus `rank` symmetric terms; or those terms alone. */
static rsv_operator *monotone_map(Fixture *f, int64_t n, int rank, double skew) {
  double entries[24 * 24] = {0};
  assert_true(n <= 24);
  for (int k = 0; k < rank; ++k) {
    const rsv_vector *v = fixture_uniform(f, n, -0.5, 0.5);
    for (int64_t at = 0; at < n * n; ++at)
      entries[at] += vector_get(v, at / n) * vector_get(v, at % n);
  }
  for (int64_t at = 0; at < n * n; ++at) {
    const double entry = skew * random_uniform(&f->seed, -0.5, 0.5);
    entries[at] += entry;
    entries[at % n * n + at / n] -= entry;
  }
  RETURN_OPERATOR(rsv_operator_affine_map, fixture_matrix(f, n, n, entries),
                  fixture_uniform(f, n, -1, 1));
}

static rsv_operator *part_of(Fixture *f, int kind, int64_t n) {
  rsv_operator *op = NULL;
  const rsv_vector *values = fixture_uniform(f, n, 0.2, 1);
  if (kind == L1) assert_ok(rsv_operator_l1_norm(values, &op));
  if (kind == QUADRATIC) assert_ok(rsv_operator_squared_distance(1.5, values, &op));
  if (kind == GROUPS) assert_ok(rsv_operator_group_norm(0.8, 2, &op));
  if (kind == BALL) assert_ok(rsv_operator_l2_ball(0.01, values, &op));
  if (kind == CONES) assert_ok(rsv_operator_second_order_cone(3, &op));
  if (kind == BOX) assert_ok(rsv_operator_box(fixture_scalar(f, 0.001), values, &op));
  return fixture_keep(f, kind == AFFINE ? monotone_map(f, n, 3, 1) : op);
}

static rsv_operator *part(Fixture *f) { return part_of(f, f->variant, f->size); }

static rsv_vector *shift(Fixture *f) { return fixture_uniform(f, f->size, -2, 2); }

static rsv_operator *make_scaled(Fixture *f) { RETURN_OPERATOR(rsv_operator_scale, part(f), 0.3); }

static rsv_operator *make_translated(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_translate, part(f), shift(f));
}

static rsv_operator *make_tilted(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_tilt, part(f), shift(f));
}

static rsv_operator *make_with_quadratic(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_add_quadratic, part(f), 0.7, shift(f));
}

static rsv_operator *make_yosida(Fixture *f) { RETURN_OPERATOR(rsv_operator_yosida, part(f), 0.6); }

static rsv_operator *make_envelope(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_moreau_envelope, part(f), 1.4);
}

static rsv_operator *make_conjugate(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_conjugate, part(f));
}

static rsv_operator *make_support(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_support_function, part(f));
}

/* Random signs, and magnitudes that differ wherever a part of this kind allows it. */
static void fill_diagonal(Fixture *f, int kind, int64_t n, rsv_vector *diagonal, int64_t offset) {
  for (int64_t i = 0; i < n; ++i) {
    const int64_t group = kind == GROUPS                   ? i % (n / 2)
                          : kind == CONES                  ? i / 3
                          : kind == BALL || kind == AFFINE ? 0
                                                           : i;
    const double magnitude = 0.5 + 0.3 * (double)((group + kind) % 5);
    vector_set(diagonal, offset + i, random_below(&f->seed, 2) ? magnitude : -magnitude);
  }
}

static rsv_operator *through_diagonal(Fixture *f, const rsv_operator *op) {
  rsv_vector *diagonal = fixture_vector(f, f->size, NULL);
  fill_diagonal(f, f->variant, f->size, diagonal, 0);
  RETURN_OPERATOR(rsv_operator_precompose_diagonal, op, diagonal);
}

static rsv_operator *make_diagonal(Fixture *f) { return through_diagonal(f, part(f)); }

/* A diagonal hands its part a step per entry, which here passes through every rule that takes one.
 */
static rsv_operator *make_chain(Fixture *f) {
  rsv_operator *op = fixture_keep(f, make_diagonal(f));
  assert_ok(rsv_operator_translate(op, shift(f), &op));
  assert_ok(rsv_operator_scale(fixture_keep(f, op), 1.7, &op));
  assert_ok(rsv_operator_add_quadratic(fixture_keep(f, op), 0.4, shift(f), &op));
  assert_ok(rsv_operator_tilt(fixture_keep(f, op), shift(f), &op));
  return through_diagonal(f, fixture_keep(f, op));
}

/* Rows of 3 times a reflection. */
static rsv_operator *through_reflection(Fixture *f, int64_t rows) {
  double entries[16 * 16];
  for (int at = 0; at < 16 * 16; ++at) entries[at] = 3 * ((at / 16 == at % 16) - 0.125);
  RETURN_OPERATOR(rsv_operator_precompose_semi_orthogonal, part_of(f, f->variant, rows),
                  fixture_matrix(f, rows, 16, entries), 9);
}

static rsv_operator *make_wide(Fixture *f) { return through_reflection(f, 6); }

static rsv_operator *make_square(Fixture *f) { return through_reflection(f, 16); }

/* The variant's bits choose the parts; the last is zero. */
static rsv_operator *make_sum(Fixture *f) {
  const rsv_operator *parts[AFFINE + 2] = {NULL};
  const int64_t sizes[] = {6, 6, 6, 6, 6, 6, 6, 6};
  rsv_vector *diagonal = fixture_uniform(f, f->size, 0.5, 2);
  int64_t count = 0;
  for (int kind = 0; kind <= AFFINE; ++kind) {
    if (!(f->variant >> kind & 1)) continue;
    fill_diagonal(f, kind, 6, diagonal, 6 * count);
    parts[count++] = part_of(f, kind, 6);
  }
  rsv_operator *sum = NULL;
  assert_ok(rsv_operator_separable_sum(count + 1, parts, sizes, &sum));
  RETURN_OPERATOR(rsv_operator_precompose_diagonal, fixture_keep(f, sum), diagonal);
}

static rsv_operator *make_distance(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_distance_to_set, part(f), 1.3);
}

static rsv_operator *make_squared_distance(Fixture *f) {
  RETURN_OPERATOR(rsv_operator_squared_distance_to_set, part(f), 1.3);
}

/* The subspace drops the last three entries of each half, so it cuts no group and no cone. */
static rsv_operator *make_partial_on_entries(Fixture *f) {
  rsv_vector *lower = fixture_vector(f, f->size, NULL), *upper = fixture_vector(f, f->size, NULL);
  for (int64_t i = 0; i < f->size; ++i) {
    vector_set(upper, i, i % (f->size / 2) < f->size / 2 - 3 ? INFINITY : 0);
    vector_set(lower, i, -vector_get(upper, i));
  }
  rsv_operator *subspace = NULL;
  assert_ok(rsv_operator_box(lower, upper, &subspace));
  RETURN_OPERATOR(rsv_operator_partial_inverse, part(f), fixture_keep(f, subspace));
}

static rsv_operator *make_partial(Fixture *f) {
  rsv_operator *subspace = NULL;
  assert_ok(rsv_operator_affine_set(fixture_matrix(f, 5, f->size, NULL), NULL, &subspace));
  RETURN_OPERATOR(rsv_operator_partial_inverse, part(f), fixture_keep(f, subspace));
}

static rsv_operator *make_affine(Fixture *f) { return monotone_map(f, f->size, f->variant, 1); }

static rsv_operator *make_symmetric(Fixture *f) { return monotone_map(f, f->size, f->variant, 0); }

#define ON_SETS(name, make)                                  \
  {name " of a ball", make, 12, BALL, .looseness = 4},       \
      {name " of cones", make, 12, CONES, .looseness = 4}, { \
    name " of a box", make, 531, BOX, .looseness = 4         \
  }
#define ON_ALL(name, make)                                             \
  ON_SETS(name, make), {name " of l1", make, 531, L1, .looseness = 4}, \
      {name " of a quadratic", make, 37, QUADRATIC, .looseness = 4},   \
      {name " of groups", make, 1200, GROUPS, .looseness = 4}, {       \
    name " of an affine map", make, 12, AFFINE, .looseness = 4         \
  }

#define ITERATED(name, make, kind) \
  { "partial inverse of " name, make, 12, kind, .looseness = 4, .step_limit = 1000 }

CASES(calculus, ON_ALL("scaling", make_scaled), ON_ALL("translation", make_translated),
      ON_ALL("tilt", make_tilted), ON_ALL("added quadratic", make_with_quadratic),
      ON_ALL("Yosida approximation", make_yosida), ON_ALL("diagonal", make_diagonal),
      ON_ALL("chain", make_chain), ON_SETS("distance", make_distance),
      ON_SETS("squared distance", make_squared_distance), ON_SETS("support function", make_support),
      {"Moreau envelope of groups", make_envelope, 12, GROUPS, .looseness = 4},
      {"conjugate of a quadratic", make_conjugate, 12, QUADRATIC, .looseness = 4},
      {"semi-orthogonal of l1", make_wide, 16, L1, .looseness = 8},
      {"semi-orthogonal of a box", make_wide, 16, BOX, .looseness = 8},
      {"semi-orthogonal of groups", make_wide, 16, GROUPS, .looseness = 8},
      {"semi-orthogonal of a quadratic", make_wide, 16, QUADRATIC, .looseness = 8},
      {"orthogonal of a quadratic", make_square, 16, QUADRATIC, .looseness = 8},
      {"orthogonal of a box", make_square, 16, BOX, .looseness = 8},
      {"separable sum, entrywise", make_sum, 24, 1 << L1 | 1 << QUADRATIC | 1 << BOX,
       .looseness = 4},
      {"separable sum, smooth", make_sum, 18, 1 << QUADRATIC | 1 << AFFINE, .looseness = 4},
      {"separable sum of functions", make_sum, 42, (1 << AFFINE) - 1, .looseness = 4},
      {"partial inverse of l1, on entries", make_partial_on_entries, 530, L1, .looseness = 4},
      {"partial inverse of groups, on entries", make_partial_on_entries, 12, GROUPS,
       .looseness = 4},
      {"partial inverse of cones, on entries", make_partial_on_entries, 12, CONES, .looseness = 4},
      ITERATED("a ball, on entries", make_partial_on_entries, BALL),
      ITERATED("l1", make_partial, L1), ITERATED("a box", make_partial, BOX),
      ITERATED("cones", make_partial, CONES), ITERATED("an affine map", make_partial, AFFINE),
      {"affine map", make_affine, 20, 4, .looseness = 4},
      {"affine map, skew", make_affine, 10, 0, .looseness = 4},
      {"affine map, skew and singular", make_affine, 9, 0, .looseness = 4},
      {"affine map, symmetric and singular", make_symmetric, 12, 3, .looseness = 4},
      {"affine map, constant", make_symmetric, 3, 0, .looseness = 4})
