#include "solver/methods/ray_search.hpp"

#include <cmath>

namespace rsv {
namespace {

template <class T>
double modulus_of(const Block<T> &block) {
  return block.backward.kernel ? block.backward.term.offered().modulus : 0;
}

// The search parts the two products, which would read a dense matrix twice. With quadratic losses,
// Anderson's mixture covers the ray already.
template <class T>
bool repays_search(const System<T> &system) {
  double dense_work = 0, other_work = 0;
  for (const LinkSpec &link : system.lowered.links) {
    const LinearTraits &traits = link.map->traits();
    (traits.dense ? dense_work : other_work) += traits.work;
  }
  return !system.reducer.distributed() && !system.has_callbacks && dense_work < other_work &&
         std::ranges::none_of(system.blocks, &Block<T>::has_forward) &&
         std::ranges::any_of(system.blocks, curvature_varies<T>);
}

}  // namespace

template <class T>
RaySearch<T>::RaySearch(Field<T> &field, SmoothTerms<T> &terms)
    : field_(field), system_(field.system), terms_(terms), available_(repays_search(system_)) {
  if (!available_) return;
  lines_ = Tally<Line>(system_);
  fits_ = Tally<Fit>(system_);
}

// Each f is taken to be m/2 ‖x‖² and a positively homogeneous rest, such as a norm or a cone.
template <class T>
typename RaySearch<T>::Line RaySearch<T>::penalties() {
  lines_.gather(system_, Primal, [&](const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    Line line;
    for_planes(block, site.tile, [&](Index at, Index /*packed*/) {
      const T *x = system_.p.data() + at, *s = system_.s.data() + at;
      const Index first = at - block.offset, n = site.tile.length;
      for (Index j = 0; j < n; ++j) {
        line.slope += (double{s[j]} - x[j]) * x[j] / block.step_of(first + j);
      }
      if (!block.shift.empty()) line.slope -= dot(block.shift.data() + first, x, n);
      line.growth += modulus_of(block) * squared_norm(x, n);
    });
    return line;
  });
  return lines_.total();
}

// Σ ⟨L x, B (t L x − r)⟩
template <class T>
double RaySearch<T>::slope_of_losses(double t) {
  lines_.gather(system_, Dual, [&](const Site &site) {
    const Block<T> &block = system_.blocks[site.block];
    T *y = system_.scratch(site.worker, system_.In), *v = system_.scratch(site.worker, system_.Out);
    terms_.argument(site, t, y);
    terms_.loss_gradient(site, y, v);
    Line line;
    for_planes(block, site.tile, [&](Index at, Index from) {
      line.slope += dot(system_.s.data() + at, v + from, site.tile.length);
    });
    return line;
  });
  terms_.count_loss_gradients();
  return lines_.total().slope;
}

// To a few percent. 1 if the slope keeps its sign, as on a problem that has no minimum.
template <class T>
double RaySearch<T>::least_point() {
  struct Probe {
    double log_t, slope;
  };
  const Line line = penalties();
  const auto probe = [&](double log_t) {
    const double t = std::exp(log_t);
    return Probe{log_t, slope_of_losses(t) + line.slope + line.growth * (t - 1)};
  };
  Probe inner = probe(0), outer = probe(inner.slope < 0 ? 0.2 : -0.2);
  const auto beyond = [&](const Probe &point) { return point.slope * point.log_t > 0; };
  while (!beyond(outer)) {
    if (outer.log_t > 1 || outer.log_t < -5) return 1;
    inner = std::exchange(outer, probe(3 * outer.log_t));
  }
  const auto between = [&](double margin) {
    const double share = inner.slope / (inner.slope - outer.slope);
    return std::lerp(inner.log_t, outer.log_t, clamped(share, margin, 1 - margin));
  };
  while (std::abs(outer.log_t - inner.log_t) > 0.25) {
    const Probe middle = probe(between(0.3));
    (beyond(middle) ? outer : inner) = middle;
  }
  const double t = std::exp(between(0));
  return std::isfinite(t) ? t : 1;
}

// The packed input whose prox is t x, if f has the form above.
template <class T>
void RaySearch<T>::stretch_input(const Site &site, double t, T *s) {
  const Block<T> &block = system_.blocks[site.block];
  const double modulus = modulus_of(block);
  for_planes(block, site.tile, [&](Index at, Index from) {
    for (Index j = 0; j < site.tile.length; ++j) {
      const double rate = (t - 1) * (1 + modulus * block.step_of(at - block.offset + j));
      s[from + j] = static_cast<T>(system_.s[at + j] + rate * system_.p[at + j]);
    }
  });
}

template <class T>
bool RaySearch<T>::stays_on_ray(double t) {
  field_.count_resolvents(Primal);
  fits_.gather(system_, Primal, [&](const Site &site) {
    T *s = system_.scratch(site.worker, system_.In), *x = system_.scratch(site.worker, system_.Out);
    stretch_input(site, t, s);
    field_.resolve(site, s, x);
    Fit fit;
    for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index from) {
      add_scaled(x + from, static_cast<T>(-t), system_.p.data() + at, x + from, site.tile.length);
      fit.misses += squared_norm(x + from, site.tile.length);
      fit.size += squared_norm(system_.p.data() + at, site.tile.length);
    });
    return fit;
  });
  for (Index b = 0; b < system_.lowered.first_dual; ++b) {
    if (!(fits_[b].misses <= 1e-6 * t * t * fits_[b].size)) return false;
  }
  return true;
}

template <class T>
double RaySearch<T>::run(double least_change) {
  const double t = least_point();
  if (std::abs(t - 1) <= least_change || !stays_on_ray(t)) return 1;
  system_.sweep(Primal, [&](const Site &site) {
    T *s = system_.scratch(site.worker, system_.In);
    stretch_input(site, t, s);
    unpack(system_.blocks[site.block], site.tile, s, system_.s.data());
  });
  field_.resolve_all(Primal, system_.s.data(), system_.p.data());
  return t;
}

template class RaySearch<float>;
template class RaySearch<double>;

}  // namespace rsv
