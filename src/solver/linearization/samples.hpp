// Forward maps and links, as maps that can be differenced. They overwrite System::s and System::h.
#pragma once

#include "solver/engine/domain.hpp"
#include "solver/engine/probe.hpp"
#include "solver/linearization/derivatives.hpp"
#include "solver/linearization/neighbourhood.hpp"

namespace rsv {

template <class From, class To>
void convert(const From *from, Index count, To *to) {
  std::transform(from, from + count, to, [](From value) { return static_cast<To>(value); });
}

// out += factor · values
template <class T>
void add_converted(double factor, const T *values, Index count, double *out) {
  for (Index j = 0; j < count; ++j) out[j] += factor * values[j];
}

template <class T>
class ForwardSample final : public Sampled {
 public:
  // One that is `local` needs neither the team nor the domain.
  ForwardSample(Field<T> &field, const Block<T> &block, Actions<T> actions, bool local)
      : field_(field),
        system_(field.system),
        block_(block),
        actions_(std::move(actions)),
        local_(local) {
    rows = cols = block.size;
    epsilon = epsilon_of<T>;
    confined = block.confined && !local;
  }

  void project(double *x) override {
    T *own = system_.s.data() + block_.offset;
    convert(x, cols, own);
    if (confined) project_block(field_, &block_ - system_.blocks.data(), system_.s.data());
    convert(own, cols, x);
  }

  bool evaluate(const double *x, double *out) override {
    if (poll) (*poll)();
    T *in = system_.s.data() + block_.offset, *image = system_.h.data() + block_.offset;
    convert(x, cols, in);
    const bool defined = survives([&] {
      std::fill_n(out, rows, 0.0);
      for (const Action<T> *action : actions_) {
        ++system_.counts.forward;
        field_.apply_forward(block_, *action, in, image, 0, system_.pool);
        add_converted(1, image, rows, out);
      }
      team_max(0);
    });
    return defined && team_max(static_cast<double>(first_nonfinite(out, rows))) < 0;
  }

  double team_max(double value) override { return local_ ? value : system_.reducer.max(value); }

  std::optional<Poll> poll;

 private:
  Field<T> &field_;
  System<T> &system_;
  const Block<T> &block_;
  Actions<T> actions_;
  bool local_;
};

template <class T>
class LinkSample final : public Sampled {
 public:
  LinkSample(Field<T> &field, Index link, Direction direction, Poll poll)
      : field_(field), link_(link), direction_(direction), poll_(poll) {
    const LinearTraits &traits = field.system.lowered.links[link].map->traits();
    rows = traits.outputs(direction);
    cols = traits.inputs(direction);
    epsilon = epsilon_of<T>;
    linear = true;
  }

  void project(double *x) override {
    for (Index j = 0; j < cols; ++j) x[j] = static_cast<T>(x[j]);
  }

  bool evaluate(const double *x, double *out) override {
    poll_();
    T *in = field_.system.s.data(), *image = field_.system.h.data();
    convert(x, cols, in);
    field_.team_product(link_, direction_, in, image);
    convert(image, rows, out);
    return true;
  }

  double team_max(double value) override { return value; }

 private:
  Field<T> &field_;
  Index link_;
  Direction direction_;
  Poll poll_;
};

}  // namespace rsv
