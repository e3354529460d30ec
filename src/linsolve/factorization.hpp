// Direct solvers for square systems whose pattern stays while their values change.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/arrays.hpp"
#include "core/function_ref.hpp"
#include "core/pool.hpp"

namespace rsv {

// Values come in this order: the diagonal, `order` of them; one for each entry; then each
// rectangle, row by row. Values at one position add up.
struct Pattern {
  struct Entry {
    int32_t row, col;
  };
  struct Rectangle {
    Index row, col, rows, cols;
  };

  Index order = 0;
  // If so, each pair of mirrored entries is given once, on either side; a rectangle that lies on
  // the diagonal is given whole. The first `positive` pivots are then positive in any order, and
  // the others negative. If not, the same holds of the symmetric part once the other rows are
  // negated.
  bool symmetric = true;
  Index positive = 0;
  std::vector<Entry> entries;
  std::vector<Rectangle> rectangles;
};

// Called on the caller's thread, every few milliseconds of long work. It may throw.
using Poll = FunctionRef<void()>;

class Factorization {
 public:
  struct Cost {
    double factoring = 0, solving = 0;  // nanoseconds on one thread, roughly
    double bytes = 0;                   // that the first factorize() will allocate
  };

  virtual ~Factorization() = default;

  virtual Cost cost() const = 0;
  // A pivot that rounding has made tiny, or of the wrong sign, is replaced, so the caller refines.
  // Returns false if the factors are not finite. The bits do not depend on the threads.
  virtual bool factorize(std::span<const double> values, Pool &pool, Poll poll) = 0;
  // In place.
  virtual void solve(double *x, Pool &pool) = 0;
};

// Orders the unknowns, and chooses the cheapest form.
std::unique_ptr<Factorization> analyse(const Pattern &pattern, Poll poll);

}  // namespace rsv
