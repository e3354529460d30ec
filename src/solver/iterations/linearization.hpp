// Q as a matrix K: its links, the matrices of its affine maps, and μ Id for any other cocoercive
// map of constant μ. The rows of the dual blocks are negated, which makes the links symmetric.
#pragma once

#include <optional>

#include "linear/sparse_factors.hpp"
#include "solver/constants.hpp"
#include "solver/engine/system.hpp"

namespace rsv {

// Times are rough estimates in nanoseconds. No clock is read, so that runs repeat.
struct Forecast {
  double pass = 0;       // one evaluation of Q and P
  double analysis = 0;   // to list K and order its unknowns
  double factoring = 0;  // the least that a factorization takes
  double entries = 0;    // about how many its matrices have; 0 if K is out of reach

  // In passes: an iteration, with its share of a factorization, and a usual turn with the analysis.
  double iteration(double factor_time, double solve_time) const {
    return (pass + solve_time + factor_time / douglas_rachford::epoch) / pass;
  }
  double turn() const {
    return analysis / pass + douglas_rachford::usual_iterations * iteration(factoring, 2 * pass);
  }
};

// From the traits alone.
template <class T>
Forecast forecast_linearization(const System<T> &system);

// Only the constructor allocates. The other calls throw std::bad_alloc if its room is too small.
template <class T>
class Linearization {
 public:
  Linearization(System<T> &system, const Forecast &forecast);

  // Each does its work at the first call, which overwrites System::s and System::h.
  const Elimination &elimination();
  SparseFactors &factors();

  // After either of them.
  const double *diagonal() const { return diagonal_.data(); }

 private:
  void list_links();
  void list_forward_maps();

  System<T> &system_;
  Index expected_entries_;
  std::vector<LinearKernelPtr<T>> probes_;  // of the forward maps' matrices, in order
  Arena arena_;
  List<double> diagonal_{&arena_};
  List<MatrixEntry> symmetric_{&arena_};  // each pair once
  List<MatrixEntry> general_{&arena_};    // of maps that are no gradients
  List<int32_t> unsymmetric_{&arena_};    // the unknowns that those act on
  std::optional<Elimination> elimination_;
  std::optional<SparseFactors> factors_;
};

}  // namespace rsv
