// Between two checks, leaves out of large matrices the entries that their resolvents hold still: a
// zero of an ℓ1 norm, a bound of a box. Those keep the force that the last check found, and every
// check uses the whole matrices.
#pragma once

#include "solver/acceleration/stall_guard.hpp"
#include "solver/engine/residual.hpp"
#include "solver/engine/submatrix.hpp"

namespace rsv {

template <class T>
class WorkingSet {
 public:
  WorkingSet(Field<T> &field, const Residual<T> &residual);

  bool available() const { return !matrices_.empty() && !retired_; }
  bool in_use() const { return in_use_ || pending_; }
  void start_afresh();

  // Right after a scheduled measurement, with Q p still prepared: finds what is held.
  void survey(Index age);

  // After a survey: copies the rows and columns now, as the next run() would. Returns the
  // turnover: the largest share of a block's selection that is new, where an entry that left counts
  // a quarter. It is infinite if a matrix was used whole before, or is now.
  double renew_selection();
  // Null if the link is used whole.
  Submatrix<T> *submatrix_of(Index link) const;

  // Runs steps() on the working set. Held entries of System::w and of `anchor`, which may be null,
  // first move to the answer that was surveyed.
  template <class F>
  void run(T *anchor, F steps) {
    if (pending_) adopt(anchor);
    if (!in_use_) return steps();
    const Substitution substitution(*this);
    steps();
  }

  // Copies the held entries of the primal blocks.
  void copy_held(const T *from, T *to) const;

 private:
  struct Matrix {
    std::unique_ptr<Submatrix<T>> submatrix;
    double work;
    Index rows, cols;         // its blocks
    Edge<T> *forward, *back;  // of a link
    Action<T> *action;        // or of a forward map
    LinearKernel<T> *whole;   // the link's own kernel
    bool selected = false;
  };

  class Substitution {
   public:
    explicit Substitution(WorkingSet &set) : set_(set) { set_.substitute(true); }
    Substitution(const Substitution &) = delete;
    Substitution &operator=(const Substitution &) = delete;
    ~Substitution() { set_.substitute(false); }

   private:
    WorkingSet &set_;
  };

  void list_matrices();
  void substitute(bool submatrices);
  bool earns_its_keep(Index age);
  void set_origins();
  void measure_forces();
  void find_held(const Site &site);
  double kept_share(const Buffer<uint8_t> &held) const;
  void adopt(T *anchor);
  double select();

  Field<T> &field_;
  System<T> &system_;
  const Residual<T> &residual_;
  std::vector<Matrix> matrices_;
  Buffer<T> forces_, answer_;  // Q p and p, at the last survey
  Tally<double> changes_;
  Buffer<uint8_t> held_, left_out_;  // by the last survey, and of the matrices
  Buffer<Index> kept_;               // each block's other entries, from its offset on
  std::vector<Index> kept_counts_;
  StallGuard guard_;
  bool surveyed_ = false, pending_ = false, in_use_ = false, retired_ = false;
};

}  // namespace rsv
