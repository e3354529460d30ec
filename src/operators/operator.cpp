#include "operators/operator.hpp"

#include "core/simd.hpp"
#include "operators/outlines.hpp"

namespace rsv {

void Traits::include(const Traits &part) {
  nesting.include(part.nesting);
  callback = callback || part.callback;
  factorizes = factorizes || part.factorizes;
  thread_safe = thread_safe && part.thread_safe;
  inexact = inexact || part.inexact;
  if (unsplittable == nullptr) unsplittable = part.obstacle_to_slices();
}

template <class T>
void Kernel<T>::resolvent(const Call<T> & /*call*/, const T * /*in*/, T * /*out*/) {
  fail(RSV_ERROR_UNAVAILABLE, "the operator offers no resolvent");
}

template <class T>
void Kernel<T>::inverse_resolvent(const Call<T> &call, const T *in, T *out) {
  const Index n = call.tile.entries();
  const auto gamma = static_cast<T>(call.gamma);
  const T *factors = call.factors;
  T *scaled = call.scratch;
  Call<T> inner = call.after(factors == nullptr ? 1 : 2);
  inner.gamma = 1 / call.gamma;
  inner.accuracy = call.accuracy / call.gamma;
  if (factors == nullptr) {
    for_each_entry(n, [=](Index i) { scaled[i] = in[i] / gamma; });
    resolvent(inner, scaled, out);
    // In this form the result is exactly zero where the resolvent did not move its input.
    for_each_entry(n, [=](Index i) { out[i] = gamma * (scaled[i] - out[i]); });
    return;
  }
  T *reciprocals = scaled + n;
  for_each_entry(n, [=](Index i) {
    reciprocals[i] = 1 / factors[i];
    scaled[i] = in[i] / (gamma * factors[i]);
  });
  inner.factors = reciprocals;
  resolvent(inner, scaled, out);
  for_each_entry(n, [=](Index i) { out[i] = gamma * factors[i] * (scaled[i] - out[i]); });
}

template <class T>
void Kernel<T>::forward(Side /*side*/, const Call<T> & /*call*/, const T * /*in*/, T * /*out*/) {
  fail(RSV_ERROR_UNAVAILABLE, "the operator offers no forward map");
}

template <class T>
double Kernel<T>::value(Side /*side*/, const Call<T> & /*call*/, const T * /*in*/) {
  fail(RSV_ERROR_UNAVAILABLE, "the operator offers no value");
}

// Moreau's identity, differentiated: d − Γ D (Γ⁻¹d), with D at Γ⁻¹ in for the steps Γ⁻¹.
template <class T>
void Kernel<T>::resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                                     const T *direction, T *result) {
  if (side == Side::Direct) {
    fail(RSV_ERROR_UNAVAILABLE, "the operator offers no derivative of its resolvent");
  }
  const Index n = call.tile.entries();
  const auto step = [&](Index i) { return static_cast<T>(step_at(call, i)); };
  T *point = call.scratch, *image = point + n, *along = image + n;
  Call<T> inner = call.after(call.factors == nullptr ? 3 : 4);
  inner.gamma = 1 / call.gamma;
  if (call.factors != nullptr) {
    for (Index i = 0; i < n; ++i) along[n + i] = 1 / call.factors[i];
    inner.factors = along + n;
  }
  for (Index i = 0; i < n; ++i) {
    point[i] = in[i] / step(i);
    image[i] = (in[i] - out[i]) / step(i);
    along[i] = direction[i] / step(i);
  }
  resolvent_derivative(Side::Direct, inner, point, image, along, result);
  for (Index i = 0; i < n; ++i) result[i] = step(i) * (along[i] - result[i]);
}

template <class T>
void Kernel<T>::jacobian(Side /*side*/, const Call<T> & /*call*/, const T * /*in*/,
                         T * /*values*/) {
  fail(RSV_ERROR_UNAVAILABLE, "the operator offers no Jacobian");
}

template <class T>
void Kernel<T>::jacobian_product(Side /*side*/, const Call<T> & /*call*/, const T * /*in*/,
                                 const T * /*direction*/, T * /*out*/) {
  fail(RSV_ERROR_UNAVAILABLE, "the operator offers no product with its Jacobian");
}

template class Kernel<float>;
template class Kernel<double>;

Outline Operator::outline(Index size) const {
  const Structure &structure = traits_.structure;
  return grouped_outline(Group::Tied, size, structure.tiled ? structure : Structure{.run = size});
}

Index Operator::largest_tie(Index size) const {
  const auto [tiled, planes, run] = traits_.structure;
  return traits_.corners ? 1 : tiled ? planes * run : std::max<Index>(size, 1);
}

Index Operator::next_cut(Index at, Index size) const {
  const auto [tiled, planes, run] = traits_.structure;
  return tiled && planes == 1 ? (at + run - 1) / run * run : size;
}

void Operator::require_fit(Index size) const {
  if (traits_.size >= 0 && size != traits_.size) {
    reject("size is %lld; the operator (%s) has size %lld", size, traits_.name, traits_.size);
  }
  const Index group = traits_.structure.planes * traits_.structure.run;
  if (size % group != 0) {
    reject("size is %lld; the operator (%s) needs a multiple of %lld", size, traits_.name, group);
  }
}

void Operator::share_steps(std::span<double> values) const {
  const Structure &structure = traits_.structure;
  if (structure.entrywise() || values.empty()) return;
  const Tile block = whole(static_cast<Index>(values.size()));
  const Index run = structure.tiled ? structure.run : block.length;
  for (Index first = 0; first < block.length; first += run) {
    const auto each_member = [&](auto visit) {
      for (Index p = 0; p < block.planes; ++p) {
        for (Index j = 0; j < run; ++j) visit(values[p * block.stride + first + j]);
      }
    };
    double mean = 0;
    each_member([&](double value) { mean += value / static_cast<double>(block.planes * run); });
    each_member([&](double &value) { value = mean; });
  }
}

}  // namespace rsv
