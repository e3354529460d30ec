// The constants of the solver's heuristics. They decide how fast it is, and never what it claims:
// those of the verdicts are with their proofs, in termination/.
#pragma once

#include "core/arrays.hpp"

namespace rsv {

struct ByPrecision {
  double float32, float64;
};

template <class T>
constexpr double in_precision(ByPrecision values) {
  return std::is_same_v<T, float> ? values.float32 : values.float64;
}

// A residual that last halved at iteration n must do so again within max(least, share · n).
struct Patience {
  double least, share;
};

// Anderson's least squares. Columns below `noise` times the residual are rounding, and not fitted.
struct History {
  int memory;
  ByPrecision ridge, noise;
};

// A check costs three to five iterations. Going on for a whole interval after the tolerance is met
// costs half of that interval on average, so the best interval grows as the root of the count.
namespace checks {
constexpr double spacing = 2.5;
constexpr Index longest = 100;
}  // namespace checks

namespace plan {
constexpr int most_turns = 12;  // of a stage without a guarantee; its patience doubles in each

// The passes that a first-order stage is expected to need on a program without strong convexity.
constexpr double sparse_program = 3e4, dense_program = 300;
constexpr double least_age = 30;  // iterations before a pace says anything
// A costly turn waits for this share of its cost, and longer where it would end a fused iteration.
constexpr double wait = 0.25, fused_wait = 2;
constexpr double expected_gain = 1e6;  // of a turn of a stage that factorizes
constexpr double cheap_turn = 5e7;     // nanoseconds; a costlier one waits until as much is spent
}  // namespace plan

namespace anderson {
constexpr double cached_entries = 4e6;
constexpr int least_memory = 3;
constexpr double most_rise = 2;  // of the residual, after an extrapolation
constexpr double budget = 1e6,
                 decay = 1.1;         // the k-th move is below budget / k^decay first residuals
constexpr double longest_move = 1e4;  // in residuals
}  // namespace anderson

// PDLP's rules, with shorter epochs: the steps can change only between them.
namespace restarts {
constexpr double sufficient = 0.2, necessary = 0.8;  // shares of the epoch's first residual
constexpr double longest = 0.2;                      // share of all iterations
}  // namespace restarts

namespace working_set {
constexpr Patience patience{1000, 3};
constexpr double margin = 0.7;         // of the forces' last change, which a held entry must bear
constexpr double turnover = 0.05;      // of a selection, that the margin of its norm covers
constexpr double most_narrowing = 12;  // a part may be all zeros, and is soon joined by others
}  // namespace working_set

namespace equilibration {
constexpr double even = 3;     // a spread of the rows' sizes that repays no pass
constexpr double uneven = 30;  // one that shows units
constexpr double settled = 1.05;
constexpr int most_passes = 10;
constexpr ByPrecision far{1e7, 1e20}, long_step{1e10, 1e28};  // to read an operator's growth
constexpr ByPrecision widest{1e12, 1e40};                     // factor on a step
}  // namespace equilibration

// In logarithm, the j-th restart moves a size by at most most_change / (1 + (j/horizon)²).
namespace balance {
constexpr double most_change = 2.5, horizon = 100;
constexpr double side_rate = 0.6, block_rate = 0.8;  // shares of the observed error that are mended
constexpr double block_share = 0.6;                  // of the most change, for a block in its side
constexpr double endgame_rate = 0.2, endgame_lead = 4;
constexpr ByPrecision widest{1e5, 1e10};  // from the first guess
constexpr double stale_constant = 8;      // a change in a local constant that renews it,
constexpr double stale_sizes = 1e3;       // and one that renews the sizes
constexpr Index most_renewals = 100;
}  // namespace balance

namespace line_search {
constexpr double theta = 0.95, aim = 0.8;  // for γ ‖Q p − Q w‖ / ‖p − w‖
constexpr double retreat = 0.1;            // from where a map is undefined
constexpr int most_retreats = 24, most_rejections = 200;
}  // namespace line_search

namespace fbf {
constexpr double theorem_share = 0.95;  // nearer to 1/β, the top singular vectors are hardly damped
constexpr double step_multiplier = 0.97;
constexpr History history{10, {1e-6, 1e-10}, {1e-4, 1e-7}};
}  // namespace fbf

namespace pdhg {
constexpr double step_multiplier = 0.998;
constexpr double relaxation = 0.95;  // of the largest that keeps the step nonexpansive
constexpr double dual_bias = 1.3;    // relaxed multipliers creep, so an epoch understates their way
constexpr Index circling_epoch = 12;
constexpr double circling_share = 0.5;  // of the steps' sum, that such an epoch travels at most
constexpr double surge = 1e4;           // of ‖w‖² between checks
}  // namespace pdhg

namespace fista {
constexpr double run_growth = 0.25;
}  // namespace fista

namespace proximal_gradient {
constexpr History history{10, {1e-5, 1e-8}, {3e-3, 1e-4}};
constexpr double least_work = 4;  // multiplications in a gradient, for each entry of x
constexpr double most_growth = 1.5, least_change = 2, retreat = 2.5;  // of the step
constexpr double least_multiplier = 1e-12, most_multiplier = 1e6;
constexpr double most_rise = 100;  // of the residual, before it goes back
}  // namespace proximal_gradient

namespace gauss_seidel {
constexpr History history{6, fbf::history.ridge, fbf::history.noise};
constexpr Index least_order = 256;  // a smaller matrix is soon factorized
constexpr double most_skew = 0.35;  // in the diagonal panels, which take a plain forward step
constexpr double relaxation = 1.7;
constexpr double proximal_point = 1e3;  // the step of a block without a forward map, in those of M
constexpr double most_rise = 20, retreat = 1.5, most_caution = 1e4;
}  // namespace gauss_seidel

namespace newton {
constexpr double usual_iterations = 15;
constexpr double solves = 2, evaluations = 4, entry_time = 100;  // in an iteration; nanoseconds
constexpr Index largest_tie = 256;                               // H is dense on a group
constexpr Patience patience{25, 0.5};
constexpr double least_mu = 1e-40;  // of the first
constexpr double rounding = 5;      // of u, in ε ‖w‖

// The start, in the metric: so many first moves inside, and at least this share of w.
constexpr double margin = 5, least_margin = 0.1;
constexpr double widest_product = 100;  // of a pair, over the others'
constexpr double rigid = 1e-30;         // the compliance of an equality
// Another start follows short steps that have taken w so far beyond its margin.
constexpr double short_step = 0.15, outgrown = 10, creep = 1.5, restart_margin = 100;
constexpr int most_restarts = 4, young_steps = 6;
constexpr double fastest_balance = 1e4;
constexpr ByPrecision widest_balance{1e8, 1e16};

constexpr double first_proximal = 1e-9, least_proximal = 1e-20, most_proximal = 1e-6;
constexpr double proximal_change = 10,
                 large_move = 1e-2;  // the second, of w, beside which ρ matters
constexpr double rough = 1e-4, fine = 1e-10, krylov = 1e-7,
                 poor_solve = 1e-5;  // relative residuals
constexpr double failed_solve = 1e-2, proximal_leap = 1e3;
constexpr double least_gap = 1e-4, most_gap = 1e-2;  // of a step, from the edge
constexpr double neighbourhood = 20;                 // by which u may lag behind μ
// Gondzio's corrector is for steps below the first, and aims at a longer one.
constexpr double good_step = 0.7, bolder_factor = 1.5, bolder_step = 0.2;
constexpr double bad_step = 0.03;  // below it, the step only centres
constexpr double centred = 10;     // a product within this factor of μ needs no correction

constexpr int most_trials = 12;
constexpr double first_damping = 1e-2, least_damping = 1e-12;
constexpr ByPrecision difference{3e-3, 1e-6};  // relative to the resolvent's input,
constexpr double least_difference = 1e-3;      // or to this share of a typical one

constexpr double drift = 1e3;           // growth of a side that suggests a ray
constexpr ByPrecision far{1e12, 1e24};  // the change of balance that hides a side's data
constexpr double anchor = 1e-4, steady = 0.8;
constexpr ByPrecision least_violation{1e-1, 1e-7};  // times the anchor, it must be above rounding
constexpr double first_proof = 1e-10, next_proof = 1e-5;  // falls of μ
}  // namespace newton

namespace douglas_rachford {
constexpr Index epoch = 10;               // iterations on one factorization
constexpr double usual_iterations = 150;  // of a turn that succeeds
constexpr double step_multiplier = 3;  // the blocks' steps keep ‖Q‖ below 1, which it need not
constexpr double relaxation = 1.7, fastest_change = 5;
constexpr ByPrecision widest{1e2, 1e4};  // rounding in s blurs p and a by an entry's factor
}  // namespace douglas_rachford

}  // namespace rsv
