#include "solver/iterations/newton/corners.hpp"

#include <algorithm>
#include <span>

#include "solver/constants.hpp"

namespace rsv {
namespace {

template <class Vector, class Owner>
auto parts_of(Vector &all, const Owner &owner) {
  return std::span(all.data() + owner.first, all.data() + owner.end);
}

}  // namespace

void Corners::add(const PathEntry &entry, const EntryGraph &graph) {
  const auto size_of = [](const auto &all) { return static_cast<uint32_t>(all.size()); };
  const uint32_t first = size_of(bends_);
  linear_ = linear_ && graph.slope == 0;
  for (const Corner &corner : graph.corners) {
    if (!corner.present()) continue;
    Bend bend{corner};
    bend.first = size_of(pairs_);
    for (const double sign : {1, -1}) {
      if (std::isinf(sign > 0 ? corner.most : corner.least)) continue;
      pairs_.push_back({.sign = sign, .count = entry.count, .side = entry.side});
      degree_ += entry.count;
    }
    bend.end = size_of(pairs_);
    bends_.push_back(bend);
    linear_ = linear_ && corner.compliance == 0;
  }
  entries_.push_back({entry, first, size_of(bends_)});
}

void Corners::write_springs(const NewtonArrays &v) const {
  for (const Entry &entry : entries_) {
    const double spring = std::pow(entry.unit(v), -2);
    double stiffness = entry.slope;
    for (const Bend &bend : parts_of(bends_, entry)) {
      stiffness += bend.first < bend.end ? spring : 1 / (bend.compliance + newton::rigid / spring);
    }
    v.curvature[entry.at] =
        entry.swapped ? 1 / std::max(stiffness, newton::rigid * spring) : stiffness;
  }
}

void Corners::write_force(const NewtonArrays &v, const Entry &entry) const {
  double force = entry.slope * entry.t(v) + entry.offset;
  for (const Bend &bend : parts_of(bends_, entry)) force += bend.force;
  entry.f(v) = force;
}

// A far bound gets a small force, and a large force a small slack, so that no product stands out.
void Corners::start(const NewtonArrays &v, const Entry &entry, const Lengths &margins) {
  const double reach = margins[entry.side] * entry.unit(v),
               push = margins[1 - entry.side] / entry.unit(v);
  const double mu = reach * push;
  double &t = entry.t(v), lower = -infinity, upper = infinity;
  const double force = entry.f(v) - entry.slope * t - entry.offset;
  for (const Bend &bend : parts_of(bends_, entry)) {
    if (bend.compliance == 0 && std::isinf(bend.least)) lower = bend.at;
    if (bend.compliance == 0 && std::isinf(bend.most)) upper = bend.at;
  }
  const double room = std::min(
      reach * std::min(1.0, newton::widest_product * push / std::abs(force)), (upper - lower) / 2);
  t = lesser(greater(t, lower + room), upper - room);
  for (Bend &bend : parts_of(bends_, entry)) {
    const double distance = std::abs(t - bend.at);
    const bool hard = bend.compliance == 0 && (std::isinf(bend.least) || std::isinf(bend.most));
    const double slack = hard ? greater(distance, room) : distance + reach;
    const double inset =
        std::min(hard ? mu / slack * clamped(slack / reach, 1.0, newton::widest_product) : push,
                 (bend.most - bend.least) / 2);
    bend.force = clamped(force, bend.least + inset, bend.most - inset);
    for (Pair &pair : parts_of(pairs_, bend)) {
      pair.z = greater(pair.sign > 0 ? bend.most - bend.force : bend.force - bend.least, inset);
      const double excess = pair.sign * (t - bend.at - bend.compliance * bend.force);
      pair.s = hard ? slack : std::max(excess, 0.0) + mu / pair.z;
    }
  }
  write_force(v, entry);
}

void Corners::start(const NewtonArrays &v, const Lengths &margins) {
  for (const Entry &entry : entries_) start(v, entry, margins);
}

void Corners::linearize(const NewtonArrays &v) {
  for (const Entry &entry : entries_) {
    const double square = entry.unit(v) * entry.unit(v);
    double stiffness = entry.slope;
    for (Bend &bend : parts_of(bends_, entry)) {
      double compliance = bend.compliance + newton::rigid * square;
      for (const Pair &pair : parts_of(pairs_, bend)) compliance += pair.s / pair.z;
      stiffness += bend.stiffness = 1 / compliance;
    }
    v.curvature[entry.at] =
        entry.swapped ? 1 / std::max(stiffness, newton::rigid / square) : stiffness;
  }
}

void Corners::aim(const Aim &aim) {
  for (Pair &pair : pairs_)
    pair.goal = aim.mu - pair.s * pair.z - aim.second_order * pair.ds * pair.dz;
}

void Corners::recentre(const Lengths &lengths, double mu) {
  const double least = mu / newton::centred, most = mu * newton::centred;
  for (Pair &pair : pairs_) {
    const double product =
        (pair.s + lengths[pair.side] * pair.ds) * (pair.z + lengths[1 - pair.side] * pair.dz);
    pair.plain_goal = pair.goal;
    pair.goal += std::max(clamped(product, least, most) - product, -most);
  }
}

void Corners::undo_recentring() {
  for (Pair &pair : pairs_) pair.goal = pair.plain_goal;
}

void Corners::write_shifts(const NewtonArrays &v) {
  for (const Entry &entry : entries_) {
    double force = 0;
    for (Bend &bend : parts_of(bends_, entry)) {
      double miss = entry.t(v) - bend.at - bend.compliance * bend.force, lead = 0;
      double terms = std::abs(entry.t(v)) + std::abs(bend.at);
      for (const Pair &pair : parts_of(pairs_, bend)) {
        miss -= pair.sign * pair.s;
        lead -= pair.sign * pair.goal / pair.z;
        terms += pair.s;
      }
      // A stiff corner would make much of its rounding.
      bend.lead = lead + (std::abs(miss) > 4 * epsilon_of<double> * terms ? miss : 0);
      force += bend.stiffness * bend.lead;
    }
    v.shift[entry.at] = entry.swapped ? -v.curvature[entry.at] * force : force;
  }
}

// The stiffest corner takes what is left of Δf, since Δt + lead cancels there.
void Corners::follow(const NewtonArrays &v, Lengths &lengths) {
  for (const Entry &entry : entries_) {
    const std::span bends = parts_of(bends_, entry);
    if (bends.empty()) continue;
    const double dt = entry.dt(v);
    double rest = entry.df(v) - entry.slope * dt;
    for (Bend &bend : bends) rest -= bend.change = bend.stiffness * (dt + bend.lead);
    Bend &stiffest = *std::ranges::max_element(bends, {}, &Bend::stiffness);
    if (entry.swapped && stiffest.stiffness > entry.slope) stiffest.change += rest;
    for (const Bend &bend : bends) {
      for (Pair &pair : parts_of(pairs_, bend)) {
        pair.dz = -pair.sign * bend.change;
        pair.ds = (pair.goal - pair.s * pair.dz) / pair.z;
        if (pair.s + lengths[pair.side] * pair.ds < 0) lengths[pair.side] = -pair.s / pair.ds;
        if (pair.z + lengths[1 - pair.side] * pair.dz < 0)
          lengths[1 - pair.side] = -pair.z / pair.dz;
      }
    }
  }
}

double Corners::gap(const Lengths &lengths) const {
  double sum = 0;
  for (const Pair &pair : pairs_) {
    sum += pair.count * (pair.s + lengths[pair.side] * pair.ds) *
           (pair.z + lengths[1 - pair.side] * pair.dz);
  }
  return sum;
}

void Corners::move(const NewtonArrays &v, const Lengths &lengths) {
  for (const Entry &entry : entries_) {
    entry.t(v) += lengths[entry.side] * entry.dt(v);
    for (Bend &bend : parts_of(bends_, entry)) bend.force += lengths[1 - entry.side] * bend.change;
    write_force(v, entry);
  }
  for (Pair &pair : pairs_) {
    pair.s += lengths[pair.side] * pair.ds;
    pair.z += lengths[1 - pair.side] * pair.dz;
  }
}

}  // namespace rsv
