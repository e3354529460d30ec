// A Jacobian on a fixed pattern, and its values by coloured differences.
#pragma once

#include "solver/linearization/sparsity.hpp"

namespace rsv {

struct SparseJacobian {
  SparseJacobian(Sparsity pattern, bool is_symmetric)
      : at(std::move(pattern)), values(std::ssize(at)), symmetric(is_symmetric) {}

  // visit(row, col, value, mirrored) for what stands for the whole.
  template <class F>
  void for_each(F visit) const {
    for (Index k = 0; k < values.size(); ++k) {
      const auto [i, j] = at[k];
      if (i >= j || !symmetric) visit(i, j, values[k], symmetric && i != j);
    }
  }

  // out += factor · J x
  void add_product(double factor, const double *x, double *out) const;

  Sparsity at;
  Buffer<double> values;
  bool symmetric;  // the entries above the diagonal are ignored
};

// Curtis, Powell and Reid: columns that share no row have one colour, and move together.
class ColouredDifferences {
 public:
  ColouredDifferences(Neighbourhood &near, SparseJacobian &jacobian);

  Index colours() const { return std::ssize(first_of_colour_) - 1; }

  // Takes the values at the point, unless the map is still the affine one that it was. Returns
  // whether it did.
  bool refresh(const double *point);
  // Whether they give the change along a random direction. If not, the pattern has missed entries.
  bool verify();
  // Whether the values are those of a symmetric matrix.
  bool look_symmetric() const;

 private:
  bool still_affine(const double *point);

  Neighbourhood &near_;
  SparseJacobian &jacobian_;
  std::vector<int32_t> colour_;                     // of each column
  std::vector<Index> by_colour_, first_of_colour_;  // the entries
  Buffer<double> move_, change_, bound_;
  bool known_ = false;
};

}  // namespace rsv
