// A convex quadratic in a basis of eigenvectors, where both its proxes are explicit for every step:
//   f(x) = constant + Σ_k curvature_k/2 ⟨v_k, x⟩² + slope_k ⟨v_k, x⟩
// The v_k are orthonormal, and need not span the space.
#pragma once

#include "linear/linear.hpp"
#include "operators/parameter.hpp"
#include "operators/whole.hpp"

namespace rsv {

class DiagonalForm final : public Whole {
 public:
  // `basis` holds the v_k one after another.
  DiagonalForm(Index size, const double *basis, Buffer<double> curvatures, Buffer<double> slopes,
               double constant);

  void resolvent(double gamma, Input x, Output out) override;
  void inverse_resolvent(double gamma, Input y, Output out) override;
  void derivative(double gamma, Input x, Input d, Output result) override;
  double value(Input x, double slack) override;
  double conjugate(Input y, double slack) override;

 private:
  void shrink(double gamma, double tilt, Input x,
              Output out);            // the prox, with slopes times `tilt`
  void analyze(Input x);              // coordinates_k = ⟨v_k, x⟩
  void synthesize(Output out) const;  // out += Σ coordinates_k v_k

  int count_;
  Buffer<double> basis_, curvatures_, slopes_, coordinates_, outside_;
  double constant_;
};

// What the kernels of the two quadratic losses share: products with a map give the gradient and the
// value, and a form that is made at its first use gives the rest.
template <class T>
class QuadraticKernelBase : public Kernel<T> {
 public:
  explicit QuadraticKernelBase(const Linear &map) : product_(map.bind<T>()) {}

  void resolvent(const Call<T> &call, const T *in, T *out) final {
    if (call.tile.entries() > 0) form().resolvent(call, in, out);
  }
  void inverse_resolvent(const Call<T> &call, const T *in, T *out) final {
    if (call.tile.entries() > 0) form().inverse_resolvent(call, in, out);
  }
  void resolvent_derivative(Side side, const Call<T> &call, const T *in, const T *out,
                            const T *direction, T *result) final {
    if (call.tile.entries() > 0)
      form().resolvent_derivative(side, call, in, out, direction, result);
  }
  double value(Side side, const Call<T> &call, const T *in) final {
    if (side == Side::Direct) return direct_value(in);
    return call.tile.entries() > 0 ? form().value(side, call, in) : -direct_value(in);
  }

 protected:
  Pool &threads(const Call<T> &call) { return call.pool != nullptr ? *call.pool : pool_; }

  LinearKernelPtr<T> product_;
  Pool pool_;

 private:
  virtual double direct_value(const T *x) = 0;
  virtual std::unique_ptr<Whole> decompose() const = 0;

  Kernel<T> &form() {
    if (form_ == nullptr) form_ = whole_kernel<T>(decompose());
    return *form_;
  }

  KernelPtr<T> form_;
};

// `offset` is the loss's vector, with an entry for each row of the map.
Traits quadratic_traits(const char *name, const Linear &matrix, const Parameter &offset,
                        double lipschitz);

}  // namespace rsv
