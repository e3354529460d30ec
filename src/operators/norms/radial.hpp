// Functions of ‖x‖₂, whose maps scale their input by a factor that depends on its length.
//
// A Profile has the members shrink(gamma, length) and inverse_shrink(gamma, length), which give the
// resolvents' factors; growth(gamma, length), the derivative of the length that shrink leaves;
// value(length) and conjugate(length, slack); and, if smooth, slope(length), the gradient's factor.
// It may offer grouped(run), a faster tiled operator for equal profiles. A norm has norm_weight().
#pragma once

#include "operators/norms/group_scaling.hpp"
#include "operators/outlines.hpp"
#include "operators/stackable.hpp"
#include "operators/whole.hpp"

namespace rsv {

template <class Profile>
concept NormProfile = requires {
  &Profile::norm_weight;
};

template <class Profile>
groups::Gains gains_of(const Profile &profile, double gamma, double length) {
  return {profile.growth(gamma, length), profile.shrink(gamma, length)};
}

template <class Profile>
class Radial final : public Whole {
 public:
  Radial(Index size, Profile profile) : Whole(size), profile_(profile) {}

  void resolvent(double gamma, Input x, Output out) override {
    scale(profile_.shrink(gamma, length(x)), x, out);
  }
  void inverse_resolvent(double gamma, Input y, Output out) override {
    scale(profile_.inverse_shrink(gamma, length(y)), y, out);
  }
  void forward(Side side, Input x, Output out) override {
    if constexpr (requires { profile_.slope(0.0); }) {
      if (side == Side::Direct) return scale(profile_.slope(length(x)), x, out);
    }
    Whole::forward(side, x, out);
  }
  void derivative(double gamma, Input x, Input d, Output result) override {
    const double r = length(x);
    groups::differentiate({1, size(), 1, size()}, 0, gains_of(profile_, gamma, r), r, x.data(),
                          d.data(), result.data());
  }
  double value(Input x, double /*slack*/) override { return profile_.value(length(x)); }
  double conjugate(Input y, double slack) override {
    return profile_.conjugate(length(y), slack + static_cast<double>(size()) * epsilon_of<double>);
  }

 private:
  double length(Input x) const { return norm(x.data(), size()); }
  void scale(double factor, Input x, Output out) const {
    add_scaled<double>(nullptr, factor, x.data(), out.data(), size());
  }

  Profile profile_;
};

// The same on each `run` adjacent entries, with a profile for each.
template <class Profile, class T>
class RadialGroupsKernel final : public Kernel<T> {
 public:
  RadialGroupsKernel(const Profile *profiles, Index run) : profiles_(profiles), run_(run) {}

  void resolvent(const Call<T> &call, const T *in, T *out) override {
    scale(call, in, out,
          [](const Profile &p, double gamma, double r) { return p.shrink(gamma, r); });
  }
  void inverse_resolvent(const Call<T> &call, const T *in, T *out) override {
    scale(call, in, out,
          [](const Profile &p, double gamma, double r) { return p.inverse_shrink(gamma, r); });
  }
  void forward(Side side, const Call<T> &call, const T *in, T *out) override {
    if constexpr (requires { profiles_->slope(0.0); }) {
      const auto slope = [](const Profile &p, double /*gamma*/, double r) { return p.slope(r); };
      if (side == Side::Direct) return scale(call, in, out, slope);
    }
    Kernel<T>::forward(side, call, in, out);
  }
  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T * /*out*/,
                            const T *direction, T *result) override {
    for_groups(call.tile, in, [&](const Profile &profile, Index at, double length) {
      const double gamma = step_at(call, at);
      const groups::Gains gains = side == Side::Direct
                                      ? gains_of(profile, gamma, length)
                                      : gains_of(profile, 1 / gamma, length / gamma).complement();
      groups::differentiate({1, run_, 1, run_}, 0, gains, length, in + at, direction + at,
                            result + at);
    });
  }
  double value(Side side, const Call<T> &call, const T *in) override {
    const double slack = slack_of<T> + static_cast<double>(run_) * epsilon_of<double>;
    double total = 0;
    for_groups(call.tile, in, [&](const Profile &profile, Index /*at*/, double length) {
      total += side == Side::Direct ? profile.value(length) : profile.conjugate(length, slack);
    });
    return total;
  }

 private:
  // visit(profile, packed position, length)
  template <class F>
  void for_groups(const Tile &tile, const T *in, F visit) const {
    const groups::Layout one{1, run_, 1, run_};
    for (Index plane = 0; plane < tile.planes; ++plane) {
      const Profile *profile = profiles_ + (plane * tile.stride + tile.begin) / run_;
      for (Index at = plane * tile.length; at < (plane + 1) * tile.length; at += run_) {
        visit(*profile++, at, groups::careful_norm(one, in + at, 0));
      }
    }
  }

  template <class F>
  void scale(const Call<T> &call, const T *in, T *out, F formula) const {
    for_groups(call.tile, in, [&](const Profile &profile, Index at, double length) {
      const double gamma = step_at(call, at);
      const double factor = formula(profile, gamma, length);
      for (Index i = at; i < at + run_; ++i) out[i] = static_cast<T>(factor * in[i]);
    });
  }

  const Profile *profiles_;
  Index run_;
};

template <class Profile>
class RadialGroups final : public OperatorBase<RadialGroups<Profile>> {
 public:
  RadialGroups(const Traits &traits, std::vector<Profile> profiles)
      : OperatorBase<RadialGroups>(traits), profiles_(std::move(profiles)) {}

  Outline outline(Index size) const override {
    Outline outline = Operator::outline(size);
    if constexpr (NormProfile<Profile>) {
      const Index run = this->traits().structure.run;
      outline.groups.clear();
      for (Index at = 0; at < size; at += run) {
        add_group(outline, {Group::Norm, at, 1, run, profiles_[at / run].norm_weight()});
      }
    }
    return outline;
  }

  template <class T>
  KernelPtr<T> make(Index /*size*/) const {
    return std::make_unique<RadialGroupsKernel<Profile, T>>(profiles_.data(),
                                                            this->traits().structure.run);
  }

 private:
  std::vector<Profile> profiles_;
};

template <class Profile>
class RadialOperator final : public OperatorBase<RadialOperator<Profile>>, public Stackable {
 public:
  RadialOperator(const Traits &traits, Profile profile)
      : OperatorBase<RadialOperator>(traits), profile_(profile) {}

  OperatorPtr stack(Members members) const override {
    if constexpr (requires { profile_.grouped(1); }) {
      const auto profile = [](const Member &m) { return m.as<RadialOperator>().profile_; };
      OperatorPtr even = all_agree(members, profile) ? profile_.grouped(members[0].size) : nullptr;
      if (even != nullptr && even->traits().structure.tiled) return even;
    }
    Traits traits = stacked_traits(members);
    traits.structure = {.tiled = true, .run = members[0].size};
    std::vector<Profile> profiles;
    profiles.reserve(members.size());
    for (const Member &member : members) profiles.push_back(member.as<RadialOperator>().profile_);
    return std::make_shared<RadialGroups<Profile>>(traits, std::move(profiles));
  }

  Outline outline(Index size) const override {
    if constexpr (NormProfile<Profile>) {
      return grouped_outline(Group::Norm, size, {.run = size}, profile_.norm_weight());
    } else {
      return Operator::outline(size);
    }
  }

  template <class T>
  KernelPtr<T> make(Index size) const {
    return whole_kernel<T>(std::make_unique<Radial<Profile>>(size, profile_));
  }

 private:
  Profile profile_;
};

template <class Profile>
OperatorPtr make_radial(Traits traits, Profile profile) {
  traits.scratch = 0;
  traits.derivative = true;
  traits.corners = NormProfile<Profile>;
  return std::make_shared<RadialOperator<Profile>>(traits, profile);
}

}  // namespace rsv
