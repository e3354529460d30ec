#include "solver/iterations/newton/cones.hpp"

#include <algorithm>
#include <numeric>

namespace rsv {
namespace {

double tail_product(const double *x, const double *y, Index n) {
  return std::inner_product(x + 1, x + n, y + 1, 0.0);
}

// √(x₀² − ‖x₁‖²), which rounding must not make zero.
double hyperbolic_norm(const double *x, Index n) {
  const double tail = std::sqrt(tail_product(x, x, n));
  return std::sqrt(std::max(x[0] - tail, epsilon_of<double> * x[0]) * (x[0] + tail));
}

// 1 over the step at which x + α d leaves the cone, from d in the frame where x is e.
double exit_rate(const double *x, const double *d, Index n) {
  const double size = hyperbolic_norm(x, n), head = (x[0] * d[0] - tail_product(x, d, n)) / size;
  const double factor = (head + d[0]) / (x[0] + size);
  double squares = 0;
  for (Index k = 1; k < n; ++k) squares += std::pow(d[k] - factor * x[k], 2);
  return (std::sqrt(squares) - head) / size;
}

}  // namespace

void Cones::add(const Group &group, std::span<const Member> members) {
  const Index lead = group.kind == Group::Norm ? 1 : 0;
  cones_.push_back({std::ssize(members_), group.size + lead, lead, group.weight});
  if (lead > 0) members_.push_back(members[0]);
  members_.insert(members_.end(), members.begin(), members.end());
  for (auto *array : {&s_, &z_, &ds_, &dz_, &w_, &lead_}) array->resize(members_.size());
  work_.resize(std::max<size_t>(work_.size(), 4 * cones_.back().size));
  degree_ += members[0].count;
}

void Cones::write_springs(const NewtonArrays &v, double *blocks) const {
  for (const Cone &cone : cones_) {
    const Index n = cone.size - cone.lead;
    blocks = std::fill_n(blocks, n * n, 0.0);
    for (Index k = cone.lead; k < cone.size; ++k) {
      const Member &entry = member(cone, k);
      v.curvature[entry.at] = std::pow(v.root[entry.at], -2) + entry.slope;
    }
  }
}

void Cones::write_forces(const NewtonArrays &v, const Cone &cone) const {
  for (Index k = cone.lead; k < cone.size; ++k) {
    const Member &entry = member(cone, k);
    entry.f(v) = entry.slope * entry.t(v) + entry.offset - entry.gain * z_[cone.first + k];
  }
}

void Cones::start(const NewtonArrays &v, const Lengths &margins) {
  for (const Cone &cone : cones_) {
    double *s = &s_[cone.first], *z = &z_[cone.first];
    for (Index k = cone.lead; k < cone.size; ++k) {
      const Member &entry = member(cone, k);
      s[k] = entry.gain * (entry.t(v) - entry.vertex);
      z[k] = (entry.slope * entry.t(v) + entry.offset - entry.f(v)) / entry.gain;
    }
    const Member &head = member(cone, 0);
    const double unit = head.unit(v) * std::abs(head.gain);
    const double reach = margins[head.side] * unit, push = margins[1 - head.side] / unit;
    const double of_s = std::sqrt(tail_product(s, s, cone.size)),
                 of_z = std::sqrt(tail_product(z, z, cone.size));
    if (cone.lead == 0) {
      s[0] = std::max(s[0], of_s + reach);
      z[0] = std::max(z[0], of_z + push);
      head.t(v) = head.vertex + s[0] / head.gain;
    } else {
      const double most = cone.weight - std::min(push, cone.weight / 2);
      for (Index k = 1; k < cone.size && of_z > most; ++k) z[k] *= most / of_z;
      z[0] = cone.weight;
      s[0] = of_s + std::max(reach * push / (cone.weight - std::min(of_z, most)), of_s / 10);
    }
    write_forces(v, cone);
  }
}

// out = W x, or W⁻¹ x
void Cones::scale(const Cone &cone, int power, const double *x, double *out) const {
  const double *w = &w_[cone.first];
  const double factor = power > 0 ? cone.eta : 1 / cone.eta,
               overlap = power * tail_product(w, x, cone.size);
  const double along = power * (x[0] + overlap / (1 + w[0]));
  out[0] = factor * (w[0] * x[0] + overlap);
  for (Index k = 1; k < cone.size; ++k) out[k] = factor * (x[k] + along * w[k]);
}

// An entry of W².
double Cones::compliance(const Cone &cone, Index i, Index j) const {
  const double *w = &w_[cone.first];
  return cone.eta * cone.eta * (2 * w[i] * w[j] + (i != j ? 0 : i == 0 ? -1 : 1));
}

// One of the inverse of the members' part of W².
double Cones::stiffness(const Cone &cone, Index i, Index j) const {
  const double *w = &w_[cone.first];
  const double outer = cone.lead > 0 ? -2 / (2 * w[0] * w[0] - 1) : (i == 0) == (j == 0) ? 2 : -2;
  return (outer * w[i] * w[j] + (i != j ? 0 : i == 0 ? -1 : 1)) / (cone.eta * cone.eta);
}

void Cones::linearize(const NewtonArrays &v, double *blocks) {
  for (Cone &cone : cones_) {
    const double *s = &s_[cone.first], *z = &z_[cone.first];
    double *w = &w_[cone.first];
    const double of_s = hyperbolic_norm(s, cone.size), of_z = hyperbolic_norm(z, cone.size);
    const double cosine = (s[0] * z[0] + tail_product(s, z, cone.size)) / (of_s * of_z);
    const double length = std::sqrt(2 + 2 * std::max(cosine, 1.0));
    for (Index k = 1; k < cone.size; ++k) w[k] = (s[k] / of_s - z[k] / of_z) / length;
    w[0] = std::sqrt(1 + tail_product(w, w, cone.size));
    cone.eta = std::sqrt(of_s / of_z);
    for (Index i = cone.lead; i < cone.size; ++i) {
      const Member &row = member(cone, i);
      v.curvature[row.at] = row.slope;
      for (Index j = cone.lead; j < cone.size; ++j) {
        const double gains = row.gain * member(cone, j).gain;
        *blocks++ = row.swapped ? compliance(cone, i, j) / gains : stiffness(cone, i, j) * gains;
      }
    }
  }
}

// λ ∘ (W⁻¹ Δs + W Δz) = μ e − λ ∘ λ − (W⁻¹ Δs) ∘ (W Δz), with the last changes on the right.
void Cones::aim(const Aim &aim) {
  for (const Cone &cone : cones_) {
    const Index n = cone.size;
    double *lambda = work_.data(), *a = lambda + n, *b = a + n, *goal = b + n;
    scale(cone, 1, &z_[cone.first], lambda);
    scale(cone, -1, &ds_[cone.first], a);
    scale(cone, 1, &dz_[cone.first], b);
    goal[0] = aim.mu - aim.second_order * (a[0] * b[0] + tail_product(a, b, n));
    for (Index k = 1; k < n; ++k) goal[k] = -aim.second_order * (a[0] * b[k] + b[0] * a[k]);
    const double determinant =
        hyperbolic_norm(&s_[cone.first], n) * hyperbolic_norm(&z_[cone.first], n);
    a[0] = (lambda[0] * goal[0] - tail_product(lambda, goal, n)) / determinant;
    for (Index k = 1; k < n; ++k) a[k] = (goal[k] - a[0] * lambda[k]) / lambda[0];
    scale(cone, 1, a, &lead_[cone.first]);
    for (Index k = cone.first; k < cone.first + n; ++k) lead_[k] -= s_[k];
  }
}

void Cones::write_shifts(const NewtonArrays &v) {
  for (const Cone &cone : cones_) {
    for (Index i = cone.lead; i < cone.size; ++i) {
      const Member &row = member(cone, i);
      double force = 0;
      for (Index j = cone.lead; j < cone.size && !row.swapped; ++j)
        force -= stiffness(cone, i, j) * lead_[cone.first + j];
      v.shift[row.at] = row.swapped ? lead_[cone.first + i] / row.gain : force * row.gain;
    }
  }
}

void Cones::follow(const NewtonArrays &v, Lengths &lengths) {
  for (const Cone &cone : cones_) {
    double *ds = &ds_[cone.first], *dz = &dz_[cone.first];
    if (cone.lead > 0) ds[0] = lead_[cone.first];
    for (Index k = cone.lead; k < cone.size; ++k) {
      const Member &entry = member(cone, k);
      ds[k] = entry.gain * entry.dt(v);
      dz[k] = (entry.slope * entry.dt(v) - entry.df(v)) / entry.gain;
      if (cone.lead > 0) ds[0] -= compliance(cone, 0, k) * dz[k];
    }
    const int side = member(cone, 0).side;
    lengths[side] = 1 / std::max(1 / lengths[side], exit_rate(&s_[cone.first], ds, cone.size));
    lengths[1 - side] =
        1 / std::max(1 / lengths[1 - side], exit_rate(&z_[cone.first], dz, cone.size));
  }
}

double Cones::gap(const Lengths &lengths) const {
  double sum = 0;
  for (size_t k = 0; k < members_.size(); ++k) {
    const int side = members_[k].side;
    sum +=
        members_[k].count * (s_[k] + lengths[side] * ds_[k]) * (z_[k] + lengths[1 - side] * dz_[k]);
  }
  return sum;
}

void Cones::move(const NewtonArrays &v, const Lengths &lengths) {
  for (const Cone &cone : cones_) {
    const int side = member(cone, 0).side;
    for (Index k = 0, at = cone.first; k < cone.size; ++k, ++at) {
      s_[at] += lengths[side] * ds_[at];
      z_[at] += lengths[1 - side] * dz_[at];
      if (k >= cone.lead) members_[at].t(v) = members_[at].vertex + s_[at] / members_[at].gain;
    }
    write_forces(v, cone);
  }
}

}  // namespace rsv
