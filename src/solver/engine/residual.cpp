#include "solver/engine/residual.hpp"

#include <cmath>

#include "core/simd.hpp"

namespace rsv {

template <class T>
Residual<T>::Residual(Field<T> &field) : field_(field), system_(field.system) {
  system_.reducer.together([&] {
    tally_ = Tally<ResidualSums>(system_);
    errors = Buffer<Coarse>(system_.size);
  });
}

template <class T>
double Residual<T>::rounding(Index block) const {
  return epsilon_of<T> / 2 * std::sqrt(tally_[block].inputs);
}

template <class T>
ResidualSums Residual<T>::measure_tile(const Site &site) {
  constexpr Index piece = 512;
  static constexpr auto epsilon = static_cast<T>(epsilon_of<T>);
  const Block<T> &block = system_.blocks[site.block];
  const double gamma = block.step;
  const auto rate = static_cast<T>(1 / gamma);
  T *forces = system_.scratch(site.worker, system_.Out);
  field_.evaluate(site, system_.p.data(), forces);
  ResidualSums sums;
  const auto add_piece = [&](Index at, Index n, T *u) {
    const T *w = system_.w.data() + at, *p = system_.p.data() + at, *s = system_.s.data() + at;
    const T *f = block.factors() == nullptr ? nullptr : block.factors() + (at - block.offset);
    const auto terms = [=](Index j, T entry_rate) {
      const T force = (s[j] - p[j]) * entry_rate, sum = u[j] + force, held = p[j] * entry_rate;
      // What is left of a huge slack or cost is its own rounding, and would swamp every sum.
      const bool lost = std::abs(sum) <= 2 * epsilon * std::abs(force);
      const T kept = lost ? 0 : sum;
      const double error = kept, input = lost ? held : s[j] * entry_rate;
      const double d = w[j] - p[j], answer = p[j];
      u[j] = std::abs(kept) + epsilon / 2 * std::abs(held);
      return std::array{error * error,  double{force} * force,    answer * answer, input * input,
                        force * answer, std::abs(error * answer), error * d,       d * d};
    };
    const auto add = [&](const auto &found, double gamma_uu, double gamma_pp) {
      sums.uu += found[0];
      sums.aa += found[1];
      sums.pp += found[2];
      sums.inputs += found[3];
      sums.ap += found[4];
      sums.weighted += found[5];
      sums.ud += found[6];
      sums.dd += found[7] / gamma;
      sums.gamma_uu += gamma * gamma_uu;
      sums.gamma_pp += gamma_pp / gamma;
    };
    if (f == nullptr) {
      const auto found = sum_each(n, [=](Index j) { return terms(j, rate); });
      add(found, found[0], found[2]);
    } else {
      const auto found = sum_each(n, [=](Index j) {
        const T factor = f[j], inverse = 1 / factor;
        const auto t = terms(j, rate * inverse);
        return std::array{t[0], t[1], t[2],           t[3],          t[4],
                          t[5], t[6], t[7] * inverse, t[0] * factor, t[2] * inverse};
      });
      add(found, found[8], found[9]);
    }
    if (!keeps_errors) return;
    for_each_entry(n, [=, out = errors.data() + at](Index j) { out[j] = rounded_up(u[j]); });
  };
  for_planes(block, site.tile, [&](Index at, Index from) {
    for (Index j = 0; j < site.tile.length; j += piece) {
      add_piece(at + j, std::min(piece, site.tile.length - j), forces + from + j);
    }
  });
  return sums;
}

template <class T>
void Residual<T>::measure() {
  system_.forget_products();
  field_.prepare(Both, system_.p.data());
  measure_prepared();
}

template <class T>
void Residual<T>::measure_prepared() {
  tally_.gather(system_, Both, [&](const Site &site) { return measure_tile(site); });
  sum_up();
}

template <class T>
void Residual<T>::measure_in_front(Index count, Schedule::StageVisit before,
                                   Schedule::Visit after) {
  field_.count_terms(Both, AllTerms, 1);
  system_.schedule.pipeline(*system_.pool, count + 1, {Both, Both},
                            [&](Index stage, const Site &site) {
                              if (stage < count) return before(stage, site);
                              tally_.record(site, measure_tile(site));
                              after(site);
                            });
  tally_.add_up(system_, Both);
  sum_up();
}

template <class T>
void Residual<T>::sum_up() {
  progress_ = {};
  for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
    const ResidualSums sums = tally_[b];
    const BlockSpec &spec = *system_.blocks[b].spec;
    if (!std::isfinite(sums.uu + sums.dd + sums.pp + sums.inputs)) {
      fail(RSV_ERROR_NUMERIC,
           "%s %lld: the iterate overflowed or became NaN; check that the data is finite, the "
           "operators are monotone, and the adjoints and constants are right",
           spec.noun(), spec.index);
    }
    const double step = system_.blocks[b].step;
    system_.blocks[b].moderate =
        step * step * (sums.inputs + sums.uu) < 1e-8 * std::numeric_limits<T>::max();
    progress_.gamma_uu += sums.gamma_uu;
    progress_.dd += sums.dd;
    progress_.ud += sums.ud;
    progress_.noise += system_.blocks[b].step * rounding(b) * rounding(b);
  }
}

template class Residual<float>;
template class Residual<double>;

}  // namespace rsv
