// The progress log.
#pragma once

#include "problem/lowering.hpp"
#include "solver/options.hpp"
#include "solver/report.hpp"

namespace rsv {

// Writes nothing unless the options hold a sink.
class Log {
 public:
  Log(const Options &options, const Report &report) : options_(options), report_(report) {}

  void begin(const Lowered &lowered);
  void stage();     // it has changed
  void progress();  // at most once per log_interval
  void end();

 private:
  [[gnu::format(printf, 2, 3)]] void line(const char *format, ...) const;
  void row();

  const Options &options_;
  const Report &report_;
  double last_time_ = 0;
  Index last_row_ = 0;
};

}  // namespace rsv
