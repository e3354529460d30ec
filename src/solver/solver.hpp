// A solver, whatever its precision. include/resolvent/solver.h describes the calls.
#pragma once

#include <atomic>

#include "problem/rewriting.hpp"
#include "solver/objective.hpp"
#include "solver/options.hpp"
#include "solver/report.hpp"

namespace rsv {

class Solver {
 public:
  // prepare() is the caller's own work that may fail; a team agrees on it with the rest.
  static std::shared_ptr<Solver> create(const Model &given, FunctionRef<void()> prepare);
  virtual ~Solver() = default;

  // Throws the error of check(). In a team it makes call() first, whose first reduction, if it has
  // any, passes the error to the other processes.
  virtual void refuse(FunctionRef<void()> check, FunctionRef<void()> call) = 0;

  virtual int32_t solve() = 0;
  virtual void set_vector(int32_t which, Index index, const Vector &value) = 0;
  virtual void get_vector(int32_t which, Index index, const Vector &out) = 0;

  // Leaves in `given` what is to be released.
  void exchange_preconditioner(int32_t which, Index index, Preconditioner &given);
  void set_metric(int32_t which, Index index, const Vector *masses);

  double get_real(const char *name);
  Index get_integer(const char *name);
  const char *get_text(const char *name) const;
  double get_block_real(const char *name, Index index);

  Options options;
  const rsv_solver *handle = nullptr;  // given to the monitor
  std::atomic<bool> cancelled{false};
  // Whether the fields can be read although a solve is running: the monitor is being called.
  std::atomic<bool> monitoring{false};

 protected:
  Solver(int32_t dtype, const Places &places);

  virtual const Rewriting &rewriting() const = 0;
  virtual Value objective(Part which) = 0;
  virtual double block_residual(const Place &place) const = 0;
  virtual double split_norm(Index coupling) = 0;

  const Place &variable_place(Index index) const;
  const Place &coupling_place(Index index) const;

  Report report_;

 private:
  const Place &own_block(int32_t which, Index index) const;
  [[noreturn]] void reject_field(const char *name, const char *type) const;
};

}  // namespace rsv
