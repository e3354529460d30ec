#include "solver/termination/entry_terms.hpp"

#include <numbers>

namespace rsv {
namespace {

// The relative move by which a forward map's terms are found.
template <class T>
constexpr double nudge = std::is_same_v<T, float> ? 0x1p-12 : 0x1p-20;

// Terms that are raised to pass an error do so by this factor, and no more.
constexpr double headroom = 8;

double ratio(double error, double terms) { return error == 0 ? 0 : error / greater(terms, error); }

}  // namespace

template <class T>
EntryTerms<T>::EntryTerms(Field<T> &field, const Residual<T> &residual, EntryErrors<T> &errors,
                          ForwardChange<T> &forwards, const Yardstick &yardstick)
    : field_(field),
      system_(field.system),
      residual_(residual),
      errors_(errors),
      forwards_(forwards),
      yardstick_(yardstick) {
  system_.reducer.together([&] {
    terms_ = Buffer<Coarse>(system_.size);
    ratings_ = Tally<Rating>(system_);
    largest_ = Tally<double>(system_);
  });
}

template <class T>
void EntryTerms<T>::start(const Site &site, const T *y) {
  const Block<T> &block = system_.blocks[site.block];
  for_planes(block, site.tile, [&](Index at, Index from) {
    const T *shift = block.shift.empty() ? y + from : block.shift.data() + (at - block.offset);
    for_each_entry(site.tile.length, [=, terms = terms_.data() + at](Index j) {
      terms[j] = rounded_down(greater(std::abs(y[from + j]), std::abs(shift[j])));
    });
  });
}

// An entry that is noise, beside the whole answer and in the user's units, and that does no work,
// may be wholly wrong. Its work is known after the first draw.
template <class T>
void EntryTerms<T>::weigh_answer(const Site &site, uint64_t number, double factor, double credit,
                                 T *out) const {
  const Block<T> &block = system_.blocks[site.block];
  const double tolerance = yardstick_.tolerance, small = std::sqrt(tolerance);
  const double faint = number > 1 ? yardstick_.noise * yardstick_.typical : 0;
  const double idle = tolerance * yardstick_.objective, wholly = headroom / tolerance;
  fill_weights(block, site, number, out);
  for_planes_with_steps(block, site.tile, [&](Index at, Index from, auto root) {
    for_each_entry(site.tile.length,
                   [=, p = system_.p.data() + at, terms = terms_.data() + at](Index j) {
                     const double size = std::abs(p[j]);
                     const bool tiny = size <= lesser(faint * root(j), small);
                     const bool idles = size * expand(terms[j]) <= idle;
                     const bool noise = tiny && idles;
                     out[from + j] *= static_cast<T>(factor * (noise ? wholly : credit) * size);
                   });
  });
}

// A block's typical size mixes its entries' units. So it counts only up to the size at which an
// entry's terms would make up the objective, which does not.
template <class T>
void EntryTerms<T>::weigh_typical(const Site &site, uint64_t number, double factor, T *out) const {
  const Block<T> &block = system_.blocks[site.block];
  const double share = yardstick_.works ? yardstick_.objective / yardstick_.allowance : infinity;
  const double mean = residual_[site.block].gamma_pp / std::max(errors_.count(site.block), 1.0);
  const double most = yardstick_.allowance * std::sqrt(mean);
  fill_weights(block, site, number, out);
  for_planes_with_steps(block, site.tile, [&](Index at, Index from, auto root) {
    for_each_entry(site.tile.length, [=, terms = terms_.data() + at](Index j) {
      out[from + j] *= static_cast<T>(factor * lesser(most * root(j), share / expand(terms[j])));
    });
  });
}

template <class T>
void EntryTerms<T>::take_terms(const Site &site, const T *values, double factor) {
  for_planes(system_.blocks[site.block], site.tile, [&](Index at, Index from) {
    for_each_entry(site.tile.length, [=, terms = terms_.data() + at](Index j) {
      const double size = factor * std::abs(values[from + j]);
      terms[j] = greater(terms[j], rounded_down(size < infinity ? size : 0));
    });
  });
}

// The terms that typical neighbours would give an equation count as its own. A constraint gets a
// small share of them, so its violation is magnified to match. Terms rise no further than they
// must, since the next draw divides by them.
template <class T>
void EntryTerms<T>::take_floor(const Site &site, const T *values, double factor) {
  const Block<T> &block = system_.blocks[site.block];
  const double tolerance = yardstick_.tolerance, faint = yardstick_.noise / tolerance;
  const double rounding = std::min(faint, 100 * epsilon_of<T> / tolerance);
  const double small = std::sqrt(tolerance / yardstick_.allowance);
  const double share = yardstick_.works ? 1 : faint, hidden = errors_.hidden(site.block);
  const double rate = headroom / (yardstick_.allowance * tolerance);
  Coarse *violations = errors_.violations(site.number);
  for_planes(block, site.tile, [&](Index at, Index from) {
    Coarse *terms = terms_.data() + at;
    const auto floor = [=](Index j) { return factor * std::abs(values[from + j]); };
    // An equation with a cost that is not negligible beside them keeps its own terms.
    const bool costs = !block.dual && !block.shift.empty();
    const T *z = costs ? block.shift.data() + (at - block.offset) : values + from;
    const auto raised = [=, errors = errors_.errors() + at,
                         noise = costs ? tolerance : infinity](Index j) {
      const double enough = rate * (expand(errors[j]) + hidden);
      const double given = std::abs(z[j]) > noise * floor(j) ? 0 : share * floor(j);
      return greater(expand(terms[j]), lesser(enough, given));
    };
    for_each_entry(violations != nullptr ? site.tile.length : 0, [=](Index j) {
      const double violation = expand(violations[at + j]);
      const double least = greater(rounding * floor(j), lesser(small * floor(j), 1.0));
      const double relative = ratio(violation, greater(expand(terms[j]), least));
      violations[at + j] = rounded_up(relative * greater(raised(j), violation));
    });
    for_each_entry(site.tile.length, [=](Index j) { terms[j] = rounded_down(raised(j)); });
  });
}

// visit(position, j ↦ the relative error, j ↦ the weighted one), for each plane.
template <class T>
template <class F>
void EntryTerms<T>::for_rated_planes(const Site &site, F visit) {
  const Block<T> &block = system_.blocks[site.block];
  const Yardstick &by = yardstick_;
  const Term &term = block.backward.term;
  const double hidden = errors_.hidden(site.block), share = by.objective / by.allowance;
  // A strongly monotone P is a term of the equation, and bounds the way that an error can lead.
  const double modulus = block.backward.kernel ? term.offered().modulus : 0;
  // Where nothing but P acts on a variable's entry, the entries that P ties it to stand in.
  const bool tied = block.backward.kernel && !term.traits().structure.entrywise();
  const double force =
      std::sqrt(residual_[site.block].aa * block.step / std::max(errors_.count(site.block), 1.0));
  const double inner =
      block.dual ? 0
                 : std::clamp(tied ? force : 0, by.noise / by.tolerance * by.typical, by.typical);
  // Noise in a variable's equation costs little, but in a coupling's it is a violation. A loss
  // passes the rounding of its argument on to its multiplier, and so to the variables.
  const bool fitted = !block.dual && std::ranges::any_of(block.edges, [&](const Edge<T> &edge) {
    return !system_.blocks[edge.source].constraint;
  });
  const double of_terms = block.dual ? 2 * epsilon_of<T> : by.noise;
  const double of_whole = fitted ? std::min(by.noise, 100 * epsilon_of<T>) * by.typical : 0;
  // A multiplier's own rounding is left to the weighted error.
  const double blur = block.dual ? 0.6 * epsilon_of<T> : 0;
  const double rate = block.dual && by.without_forces ? std::sqrt(by.tolerance) : 1 / by.allowance;
  // Terms that are rounding beside the whole answer, and do no work, count as none if they come
  // from multipliers alone.
  const double faint = block.has_forward ? 0 : epsilon_of<double> * by.typical;
  const double idle = epsilon_of<double> * by.objective;
  const bool costs = !block.dual && !block.shift.empty();
  const Coarse *found = errors_.violations(site.number);
  for_planes_with_steps(block, site.tile, [&](Index at, Index /*from*/, auto root) {
    const Coarse *errors = errors_.errors() + at, *terms = terms_.data() + at;
    const T *p = system_.p.data() + at;
    const auto cost = [z = costs ? block.shift.data() + (at - block.offset) : p,
                       counts = costs ? 1.0 : 0.0](Index j) { return counts * std::abs(z[j]); };
    const auto size = [=](Index j) {
      const double point = std::abs(p[j]), known = greater(expand(terms[j]), modulus * point);
      const bool own = cost(j) + greater(expand(errors[j]) - 4 * known, 0.0) > 0;
      const double none = own ? 0 : lesser(faint * (1 / root(j)), idle / point);
      return known > none ? known : greater(known, lesser(inner * (1 / root(j)), share / point));
    };
    const auto relative = [=, violations = found != nullptr ? found + at : errors,
                           counts = found != nullptr ? 1.0 : 0.0](Index j) {
      const double rounding = blur * std::abs(p[j]) * (1 / (root(j) * root(j)));
      const double error = rate * (expand(errors[j]) + hidden - rounding);
      return ratio(greater(error, counts * (expand(violations[j]) + hidden)), size(j));
    };
    // Multipliers that drift make every error look like noise. A cost shows what is not.
    const auto weighted = [=, compliance = 1 / modulus, tolerance = by.tolerance](Index j) {
      const double error = expand(errors[j]) + hidden;
      const double noise = greater(of_terms * size(j), of_whole * (1 / root(j)));
      const double excess = error - (cost(j) > 0 ? lesser(noise, tolerance * cost(j)) : noise);
      return greater(excess, 0.0) * lesser(double{std::abs(p[j])}, error * compliance);
    };
    visit(at, relative, weighted);
  });
}

template <class T>
void EntryTerms<T>::add_squares(const Site &site, Rating &rating) {
  const Block<T> &block = system_.blocks[site.block];
  const Coarse *violations = errors_.violations(site.number);
  for_planes(block, site.tile, [&](Index at, Index /*from*/) {
    for (Index j = at; j < at + site.tile.length; ++j) {
      const double violation = violations != nullptr ? expand(violations[j]) : 0;
      const double loose = std::max(expand(errors_.errors()[j]) - 2 * violation, 0.0);
      rating.squares += expand(terms_[j]) * expand(terms_[j]);
      rating.loose += loose * loose;
    }
  });
}

template <class T>
void EntryTerms<T>::rate(const Site &site) {
  constexpr Index piece = 512;
  Rating rating;
  double largest = 0;
  for_rated_planes(site, [&](Index at, auto relative, auto weighted) {
    std::array<double, piece> ratios;
    for (Index first = 0; first < site.tile.length; first += piece) {
      const Index n = std::min(piece, site.tile.length - first);
      const auto sums =
          sum_each(n, [=, out = ratios.data(), target = yardstick_.target,
                       p = system_.p.data() + at, terms = terms_.data() + at](Index k) {
            const Index j = first + k;
            out[k] = relative(j);
            return std::array{weighted(j), expand(terms[j]) * std::abs(p[j]),
                              out[k] > target ? 1.0 : 0.0};
          });
      rating.weighted += sums[0];
      rating.work += sums[1];
      rating.failing += sums[2];
      largest = largest_entry(n, largest, [values = ratios.data()](Index k) { return values[k]; });
    }
  });
  if (yardstick_.without_forces && system_.blocks[site.block].dual) add_squares(site, rating);
  ratings_.record(site, rating);
  largest_.record(site, largest);
}

template <class T>
void EntryTerms<T>::draw(Terms through, bool typical, uint64_t number) {
  const double factor = through == Links ? 1 : nudge<T>;
  const double credit = through == Links ? yardstick_.credit : 1;
  const auto weigh = [&](const Site &site, T *out) {
    const double bounded = factor / std::numbers::sqrt3;
    typical ? weigh_typical(site, number, bounded, out)
            : weigh_answer(site, number, bounded, credit, out);
  };
  const auto take = [&](const Site &site, const T *values) {
    typical ? take_floor(site, values, 1 / factor) : take_terms(site, values, 1 / factor);
    rate(site);
  };
  through == Links ? probe_links(field_, Both, weigh, take) : void(forwards_.probe(weigh, take));
  ratings_.add_up(system_, Both);
  largest_.take_largest(system_);
}

template <class T>
Index EntryTerms<T>::worst_entry(Index b, bool by_weight) {
  const Block<T> &block = system_.blocks[b];
  Index worst = -1;
  double largest = -1;
  for (Index t = 0; t < block.tiling.count; ++t) {
    const Site site{b, block.tiling.tile(t), block.tiling.first + t, 0};
    for_rated_planes(site, [&](Index at, auto relative, auto weighted) {
      for (Index j = 0; j < site.tile.length; ++j) {
        const double score = by_weight ? weighted(j) : relative(j);
        if (!(score > largest)) continue;
        largest = score;
        worst = at + j - block.offset;
      }
    });
  }
  return worst;
}

template class EntryTerms<float>;
template class EntryTerms<double>;

}  // namespace rsv
