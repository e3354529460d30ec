#include "linear/adjoint_check.hpp"

#include <cmath>

#include "core/vector.hpp"

namespace rsv {

template <class T>
AdjointTrial<T>::AdjointTrial(const LinearTraits &map) {
  require_memory(2.0 * sizeof(T) * static_cast<double>(map.rows + map.cols));
  for (Buffer<T> *array : {&x_, &backward_}) *array = Buffer<T>(map.cols);
  for (Buffer<T> *array : {&y_, &forward_}) *array = Buffer<T>(map.rows);
}

template <class T>
void AdjointTrial<T>::run(const char *name, uint64_t x_seed, uint64_t y_seed, Product product,
                          Total total, double allowed) {
  fill_random(x_seed, x_.data(), x_.size());
  fill_random(y_seed, y_.data(), y_.size());
  product(Direction::Forward, x_.data(), forward_.data());
  product(Direction::Adjoint, y_.data(), backward_.data());
  const auto inner = [&](Direction direction, const Buffer<T> &a, const Buffer<T> &b) {
    return total(direction, dot(a.data(), b.data(), a.size()));
  };
  const double left = inner(Direction::Forward, forward_, y_);
  const double right = inner(Direction::Adjoint, backward_, x_);
  if (!std::isfinite(left - right)) fail(RSV_ERROR_NUMERIC, "%s overflows, or holds a NaN", name);
  double scale = std::sqrt(inner(Direction::Forward, forward_, forward_));
  scale += std::sqrt(inner(Direction::Adjoint, backward_, backward_));
  allowed = std::max(allowed, std::is_same_v<T, float> ? 1e-3 : 1e-5);
  if (std::abs(left - right) <= allowed * scale) return;
  fail(RSV_ERROR_ASSUMPTION,
       "%s has a wrong adjoint: <L x, y> is %.9g and <x, L* y> is %.9g for random x and y; they "
       "differ by %.2g of their scale, and must agree within %.2g",
       name, left, right, std::abs(left - right) / scale, allowed);
}

template class AdjointTrial<float>;
template class AdjointTrial<double>;

}  // namespace rsv
