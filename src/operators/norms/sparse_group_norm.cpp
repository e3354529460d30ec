// f(x) = Σ a_i |x_i| + Σ_g w_g ‖x_g‖₂ over groups given by index. The prox thresholds the entries,
// then the groups. The conjugate is the indicator of the box |y| ≤ a plus the balls ‖y_g‖₂ ≤ w_g.
#include <cmath>
#include <optional>

#include "core/simd.hpp"
#include "operators/norms/group_scaling.hpp"
#include "operators/norms/norms.hpp"
#include "operators/outlines.hpp"

namespace rsv {
namespace {

// Slot g + 1 is group g. Slot 0 holds the entries in no group, and has weight 0.
struct Groups {
  Buffer<Index> slot;    // of each entry
  Buffer<Index> member;  // an entry of each slot, or −1
  Buffer<Index> next;    // from that one through the others of its slot, to −1
  Buffer<double> weight;
};

Groups read_groups(const Parameter &weights, Index size, const int64_t *indices) {
  Groups groups;
  groups.slot = Buffer<Index>(size);
  Index count = 0;
  for (Index i = 0; i < size; ++i) {
    const Index g = indices[i];
    if (g < -1 || g >= size) {
      reject("groups[%lld] is %lld; it must be -1 or in [0, %lld)", i, g, size);
    }
    groups.slot[i] = g + 1;
    count = std::max(count, g + 1);
  }
  weights.require_count("the number of groups", count);
  groups.member = Buffer<Index>(count + 1);
  groups.weight = Buffer<double>(count + 1);
  groups.next = Buffer<Index>(size);
  std::ranges::fill(groups.member, -1);
  for (Index i = 0; i < size; ++i) groups.next[i] = std::exchange(groups.member[groups.slot[i]], i);
  for (Index g = 0; g < count; ++g) groups.weight[g + 1] = weights[g];
  return groups;
}

// The groups as an outline has them, if the entries of each are evenly spaced. One that also has an
// ℓ1 part fits no cone.
std::optional<std::vector<Group>> spaced_groups(const Groups &groups, const Parameter &l1) {
  std::vector<Group> spaced;
  for (Index g = 1; g < groups.member.size(); ++g) {
    Group group{Group::Norm, groups.member[g], 1, 0, groups.weight[g]};
    for (Index i = groups.member[g]; i >= 0; i = groups.next[i], ++group.size) {
      if (group.size == 1) group.stride = group.first - i;
      if (group.size > 1 && group.first - i != group.stride) return std::nullopt;
      if (l1[i] > 0) group.kind = Group::Tied;
      group.first = i;
    }
    if (group.size > 0) spaced.push_back(group);
  }
  return spaced;
}

template <class T>
class SparseGroupKernel final : public Kernel<T> {
 public:
  SparseGroupKernel(const Parameter &l1, const Groups &groups)
      : l1_(l1),
        groups_(groups),
        rest_(groups.slot.size()),
        norms_(groups.weight.size()),
        largest_(norms_.size()) {}

  void resolvent(const Call<T> &call, const T *in, T *out) override {
    const auto step = [&](Index i) { return call.gamma * (call.factors ? call.factors[i] : 1); };
    measure_beyond(in, [&](Index i) { return step(i) * l1_[i]; });
    for (Index g = 0; g < norms_.size(); ++g) {
      const double radius = step(std::max<Index>(groups_.member[g], 0)) * groups_.weight[g];
      norms_[g] = norms_[g] > radius ? 1 - radius / norms_[g] : 0;
    }
    for (Index i = 0; i < rest_.size(); ++i) out[i] = static_cast<T>(scaled_rest(i));
  }

  void inverse_resolvent(const Call<T> & /*call*/, const T *in, T *out) override {
    measure_beyond(in, [&](Index i) { return l1_[i]; });
    for (Index g = 0; g < norms_.size(); ++g) {
      norms_[g] = norms_[g] > groups_.weight[g] ? groups_.weight[g] / norms_[g] : 1;
    }
    for (Index i = 0; i < rest_.size(); ++i) {
      out[i] = static_cast<T>(clamped<double>(in[i], -l1_[i], l1_[i]) + scaled_rest(i));
    }
  }

  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T * /*out*/,
                            const T *direction, T *result) override {
    const auto step = [&](Index i) { return side == Side::Direct ? step_at(call, i) : 1; };
    measure_beyond(in, [&](Index i) { return step(i) * l1_[i]; });
    const auto unit = [&](Index i) {
      return rest_[i] != 0 ? rest_[i] / norms_[groups_.slot[i]] : 0;
    };
    Buffer<double> &along = largest_;
    std::ranges::fill(along, 0.0);
    for (Index i = 0; i < rest_.size(); ++i) along[groups_.slot[i]] += unit(i) * direction[i];
    for (Index i = 0; i < rest_.size(); ++i) {
      const Index g = groups_.slot[i];
      const auto [radial, across] = groups::shrink_gains(norms_[g], step(i) * groups_.weight[g]);
      const double passed = rest_[i] != 0 || l1_[i] == 0 ? direction[i] : 0;
      const double change = across * passed + (radial - across) * along[g] * unit(i);
      result[i] = static_cast<T>(side == Side::Direct ? change : direction[i] - change);
    }
  }

  double value(Side side, const Call<T> & /*call*/, const T *in) override {
    double total = 0;
    if (side == Side::Direct) {
      measure_beyond(in, [](Index /*i*/) { return 0.0; });
      for (Index i = 0; i < rest_.size(); ++i) total += l1_[i] * std::abs(in[i]);
      return total + dot(groups_.weight.data(), norms_.data(), norms_.size());
    }
    measure_beyond(in, [&](Index i) { return l1_[i] * (1 + slack_of<T>); });
    for (Index g = 0; g < norms_.size(); ++g) {
      total += at_most(norms_[g], groups_.weight[g], slack_of<T>, rest_.size());
    }
    return total;
  }

 private:
  // Sets rest_ to the part of `in` beyond ±bound(i), and norms_ to the norms of its groups.
  template <class F>
  void measure_beyond(const T *in, F bound) {
    std::fill(norms_.begin(), norms_.end(), 0.0);
    std::fill(largest_.begin(), largest_.end(), std::numeric_limits<double>::min());
    for (Index i = 0; i < rest_.size(); ++i) {
      rest_[i] = in[i] - clamped<double>(in[i], -bound(i), bound(i));
      largest_[groups_.slot[i]] = greater(largest_[groups_.slot[i]], std::abs(rest_[i]));
    }
    for (Index i = 0; i < rest_.size(); ++i) {
      const double ratio = rest_[i] / largest_[groups_.slot[i]];
      norms_[groups_.slot[i]] += ratio * ratio;
    }
    for (Index g = 0; g < norms_.size(); ++g) norms_[g] = largest_[g] * std::sqrt(norms_[g]);
  }

  // Once each norm has been replaced by its group's factor.
  double scaled_rest(Index i) const { return norms_[groups_.slot[i]] * rest_[i]; }

  const Parameter &l1_;
  const Groups &groups_;
  Buffer<double> rest_, norms_, largest_;
};

class SparseGroupNorm final : public OperatorBase<SparseGroupNorm> {
 public:
  SparseGroupNorm(const Traits &traits, Parameter l1, Groups groups)
      : OperatorBase<SparseGroupNorm>(traits), l1_(std::move(l1)), groups_(std::move(groups)) {}

  void share_steps(std::span<double> values) const override {
    for (Index g = 1; g < groups_.member.size(); ++g) {
      double sum = 0, count = 0;
      for (Index i = groups_.member[g]; i >= 0; i = groups_.next[i], ++count) sum += values[i];
      for (Index i = groups_.member[g]; i >= 0; i = groups_.next[i]) values[i] = sum / count;
    }
  }

  Outline outline(Index size) const override {
    const auto spaced = spaced_groups(groups_, l1_);
    if (!spaced) return Operator::outline(size);
    Outline outline;
    for (Index i = 0; i < size; ++i) outline.entries.push_back(with_corners({0, -l1_[i], l1_[i]}));
    for (const Group &group : *spaced) add_group(outline, group);
    return outline;
  }

  Index largest_tie(Index size) const override {
    const auto spaced = spaced_groups(groups_, l1_);
    if (!spaced) return size;
    Index largest = 1;
    for (const Group &group : *spaced) {
      if (group.kind == Group::Tied) largest = std::max(largest, group.size);
    }
    return largest;
  }

  template <class T>
  KernelPtr<T> make(Index /*size*/) const {
    return std::make_unique<SparseGroupKernel<T>>(l1_, groups_);
  }

 private:
  Parameter l1_;
  Groups groups_;
};

}  // namespace

OperatorPtr sparse_group_norm(const char *name, const Parameter &l1_weights,
                              const Parameter &group_weights, Index size, const int64_t *groups) {
  Traits traits = norm_traits(name);
  traits.size = require_size("size", size);
  traits.scratch = 0;
  traits.varied_steps = traits.derivative = true;
  l1_weights.require_count("size", size);
  Groups read = read_groups(group_weights, size, groups);
  traits.corners = spaced_groups(read, l1_weights).has_value();
  return std::make_shared<SparseGroupNorm>(traits, l1_weights, std::move(read));
}

}  // namespace rsv
