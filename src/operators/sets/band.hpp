// The set lower_k ≤ ⟨v_k, x⟩ ≤ upper_k for orthonormal v_k: slabs and affine sets.
#pragma once

#include "operators/whole.hpp"

namespace rsv {

struct Frame {
  Buffer<double> normals;  // the v_k, one after another
  Buffer<double> lower, upper;
};

class Band : public Whole {
 public:
  Band(Index size, std::shared_ptr<const Frame> frame)
      : Whole(size), frame_(std::move(frame)), work_(size) {}

  void resolvent(double gamma, Input x, Output out) override;
  void inverse_resolvent(double gamma, Input y, Output out) override;
  void derivative(double gamma, Input x, Input d, Output result) override;
  double value(Input x, double slack) override;
  double conjugate(Input y, double slack) override;

 private:
  Index count() const { return frame_->lower.size(); }
  const double *normal(Index k) const { return frame_->normals.data() + k * size(); }
  double project(double *x) const;  // in place; returns the distance
  double rounding(Input x, double slack) const;

  std::shared_ptr<const Frame> frame_;
  Buffer<double> work_;
};

}  // namespace rsv
