#include "core/callback.hpp"

#include <cmath>

namespace rsv {

void require_success(const char *what, int32_t code) {
  if (code != 0) fail(RSV_ERROR_CALLBACK, "the %s callback failed, returning %d", what, code);
}

void fail_outside_domain(const char *what) {
  fail(RSV_ERROR_NUMERIC, "the %s callback says that its input is outside its domain", what);
}

void fail_nonfinite_output(const char *what, Index at, double value) {
  fail(RSV_ERROR_NUMERIC, "the %s callback left out[%lld] %s; it must write finite numbers", what,
       at, std::isnan(value) ? "NaN or unwritten" : "infinite");
}

}  // namespace rsv
