// Linear maps on row-major arrays. Empty `axes` are all of them. See transforms.h.
#ifndef RESOLVENT_CPP_TRANSFORMS_HPP
#define RESOLVENT_CPP_TRANSFORMS_HPP

#include "linear.hpp"

namespace resolvent {

enum class Boundary : std::int32_t {
  zero = RSV_BOUNDARY_ZERO,
  periodic = RSV_BOUNDARY_PERIODIC,
  replicate = RSV_BOUNDARY_REPLICATE,
  symmetric = RSV_BOUNDARY_SYMMETRIC
};

inline Linear gradient(const Indices &shape) {
  return detail::make<Linear>(rsv_linear_gradient, shape.size(), shape.data());
}

inline Linear gradient_along(const Indices &shape, const Indices &axes = {},
                             const Values &spacing = {}, Boundary boundary = Boundary::replicate) {
  return detail::make<Linear>(rsv_linear_gradient_along, shape.size(), shape.data(), axes.size(),
                              axes.data(), spacing, boundary);
}

inline Linear symmetrized_gradient(const Indices &shape, const Indices &axes = {},
                                   const Values &spacing = {},
                                   Boundary boundary = Boundary::replicate) {
  return detail::make<Linear>(rsv_linear_symmetrized_gradient, shape.size(), shape.data(),
                              axes.size(), axes.data(), spacing, boundary);
}

inline Linear convolution(const Indices &shape, const Indices &kernel_shape, const Values &kernel,
                          Boundary boundary = Boundary::zero) {
  detail::require(kernel_shape.size() == shape.size(),
                  "convolution: kernel_shape must have as many entries as shape");
  return detail::make<Linear>(rsv_linear_convolution, shape.size(), shape.data(),
                              kernel_shape.data(), kernel, boundary);
}

inline Linear fft(const Indices &shape, const Indices &axes = {}) {
  return detail::make<Linear>(rsv_linear_fft, shape.size(), shape.data(), axes.size(), axes.data());
}

inline Linear real_fft(const Indices &shape, const Indices &axes = {}) {
  return detail::make<Linear>(rsv_linear_real_fft, shape.size(), shape.data(), axes.size(),
                              axes.data());
}

inline Linear dct(const Indices &shape, const Indices &axes = {}) {
  return detail::make<Linear>(rsv_linear_dct, shape.size(), shape.data(), axes.size(), axes.data());
}

inline Linear wavelet(const Indices &shape, Index moments, Index levels, const Indices &axes = {}) {
  return detail::make<Linear>(rsv_linear_wavelet, shape.size(), shape.data(), axes.size(),
                              axes.data(), moments, levels);
}

}  // namespace resolvent

#endif
