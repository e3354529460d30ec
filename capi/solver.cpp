#include "solver/solver.hpp"

#include <thread>

#include "problem_handle.hpp"

struct rsv_solver {
  enum State { Idle, Running, Doomed };  // Doomed: running, and destroyed by a callback

  rsv::Kind kind = rsv::Kind::Solver;
  std::shared_ptr<rsv::Solver> shared;
  mutable std::atomic<State> state{Idle};
  mutable std::atomic<std::thread::id> runner;
};

using namespace rsv;
using namespace rsv::capi;

namespace {

// Has the solver to itself for one call. Any call may run callbacks, which may come back here.
class Claim {
 public:
  explicit Claim(const rsv_solver *s) : handle_(s) {
    auto idle = rsv_solver::Idle;
    if (!s->state.compare_exchange_strong(idle, rsv_solver::Running)) {
      fail(RSV_ERROR_BUSY,
           "s is running; only its monitor may read from it, and nothing change it");
    }
    s->runner = std::this_thread::get_id();
  }
  ~Claim() {
    handle_->runner = std::thread::id();
    if (handle_->state.exchange(rsv_solver::Idle) == rsv_solver::Doomed) delete handle_;
  }
  Claim(const Claim &) = delete;
  Claim &operator=(const Claim &) = delete;

 private:
  const rsv_solver *handle_;
};

template <class F>
rsv_status use(const char *function, const rsv_solver *s, F body) {
  return guard(function, [&] {
    require_kind("s", s, Kind::Solver);
    const Claim claim(s);
    body(*s->shared);
  });
}

// As use(), but allowed to the monitor too. Callbacks that the reading runs are not the monitor.
template <class F>
rsv_status read(const char *function, const rsv_solver *s, F body) {
  bool from_monitor = false;
  const rsv_status status = guard(function, [&] {
    require_kind("s", s, Kind::Solver);
    from_monitor = s->runner == std::this_thread::get_id() && s->shared->monitoring.exchange(false);
    if (from_monitor) body(*s->shared);
  });
  if (from_monitor) s->shared->monitoring = true;
  return from_monitor || status != RSV_OK ? status : use(function, s, body);
}

// *out = get(). If get() is collective, a NULL `out` ends it on every process.
template <class Value, class F>
void deliver(Solver &solver, const char *name, Value *out, F get) {
  if (out == nullptr) return solver.refuse([&] { require_pointer(name, out); }, [&] { get(); });
  *out = get();
}

template <class Function>
rsv_status set_hook(const char *function, rsv_solver *s, Hook<Function> Options::*hook, Function f,
                    void *user, rsv_release_fn release) {
  Hook<Function> given{f, UserData(user, release)};
  const rsv_status status =
      use(function, s, [&](Solver &solver) { std::swap(solver.options.*hook, given); });
  return release_rest(given.user, status);
}

rsv_status set_block_solver(const char *function, rsv_solver *s, int32_t which, Index index,
                            Preconditioner given) {
  const rsv_status status = use(
      function, s, [&](Solver &solver) { solver.exchange_preconditioner(which, index, given); });
  return release_rest(given.user, status);
}

}  // namespace

rsv_status rsv_solver_create(const rsv_problem *p, rsv_solver **out) {
  return guard(__func__, [&] {
    std::unique_ptr<rsv_solver> handle;
    std::shared_ptr<Solver> solver = Solver::create(model_of(p), [&] {
      require_pointer("out", out);
      handle = std::make_unique<rsv_solver>();
    });
    solver->handle = handle.get();
    handle->shared = std::move(solver);
    *out = handle.release();
  });
}

rsv_status rsv_solver_set_real(rsv_solver *s, const char *name, double value) {
  return use(__func__, s, [&](Solver &solver) {
    solver.options.set_real(require_pointer("name", name), value);
  });
}

rsv_status rsv_solver_set_integer(rsv_solver *s, const char *name, int64_t value) {
  return use(__func__, s, [&](Solver &solver) {
    solver.options.set_integer(require_pointer("name", name), value);
  });
}

rsv_status rsv_solver_set_text(rsv_solver *s, const char *name, const char *value) {
  return use(__func__, s, [&](Solver &solver) {
    solver.options.set_text(require_pointer("name", name), require_pointer("value", value));
  });
}

rsv_status rsv_solver_set_vector(rsv_solver *s, int32_t which, int64_t index,
                                 const rsv_vector *value) {
  return use(__func__, s,
             [&](Solver &solver) { solver.set_vector(which, index, vector_of("value", value)); });
}

rsv_status rsv_solver_set_monitor(rsv_solver *s, rsv_monitor_fn f, void *user,
                                  rsv_release_fn release) {
  return set_hook(__func__, s, &Options::monitor, f, user, release);
}

rsv_status rsv_solver_set_poll(rsv_solver *s, rsv_poll_fn f, void *user, rsv_release_fn release) {
  return set_hook(__func__, s, &Options::poll, f, user, release);
}

rsv_status rsv_solver_set_log(rsv_solver *s, rsv_log_fn f, void *user, rsv_release_fn release) {
  return set_hook(__func__, s, &Options::log, f, user, release);
}

rsv_status rsv_solver_set_steps(rsv_solver *s, rsv_step_fn f, void *user, rsv_release_fn release) {
  return set_hook(__func__, s, &Options::steps, f, user, release);
}

rsv_status rsv_solver_set_preconditioner(rsv_solver *s, int32_t which, int64_t index,
                                         rsv_setup_fn setup, rsv_map_fn apply, void *user,
                                         rsv_release_fn release) {
  return set_block_solver(__func__, s, which, index, {setup, apply, {user, release}, false});
}

rsv_status rsv_solver_set_linear_solver(rsv_solver *s, int32_t which, int64_t index,
                                        rsv_setup_fn setup, rsv_map_fn apply, void *user,
                                        rsv_release_fn release) {
  return set_block_solver(__func__, s, which, index, {setup, apply, {user, release}, true});
}

rsv_status rsv_solver_set_metric(rsv_solver *s, int32_t which, int64_t index,
                                 const rsv_vector *masses) {
  return use(__func__, s, [&](Solver &solver) {
    solver.set_metric(which, index, optional_vector("masses", masses));
  });
}

rsv_status rsv_solver_solve(rsv_solver *s, int32_t *outcome) {
  return use(__func__, s, [&](Solver &solver) {
    deliver(solver, "outcome", outcome, [&] { return solver.solve(); });
  });
}

rsv_status rsv_solver_cancel(rsv_solver *s) {
  return guard(__func__, [&] {
    require_kind("s", s, Kind::Solver);
    s->shared->cancelled = true;
  });
}

rsv_status rsv_solver_get_real(const rsv_solver *s, const char *name, double *value) {
  return read(__func__, s, [&](Solver &solver) {
    deliver(solver, "value", value, [&] { return solver.get_real(require_pointer("name", name)); });
  });
}

rsv_status rsv_solver_get_integer(const rsv_solver *s, const char *name, int64_t *value) {
  return read(__func__, s, [&](Solver &solver) {
    deliver(solver, "value", value,
            [&] { return solver.get_integer(require_pointer("name", name)); });
  });
}

rsv_status rsv_solver_get_text(const rsv_solver *s, const char *name, const char **value) {
  return read(__func__, s, [&](const Solver &solver) {
    require_pointer("value", value);
    *value = solver.get_text(require_pointer("name", name));
  });
}

rsv_status rsv_solver_get_block_real(const rsv_solver *s, const char *name, int64_t index,
                                     double *value) {
  return read(__func__, s, [&](Solver &solver) {
    deliver(solver, "value", value,
            [&] { return solver.get_block_real(require_pointer("name", name), index); });
  });
}

rsv_status rsv_solver_get_vector(const rsv_solver *s, int32_t which, int64_t index,
                                 rsv_vector *out) {
  return read(__func__, s,
              [&](Solver &solver) { solver.get_vector(which, index, vector_of("out", out)); });
}

void rsv_solver_destroy(rsv_solver *s) {
  if (!destroyable(__func__, s, Kind::Solver)) return;
  s->shared->cancelled = true;
  if (s->state.exchange(rsv_solver::Doomed) == rsv_solver::Idle) delete s;
}
