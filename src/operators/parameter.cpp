#include "operators/parameter.hpp"

#include <cmath>

#include "core/simd.hpp"

namespace rsv {
namespace {

// What `rule` demands, if `value` breaks it.
const char *broken(Parameter::Rule rule, double value) {
  if (rule == Parameter::NotNan) return std::isnan(value) ? "a number" : nullptr;
  if (!std::isfinite(value)) return "finite";
  if (rule == Parameter::Nonnegative && value < 0) return "at least 0";
  if (rule == Parameter::Positive && value <= 0) return "positive";
  return nullptr;
}

}  // namespace

Parameter::Parameter(const char *name, double value, Rule rule)
    : Parameter(name, Buffer<double>(&value, 1), rule) {}

Parameter::Parameter(const char *name, const Vector *values, double fallback, Rule rule)
    : Parameter(name, values != nullptr ? to_doubles(*values) : Buffer<double>(&fallback, 1),
                rule) {}

Parameter::Parameter(const char *name, Buffer<double> values, Rule rule) : name_(name) {
  const Index n = values.size();
  const double *all = values.data();
  most_ = largest_entry(n, -infinity, [=](Index i) { return all[i]; });
  least_ = -largest_entry(n, -infinity, [=](Index i) { return -all[i]; });
  const bool plain = first_nonfinite(all, n) < 0 && broken(rule, least_) == nullptr;
  for (Index i = 0; i < n && !plain; ++i) {
    if (const char *demand = broken(rule, values[i])) {
      if (values.size() == 1) reject("%s is %g; it must be %s", name, values[i], demand);
      reject("%s[%lld] is %g; it must be %s", name, i, values[i], demand);
    }
  }
  values_ = std::make_shared<const Buffer<double>>(std::move(values));
}

void Parameter::require_count(const char *what, Index size) const {
  if (uniform() || count() == size) return;
  reject("%s has size %lld; it must be 1 or %s, %lld", name_, count(), what, size);
}

Index common_size(std::span<const Parameter> parameters) {
  const Parameter *first = nullptr;
  for (const Parameter &parameter : parameters) {
    if (parameter.uniform()) continue;
    if (first == nullptr) first = &parameter;
    if (parameter.count() != first->count()) {
      reject("%s has size %lld; it must be 1 or that of %s, %lld", parameter.name(),
             parameter.count(), first->name(), first->count());
    }
  }
  return first == nullptr ? -1 : first->count();
}

}  // namespace rsv
