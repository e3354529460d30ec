// The group norm whose components are adjacent, as the two parts of complex numbers are.
#include "operators/norms/norms.hpp"

namespace rsv {

OperatorPtr interleaved_group_norm(double weight, Index components) {
  return even_group_norm("interleaved group norm", weight, 1, components);
}

}  // namespace rsv
