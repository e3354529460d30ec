// The last few proximal gradient steps, s = x − γ G x, and Anderson's mixture of them.
#pragma once

#include <cmath>

#include "solver/engine/field.hpp"
#include "solver/methods/normal_equations.hpp"

namespace rsv {

template <class T>
class StepHistory {
 public:
  explicit StepHistory(Field<T> &field);

  // Forgets all. The blocks' steps at this time define the norm.
  void start();
  void clear() { count_ = 0; }
  int count() const { return count_; }

  // Adds the step from x.
  void add(const T *x, const T *gradient);

  // The blocks' steps have been multiplied by `ratio`.
  void rescale(double ratio);
  // Each entry's step has been multiplied by its `changes`. Call rescale() next.
  void change_metric(const T *changes);

  // The affine combination of the s whose combined residual is least.
  void mix(T *s);

  const T *newest_point() const { return points_.data() + newest_ * size_; }
  const T *point_before() const { return points_.data() + (newest_ + count_ - 1) % count_ * size_; }
  // ‖prox s − x‖
  double newest_residual() const { return std::sqrt(gram_[newest_][newest_]); }
  const T *newest_input() const { return inputs_.data() + newest_ * size_; }
  // 1/√γ; 0 where another process counts the entry.
  const T *weights() const { return weights_.data(); }

 private:
  static constexpr Index piece = 2048, most_pairs = Index{max_columns} * max_columns;

  T *column(Buffer<T> &array, int slot) { return array.data() + slot * size_; }
  void find_residual(const Site &site, int slot);
  void find_overlaps(int first, int end);

  Field<T> &field_;
  System<T> &system_;
  Index size_;
  Buffer<T> weights_, points_, inputs_, residuals_;
  Buffer<double> overlaps_;  // by piece and pair
  Gram gram_{};
  int count_ = 0, newest_ = 0;
};

}  // namespace rsv
