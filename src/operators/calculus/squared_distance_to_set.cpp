// w/2 ‖x − P x‖²: the Moreau envelope of a set's indicator, with λ = 1/w.
#include "operators/calculus/rule.hpp"

namespace rsv {

OperatorPtr squared_distance_to_set(OperatorPtr set, double weight) {
  require_set("set", *set);
  const double lambda = require_finite("1 / weight", 1 / require_positive("weight", weight));
  return yosida(std::move(set), lambda, "squared distance to a set");
}

}  // namespace rsv
