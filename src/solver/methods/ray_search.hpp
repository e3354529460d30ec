// The least objective on the ray t x. It needs no product, since L (t x) = t L x. A loss that
// flattens away from the origin, as the logistic does, makes gradient steps creep along that ray.
#pragma once

#include "solver/engine/tally.hpp"
#include "solver/methods/smooth_terms.hpp"

namespace rsv {

template <class T>
class RaySearch {
 public:
  RaySearch(Field<T> &field, SmoothTerms<T> &terms);

  bool available() const { return available_; }

  // After SmoothTerms::find_images, with x in System::p as the prox of System::s: moves both
  // along the ray, and returns t. If that is 1, nothing moved; a smaller change is not made.
  double run(double least_change);

 private:
  struct Line {
    double slope = 0, growth = 0;  // the derivative is slope + growth · (t − 1)
  };
  struct Fit {
    double misses = 0, size = 0;
  };

  Line penalties();
  double slope_of_losses(double t);
  double least_point();
  void stretch_input(const Site &site, double t, T *s);
  bool stays_on_ray(double t);

  Field<T> &field_;
  System<T> &system_;
  SmoothTerms<T> &terms_;
  bool available_;
  Tally<Line> lines_;
  Tally<Fit> fits_;
};

}  // namespace rsv
