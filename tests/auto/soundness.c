/* No false verdict on planted problems, with hardships and in any units.
 * Usage: test_soundness [count [first seed]] */
#include <stdio.h>
#include <stdlib.h>

#include "auto/planted.h"

static long count = 600, first_seed = 0;

static Units random_units(uint64_t seed, double decades) {
  Units units = {.objective = pow(10, random_uniform(&seed, -decades, decades))};
  for (int b = 0; b < MAX_BLOCKS; ++b) {
    units.variable[b] = pow(10, random_uniform(&seed, -decades, decades));
    units.coupling[b] = pow(10, random_uniform(&seed, -decades, decades));
  }
  return units;
}

/* None, one, or several. */
static unsigned random_hardships(uint64_t seed) {
  if (chance(&seed, 0.15)) return 0;
  unsigned hardships = 1U << random_below(&seed, HARDSHIPS);
  while (chance(&seed, 0.35)) hardships |= 1U << random_below(&seed, HARDSHIPS);
  return hardships;
}

/* Only built-in parts can be factorized. */
static void drop_callbacks(Planted *p) {
  for (int b = 0; b < MAX_BLOCKS; ++b) {
    p->A[b].by_callback = p->B[b].by_callback = p->C[b].M.by_callback = 0;
    for (int i = 0; i < MAX_BLOCKS; ++i) p->L[b][i].by_callback = 0;
  }
}

static int is_right(const Planted *p, const Answer *answer) {
  const int single = p->dtype == RSV_FLOAT32;
  if (p->truth == SOLVABLE) {
    return answer->outcome == RSV_CONVERGED && solution_error(p, answer) <= (single ? 1e-2 : 1e-4);
  }
  const double cancelling = single ? 1e-3 : 1e-6;
  return p->truth == INFEASIBLE
             ? answer->outcome == RSV_INFEASIBLE && proves_infeasible(p, answer, cancelling)
             : answer->outcome == RSV_UNBOUNDED && proves_unbounded(p, answer, cancelling);
}

typedef struct {
  long drawn, decided;
} Score;

static double share(Score score) { return (double)score.decided / (double)score.drawn; }

typedef struct {
  Score all, tidy, by_truth[3], by_hardship[HARDSHIPS];
  long wrong, errors;
} Scores;

static void add_to(Score *score, int decided) {
  ++score->drawn;
  score->decided += decided;
}

typedef struct {
  const char *method;
  int32_t dtype;
  int64_t max_iterations;
} Setting;

static const Setting AUTO64 = {"auto", RSV_FLOAT64, 20000}, AUTO32 = {"auto", RSV_FLOAT32, 5000},
                     FBF64 = {"fbf", RSV_FLOAT64, 500}, FBF32 = {"fbf", RSV_FLOAT32, 500};

static void try_seed(Setting setting, long seed, Scores *scores) {
  const Truth truth = seed % 5 < 3 ? SOLVABLE : seed % 5 == 3 ? INFEASIBLE : UNBOUNDED;
  const unsigned hardships = random_hardships((uint64_t)seed * 104729 + 2);
  Planted problem = draw_planted((uint64_t)seed, truth, hardships, setting.dtype);
  if (seed % 2 == 1) drop_callbacks(&problem);
  const Units units = random_units((uint64_t)seed * 7919 + 1, setting.dtype == RSV_FLOAT32 ? 2 : 8);
  const Answer answer = solve_planted(&problem, &units, setting.method, setting.max_iterations);
  const int decided = answer.outcome == RSV_CONVERGED || answer.outcome == RSV_INFEASIBLE ||
                      answer.outcome == RSV_UNBOUNDED;
  add_to(&scores->all, decided);
  add_to(&scores->by_truth[truth], decided);
  if (hardships == 0) add_to(&scores->tidy, decided);
  for (int h = 0; h < HARDSHIPS; ++h) {
    if (hardships == 1U << h) add_to(&scores->by_hardship[h], decided);
  }
  /* A run that overflows or diverges claims nothing. */
  const int broke = answer.outcome == RSV_ERROR_NUMERIC || answer.outcome == RSV_ERROR_ASSUMPTION;
  const int excused = answer.outcome > 0 || (broke && hardships != 0);
  scores->errors += broke;
  /* The theorem's iterates may leave the domains. */
  const int confined = setting.method[0] == 'f' || answer.strays == 0;
  if (confined && (decided ? is_right(&problem, &answer) : excused)) return;
  ++scores->wrong;
  print_error("%s, dtype %d, seed %ld, truth %d, hardships %u: outcome %d, error %g, %d strays\n",
              setting.method, setting.dtype, seed, truth, hardships, answer.outcome,
              solution_error(&problem, &answer), (int)answer.strays);
}

static Scores run(Setting setting, long problems) {
  Scores scores = {0};
  for (long seed = first_seed; seed < first_seed + problems; ++seed)
    try_seed(setting, seed, &scores);
  printf("%s, dtype %d: %ld of %ld undecided, %ld of them with an error\n", setting.method,
         setting.dtype, problems - scores.all.decided, problems, scores.errors);
  printf("  decided: %.3f of the solvable, %.3f of the infeasible, %.3f of the unbounded\n",
         share(scores.by_truth[0]), share(scores.by_truth[1]), share(scores.by_truth[2]));
  printf("  %.3f without hardships; with each alone:", share(scores.tidy));
  for (int h = 0; h < HARDSHIPS; ++h) printf(" %.3f", share(scores.by_hardship[h]));
  printf("\n");
  assert_int_equal(scores.wrong, 0);
  return scores;
}

static void auto_is_right_and_mostly_decides(void **state) {
  (void)state;
  const Scores scores = run(AUTO64, count);
  assert_true(share(scores.tidy) >= 0.95);
  assert_true(share(scores.all) >= 0.75);
}

static void so_it_is_in_single_precision(void **state) {
  (void)state;
  assert_true(share(run(AUTO32, count / 4).all) >= 0.6);
}

/* Unscaled, it solves few of these; what matters is that it does not claim the others. */
static void fbf_is_never_wrong(void **state) {
  (void)state;
  assert_true(run(FBF64, count).all.decided > 0);
  assert_true(run(FBF32, count / 4).all.decided > 0);
}

static void rare_traps_give_no_false_verdict(void **state) {
  (void)state;
  const struct {
    Setting setting;
    long seed;
  } traps[] = {
      {AUTO64, 854},     /* a least violation that is on its way to zero */
      {AUTO64, 25214},   /* a ray with a faint entry that a skew map bends */
      {AUTO64, 26075},   /* a chain whose last cost has only vanishing neighbours */
      {AUTO64, 26605},   /* a constant part that dwarfs a row whose terms cancel */
      {AUTO64, 33567},   /* parts of the objective that cancel exactly */
      {AUTO64, 44148},   /* a step that vanishes in the centre of a square */
      {AUTO64, 64177},   /* a drift along a flat direction */
      {AUTO64, 1009926}, /* a row of noise, whose r cancels its bound */
      {AUTO64, 1070439}, /* multipliers whose drift makes a cost look like noise */
      {AUTO64, 1076606}, /* a drift after which the costs cancel exactly */
      {AUTO64, 1089415}, /* a noise entry that takes a huge multiplier */
      {AUTO64, 5001100}, /* fresh steps that make a chain look like noise */
      {AUTO64, 5007373}, /* a steep map, whose residual makes a ray hide bounds */
      {AUTO64, 6008657}, /* an interior path that runs off along the solutions */
      {AUTO64, 7003331}, /* a drift that buries the constants of a row */
      {AUTO32, 88},      /* a conflict that a far point of the interior would excuse */
      {AUTO32, 47374},   /* a ray with an entry that a far bound stops */
      {AUTO64, 1002475}, /* a steep map whose block has steps far too short */
      {FBF64, 1001579},  /* a cost that is tiny beside another block's */
      {AUTO64, 3052465}, /* a bound that is noise beside zero, and a callback that minds it */
      {AUTO32, 3007891}, /* likewise */
      {FBF64, 3018614},  /* a callback's set, whose huge force is no part of the objective */
      {FBF64, 81752},    /* huge multipliers beside a set that is a callback */
  };
  Scores scores = {0};
  for (size_t k = 0; k < sizeof traps / sizeof *traps; ++k)
    try_seed(traps[k].setting, traps[k].seed, &scores);
  assert_int_equal(scores.wrong, 0);
}

int main(int argc, char **argv) {
  if (argc > 1) count = strtol(argv[1], NULL, 10);
  if (argc > 2) first_seed = strtol(argv[2], NULL, 10);
  const struct CMUnitTest tests[] = {cmocka_unit_test(auto_is_right_and_mostly_decides),
                                     cmocka_unit_test(so_it_is_in_single_precision),
                                     cmocka_unit_test(fbf_is_never_wrong),
                                     cmocka_unit_test(rare_traps_give_no_false_verdict)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
