#include "linsolve/krylov.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace rsv {
namespace {

// The share of the residual that a cycle must get below, for another to follow.
constexpr double refining_gain = 0.2, cycle_gain = 0.95;
constexpr Index refining_patience = 3;  // steps in which the residual must halve

}  // namespace

Krylov::Krylov(Index size, Index restart, std::vector<Range> counted)
    : size_(size),
      restart_(restart),
      counted_(std::move(counted)),
      vectors_(size * (2 * restart + 3)),
      hessenberg_(restart * (restart + 1)),
      cosines_(restart),
      sines_(restart),
      rotated_(restart + 1),
      sums_(restart + 1) {}

double Krylov::share(const double *u, const double *v) const {
  double total = 0;
  for (const Range &range : counted_) total += dot(u + range.begin, v + range.begin, range.length);
  return total;
}

double Krylov::inner(const Equation &equation, const double *u, const double *v) const {
  double total = share(u, v);
  equation.sum({&total, 1});
  return total;
}

double Krylov::measure(const Equation &equation, const double *b, const double *x) {
  equation.multiply(x, residual());
  add_scaled(b, -1.0, residual(), residual(), size_);
  return std::sqrt(inner(equation, residual(), residual()));
}

// Classical Gram–Schmidt, twice, of vector `count` against those before. Returns the norm left.
double Krylov::orthogonalize(const Equation &equation, Index count, double *column) {
  double *v = vector(count), left = 0;
  std::fill_n(column, count, 0.0);
  for (int pass = 0; pass < 2; ++pass) {
    for (Index i = 0; i <= count; ++i) sums_[i] = share(vector(i), v);
    equation.sum(std::span(sums_.data(), count + 1));
    left = sums_[count];
    for (Index i = 0; i < count; ++i) {
      add_scaled(v, -sums_[i], vector(i), v, size_);
      column[i] += sums_[i];
      left -= sums_[i] * sums_[i];
    }
    if (left > 1e-2 * sums_[count]) break;  // little has cancelled
  }
  return std::sqrt(std::max(left, 0.0));
}

// Saad's flexible form keeps z_k = M⁻¹ v_k. Givens' rotations make the Hessenberg matrix
// triangular.
Index Krylov::gmres(const Equation &equation, double length, double goal) {
  const auto column = [&](Index k) { return hessenberg_.data() + k * (restart_ + 1); };
  const auto z = [&](Index k) { return vector(restart_ + 1 + k); };
  rotated_[0] = length;
  double last = length, mark = length;
  Index count = 0;
  for (Index k = 0, marked = 0; k < restart_; ++k) {
    add_scaled<double>(nullptr, 1 / last, vector(k), vector(k), size_);
    equation.precondition(vector(k), z(k));
    equation.multiply(z(k), vector(k + 1));
    double *h = column(k);
    last = orthogonalize(equation, k + 1, h);
    for (Index i = 0; i < k; ++i) {
      const double upper = cosines_[i] * h[i] + sines_[i] * h[i + 1];
      h[i + 1] = cosines_[i] * h[i + 1] - sines_[i] * h[i];
      h[i] = upper;
    }
    const double pivot = std::hypot(h[k], last);
    if (!(pivot > 0 && pivot < infinity)) break;
    cosines_[k] = h[k] / pivot;
    sines_[k] = last / pivot;
    h[k] = pivot;
    rotated_[k + 1] = -sines_[k] * rotated_[k];
    rotated_[k] *= cosines_[k];
    count = k + 1;
    const double left = std::abs(rotated_[count]);
    if (left < mark / 2) {
      mark = left;
      marked = count;
    }
    if (left <= goal || (equation.refining && count - marked >= refining_patience)) break;
  }
  std::fill_n(correction(), size_, 0.0);
  for (Index k = count; k-- > 0;) {
    const double weight = rotated_[k] / column(k)[k];
    for (Index i = 0; i < k; ++i) rotated_[i] -= weight * column(k)[i];
    add_scaled(correction(), weight, z(k), correction(), size_);
  }
  return count;
}

// Paige and Saunders. Lanczos: β₊ v₊ = A z − α v − β v₋ with z = M⁻¹ v and ⟨v, z⟩ = 1. The residual
// falls in the norm of M⁻¹, by the sine of each rotation.
Index Krylov::minres(const Equation &equation, double length, double goal, Index most_steps) {
  double *v = residual(), *before = vector(1), *next = vector(2), *z = vector(3);
  double *d = vector(4), *older_d = vector(5);
  for (double *array : {before, d, older_d, correction()}) std::fill_n(array, size_, 0.0);
  equation.precondition(v, z);
  double beta = std::sqrt(inner(equation, v, z)), left = beta;
  const double enough = beta * goal / length / 2;
  double cosine = 1, sine = 0, older_cosine = 1, older_sine = 0;
  Index steps = 0;
  for (; steps < most_steps && std::abs(left) > enough && beta > 0 && beta < infinity; ++steps) {
    for (double *array : {v, z}) add_scaled<double>(nullptr, 1 / beta, array, array, size_);
    equation.multiply(z, next);
    add_scaled(next, -beta, before, next, size_);
    const double alpha = inner(equation, next, z);
    add_scaled(next, -alpha, v, next, size_);

    // The column (β, α, β₊) under the last two rotations is (far, near, own, β₊).
    const double far = older_sine * beta, near = sine * alpha + cosine * older_cosine * beta;
    const double own = cosine * alpha - sine * older_cosine * beta;
    add_scaled(z, -far, older_d, older_d, size_);
    add_scaled(older_d, -near, d, older_d, size_);
    std::swap(d, older_d);
    before = std::exchange(v, std::exchange(next, before));
    equation.precondition(v, z);
    beta = std::sqrt(std::max(inner(equation, v, z), 0.0));

    const double pivot = std::hypot(own, beta);
    if (!(pivot > 0 && pivot < infinity)) break;
    older_cosine = std::exchange(cosine, own / pivot);
    older_sine = std::exchange(sine, beta / pivot);
    add_scaled<double>(nullptr, 1 / pivot, d, d, size_);
    add_scaled(correction(), cosine * left, d, correction(), size_);
    left *= -sine;
  }
  return steps;
}

double Krylov::solve(const Equation &equation, const double *b, double *x, double tolerance) {
  const double whole = std::sqrt(inner(equation, b, b)), goal = tolerance * whole;
  if (!(whole > 0 && whole < infinity)) {
    std::fill_n(x, size_, 0.0);
    return whole == 0 ? 0 : infinity;
  }
  double length = infinity;
  if (equation.refining) {
    equation.precondition(b, x);
    length = measure(equation, b, x);
  }
  if (!(length < infinity)) {
    std::fill_n(x, size_, 0.0);
    std::copy_n(b, size_, residual());
    length = whole;
  }
  for (Index steps = 0; length > goal && steps < equation.most_steps;) {
    steps += equation.symmetric ? minres(equation, length, goal, equation.most_steps - steps)
                                : gmres(equation, length, goal);
    add_scaled(x, 1.0, correction(), trial(), size_);
    const double found = measure(equation, b, trial()), before = length;
    if (!(found < before)) break;
    std::copy_n(trial(), size_, x);
    length = found;
    if (found > before * (equation.refining ? refining_gain : cycle_gain)) break;
  }
  return length / whole;
}

}  // namespace rsv
