#include "properties.h"

#include <float.h>

typedef struct {
  const Case *c;
  Fixture *f;
  const char *side;
  const rsv_operator *op, *inverse;
  double rounding; /* the relative error allowed */
  double gamma, scale;
  rsv_vector *x, *y, *p, *q, *u, *work;
} Trial;

double trait_of(const rsv_operator *op, const char *name) {
  double value = NAN;
  assert_ok(rsv_operator_trait(op, name, &value));
  return value;
}

static void require(const Trial *t, const char *property, double excess, double allowed) {
  if (excess <= allowed) return;
  fail_msg("%s (%s, float%d, step %g, inputs near %g): %s is off by %g; %g is allowed", t->c->name,
           t->side, t->f->dtype == RSV_FLOAT32 ? 32 : 64, t->gamma, t->scale, property, excess,
           allowed);
}

static double entry(const rsv_vector *v, int64_t i) { return v == NULL ? 0 : vector_get(v, i); }

/* ⟨a − b, c − d⟩, where NULL is zero. */
static double inner(const rsv_vector *a, const rsv_vector *b, const rsv_vector *c,
                    const rsv_vector *d) {
  double sum = 0;
  for (int64_t i = rsv_vector_size(a); i-- > 0;) {
    sum += (entry(a, i) - entry(b, i)) * (entry(c, i) - entry(d, i));
  }
  return sum;
}

static double distance(const rsv_vector *a, const rsv_vector *b) { return sqrt(inner(a, b, a, b)); }

static double length(const rsv_vector *a) { return distance(a, NULL); }

/* ‖p + gamma u − x‖ */
static double misfit(const Trial *t) {
  double sum = 0;
  for (int64_t i = 0; i < t->f->size; ++i) {
    sum += pow(vector_get(t->p, i) + t->gamma * vector_get(t->u, i) - vector_get(t->x, i), 2);
  }
  return sqrt(sum);
}

static void scale_into(rsv_vector *out, double factor, const rsv_vector *in) {
  for (int64_t i = rsv_vector_size(in); i-- > 0;) vector_set(out, i, factor * vector_get(in, i));
}

/* Normal entries; or, with `ties`, entries among 0 and ±scale. */
static void draw(Trial *t, rsv_vector *v, int ties) {
  for (int64_t i = 0; i < t->f->size; ++i) {
    const double unit =
        ties ? (double)random_below(&t->f->seed, 3) - 1 : random_normal(&t->f->seed);
    vector_set(v, i, t->scale * unit);
  }
}

/* Outputs start as NaN, so that an operator that reads or skips them fails. */
static void resolve(const Trial *t, const rsv_operator *op, double gamma, const rsv_vector *in,
                    rsv_vector *out) {
  scale_into(out, NAN, in);
  const rsv_status status = rsv_operator_resolvent(op, gamma, in, out);
  require(t, status == RSV_OK ? "finiteness" : rsv_last_error(), length(out), DBL_MAX);
}

static void apply(const Trial *t, const rsv_vector *in, rsv_vector *out) {
  scale_into(out, NAN, in);
  assert_ok(rsv_operator_forward(t->op, in, out));
}

static double value_at(const Trial *t, const rsv_operator *op, const rsv_vector *prox) {
  double value = NAN;
  assert_ok(rsv_operator_value(op, prox, &value));
  require(t, op == t->op ? "the value at a prox" : "the conjugate at its prox", fabs(value),
          DBL_MAX);
  if (trait_of(op, "is_set")) require(t, "the indicator at its projection", fabs(value), 0);
  return value;
}

/* The size of what goes into p = J(x). Parameters are taken to be near 1. */
static double magnitude(const Trial *t) {
  return length(t->x) + length(t->p) + (1 + t->gamma) * sqrt((double)t->f->size);
}

static void check_firmly_nonexpansive(const Trial *t) {
  const double gain = 1 + t->gamma * trait_of(t->op, "strong_monotonicity");
  const double size = magnitude(t) + length(t->y);
  require(t, "firm nonexpansiveness, with the stated modulus",
          gain * inner(t->p, t->q, t->p, t->q) - inner(t->p, t->q, t->x, t->y),
          t->rounding * size * (gain * distance(t->p, t->q) + distance(t->x, t->y)));
}

/* Leaves in u the element of A p that the inverse's resolvent gives. */
static void check_moreau(const Trial *t) {
  scale_into(t->work, 1 / t->gamma, t->x);
  resolve(t, t->inverse, 1 / t->gamma, t->work, t->u);
  require(t, "Moreau's identity", misfit(t), t->rounding * magnitude(t));
}

static void check_values(const Trial *t) {
  if (!trait_of(t->op, "has_value")) return;
  const double at_p = value_at(t, t->op, t->p), at_q = value_at(t, t->op, t->q);
  const double size = magnitude(t) + length(t->y);
  require(t, "the prox's inequality", inner(t->x, t->p, t->q, t->p) - t->gamma * (at_q - at_p),
          t->rounding * (size * size + t->gamma * (fabs(at_p) + fabs(at_q))));
  if (!trait_of(t->op, "has_conjugate_value")) return;
  const double at_u = value_at(t, t->inverse, t->u);
  double conjugate = NAN;
  assert_ok(rsv_operator_conjugate_value(t->op, t->u, &conjugate));
  require(t, "the conjugate against the inverse's value", fabs(conjugate - at_u), 0);
  require(t, "the Fenchel–Young equality", fabs(at_p + at_u - inner(t->p, NULL, t->u, NULL)),
          t->rounding * (fabs(at_p) + fabs(at_u) +
                         magnitude(t) * (1 + length(t->u) + length(t->p) / t->gamma)));
}

static void check_forward_at_resolvent(const Trial *t) {
  if (!trait_of(t->op, "has_forward")) return;
  apply(t, t->p, t->u);
  const double gain = 1 + t->gamma * fabs(trait_of(t->op, "lipschitz"));
  require(t, "the forward map at the resolvent", misfit(t), t->rounding * gain * magnitude(t));
}

static void check_resolvent(const Trial *t) {
  resolve(t, t->op, t->gamma, t->x, t->p);
  resolve(t, t->op, t->gamma, t->y, t->q);
  check_firmly_nonexpansive(t);
  check_moreau(t);
  check_values(t);
  check_forward_at_resolvent(t);
  scale_into(t->work, 1, t->x);
  assert_ok(rsv_operator_resolvent(t->op, t->gamma, t->work, t->work));
  require(t, "the resolvent in place", distance(t->work, t->p), 0);
}

static void check_forward(const Trial *t) {
  apply(t, t->x, t->p);
  apply(t, t->y, t->q);
  const double lipschitz = trait_of(t->op, "lipschitz");
  const double apart = distance(t->x, t->y), moved = distance(t->p, t->q);
  const double pairing = inner(t->p, t->q, t->x, t->y);
  const double error = t->rounding * (1 + fabs(lipschitz)) * (magnitude(t) + length(t->y));
  require(t, "monotonicity, with the stated modulus",
          trait_of(t->op, "strong_monotonicity") * apart * apart - pairing, error * apart);
  if (lipschitz >= 0) require(t, "the Lipschitz constant", moved - lipschitz * apart, error);
  if (lipschitz > 0 && trait_of(t->op, "is_cocoercive")) {
    require(t, "cocoercivity", moved * moved / lipschitz - pairing, error * apart);
  }
  scale_into(t->work, 1, t->x);
  assert_ok(rsv_operator_forward(t->op, t->work, t->work));
  require(t, "the forward map in place", distance(t->work, t->p), 0);
}

static void check_ordinary(Trial *t) {
  static const double steps[] = {0.07, 1, 13}, scales[] = {0.1, 1, 10};
  for (int round = 0; round < 27; ++round) {
    t->gamma = steps[round % 3];
    t->scale = scales[round / 3 % 3];
    const int kind = round / 9; /* far apart, with ties, close together */
    draw(t, t->x, kind == 1);
    draw(t, t->y, kind == 1);
    for (int64_t i = 0; kind == 2 && i < t->f->size; ++i) {
      vector_set(t->y, i, vector_get(t->x, i) + vector_get(t->y, i) / 20);
    }
    if (trait_of(t->op, "has_resolvent")) check_resolvent(t);
    if (trait_of(t->op, "has_forward")) check_forward(t);
  }
}

static void check_extreme(Trial *t) {
  const double limit = t->f->dtype == RSV_FLOAT32 ? 1e15 : 1e30;
  const double most = t->c->step_limit > 0 ? t->c->step_limit : limit;
  const double steps[] = {1 / most, 1 / sqrt(most), 1, sqrt(most), most};
  if (t->c->step_limit > 0) t->rounding *= sqrt(most);
  const double scales[] = {0, 1 / limit, 1, sqrt(limit), limit};
  for (int round = 0; round < 50; ++round) {
    t->gamma = steps[round % 5];
    t->scale = scales[round / 5 % 5];
    draw(t, t->x, round >= 25);
    resolve(t, t->op, t->gamma, t->x, t->p);
    if (t->scale / t->gamma <= limit) check_moreau(t);
    if (t->c->strict) value_at(t, t->op, t->p);
  }
}

void check_properties(const Case *c, Fixture *f, const char *side, const rsv_operator *op,
                      const rsv_operator *inverse) {
  Trial t = {.c = c, .f = f, .side = side, .op = op, .inverse = inverse};
  t.rounding = 64 * (f->dtype == RSV_FLOAT32 ? FLT_EPSILON : DBL_EPSILON);
  if (c->looseness > 0) t.rounding *= c->looseness;
  rsv_vector **vectors[] = {&t.x, &t.y, &t.p, &t.q, &t.u, &t.work};
  for (int i = 0; i < COUNT(vectors); ++i) *vectors[i] = fixture_vector(f, f->size, NULL);
  check_ordinary(&t);
  if (trait_of(op, "has_resolvent")) check_extreme(&t);
}
