#include "operators/evaluate.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "operators/callbacks.hpp"

namespace rsv {
namespace {

void require_offer(const Operator &op, bool offered, const char *what) {
  if (offered) return;
  fail(RSV_ERROR_UNAVAILABLE, "the operator (%s) offers no %s", op.traits().name, what);
}

template <class F>
void evaluate_into(const Operator &op, const Vector &in, const Vector &out, Agree agree,
                   F evaluate) {
  require_shape("out", out, in.dtype, in.size);
  op.require_fit(in.size);
  require_finite("in", in);
  agree(in.dtype);
  with_dtype(in.dtype, [&]<class T>(T) {
    Standalone<T> bound(op, in.size);
    Buffer<T> result(in.size);
    agree(in.dtype);
    evaluate(bound, static_cast<const T *>(in.data), result.data());
    const Index at = first_nonfinite(result.data(), in.size);
    if (at >= 0) {
      fail(RSV_ERROR_NUMERIC, "the operator (%s) gave %g at entry %lld, beyond the range of %s",
           op.traits().name, double{result[at]}, at, dtype_name(in.dtype));
    }
    agree(in.dtype);
    std::copy(result.begin(), result.end(), static_cast<T *>(out.data));
  });
}

}  // namespace

void evaluate_resolvent(const Operator &op, double gamma, const Vector &in, const Vector &out,
                        Agree agree) {
  require_positive("gamma", gamma);
  require_offer(op, op.traits().resolvent, "resolvent");
  evaluate_into(op, in, out, agree, [&](auto &bound, const auto *x, auto *y) {
    bound.resolve(Side::Direct, gamma, x, y);
  });
}

void evaluate_forward(const Operator &op, const Vector &in, const Vector &out, Agree agree) {
  require_offer(op, op.traits().direct.forward, "forward map");
  evaluate_into(op, in, out, agree,
                [](auto &bound, const auto *x, auto *y) { bound.forward(Side::Direct, x, y); });
}

double evaluate_value(const Operator &op, Side side, const Vector &in, Agree agree) {
  require_offer(op, op.traits().side(side).value,
                side == Side::Direct ? "value" : "conjugate value");
  op.require_fit(in.size);
  require_finite("in", in);
  agree(in.dtype);
  const double value = with_dtype(in.dtype, [&]<class T>(T) {
    Standalone<T> bound(op, in.size);
    agree(in.dtype);
    return bound.value(side, static_cast<const T *>(in.data));
  });
  if (std::isnan(value)) {
    fail(RSV_ERROR_NUMERIC, "the value of the operator (%s) overflowed", op.traits().name);
  }
  agree(in.dtype);
  return value;
}

double read_trait(const Operator &op, const char *name) {
  const Traits &traits = op.traits();
  const auto flag = [](bool value) { return value ? 1.0 : 0.0; };
  const std::pair<const char *, double> table[] = {
      {"has_resolvent", flag(traits.resolvent)},
      {"has_forward", flag(traits.direct.forward)},
      {"has_value", flag(traits.direct.value)},
      {"has_conjugate_value", flag(traits.inverse.value)},
      {"is_function", flag(traits.function)},
      {"is_set", flag(traits.direct.indicator)},
      {"is_separable", flag(traits.structure.tiled || declared_separable(op))},
      {"is_cocoercive", flag(traits.direct.cocoercive)},
      {"prefers_resolvent", flag(traits.prefers_resolvent())},
      {"is_thread_safe", flag(traits.thread_safe)},
      {"size", static_cast<double>(traits.size)},
      {"lipschitz", traits.direct.lipschitz},
      {"strong_monotonicity", traits.direct.modulus}};
  std::array<const char *, std::extent_v<decltype(table)>> known{};
  for (size_t i = 0; i < known.size(); ++i) {
    if (std::strcmp(name, table[i].first) == 0) return table[i].second;
    known[i] = table[i].first;
  }
  reject_name("trait", name, known);
}

}  // namespace rsv
