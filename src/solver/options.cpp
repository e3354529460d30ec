#include "solver/options.hpp"

#include <cmath>
#include <cstdio>
#include <cstring>
#include <string_view>

#include "core/machine.hpp"
#include "core/named.hpp"
#include "solver/stages.hpp"

namespace rsv {
namespace {

double require_limit(const char *name, double value) {
  return value == infinity ? value : require_nonnegative(name, value);
}

double require_relative(const char *name, double value) {
  if (require_nonnegative(name, value) >= 1) reject("%s is %g; it must be below 1", name, value);
  return value;
}

struct RealOption {
  const char *name;
  double Options::*field;
  double (*require)(const char *name, double value);
};

struct IntegerOption {
  const char *name;
  Index Options::*field;
  Index least, most;
};

constexpr Index unlimited = std::numeric_limits<Index>::max();

constexpr RealOption real_options[] = {
    {"tolerance", &Options::tolerance, require_relative},
    {"absolute_tolerance", &Options::absolute_tolerance, require_nonnegative},
    {"gap_tolerance", &Options::gap_tolerance, require_relative},
    {"time_limit", &Options::time_limit, require_limit},
    {"step", &Options::step, require_finite},  // its range is known when the solve starts
    {"lambda", &Options::lambda, require_constant},
    {"inexact_accuracy", &Options::inexact_accuracy, require_positive},
    {"memory_limit", &Options::memory_limit, require_limit},
    {"log_interval", &Options::log_interval, require_limit}};

constexpr IntegerOption integer_options[] = {
    {"max_iterations", &Options::max_iterations, 0, unlimited},
    {"threads", &Options::threads, 0, 1024},
    {"check_adjoints", &Options::check_adjoints, 0, 1},
    {"monitor_interval", &Options::monitor_interval, 1, unlimited}};

bool is_method(const char *name) { return std::strcmp(name, "method") == 0; }
bool is_stages(const char *name) { return std::strcmp(name, "stages") == 0; }

}  // namespace

Options::Options(int32_t dtype)
    : tolerance(dtype == RSV_FLOAT32 ? 1e-4 : 1e-6), memory_limit(machine_memory() / 2) {}

void Options::set_real(const char *name, double value) {
  if (const RealOption *option = find_named(real_options, name)) {
    if (option->field == &Options::step && value < 0) {
      reject("step is %g; it must lie in ]0, 1/β[, or be 0 to have it chosen", value);
    }
    const double before = std::exchange(this->*option->field, option->require(name, value));
    if (option->field == &Options::memory_limit && value != before) ++revision;
  } else if (find_named(integer_options, name) != nullptr) {
    if (value != std::floor(value) || std::abs(value) >= 0x1p63) {
      reject("%s is %g; it must be a whole number below 2^63", name, value);
    }
    set_integer(name, static_cast<Index>(value));
  } else if (text(name) != nullptr) {
    reject("%s is %g; it must be set as text", name, value);
  } else {
    reject_name("option", name, names());
  }
}

void Options::set_integer(const char *name, Index value) {
  const IntegerOption *option = find_named(integer_options, name);
  if (option == nullptr) return set_real(name, static_cast<double>(value));
  if (value < option->least)
    reject("%s is %lld; it must be at least %lld", name, value, option->least);
  if (value > option->most)
    reject("%s is %lld; it must be at most %lld", name, value, option->most);
  this->*option->field = value;
}

void Options::set_stages(const char *value) {
  unsigned chosen = 0;
  for (const char *at = value; *(at += std::strspn(at, ", ")) != '\0';) {
    const std::string_view name(at, std::strcspn(at, ", "));
    const auto *found = std::ranges::find(stage_names, name);
    if (found == stage_names.end()) {
      reject_name("stage", std::string(name).c_str(), {stage_names.begin(), stage_names.end()});
    }
    chosen |= 1U << (found - stage_names.begin());
    at += name.size();
  }
  stages = chosen;
  stages_text = {};
  for (size_t k = 0, used = 0; k < stage_names.size(); ++k) {
    if ((chosen >> k & 1) == 0) continue;
    used += std::snprintf(&stages_text[used], stages_text.size() - used, used > 0 ? ",%s" : "%s",
                          stage_names[k]);
  }
}

void Options::set_text(const char *name, const char *value) {
  if (real(name) || integer(name))
    reject(R"(%s is "%.64s"; it must be set as a number)", name, value);
  if (is_stages(name)) return set_stages(value);
  if (!is_method(name)) reject_name("option", name, names());
  if (std::strcmp(value, "auto") != 0 && std::strcmp(value, "fbf") != 0) {
    reject(R"(method is "%.64s"; it must be "auto" or "fbf")", value);
  }
  plain_fbf = std::strcmp(value, "fbf") == 0;
}

std::optional<double> Options::real(const char *name) const {
  const RealOption *option = find_named(real_options, name);
  return option != nullptr ? std::optional(this->*option->field) : std::nullopt;
}

std::optional<Index> Options::integer(const char *name) const {
  const IntegerOption *option = find_named(integer_options, name);
  return option != nullptr ? std::optional(this->*option->field) : std::nullopt;
}

const char *Options::text(const char *name) const {
  if (is_stages(name)) return stages_text.data();
  if (!is_method(name)) return nullptr;
  return plain_fbf ? "fbf" : "auto";
}

void Options::require_same(Reducer &reducer) const {
  if (!reducer.distributed()) return;
  reducer.require_same(R"(method (1 for "fbf"))", plain_fbf ? 1 : 0);
  reducer.require_same("stages (a bit for each)", stages);
  reducer.require_same("the number of step callbacks", steps ? 1 : 0);
  for (const RealOption &option : real_options) {
    const bool local = option.field == &Options::time_limit ||
                       option.field == &Options::log_interval ||
                       option.field == &Options::memory_limit;
    if (!local) reducer.require_same(option.name, this->*option.field);
  }
  for (const IntegerOption &option : integer_options) {
    const bool local = option.field == &Options::threads;
    if (!local) reducer.require_same(option.name, static_cast<double>(this->*option.field));
  }
}

std::vector<const char *> Options::names() {
  std::vector<const char *> all{"method", "stages"};
  append_names(real_options, all);
  append_names(integer_options, all);
  return all;
}

}  // namespace rsv
