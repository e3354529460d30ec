// What users give for their own blocks, found again among the lowered ones.
#pragma once

#include "solver/engine/system.hpp"
#include "solver/options.hpp"

namespace rsv {

// Sets Block::given_metric.
template <class T>
void install_metrics(System<T> &system, const Options &options);

template <class T>
class Preconditioners {
 public:
  Preconditioners(System<T> &system, const Options &options);

  bool empty() const { return parts_.empty(); }
  bool serves(const Block<T> &block) const;
  // Whether exact ones cover every entry.
  bool solve_all() const;

  void move_to(const T *point);
  void set_up(const double *shift);
  // Approximates the inverse of W (diag(shift) + J) W, for W = diag(weights) and with dual rows
  // negated, on its own entries. Overwrites System::s and System::h.
  void apply(const double *weights, const double *in, double *out);

 private:
  struct Served {
    const Preconditioner *hook;
    const Block<T> *block;
    Range range;  // in the system's arrays
    Buffer<T> point;
  };

  template <class F>
  bool call(const Served &part, F work);

  System<T> &system_;
  std::vector<Served> parts_;
};

}  // namespace rsv
