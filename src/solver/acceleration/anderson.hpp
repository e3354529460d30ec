// Anderson acceleration, type II. From the last few images g and residuals f of a fixed-point map,
// the next point is g − Δg c, for the c that makes ‖f − Δf c‖ least.
#pragma once

#include "solver/acceleration/normal_equations.hpp"
#include "solver/constants.hpp"
#include "solver/engine/system.hpp"

namespace rsv {

template <class T>
class Anderson {
 public:
  // On the primal entries, or on all.
  Anderson(System<T> &system, Part part, const History &history);

  bool active() const { return history_.memory > 0; }
  int columns() const { return columns_; }

  // From now on, residuals are weighed in the metric that the blocks' steps have now.
  void take_metric() { system_.write_weights(part_, weights_.data()); }
  const T *weights() const { return weights_.data(); }
  double distance(const T *a, const T *b) const;

  void clear() { columns_ = -1; }
  // Adds an image whose residual is `to` − `from`, and returns the norm of that.
  double add(const T *image, const T *from, const T *to);
  // Replaces the history by what `add_all` adds, with one reduction for all of it.
  void refill(FunctionRef<void()> add_all);
  const T *image() const { return image_.data(); }
  const T *last_change() const { return image_steps_.data() + newest_ * size_; }

  // move = Δg c. Returns false if there is no such c, and then drops the columns.
  bool find_move(T *move);

 private:
  static constexpr Index piece = 2048, sums_per_piece = max_columns + 2;

  System<T> &system_;
  Part part_;
  Index size_;
  History history_;
  Buffer<T> weights_;                       // 1/√γ; 0 where another process counts the entry
  Buffer<T> image_, residual_;              // the last g, and the last f, weighted
  Buffer<T> image_steps_, residual_steps_;  // Δg and Δf
  Buffer<double> shares_;                   // of the sums, by piece
  Gram gram_{};
  Coefficients overlaps_{};  // of the columns with f
  int columns_ = -1, newest_ = 0;
  double norm_ = 0;
  bool refilling_ = false;  // the sums are this process's shares
};

// Accelerates a map T that the caller applies to System::w, and keeps its guarantee. An
// extrapolation that raises the residual is undone, and all together are a summable error.
template <class T>
class SafeguardedAnderson : public Anderson<T> {
 public:
  SafeguardedAnderson(System<T> &system, const History &history);

  // Forgets the history, as it must when the steps or w change. `fully`: the problem changed.
  void reset(bool fully = false);
  // Call it before w ← T w, if w may have been moved a little since the last extrapolation.
  void note_input() { std::copy_n(w_, input_.size(), input_.data()); }
  // Call it after each w ← T w.
  void extrapolate();

 private:
  Reducer &reducer_;
  T *w_;
  Buffer<T> input_;  // w before T
  bool extrapolated_ = false;
  double last_norm_ = 0, first_norm_ = 0;
  Index accepted_ = 0;
};

}  // namespace rsv
