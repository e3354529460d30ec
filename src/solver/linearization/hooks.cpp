#include "solver/linearization/hooks.hpp"

#include <cmath>

namespace rsv {
namespace {

// visit(block, range within it, what is given for it). A term that has become a variable's
// operator has no block.
template <class T, class Given, class F>
void for_each_given(System<T> &system, const std::map<UsersBlock, Given> &given, F visit) {
  if (given.empty()) return;
  for (Block<T> &block : system.blocks) {
    const BlockSpec &spec = *block.spec;
    if (spec.origin == Origin::Split) continue;
    const auto look_up = [&](Index index, Index begin, Index end) {
      const auto found = given.find({block.dual, index});
      if (found != given.end()) visit(block, Range{begin, end - begin}, found->second);
    };
    if (spec.members.empty()) look_up(spec.index, 0, spec.size);
    for (size_t k = 0; k < spec.members.size(); ++k) {
      look_up(spec.members[k].index, spec.members[k].entry,
              k + 1 < spec.members.size() ? spec.members[k + 1].entry : spec.size);
    }
  }
}

}  // namespace

template <class T>
void install_metrics(System<T> &system, const Options &options) {
  system.reducer.together([&] {
    for (Block<T> &block : system.blocks) block.given_metric = {};
    for_each_given(system, options.metrics, [](Block<T> &block, Range range, const auto &masses) {
      if (block.given_metric.empty()) block.given_metric = Buffer<double>(block.size);
      for (Index j = 0; j < range.length; ++j) {
        block.given_metric[range.begin + j] = masses[masses.size() == 1 ? 0 : j];
      }
    });
  });
  // Entries that got none, in a merged block or on another process, take the geometric mean.
  for (Block<T> &block : system.blocks) {
    Buffer<double> &metric = block.given_metric;
    if (!system.reducer.any(!metric.empty())) continue;
    double logs = 0, count = 0;
    for (const double mass : metric) {
      logs += mass > 0 ? std::log(mass) : 0;
      count += mass > 0 ? 1 : 0;
    }
    const double mean =
        std::exp(system.total(block, logs) / std::max(system.total(block, count), 1.0));
    system.reducer.together([&] {
      if (metric.empty()) metric = Buffer<double>(block.size);
      for (double &mass : metric) mass = mass > 0 ? mass / mean : 1;
      if (block.backward.kernel)
        block.backward.term.op->share_steps({metric.begin(), metric.end()});
    });
  }
}

template <class T>
Preconditioners<T>::Preconditioners(System<T> &system, const Options &options) : system_(system) {
  system.reducer.together([&] {
    for_each_given(system, options.preconditioners,
                   [&](const Block<T> &block, Range range, const Preconditioner &hook) {
                     range.begin += block.offset;
                     parts_.push_back({&hook, &block, range, Buffer<T>(range.length)});
                   });
  });
}

template <class T>
bool Preconditioners<T>::serves(const Block<T> &block) const {
  return std::ranges::binary_search(parts_, &block, {}, &Served::block);
}

template <class T>
bool Preconditioners<T>::solve_all() const {
  Index missing = 0;
  for (const Block<T> &block : system_.blocks) missing += block.size;
  for (const Served &part : parts_) missing -= part.hook->exact ? part.range.length : 0;
  return missing == 0 && !empty();
}

template <class T>
void Preconditioners<T>::move_to(const T *point) {
  for (Served &part : parts_) {
    std::copy_n(point + part.range.begin, part.range.length, part.point.data());
  }
}

// Returns false if the error was deferred. It is never a numeric one, which a stage would take for
// the edge of a domain.
template <class T>
template <class F>
bool Preconditioners<T>::call(const Served &part, F work) {
  try {
    work(part.hook->exact ? "linear solver" : "preconditioner");
    return true;
  } catch (const Error &cause) {
    const Index index = part.block->spec->locate(part.range.begin - part.block->offset).index;
    try {
      fail(cause.status == RSV_ERROR_NUMERIC ? RSV_ERROR_CALLBACK : cause.status, "%s %lld: %s",
           part.block->dual ? "coupling" : "variable", index, cause.message);
    } catch (const Error &error) {
      system_.reducer.defer(error);
    }
    return false;
  }
}

template <class T>
void Preconditioners<T>::set_up(const double *shift) {
  const double most = std::sqrt(double{std::numeric_limits<T>::max()});
  for (const Served &part : parts_) {
    if (part.hook->set_up == nullptr) continue;
    const auto [first, size] = part.range;
    T *own = system_.s.data();
    for (Index j = 0; j < size; ++j) {
      own[j] = static_cast<T>(std::clamp(shift[first + j], 1 / most, most));
    }
    call(part, [&](const char *what) {
      const Vector point = lend(part.point.data(), part.range.length);
      const Vector diagonal = lend(static_cast<const T *>(own), part.range.length);
      require_success(what, part.hook->set_up(part.hook->user.get(), &point, &diagonal));
    });
  }
}

template <class T>
void Preconditioners<T>::apply(const double *weights, const double *in, double *out) {
  T *residual = system_.s.data(), *image = system_.h.data();
  for (const Served &part : parts_) {
    const auto [first, size] = part.range;
    const double sign = part.block->dual ? -1 : 1;
    for (Index j = 0; j < size; ++j) {
      residual[j] = static_cast<T>(sign * in[first + j] / weights[first + j]);
    }
    const bool given = call(part, [&](const char *what) {
      call_checked(what, residual, part.range.length, image, part.range.length,
                   [&](const Vector *r, Vector *d) {
                     return part.hook->apply(part.hook->user.get(), r, d);
                   });
    });
    for (Index j = 0; j < size; ++j) out[first + j] = given ? image[j] / weights[first + j] : 0;
  }
}

template void install_metrics(System<float> &, const Options &);
template void install_metrics(System<double> &, const Options &);
template class Preconditioners<float>;
template class Preconditioners<double>;

}  // namespace rsv
