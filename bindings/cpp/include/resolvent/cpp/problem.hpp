// Problems. See problem.h and team.h.
#ifndef RESOLVENT_CPP_PROBLEM_HPP
#define RESOLVENT_CPP_PROBLEM_HPP

#include "linear.hpp"

namespace resolvent {

enum class Form : std::int32_t {
  automatic = RSV_FORM_AUTO,
  inverse = RSV_FORM_INVERSE,
  forward = RSV_FORM_FORWARD,
  resolvent = RSV_FORM_RESOLVENT
};

enum class Slot : std::int32_t {
  automatic = RSV_SLOT_AUTO,
  coupling = RSV_SLOT_COUPLING,
  resolvent = RSV_SLOT_RESOLVENT,
  forward = RSV_SLOT_FORWARD
};

enum class Reduction : std::int32_t { sum = RSV_REDUCE_SUM, max = RSV_REDUCE_MAX };

// Blocks, by their indices. They are two types so that one cannot be taken for the other.
struct Variable {
  Index index;
};
struct Coupling {
  Index index;
};

// Can be moved, but not copied.
class Problem {
 public:
  explicit Problem(Dtype dtype = Dtype::float64)
      : Problem(detail::read<rsv_problem *>(rsv_problem_create, dtype), dtype) {}
  // Takes over a problem that a C function has made in that precision.
  Problem(rsv_problem *owned, Dtype dtype) noexcept : handle_(owned), dtype_(dtype) {}

  Variable add_variable(Index size, const Operator &A = {}, const Operator &C = {},
                        const Values &z = {}) {
    return {detail::read<Index>(rsv_problem_add_variable, *this, size, A, C, z.as(dtype_))};
  }
  Coupling add_coupling(Index size, const Operator &B = {}, const Operator &D = {},
                        const Values &r = {}) {
    return {detail::read<Index>(rsv_problem_add_coupling, *this, size, B, D, r.as(dtype_))};
  }
  Coupling add_term(Index size, const Operator &op, const Values &r = {}) {
    return {detail::read<Index>(rsv_problem_add_term, *this, size, op, r.as(dtype_))};
  }
  void link(Coupling coupling, Variable variable, const Linear &L) {
    detail::call(rsv_problem_link, *this, coupling.index, variable.index, L);
  }
  void set_form(Coupling coupling, Form form) {
    detail::call(rsv_problem_set_form, *this, coupling.index, form);
  }
  void set_slot(Coupling coupling, Slot slot) {
    detail::call(rsv_problem_set_slot, *this, coupling.index, slot);
  }
  Slot slot(Coupling coupling) const {
    return Slot{detail::read<std::int32_t>(rsv_problem_get_slot, *this, coupling.index)};
  }
  void check() const { detail::call(rsv_problem_check, *this); }

  // f(Reduction, std::span<double> values)
  template <class F>
  void set_team(Index rank, Index ranks, F f) {
    using Closure = detail::Closure<F>;
    const rsv_reduce_fn reduce = [](void *user, std::int32_t reduction, Index count,
                                    double *values) {
      return Closure::run(user, [&](F &g) {
        g(static_cast<Reduction>(reduction), std::span(values, static_cast<std::size_t>(count)));
      });
    };
    detail::call(rsv_problem_set_team, *this, rank, ranks, reduce, new Closure{std::move(f)},
                 &Closure::release);
  }
  void partition(Variable variable) {
    detail::call(rsv_problem_partition, *this, RSV_VARIABLE, variable.index);
  }
  void partition(Coupling coupling) {
    detail::call(rsv_problem_partition, *this, RSV_COUPLING, coupling.index);
  }

  Dtype dtype() const noexcept { return dtype_; }
  rsv_problem *c_handle() const noexcept { return handle_.get(); }

 private:
  detail::Unique<rsv_problem, rsv_problem_destroy> handle_;
  Dtype dtype_;
};

namespace detail {

// `entries`, or `count` defaults if there are none.
template <class T>
std::vector<T> one_for_each(std::vector<T> entries, std::size_t count, const char *message) {
  require(entries.empty() || entries.size() == count, message);
  entries.resize(count);
  return entries;
}

}  // namespace detail

inline Problem common_zero(Index size, const Operator &A, const std::vector<Operator> &B,
                           const std::vector<Operator> &S = {}, Dtype dtype = Dtype::float64) {
  const auto all_S =
      detail::one_for_each(detail::c_handles(S), B.size(), "common_zero: S must be as long as B");
  return {detail::read<rsv_problem *>(rsv_problem_common_zero, dtype, size, A, std::ssize(B),
                                      detail::c_handles(B).data(), all_S.data()),
          dtype};
}

inline Problem feasibility(Index size, const std::vector<Operator> &sets,
                           const std::vector<Linear> &maps = {},
                           const std::vector<Operator> &penalties = {},
                           const std::vector<bool> &hard = {}, Dtype dtype = Dtype::float64) {
  const char *rule = "feasibility: maps, penalties and hard must be empty or as long as sets";
  const auto all_maps = detail::one_for_each(detail::c_handles(maps), sets.size(), rule);
  const auto all_penalties = detail::one_for_each(detail::c_handles(penalties), sets.size(), rule);
  const auto flags =
      detail::one_for_each(std::vector<std::int32_t>(hard.begin(), hard.end()), sets.size(), rule);
  return {detail::read<rsv_problem *>(rsv_problem_feasibility, dtype, size, std::ssize(sets),
                                      detail::c_handles(sets).data(), all_maps.data(),
                                      all_penalties.data(), flags.data()),
          dtype};
}

}  // namespace resolvent

#endif
