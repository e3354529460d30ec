// Each checker works on a copy, since a callback may destroy or change what the handle holds.
#include "problem/check.hpp"

#include "operators/check/check.hpp"
#include "problem_handle.hpp"

using namespace rsv;
using namespace rsv::capi;

rsv_status rsv_linear_check(const rsv_linear *L, int32_t dtype) {
  return guard(__func__, [&] {
    const LinearPtr held = linear_of("L", L);
    require_local("L", L->team, "a check");
    check_linear(*held, require_dtype(dtype));
  });
}

rsv_status rsv_operator_check(const rsv_operator *op, int32_t dtype, int64_t size) {
  return guard(__func__, [&] {
    const OperatorPtr held = operator_of("op", op);
    require_local("op", op->team, "a check");
    check_operator(*held, require_dtype(dtype), require_size("size", size));
  });
}

rsv_status rsv_problem_check(const rsv_problem *p) {
  return guard(__func__, [&] { check_model(Model(model_of(p))); });
}
