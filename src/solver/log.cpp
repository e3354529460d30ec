#include "solver/log.hpp"

#include <cstdarg>
#include <cstdio>

namespace rsv {

void Log::line(const char *format, ...) const {
  if (!options_.log) return;
  char text[256];
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  require_success("log", options_.log.function(options_.log.user.get(), text));
}

void Log::begin(const Lowered &lowered) {
  Index primal = 0, dual = 0;
  for (const BlockSpec &block : lowered.blocks) (block.dual() ? dual : primal) += block.size;
  line("variables: %lld (%lld entries), couplings: %lld (%lld entries), %s, threads: %lld",
       report_.variables, primal, report_.couplings, dual,
       dtype_name(static_cast<int32_t>(report_.dtype)), report_.threads_used);
  line("path: %s, as %s", report_.path, report_.path_reason);
  line("%10s %16s %16s %10s", "iteration", "primal residual", "dual residual", "seconds");
  last_time_ = -infinity;
  last_row_ = 0;
}

void Log::stage() {
  line("path after %lld iterations: %s, as %s", report_.iterations, report_.path,
       report_.path_reason);
}

void Log::row() {
  line("%10lld %16.3e %16.3e %10.3f", report_.iterations, report_.primal_residual,
       report_.dual_residual, report_.time);
  last_time_ = report_.time;
  last_row_ = report_.iterations;
}

void Log::progress() {
  if (report_.time - last_time_ >= options_.log_interval) row();
}

void Log::end() {
  if (last_row_ != report_.iterations) row();
  if (report_.lagging_entry >= 0) {
    const bool variable = report_.lagging_variable >= 0;
    line("entry %lld of %s %lld lags most", report_.lagging_entry,
         variable ? "variable" : "coupling",
         variable ? report_.lagging_variable : report_.lagging_coupling);
  }
  line("%s after %lld iterations", report_.text("outcome_name"), report_.iterations);
}

}  // namespace rsv
