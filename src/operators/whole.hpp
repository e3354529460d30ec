// Turns formulas on a whole block, written once in double, into an operator for both precisions.
//
//   class Norm final : public Whole { Norm(Index size, double weight) : Whole(size) … };
//   make_whole<Norm>(function_traits("norm"), weight)
#pragma once

#include <algorithm>
#include <span>

#include "core/buffer.hpp"
#include "operators/operator.hpp"

namespace rsv {

using Input = std::span<const double>;
using Output = std::span<double>;

// One is made for each kernel, so its constructor allocates the workspace. `out` never overlaps the
// input, which is not empty. `slack` is the relative rounding to forgive at the edge of a domain.
class Whole {
 public:
  explicit Whole(Index size) : size_(size), scaled_(size) {}
  virtual ~Whole() = default;

  virtual void resolvent(double gamma, Input x, Output out) = 0;
  // By default through Moreau's identity.
  virtual void inverse_resolvent(double gamma, Input y, Output out);
  virtual void forward(Side side, Input x, Output out);
  // Optional: the resolvent's derivative at x, applied to d. Its first call may allocate.
  virtual void derivative(double gamma, Input x, Input d, Output result);
  void inverse_derivative(double gamma, Input y, Input d, Output result);
  virtual double value(Input x, double slack) = 0;
  virtual double conjugate(Input y, double slack) = 0;

  Index size() const { return size_; }

 private:
  Index size_;
  Buffer<double> scaled_;
};

// Remembers the input for which something costly was last found.
class LastInput {
 public:
  bool is(Input x) const { return valid_ && std::ranges::equal(x, copy_); }
  void set(Input x);
  void forget() { valid_ = false; }

 private:
  Buffer<double> copy_;
  bool valid_ = false;
};

// result = d − result: from a projection's derivative to that of its complement.
inline void complement(Input d, Output result) {
  add_scaled(d.data(), -1.0, result.data(), result.data(), std::ssize(d));
}

template <class T>
KernelPtr<T> whole_kernel(std::unique_ptr<Whole> formulas);

// `Make` takes a size to a std::unique_ptr<Whole>.
template <class Make>
class WholeOperator final : public OperatorBase<WholeOperator<Make>> {
 public:
  WholeOperator(const Traits &traits, Make make)
      : OperatorBase<WholeOperator>(traits), make_(std::move(make)) {}

  template <class T>
  KernelPtr<T> make(Index size) const {
    return whole_kernel<T>(make_(size));
  }

 private:
  Make make_;
};

// The operator keeps copies of the arguments, and each kernel gets Formulas(size, arguments…).
template <class Formulas, class... Arguments>
OperatorPtr make_whole(Traits traits, Arguments... arguments) {
  traits.scratch = 0;
  traits.derivative =
      !std::is_same_v<decltype(&Formulas::derivative), decltype(&Whole::derivative)>;
  auto make = [=](Index size) -> std::unique_ptr<Whole> {
    return std::make_unique<Formulas>(size, arguments...);
  };
  return std::make_shared<WholeOperator<decltype(make)>>(traits, std::move(make));
}

}  // namespace rsv
