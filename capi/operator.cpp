#include "collective.hpp"
#include "operators/calculus/calculus.hpp"
#include "operators/evaluate.hpp"

using namespace rsv;
using namespace rsv::capi;

namespace {

// An evaluation holds a reference of its own, since a callback may destroy the handle.
template <class F>
rsv_status evaluate(const char *function, const rsv_operator *op, F body) {
  return guard(function, [&] {
    const OperatorPtr held = operator_of("op", op);
    collectively(op->team, [&](Agree agree) { body(*held, agree); });
  });
}

rsv_status side_value(const char *function, const rsv_operator *op, Side side, const rsv_vector *in,
                      double *value) {
  return evaluate(function, op, [&](const Operator &held, Agree agree) {
    require_pointer("value", value);
    *value = evaluate_value(held, side, vector_of("in", in), agree);
  });
}

}  // namespace

rsv_status rsv_operator_merge(const rsv_operator *first, const rsv_operator *second,
                              rsv_operator **out) {
  return construct(__func__, out, [&] {
    return merge(operator_of("first", first), operator_of("second", second));
  });
}

rsv_status rsv_operator_declare(const rsv_operator *op, const char *name, double value,
                                rsv_operator **out) {
  return construct(__func__, out, [&] {
    return declare(operator_of("op", op), require_pointer("name", name), value);
  });
}

rsv_status rsv_operator_trait(const rsv_operator *op, const char *name, double *value) {
  return guard(__func__, [&] {
    require_pointer("value", value);
    *value = read_trait(*operator_of("op", op), require_pointer("name", name));
  });
}

rsv_status rsv_operator_inverse(const rsv_operator *op, rsv_operator **out) {
  return construct(__func__, out, [&] { return inverse(operator_of("op", op)); });
}

rsv_status rsv_operator_resolvent(const rsv_operator *op, double gamma, const rsv_vector *in,
                                  rsv_vector *out) {
  return evaluate(__func__, op, [&](const Operator &held, Agree agree) {
    evaluate_resolvent(held, gamma, vector_of("in", in), vector_of("out", out), agree);
  });
}

rsv_status rsv_operator_forward(const rsv_operator *op, const rsv_vector *in, rsv_vector *out) {
  return evaluate(__func__, op, [&](const Operator &held, Agree agree) {
    evaluate_forward(held, vector_of("in", in), vector_of("out", out), agree);
  });
}

rsv_status rsv_operator_value(const rsv_operator *op, const rsv_vector *in, double *value) {
  return side_value(__func__, op, Side::Direct, in, value);
}

rsv_status rsv_operator_conjugate_value(const rsv_operator *op, const rsv_vector *in,
                                        double *value) {
  return side_value(__func__, op, Side::Inverse, in, value);
}

void rsv_operator_destroy(rsv_operator *op) {
  if (destroyable(__func__, op, Kind::Operator)) delete op;
}
