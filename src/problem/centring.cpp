#include "problem/centring.hpp"

#include <algorithm>
#include <optional>

#include "linear/columns.hpp"
#include "operators/evaluate.hpp"

namespace rsv {
namespace {

// Clears the entries on which `op` is not zero. A monotone map of one entry that vanishes at two
// points vanishes between them, and a resolvent with a huge step fixes only its zeros.
void keep_flat_entries(const OperatorPtr &op, std::vector<bool> &entries) {
  constexpr double far = 1e30, step = 1e90;
  const Index n = std::ssize(entries);
  if (!op || std::find(entries.begin(), entries.end(), true) == entries.end()) return;
  Standalone<double> bound(*op, n);
  Buffer<double> in(n), out(n);
  const bool resolvent = op->traits().resolvent;
  for (const double point : {-far, far}) {
    std::ranges::fill(in, point);
    resolvent ? bound.resolve(Side::Direct, step, in.data(), out.data())
              : bound.forward(Side::Direct, in.data(), out.data());
    for (Index j = 0; j < n; ++j) entries[j] = entries[j] && out[j] == (resolvent ? point : 0);
  }
}

bool can_be_probed(const OperatorPtr &op) {
  return !op || (op->traits().structure.entrywise() && !op->traits().callback);
}

bool is_matrix(const Linear &map) { return map.traits().dense || map.traits().sparse; }

class Centrer {
 public:
  Centrer(Statement &statement, int32_t dtype)
      : statement_(statement),
        dtype_(dtype),
        of_variable_(statement.variables.size()),
        of_coupling_(statement.couplings.size()),
        shared_(statement.variables.size()) {
    for (Link &link : statement.links) {
      of_variable_[link.variable].push_back(&link);
      of_coupling_[link.coupling].push_back(&link);
    }
  }

  std::optional<Centring> centre(Index coupling) {
    for (const Link *link : of_coupling_[coupling]) {
      if (const std::optional<ConstantColumn> intercept = find_intercept(*link)) {
        return centre(*link, *intercept);
      }
    }
    return std::nullopt;
  }

 private:
  // The cheap test comes first: a dense matrix shows its constant columns in a few rows, while a
  // sparse one takes a pass, which long columns make dearer than a look at the operators.
  std::optional<ConstantColumn> find_intercept(const Link &link) {
    const Variable &variable = statement_.variables[link.variable];
    const LinearTraits &map = link.map->traits();
    if (!may_have_constant_column(*link.map) || !can_be_probed(variable.A) ||
        !can_be_probed(variable.C)) {
      return std::nullopt;
    }
    if (map.sparse && map.work > 8 * static_cast<double>(map.cols)) {
      const std::vector<bool> &free = free_entries(link.variable);
      if (std::find(free.begin(), free.end(), true) == free.end()) return std::nullopt;
    }
    for (const ConstantColumn &column : constant_columns(*link.map)) {
      if (free_entries(link.variable)[column.index] && uses_of(link.variable)[column.index] == 1)
        return column;
    }
    return std::nullopt;
  }

  // The entries that no operator acts on.
  const std::vector<bool> &free_entries(Index index) {
    const Variable &variable = statement_.variables[index];
    std::vector<bool> &free = shared_[index].free;
    if (free.empty()) {
      free.assign(variable.size, true);
      keep_flat_entries(variable.A, free);
      keep_flat_entries(variable.C, free);
    }
    return free;
  }

  // In how many links each entry's column may not be zero. Centring keeps zero columns zero.
  const std::vector<Index> &uses_of(Index index) {
    std::vector<Index> &uses = shared_[index].uses;
    if (!uses.empty()) return uses;
    const bool alone = of_variable_[index].size() == 1;
    uses.assign(statement_.variables[index].size, alone ? 1 : 0);
    Buffer<double> sizes(std::ssize(uses));
    Pool pool;
    for (const Link *link : alone ? std::vector<Link *>() : of_variable_[index]) {
      const LinearTraits &map = link->map->traits();
      if (map.entries) {
        const std::vector<double> ones(map.rows, 1);
        link->map->magnitudes(Direction::Adjoint, Magnitude::Sum, ones.data(), sizes.data(), pool);
      }
      for (Index j = 0; j < sizes.size(); ++j) uses[j] += !map.entries || sizes[j] != 0 ? 1 : 0;
    }
    return uses;
  }

  // With unit columns, the means give L* L an eigenvalue near Σ μ² / (μ² + σ²). That of noise is
  // near 1 + cols / rows.
  std::optional<Centring> centre(const Link &own, ConstantColumn intercept) {
    std::vector<std::pair<Link *, std::vector<double>>> means;
    double total = 0, largest = 0, columns = 0;
    for (Link *link : of_coupling_[own.coupling]) {
      if (!is_matrix(*link->map)) continue;
      ColumnMoments moments = column_moments(*link->map);
      bool any = false;
      for (Index j = 0; j < std::ssize(moments.means); ++j) {
        double &mean = moments.means[j];
        const double share = 1 / (1 + moments.variances[j] / (mean * mean));
        // A constant column would vanish, and leave its entry without a scale.
        if (!(share > 0 && moments.variances[j] > 0 && std::isfinite(mean / intercept.value))) {
          mean = 0;
          continue;
        }
        any = true;
        total += share;
        largest = std::max(largest, share);
        ++columns;
      }
      if (any) means.emplace_back(link, std::move(moments.means));
    }
    const auto rows = static_cast<double>(own.map->traits().rows);
    if (largest <= 0.5 && total <= 4 * (1 + columns / rows)) return std::nullopt;
    Centring centring{own.variable, intercept.index, {}};
    for (auto &[link, slopes] : means) {
      link->map = minus_column_constants(*link->map, slopes, dtype_);
      for (double &slope : slopes) slope /= intercept.value;
      centring.shares.push_back({link->variable, std::move(slopes)});
    }
    return centring;
  }

  // Found once for all of a variable's links.
  struct Entries {
    std::vector<bool> free;
    std::vector<Index> uses;
  };

  Statement &statement_;
  int32_t dtype_;
  std::vector<std::vector<Link *>> of_variable_, of_coupling_;
  std::vector<Entries> shared_;
};

}  // namespace

std::vector<Centring> centre_columns(Statement &statement, int32_t dtype) {
  std::vector<Centring> centrings;
  const auto promising = [](const Link &link) { return may_have_constant_column(*link.map); };
  if (std::ranges::none_of(statement.links, promising)) return centrings;
  Centrer centrer(statement, dtype);
  for (Index k = 0; k < std::ssize(statement.couplings); ++k) {
    if (auto centring = centrer.centre(k)) centrings.push_back(std::move(*centring));
  }
  return centrings;
}

}  // namespace rsv
