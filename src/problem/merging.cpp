#include "problem/merging.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <unordered_map>

#include "linear/flatten.hpp"
#include "operators/stack.hpp"

namespace rsv {
namespace {

constexpr Index largest_member = 256;  // entries; a larger block repays its own visits
constexpr Index fewest_members = 16;
constexpr Index link_overhead = 64;  // the cost of visiting a link, in entries
constexpr Index most_merged_entries = 1 << 24;

// Absent, or the kind of an operator and the order of magnitude of its Lipschitz constant.
using SlotKind = std::optional<std::pair<size_t, int>>;
using BlockKind = std::tuple<int32_t, SlotKind, SlotKind>;

// A stack has the worst constants of its members, so only members of like constants share one.
std::optional<BlockKind> kind_of(Index size, int32_t tag, const OperatorPtr &first,
                                 const OperatorPtr &second) {
  if (size > largest_member) return std::nullopt;
  std::array<SlotKind, 2> slots;
  for (const int slot : {0, 1}) {
    const OperatorPtr &op = slot == 0 ? first : second;
    if (!op) continue;
    const Traits &traits = op->traits();
    const std::optional<size_t> key = stack_key(*op, size);
    if (!key || traits.factorizes) return std::nullopt;
    const double constant = traits.direct.lipschitz;
    slots[slot] = {*key,
                   constant > 0 && std::isnormal(constant) ? (std::ilogb(constant) + 2) >> 2 : 0};
  }
  return BlockKind{tag, slots[0], slots[1]};
}

// Blocks are numbered as one list: the variables, then the couplings.
class Merger {
 public:
  Merger(Statement &statement, int32_t dtype)
      : statement_(statement), dtype_(dtype), variables_(std::ssize(statement.variables)) {}

  bool choose_groups() {
    for (const Variable &x : statement_.variables) enlist(x.size, kind_of(x.size, -1, x.A, x.C));
    for (const Coupling &v : statement_.couplings)
      enlist(v.size, kind_of(v.size, v.form, v.B, v.D));
    if (!dissolve_small_groups()) return false;
    list_links();
    while (dissolve_small_groups()) {
      if (!dissolve_costly_groups()) return true;
    }
    return false;
  }

  void merge(Places &places) {
    std::vector<Variable> variables =
        gather(statement_.variables, 0, &Variable::A, &Variable::C, &Variable::z);
    std::vector<Coupling> couplings =
        gather(statement_.couplings, variables_, &Coupling::B, &Coupling::D, &Coupling::r);
    std::vector<Link> links;
    std::map<std::pair<Index, Index>, Triplets> matrices;
    for (const Link &link : statement_.links) {
      const Place &row = moved_[variables_ + link.coupling], &col = moved_[link.variable];
      if (!touches_group(link)) {
        links.push_back({row.block, col.block, link.map});
        continue;
      }
      Triplets &matrix = matrices[{row.block, col.block}];
      for (const auto &[i, j, value] : *entries_[link.map.get()]) {
        matrix.push_back({row.offset + i, col.offset + j, value});
      }
    }
    entries_.clear();
    for (auto &[pair, matrix] : matrices) {
      const auto [k, i] = pair;
      tidy(matrix);
      links.push_back({k, i, matrix_of(couplings[k].size, variables[i].size, matrix, dtype_)});
      matrix = Triplets();
    }
    statement_ = {std::move(variables), std::move(couplings), std::move(links)};
    for (Place &place : places.variables) place = moved_[place.block];
    for (Place &place : places.couplings) {
      if (place.block >= 0) place = moved_[variables_ + place.block];
    }
  }

 private:
  void enlist(Index size, const std::optional<BlockKind> &kind) {
    sizes_.push_back(size);
    group_.push_back(kind ? kinds_.try_emplace(*kind, std::ssize(kinds_)).first->second : -1);
  }

  bool touches_group(const Link &link) const {
    return group_[link.variable] >= 0 || group_[variables_ + link.coupling] >= 0;
  }

  // Returns whether any group is left.
  bool dissolve_small_groups() {
    std::vector<Index> members(kinds_.size());
    for (const Index group : group_) {
      if (group >= 0) ++members[group];
    }
    for (Index &group : group_) {
      if (group >= 0 && members[group] < fewest_members) group = -1;
    }
    return std::ranges::any_of(group_, [](Index group) { return group >= 0; });
  }

  // A block stays apart if a link of it has no entries to show, or enough to repay a dense product.
  void list_links() {
    Index total = 0;
    for (const Link &link : statement_.links) {
      if (!touches_group(link)) continue;
      const LinearTraits &map = link.map->traits();
      const auto [found, added] = entries_.try_emplace(link.map.get());
      if (added && total <= most_merged_entries) {
        found->second = triplets_of(*link.map, 4 * (link_overhead + map.rows + map.cols), dtype_);
      }
      if (found->second) total += std::ssize(*found->second);
      if (!found->second || total > most_merged_entries) {
        group_[link.variable] = group_[variables_ + link.coupling] = -1;
      }
    }
  }

  // A link costs the whole of each block that it joins. So a group with many partners that stay
  // apart would make the cost quadratic. Returns whether there was such a group.
  bool dissolve_costly_groups() {
    const Index groups = std::ssize(kinds_);
    std::vector<std::pair<Index, Index>> partners;
    std::vector<double> size(groups), saving(groups);
    for (size_t b = 0; b < group_.size(); ++b) {
      if (group_[b] >= 0) size[group_[b]] += static_cast<double>(sizes_[b]);
    }
    for (const Link &link : statement_.links) {
      const Index x = link.variable, v = variables_ + link.coupling;
      for (const auto &[own, other] : {std::pair(x, v), std::pair(v, x)}) {
        if (group_[own] < 0) continue;
        saving[group_[own]] += static_cast<double>(sizes_[own] + link_overhead);
        partners.emplace_back(group_[own], group_[other] >= 0 ? group_[other] : groups + other);
      }
    }
    std::ranges::sort(partners);
    partners.erase(std::unique(partners.begin(), partners.end()), partners.end());
    for (const auto &[group, other] : partners) saving[group] -= size[group];
    bool found = false;
    for (Index &group : group_) {
      if (group < 0 || saving[group] >= 0) continue;
      group = -1;
      found = true;
    }
    return found;
  }

  // A group stands where its first member stood.
  template <class Block>
  std::vector<Block> gather(const std::vector<Block> &blocks, Index first, OperatorPtr Block::*op1,
                            OperatorPtr Block::*op2, Shift Block::*shift) {
    std::vector<Block> result;
    std::vector<std::vector<const Block *>> members(kinds_.size());
    std::vector<Index> position(kinds_.size());
    for (const Block &block : blocks) {
      const Index group = group_[first++];
      if (group < 0 || members[group].empty()) {
        moved_.push_back({std::ssize(result), 0, block.size});
        if (group >= 0) position[group] = std::ssize(result);
        result.push_back(block);
      } else {
        moved_.push_back({position[group], result[position[group]].size, block.size});
        result[position[group]].size += block.size;
      }
      if (group >= 0) members[group].push_back(&block);
    }
    for (size_t group = 0; group < members.size(); ++group) {
      if (members[group].empty()) continue;
      Block &merged = result[position[group]];
      for (const auto op : {op1, op2}) {
        if (merged.*op) merged.*op = stack(members[group], op);
      }
      merged.*shift = concatenate(members[group], shift, merged.size);
    }
    return result;
  }

  template <class Block>
  static OperatorPtr stack(const std::vector<const Block *> &members, OperatorPtr Block::*op) {
    std::vector<OperatorPtr> ops;
    std::vector<Index> sizes;
    for (const Block *member : members) {
      ops.push_back(member->*op);
      sizes.push_back(member->size);
    }
    return stacked_operators(ops, sizes);
  }

  template <class Block>
  static Shift concatenate(const std::vector<const Block *> &members, Shift Block::*shift,
                           Index size) {
    if (std::ranges::all_of(members, [&](const Block *b) { return !(b->*shift); })) return nullptr;
    auto values = std::make_shared<Buffer<double>>(size);
    double *to = values->data();
    for (const Block *member : members) {
      for (Index j = 0; j < member->size; ++j) *to++ = shift_at(member->*shift, j);
    }
    return values;
  }

  Statement &statement_;
  int32_t dtype_;
  Index variables_;
  std::map<BlockKind, Index> kinds_;  // the number of each group
  std::vector<Index> sizes_, group_;  // by block; −1 is no group
  std::unordered_map<const Linear *, std::optional<Triplets>> entries_;
  std::vector<Place> moved_;  // by block
};

}  // namespace

bool merge_blocks(Statement &statement, int32_t dtype, Places &places) {
  if (std::max(std::ssize(statement.variables), std::ssize(statement.couplings)) < fewest_members) {
    return false;
  }
  Merger merger(statement, dtype);
  if (!merger.choose_groups()) return false;
  merger.merge(places);
  return true;
}

}  // namespace rsv
