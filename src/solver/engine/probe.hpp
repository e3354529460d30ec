// Evaluating operators where they may be undefined, or overflow.
#pragma once

#include <optional>

#include "core/error.hpp"

namespace rsv {

// Runs probe(), and returns the error if it could not give a finite answer. Only a NaN that comes
// again is taken so; one that does not is a fault, and is thrown.
template <class F>
std::optional<Error> fault_of(F probe) {
  try {
    probe();
    return std::nullopt;
  } catch (const Error &first) {
    if (first.status != RSV_ERROR_NUMERIC) throw;
    try {
      probe();
    } catch (const Error &second) {
      if (second.status == RSV_ERROR_NUMERIC) return first;
    }
    throw;
  }
}

template <class F>
bool survives(F probe) {
  return !fault_of(probe);
}

}  // namespace rsv
