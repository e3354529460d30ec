// The size of the terms in each entry's equation, and the errors beside them.
//
// At a solution the terms cancel, so their sum says nothing of their size. Random weights of at
// most 1 on the entries of p undo the cancellation. Each such draw gives a lower bound on |K| |p|
// for any kind of map, and the largest so far counts.
#pragma once

#include "solver/termination/entry_errors.hpp"
#include "solver/termination/probes.hpp"

namespace rsv {

// What an inspection measures by.
struct Yardstick {
  double tolerance = 0;
  double noise = 0;      // a share of the terms, or of the whole answer, that is not told from zero
  double allowance = 1;  // by which an equation that is no constraint may exceed the tolerance
  double credit = 1;     // given to the terms that draws find in the links
  double objective = 0;  // its size
  double typical = 0;    // |p_j| / √γ_j, as a root mean square over all blocks
  double target = 0;     // an entry with a larger relative error counts as failing
  bool without_forces = false;  // the multipliers were set to zero
  bool works = true;            // Σ t_j |p_j| is not zero
};

struct Rating {
  double weighted = 0;  // Σ |u_j| d_j, less the noise, for the distance d_j that p_j may have to go
  double work = 0;      // Σ t_j |p_j|, for the terms t_j
  double failing = 0;   // entries
  // Of a coupling without forces: ‖t‖², and the same of the errors that are no violations.
  double squares = 0, loose = 0;
};

template <class T>
class EntryTerms {
 public:
  EntryTerms(Field<T> &field, const Residual<T> &residual, EntryErrors<T> &errors,
             ForwardChange<T> &forwards, const Yardstick &yardstick);

  // For each tile, with y = −Q p: the terms that need no draw.
  void start(const Site &site, const T *y);
  // One draw, through the links or the forward maps. The draws of an inspection count from 1. With
  // `typical`, it is on neighbours of a typical size. Overwrites System::s and System::h.
  void draw(Terms through, bool typical, uint64_t number);

  // After a draw.
  const Tally<Rating> &ratings() const { return ratings_; }
  double largest(Index block) const { return largest_[block]; }
  // The entry with the largest relative error, or weighted error, in this process's part of the
  // block; −1 if that is empty.
  Index worst_entry(Index block, bool by_weight);

 private:
  void weigh_answer(const Site &site, uint64_t number, double factor, double credit, T *out) const;
  void weigh_typical(const Site &site, uint64_t number, double factor, T *out) const;
  void take_terms(const Site &site, const T *values, double factor);
  void take_floor(const Site &site, const T *values, double factor);
  template <class F>
  void for_rated_planes(const Site &site, F visit);
  void add_squares(const Site &site, Rating &rating);
  void rate(const Site &site);

  Field<T> &field_;
  System<T> &system_;
  const Residual<T> &residual_;
  EntryErrors<T> &errors_;
  ForwardChange<T> &forwards_;
  const Yardstick &yardstick_;
  Buffer<Coarse> terms_;
  Tally<Rating> ratings_;
  Tally<double> largest_;
};

}  // namespace rsv
