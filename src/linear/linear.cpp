#include "linear/linear.hpp"

#include <algorithm>

#include "core/vector.hpp"
#include "linear/makeup.hpp"
#include "linear/support.hpp"

namespace rsv {

void LinearTraits::include(const LinearTraits &part) {
  nesting.include(part.nesting);
  if (dtype != 0 && part.dtype != 0 && dtype != part.dtype) {
    reject("one map has dtype %s and another %s; they must agree", dtype_name(dtype),
           dtype_name(part.dtype));
  }
  dtype = std::max(dtype, part.dtype);
  work += part.work;
  callback = callback || part.callback;
  thread_safe = thread_safe && part.thread_safe;
}

template <class T>
void LinearKernel<T>::apply(Direction direction, const T *in, T *out, Pool &pool) {
  for_each_piece(pool, traits_.outputs(direction), 8192, [&](Range range, int /*worker*/) {
    apply_range(direction, in, range, 1, nullptr, out + range.begin);
  });
}

template <class T>
void LinearKernel<T>::apply_range(Direction /*direction*/, const T * /*in*/, Range /*range*/,
                                  T /*alpha*/, const T * /*base*/, T * /*out*/) const {
  fail(RSV_ERROR_INTERNAL, "the linear map (%s) cannot produce a range", traits_.name);
}

template <class T>
void LinearKernel<T>::sweep_panels(const T * /*in*/, PanelVisitor /*visit*/, T * /*back*/,
                                   Pool & /*pool*/) {
  fail(RSV_ERROR_INTERNAL, "the linear map (%s) has no panels", traits_.name);
}

template class LinearKernel<float>;
template class LinearKernel<double>;

void Linear::magnitudes(Direction /*direction*/, Magnitude /*kind*/, const double * /*weights*/,
                        double * /*out*/, Pool & /*pool*/) const {
  fail(RSV_ERROR_INTERNAL, "the linear map (%s) does not show its entries", traits_.name);
}

void Linear::list_stored(EntryVisitor /*visit*/) const {
  fail(RSV_ERROR_INTERNAL, "the linear map (%s) does not store its entries", traits_.name);
}

Makeup Linear::makeup() const { return {}; }

void Linear::require_precision(int32_t dtype) const {
  if (traits_.dtype != 0 && traits_.dtype != dtype) {
    reject("the linear map (%s) has dtype %s; it must be %s, as its entries are shared",
           traits_.name, dtype_name(traits_.dtype), dtype_name(dtype));
  }
}

}  // namespace rsv
