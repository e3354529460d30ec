// The part of H + K that has a matrix. The rows from `positive` on are negated, which makes the
// links symmetric, and the whole quasi-definite if the forward maps are gradients.
#pragma once

#include <array>

#include "core/buffer.hpp"
#include "linear/makeup.hpp"
#include "linsolve/factorization.hpp"

namespace rsv {

class Assembly {
 public:
  struct Dense {
    Pattern::Rectangle at;
    DenseLayout source;  // read by scale()
    int32_t dtype = RSV_FLOAT64;
    bool mirrored = false;   // its transpose is there too
    bool symmetric = false;  // it lies on the diagonal, and is its own transpose
  };
  using Mark = std::array<size_t, 4>;

  Assembly() = default;
  Assembly(Index order, Index positive) : order_(order), positive_(positive) {}

  Index order() const { return order_; }
  double sign(Index row) const { return row < positive_ ? 1 : -1; }
  double entries() const;
  bool diagonal() const { return mirrored_.empty() && single_.empty() && dense_.empty(); }
  bool symmetric() const;

  // Returns the first of `count` new unknowns, which come last.
  Index add_unknowns(Index count) { return std::exchange(order_, order_ + count); }

  // These take values as they are before a row is negated. A mirror image follows that negation.
  void add(Index row, Index col, double value, bool mirrored) {
    (row == col ? on_diagonal_
     : mirrored ? mirrored_
                : single_)
        .push_back({{static_cast<int32_t>(row), static_cast<int32_t>(col)}, sign(row) * value});
  }
  void add(const Dense &dense) { dense_.push_back(dense); }
  // Keeps an array for as long as this lives.
  const double *keep(Buffer<double> values) { return kept_.emplace_back(std::move(values)).data(); }

  // What changes comes last. It is taken back, and added again at the same positions.
  Mark mark() const {
    return {on_diagonal_.size(), mirrored_.size(), single_.size(), dense_.size()};
  }
  void rewind(const Mark &mark);

  Pattern pattern() const;

  // Makes W (D + A) W the matrix of multiply(), where W is diag(weights), and W D W is `diagonal`
  // before its negation. values() has `extra` on that diagonal too.
  void scale(const double *weights, const double *diagonal, const double *extra);
  std::span<const double> values() const { return {values_.begin(), values_.end()}; }
  void multiply(const double *x, double *out) const;

  // Makes room for scale().
  void reserve();

 private:
  struct Item {
    Pattern::Entry at;
    double value;
  };

  Index order_ = 0, positive_ = 0;
  std::vector<Item> on_diagonal_, mirrored_, single_;
  std::vector<Dense> dense_;
  std::vector<Buffer<double>> kept_;
  Buffer<double> diagonal_, values_;
};

}  // namespace rsv
