// Solvers. See solver.h.
#ifndef RESOLVENT_CPP_SOLVER_HPP
#define RESOLVENT_CPP_SOLVER_HPP

#include "solver_view.hpp"

namespace resolvent {

namespace detail {

// A variable or a coupling.
struct Block {
  Block(Variable variable) : which(RSV_PRIMAL), index(variable.index) {}
  Block(Coupling coupling) : which(RSV_DUAL), index(coupling.index) {}

  std::int32_t which;
  Index index;
};

}  // namespace detail

// Can be moved, but not copied.
class Solver : public SolverView {
 public:
  explicit Solver(const Problem &problem)
      : SolverView(detail::read<rsv_solver *>(rsv_solver_create, problem)),
        dtype_(problem.dtype()) {}
  Solver(Solver &&other) noexcept
      : SolverView(std::exchange(other.viewed_, nullptr)), dtype_(other.dtype_) {}
  Solver &operator=(Solver other) noexcept {
    std::swap(viewed_, other.viewed_);
    dtype_ = other.dtype_;
    return *this;
  }
  ~Solver() { rsv_solver_destroy(c_handle()); }

  [[nodiscard]] Outcome solve() {
    rsv_solver *solver = c_handle();
    std::int32_t outcome = 0;
    const rsv_status status = rsv_solver_solve(solver, &outcome);
    if (status != RSV_ERROR_BUSY)
      detail::Failures::rethrow_if_filed(reinterpret_cast<std::intptr_t>(solver));
    throw_on_error(status);
    return static_cast<Outcome>(outcome);
  }

  // Safe from any thread and from a signal handler.
  void cancel() noexcept { rsv_solver_cancel(c_handle()); }

  void set(const std::string &name, double value) {
    detail::call(rsv_solver_set_real, *this, name.c_str(), value);
  }
  template <std::integral T>
  void set(const std::string &name, T value) {
    detail::call(rsv_solver_set_integer, *this, name.c_str(), static_cast<Index>(value));
  }
  void set(const std::string &name, const std::string &value) {
    detail::call(rsv_solver_set_text, *this, name.c_str(), value.c_str());
  }

  void set_vector(Variable variable, const Values &value, Primal which = Primal::answer) {
    detail::call(rsv_solver_set_vector, *this, which, variable.index, value.as(dtype_));
  }
  void set_vector(Coupling coupling, const Values &value, Dual which = Dual::answer) {
    detail::call(rsv_solver_set_vector, *this, which, coupling.index, value.as(dtype_));
  }

  // f(const SolverView &) returns true to stop, or false, or nothing. Here and below, nullptr
  // removes the callback.
  template <class F>
  void set_monitor(F f) {
    const rsv_monitor_fn trampoline = [](void *user, const rsv_solver *solver) {
      return detail::Closure<F>::run(user, [&](F &g) { return g(SolverView(solver)); });
    };
    set_hook(rsv_solver_set_monitor, trampoline, std::move(f), viewed_);
  }
  void set_monitor(std::nullptr_t) {
    detail::call(rsv_solver_set_monitor, *this, nullptr, nullptr, nullptr);
  }

  // f() returns true to cancel, or false, or nothing.
  template <class F>
  void set_poll(F f) {
    const rsv_poll_fn trampoline = [](void *user) {
      return detail::Closure<F>::run(user, [&](F &g) { return g(); });
    };
    set_hook(rsv_solver_set_poll, trampoline, std::move(f), viewed_);
  }
  void set_poll(std::nullptr_t) {
    detail::call(rsv_solver_set_poll, *this, nullptr, nullptr, nullptr);
  }

  // f(std::string_view line)
  template <class F>
  void set_log(F f) {
    const rsv_log_fn trampoline = [](void *user, const char *line) {
      return detail::Closure<F>::run(user, [&](F &g) { g(std::string_view(line)); });
    };
    set_hook(rsv_solver_set_log, trampoline, std::move(f), nullptr);
  }
  void set_log(std::nullptr_t) {
    detail::call(rsv_solver_set_log, *this, nullptr, nullptr, nullptr);
  }

  // f(Index n) returns the step of iteration n.
  template <class F>
  void set_steps(F f) {
    const rsv_step_fn trampoline = [](void *user, Index n, double *gamma) {
      return detail::Closure<F>::run(user, [&](F &g) { *gamma = g(n); });
    };
    set_hook(rsv_solver_set_steps, trampoline, std::move(f), nullptr);
  }
  void set_steps(std::nullptr_t) {
    detail::call(rsv_solver_set_steps, *this, nullptr, nullptr, nullptr);
  }

  // setup(point, shift), which may be nullptr, and apply(r, d). `block` is a Variable or a
  // Coupling.
  template <class Setup, class Apply>
  void set_preconditioner(detail::Block block, Setup setup, Apply apply) {
    set_system(rsv_solver_set_preconditioner, block, std::move(setup), std::move(apply));
  }
  template <class Setup, class Apply>
  void set_linear_solver(detail::Block block, Setup setup, Apply apply) {
    set_system(rsv_solver_set_linear_solver, block, std::move(setup), std::move(apply));
  }
  // Either removes both.
  void set_preconditioner(detail::Block block, std::nullptr_t) {
    detail::call(rsv_solver_set_preconditioner, *this, block.which, block.index, nullptr, nullptr,
                 nullptr, nullptr);
  }
  void set_linear_solver(detail::Block block, std::nullptr_t) {
    set_preconditioner(block, nullptr);
  }

  // {} removes the masses.
  void set_metric(detail::Block block, const Values &masses) {
    detail::call(rsv_solver_set_metric, *this, block.which, block.index, masses);
  }

  rsv_solver *c_handle() const noexcept { return const_cast<rsv_solver *>(viewed_); }

 private:
  template <class Setter, class Trampoline, class F>
  void set_hook(Setter *setter, Trampoline trampoline, F f, const rsv_solver *key) {
    detail::call(setter, *this, trampoline, new detail::Closure<F>{std::move(f), key},
                 &detail::Closure<F>::release);
  }

  template <class Setter, class Setup, class Apply>
  void set_system(Setter *setter, detail::Block block, Setup setup, Apply apply) {
    using Both = std::pair<Setup, Apply>;
    using Held = detail::Closure<Both>;
    rsv_setup_fn on_setup = nullptr;
    if constexpr (!std::is_null_pointer_v<Setup>) {
      on_setup = [](void *user, const rsv_vector *point, const rsv_vector *shift) {
        return Held::run(user, [&](Both &f) { detail::apply_to_spans(f.first, point, shift); });
      };
    }
    const rsv_map_fn on_apply = [](void *user, const rsv_vector *r, rsv_vector *d) {
      return Held::run(user, [&](Both &f) { detail::apply(f.second, r, d); });
    };
    detail::call(setter, *this, block.which, block.index, on_setup, on_apply,
                 new Held{Both(std::move(setup), std::move(apply))}, &Held::release);
  }

  Dtype dtype_;
};

}  // namespace resolvent

#endif
