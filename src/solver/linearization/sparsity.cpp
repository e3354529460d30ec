// Group testing. An output that does not depend on the inputs that move keeps its bits, so a probe
// shows which rows meet a set of columns. Each row holds the ranges of columns that it may meet. A
// round cuts every range in four, deals the pieces to the probes at random, and strikes from a row
// those whose probe left it alone. With r entries in a row, that takes about 3 r log₂ n probes.
#include "solver/linearization/sparsity.hpp"

#include <algorithm>
#include <bit>

namespace rsv {
namespace {

constexpr Index few_columns = 400;                     // each gets a probe of its own at once,
constexpr Index most_columns = 1500;                   // and so many if the Jacobian is not sparse
constexpr Index least_probes = 32, most_probes = 512;  // in a round
constexpr Index probes_per_entry = 6;                  // of the fullest row
constexpr int cleaning_rounds = 2;

class GroupTest {
 public:
  GroupTest(Neighbourhood &near, double budget)
      : near_(near),
        rows_(near.map.rows),
        cols_(near.map.cols),
        budget_(budget),
        weights_(cols_),
        move_(cols_),
        change_(rows_),
        dealt_(cols_) {
    near.random_move(40, false, weights_.data());
  }

  bool undefined() const { return undefined_; }

  std::optional<Sparsity> run() {
    if (cols_ > few_columns && has_short_columns() && narrow_down()) return std::move(ranges_);
    if (cols_ > most_columns || undefined_) return std::nullopt;
    Sparsity found;
    for (Index j = 0; j < cols_; ++j) {
      if (!probe_column(j) || static_cast<double>(found.size()) > budget_) return std::nullopt;
      for (Index i = 0; i < rows_; ++i) {
        if (change_[i] != 0) found.push_back({static_cast<int32_t>(i), static_cast<int32_t>(j)});
      }
    }
    std::ranges::stable_sort(found, {}, &Pattern::Entry::row);
    return found;
  }

 private:
  template <class F>
  bool probe(F moves) {
    for (Index j = 0; j < cols_; ++j) move_[j] = moves(j) ? weights_[j] : 0;
    undefined_ = !near_.difference(move_.data(), change_.data());
    return !undefined_;
  }
  bool probe_column(Index column) {
    return probe([=](Index j) { return j == column; });
  }

  // A few columns tell a dense Jacobian at little cost.
  bool has_short_columns() {
    Index least = rows_;
    for (Index k = 1; k <= 3; ++k) {
      if (!probe_column(k * cols_ / 4)) return false;
      least = std::min<Index>(least, rows_ - std::ranges::count(change_, 0.0));
    }
    return least * cols_ * probes_per_entry <= most_probes * rows_ * 2;
  }

  // Sets a bit for each row and each probe that it answers. Returns the most that a row has, or −1.
  Index play(Index pieces, int shift) {
    ++round_;
    fill_random(40 + round_, move_.data(), pieces);
    for (Index piece = 0; piece < pieces; ++piece) {
      const auto random = static_cast<Index>((move_[piece] + 2) * 0x1p20);
      dealt_[piece] = static_cast<int32_t>((pieces <= probes_ ? piece : random) % probes_);
    }
    words_ = (probes_ + 63) / 64;
    answers_.assign(rows_ * words_, 0);
    for (Index k = 0; k < std::min(probes_, pieces); ++k) {
      if (!probe([&](Index j) { return dealt_[j >> shift] == k; })) return -1;
      uint64_t *word = answers_.data() + k / 64 * rows_;
      for (Index i = 0; i < rows_; ++i) word[i] |= uint64_t{change_[i] != 0} << k % 64;
    }
    Index most = 0;
    for (Index i = 0; i < rows_; ++i) {
      Index count = 0;
      for (Index w = 0; w < words_; ++w) count += std::popcount(answers_[w * rows_ + i]);
      most = std::max(most, count);
    }
    return most;
  }

  // From ranges of 2^from columns to those of 2^to.
  bool refine(int from, int to) {
    const Index pieces = ((cols_ - 1) >> to) + 1;
    Index most = play(pieces, to);
    while (2 * most > probes_ && pieces > probes_) {
      if (probes_ == most_probes) return false;
      probes_ = std::min(4 * probes_, most_probes);
      most = play(pieces, to);
    }
    if (most < 0) return false;
    Sparsity kept;
    for (const auto [row, range] : ranges_) {
      const Index first = Index{range} << (from - to);
      for (Index piece = first; piece < std::min(first + (1LL << (from - to)), pieces); ++piece) {
        const Index k = dealt_[piece];
        if ((answers_[k / 64 * rows_ + row] >> k % 64 & 1) == 0) continue;
        kept.push_back({row, static_cast<int32_t>(piece)});
      }
      if (static_cast<double>(kept.size()) > 4 * budget_) return false;
    }
    ranges_ = std::move(kept);
    probes_ = std::clamp(probes_per_entry * most, probes_, most_probes);
    return true;
  }

  bool narrow_down() {
    for (Index i = 0; i < rows_; ++i) ranges_.push_back({static_cast<int32_t>(i), 0});
    auto from = static_cast<int>(std::bit_width(static_cast<uint64_t>(cols_ - 1)));
    for (int to = from - 5; from > 0; from = to, to = std::max(to - 2, 0)) {
      if (!refine(from, to)) return false;
    }
    for (int round = 0; round < cleaning_rounds; ++round) {
      if (!refine(0, 0)) return false;
    }
    return static_cast<double>(ranges_.size()) <= budget_;
  }

  Neighbourhood &near_;
  Index rows_, cols_;
  double budget_;
  Buffer<double> weights_, move_, change_;
  Buffer<int32_t> dealt_;  // the probe of each piece
  std::vector<uint64_t> answers_;
  Sparsity ranges_;
  Index probes_ = least_probes, words_ = 0;
  uint64_t round_ = 0;
  bool undefined_ = false;
};

}  // namespace

std::optional<Sparsity> probe_sparsity(Neighbourhood &near, const double *point, double budget) {
  for (const double radius : {1.0 / 16, 1e-3, 1e-5}) {
    if (!near.scatter(point, radius)) continue;
    GroupTest test(near, budget);
    std::optional<Sparsity> found = test.run();
    if (!test.undefined()) return found;
  }
  return std::nullopt;
}

Sparsity grouped_sparsity(Index size, Index planes, Index run) {
  const Index stride = size / planes;
  Sparsity all;
  all.reserve(size * planes * run);
  for (Index i = 0; i < size; ++i) {
    for (Index first = i % stride / run * run; first < size; first += stride) {
      for (Index j = first; j < first + run; ++j) {
        all.push_back({static_cast<int32_t>(i), static_cast<int32_t>(j)});
      }
    }
  }
  return all;
}

}  // namespace rsv
