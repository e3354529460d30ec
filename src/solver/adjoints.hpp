// The test of the adjoints that users wrote.
#pragma once

#include "solver/engine/buffering.hpp"

namespace rsv {

// Fails, naming the link, if a callback's adjoint has a relative error above both `allowed` and
// what rounding explains. Leaves the system's arrays as they are.
template <class T>
void check_adjoints(Buffering<T> &links, double allowed = 0);

}  // namespace rsv
