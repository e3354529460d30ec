// What the library knows of the machine.
#pragma once

#include <unistd.h>

namespace rsv {

// In bytes.
inline double machine_memory() {
  static const double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return bytes;
}

}  // namespace rsv
