#include "problem/absorption.hpp"

#include "linear/flatten.hpp"
#include "operators/calculus/calculus.hpp"
#include "operators/evaluate.hpp"

namespace rsv {

void absorb_terms(Statement &statement, const std::vector<Placement> &placements,
                  std::vector<Place> &places) {
  std::vector<Coupling> kept;
  for (size_t k = 0; k < placements.size(); ++k) {
    const Placement &placement = placements[k];
    Coupling &term = statement.couplings[k];
    places[k].block = placement.absorbed() ? -1 : std::ssize(kept);
    if (!placement.absorbed()) {
      kept.push_back(std::move(term));
      continue;
    }
    OperatorPtr op = term.slot == RSV_SLOT_RESOLVENT ? prefer_resolvent(term.B, true) : term.B;
    if (term.r) {
      const Vector r = lend(term.r->data(), term.r->size());
      op = translated(std::move(op), &r);
    }
    if (placement.factor != 1) {
      const Vector factor = lend(&placement.factor, 1);
      op = precompose_diagonal(std::move(op), &factor);
    }
    Variable &variable = statement.variables[placement.variable];
    (placement.slot == RSV_SLOT_RESOLVENT ? variable.A : variable.C) = std::move(op);
  }
  statement.couplings = std::move(kept);
  for (Link &link : statement.links) link.coupling = places[link.coupling].block;
  std::erase_if(statement.links, [](const Link &link) { return link.coupling < 0; });
}

template <class T>
AbsorbedMultipliers<T>::AbsorbedMultipliers(const Statement &statement)
    : statement_(statement), links_(statement.variables.size()) {
  for (const Link &link : statement.links) links_[link.variable].push_back(&link);
}

template <class T>
void AbsorbedMultipliers<T>::subtract_adjoint(const Link &link, const Point &point, T *out) const {
  const LinearTraits &map = link.map->traits();
  Buffer<T> v(map.rows);
  point.v(link.coupling, v.data());
  // A product would cost the variable's size for each of many short constraints.
  if (const auto entries = triplets_of(*link.map, map.cols / 16, dtype_of<T>)) {
    for (const auto &[i, j, value] : *entries) out[j] -= static_cast<T>(value) * v[i];
    return;
  }
  Buffer<T> image(map.cols);
  Pool pool;
  link.map->bind<T>()->apply(Direction::Adjoint, v.data(), image.data(), pool);
  add_scaled<T>(out, -1, image.data(), out, map.cols);
}

template <class T>
void AbsorbedMultipliers<T>::compute(Index term, const Placement &placement, const Point &point,
                                     T *out) const {
  const Coupling &coupling = statement_.couplings[term];
  const OperatorPtr &C = statement_.variables[placement.variable].C;
  const Index n = coupling.size;
  const bool forward =
      placement.slot == RSV_SLOT_FORWARD ||
      (coupling.slot == RSV_SLOT_AUTO && !coupling.B->traits().prefers_resolvent());
  Buffer<T> x(n), result(n);
  if (!point.direction) {
    point.x(placement.variable, x.data());
    if (forward) {
      for (Index j = 0; j < n; ++j) {
        x[j] = static_cast<T>(placement.factor * x[j] - shift_at(coupling.r, j));
      }
      Standalone<T>(*coupling.B, n).forward(Side::Direct, x.data(), result.data());
    } else {
      if (C) Standalone<T>(*C, n).forward(Side::Direct, x.data(), result.data());
      point.z(placement.variable, x.data());
      add_scaled<T>(x.data(), -1, result.data(), result.data(), n);
    }
  }
  if (!forward) {
    for (const Link *link : links_[placement.variable]) {
      if (link->coupling != term) subtract_adjoint(*link, point, result.data());
    }
    for (T &value : result) value = static_cast<T>(value / placement.factor);
  }
  std::ranges::copy(result, out);
}

template class AbsorbedMultipliers<float>;
template class AbsorbedMultipliers<double>;

}  // namespace rsv
