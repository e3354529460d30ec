// Lambdas as C callbacks.
#ifndef RESOLVENT_CPP_CLOSURE_HPP
#define RESOLVENT_CPP_CLOSURE_HPP

#include "arrays.hpp"

namespace resolvent {

namespace detail {

// What the library holds as `user`.
template <class F>
struct Closure {
  F function;
  const rsv_solver *solver = nullptr;  // of a monitor or a poll

  static void release(void *user) noexcept {
    Failures::forget(user);
    delete static_cast<Closure *>(user);
  }

  // Returns body(function), or a ticket for its exception.
  template <class Body>
  static std::int32_t run(void *user, Body body) noexcept {
    Closure &self = *static_cast<Closure *>(user);
    try {
      if constexpr (std::is_void_v<decltype(body(self.function))>) {
        body(self.function);
        return 0;
      } else {
        return body(self.function) ? 1 : 0;
      }
    } catch (const OutsideDomain &) {
      return RSV_OUTSIDE_DOMAIN;
    } catch (...) {
      return Failures::file(user, self.solver);
    }
  }
};

// Calls body(T{}) with the T of `v`, where `accepts` says which T the user's function takes.
template <bool accepts_double, bool accepts_float, class Body>
void in_precision(const rsv_vector *v, Body body) {
  static_assert(accepts_double || accepts_float,
                "the callback must take its numbers, then std::span<const T> in and (unless it "
                "returns a value) std::span<T> out, with T double or float");
  const bool single = rsv_vector_dtype(v) == RSV_FLOAT32;
  if constexpr (accepts_float) {
    if (single) return body(float{});
  }
  if constexpr (accepts_double) {
    if (!single) return body(double{});
  }
  throw Error(Status::argument, single ? "a callback is needed on floats, but takes doubles"
                                       : "a callback is needed on doubles, but takes floats");
}

template <class F, class T, class... Numbers>
concept Maps = std::invocable<F &, Numbers..., std::span<const T>, std::span<T>>;

template <class F, class... Numbers>
void apply(F &f, const rsv_vector *in, rsv_vector *out, Numbers... numbers) {
  in_precision<Maps<F, double, Numbers...>, Maps<F, float, Numbers...>>(in, [&](auto zero) {
    using T = decltype(zero);
    f(numbers..., std::span<const T>(entries_of<T>(in)), entries_of<T>(out));
  });
}

// With no, one or two numbers, these are the four C callbacks that map a vector.
template <class F, class... Numbers>
struct Mapping {
  static std::int32_t call(void *user, Numbers... numbers, const rsv_vector *in, rsv_vector *out) {
    return Closure<F>::run(user, [&](F &f) { detail::apply(f, in, out, numbers...); });
  }
};

// The span for a C vector, which is read-only if the vector is.
template <class T, class V>
using SpanOf = std::span<std::conditional_t<std::is_const_v<V>, const T, T>>;

template <class F, class... Vectors>
void apply_to_spans(F &f, const rsv_vector *first, Vectors *...others) {
  in_precision<std::invocable<F &, std::span<const double>, SpanOf<double, Vectors>...>,
               std::invocable<F &, std::span<const float>, SpanOf<float, Vectors>...>>(
      first, [&](auto zero) {
        using T = decltype(zero);
        f(std::span<const T>(entries_of<T>(first)), SpanOf<T, Vectors>(entries_of<T>(others))...);
      });
}

// The C callbacks that map two vectors, and four.
template <class F>
std::int32_t call_on_two(void *user, const rsv_vector *a, const rsv_vector *b, rsv_vector *out) {
  return Closure<F>::run(user, [&](F &f) { detail::apply_to_spans(f, a, b, out); });
}
template <class F>
std::int32_t call_on_four(void *user, const rsv_vector *a, const rsv_vector *b, const rsv_vector *c,
                          const rsv_vector *d, rsv_vector *out) {
  return Closure<F>::run(user, [&](F &f) { detail::apply_to_spans(f, a, b, c, d, out); });
}

template <class F>
std::int32_t call_value(void *user, const rsv_vector *in, double *value) {
  return Closure<F>::run(user, [&](F &f) {
    in_precision<std::invocable<F &, std::span<const double>>,
                 std::invocable<F &, std::span<const float>>>(in, [&](auto zero) {
      using T = decltype(zero);
      *value = f(std::span<const T>(entries_of<T>(in)));
    });
  });
}

}  // namespace detail

}  // namespace resolvent

#endif
