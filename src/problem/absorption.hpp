// A term op(a x − r) as the A or C of its variable, x ↦ a · op(a x − r), and the way back to its
// multiplier.
#pragma once

#include "problem/merging.hpp"
#include "problem/slots.hpp"

namespace rsv {

// Removes the couplings of the absorbed terms, and updates the couplings' places.
void absorb_terms(Statement &statement, const std::vector<Placement> &placements,
                  std::vector<Place> &places);

template <class T>
class AbsorbedMultipliers {
 public:
  // A point in the user's terms. Each reader fills a whole block.
  struct Point {
    FunctionRef<void(Index variable, T *out)> x, z;
    FunctionRef<void(Index coupling, T *out)> v;
    bool direction = false;  // the multipliers diverge along it, so that only the links count
  };

  explicit AbsorbedMultipliers(const Statement &statement);

  // op(a x − r) if the solver uses the forward map. Otherwise the v that closes the equation of
  // its variable: a v = z − C x − Σ L* v over the other couplings.
  void compute(Index term, const Placement &placement, const Point &point, T *out) const;

 private:
  void subtract_adjoint(const Link &link, const Point &point, T *out) const;

  const Statement &statement_;
  std::vector<std::vector<const Link *>> links_;  // by variable
};

}  // namespace rsv
