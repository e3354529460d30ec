#include "solver/engine/residual.hpp"

#include <cmath>

#include "core/simd.hpp"

namespace rsv {

template <class T>
Residual<T>::Residual(Field<T> &field) : field_(field), system_(field.system) {
  system_.reducer.together([&] {
    tally_ = Tally<ResidualSums>(system_);
    suspects = Buffer<uint16_t>(system_.size);
  });
}

template <class T>
double Residual<T>::rounding(Index block) const {
  return epsilon_of<T> / 2 * std::sqrt(tally_[block].inputs);
}

template <class T>
void Residual<T>::note_suspects(const Block<T> &block, Index at, Index n, const T *u, const T *a) {
  const T *z = block.shift.empty() ? a : block.shift.data() + (at - block.offset);
  for_each_entry(n, [=, limit = static_cast<T>(guard), out = suspects.data() + at](Index j) {
    const T size = std::abs(u[j]);
    const double suspect = size > limit * greater(std::abs(a[j]), std::abs(z[j])) ? size : 0;
    out[j] = static_cast<uint16_t>(std::bit_cast<uint64_t>(suspect) >> 48);
  });
}

template <class T>
ResidualSums Residual<T>::measure_tile(const Site &site) {
  constexpr Index piece = 512;
  const Block<T> &block = system_.blocks[site.block];
  const double gamma = block.step;
  const auto rate = static_cast<T>(1 / gamma);
  T *forces = system_.scratch(site.worker, system_.Out);
  field_.evaluate(site, system_.p.data(), forces);
  ResidualSums sums;
  const auto add_piece = [&](Index at, Index n, T *u) {
    std::array<T, piece> a_tile;
    T *a = a_tile.data();
    const T *w = system_.w.data() + at, *p = system_.p.data() + at, *s = system_.s.data() + at;
    const T *f = block.factors() == nullptr ? nullptr : block.factors() + (at - block.offset);
    const auto terms = [=](Index j, T entry_rate) {
      const T force = (s[j] - p[j]) * entry_rate, error = u[j] + force;
      const double input = s[j] * entry_rate, d = w[j] - p[j], answer = p[j];
      a[j] = force;
      u[j] = error;
      return std::array{double{error} * error,
                        double{force} * force,
                        answer * answer,
                        input * input,
                        error * d,
                        d * d};
    };
    const auto add = [&](const auto &found, double gamma_uu) {
      sums.uu += found[0];
      sums.aa += found[1];
      sums.pp += found[2];
      sums.inputs += found[3];
      sums.ud += found[4];
      sums.dd += found[5] / gamma;
      sums.gamma_uu += gamma * gamma_uu;
    };
    if (f == nullptr) {
      const auto found = sum_each(n, [=](Index j) { return terms(j, rate); });
      add(found, found[0]);
    } else {
      const auto found = sum_each(n, [=](Index j) {
        const T factor = f[j], inverse = 1 / factor;
        const auto t = terms(j, rate * inverse);
        return std::array{t[0], t[1], t[2], t[3], t[4], t[5] * inverse, t[0] * factor};
      });
      add(found, found[6]);
    }
    if (guard > 0) note_suspects(block, at, n, u, a);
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
