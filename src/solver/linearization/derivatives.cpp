#include "solver/linearization/derivatives.hpp"

#include "linear/held_errors.hpp"
#include "solver/linearization/jacobian.hpp"
#include "solver/linearization/samples.hpp"

namespace rsv {
namespace {

constexpr Index largest_listed_group = 64;  // the Jacobian of a larger one may well be sparse

template <class T>
class LinkProducts final : public Derivative<T> {
 public:
  LinkProducts(Field<T> &field, Index link) : field_(field), link_(link) {}

  void add_product(const double *x, double *out) override {
    System<T> &system = field_.system;
    const LinkSpec &link = system.lowered.links[link_];
    for (const bool forward : {true, false}) {
      const Block<T> &from = system.blocks[forward ? link.primal : link.dual];
      const Block<T> &to = system.blocks[forward ? link.dual : link.primal];
      convert(x + from.offset, from.size, system.s.data());
      field_.team_product(link_, forward ? Direction::Forward : Direction::Adjoint, system.s.data(),
                          system.h.data());
      add_converted(forward ? -1 : 1, system.h.data(), to.size, out + to.offset);
    }
  }

 private:
  Field<T> &field_;
  Index link_;
};

template <class T>
class MatrixProducts final : public Derivative<T> {
 public:
  MatrixProducts(System<T> &system, const Block<T> &block, const Linear &matrix)
      : system_(system), block_(block), kernel_(matrix.bind<T>()) {}

  void add_product(const double *x, double *out) override {
    convert(x + block_.offset, block_.size, system_.s.data());
    ++system_.counts.forward;
    kernel_->apply(Direction::Forward, system_.s.data(), system_.h.data(), *system_.pool);
    add_converted(1, system_.h.data(), block_.size, out + block_.offset);
  }

 private:
  System<T> &system_;
  const Block<T> &block_;
  LinearKernelPtr<T> kernel_;
};

// Runs work(call), for a method of the action's kernel. Returns false if its error was deferred.
template <class T, class F>
bool ask_kernel(System<T> &system, const Block<T> &block, const Action<T> &action, F work) {
  Call<T> call{action.term.op->whole(block.size), system.operator_scratch(0)};
  call.accuracy = block.forward_accuracy;
  call.pool = system.pool;
  try {
    run_to_end(system.reducer.distributed(), [&] { work(call); });
    return true;
  } catch (...) {
    system.blame(block, action.term);
    return false;
  }
}

void assemble_jacobian(Assembly &assembly, const SparseJacobian &jacobian, Index first) {
  jacobian.for_each([&](Index i, Index j, double value, bool mirrored) {
    assembly.add(first + i, first + j, value, mirrored);
  });
}

Sparsity stated_sparsity(const JacobianPattern &pattern) {
  Sparsity at(pattern.rows.size());
  for (size_t k = 0; k < at.size(); ++k) {
    at[k] = {static_cast<int32_t>(pattern.rows[k]), static_cast<int32_t>(pattern.cols[k])};
  }
  return at;
}

template <class T>
class GivenValues final : public Derivative<T> {
 public:
  GivenValues(System<T> &system, const Block<T> &block, const Action<T> &action, bool assembled,
              bool counted)
      : system_(system),
        block_(block),
        action_(action),
        jacobian_(stated_sparsity(*action.term.op->jacobian_pattern(action.term.side)),
                  action.term.traits().function),
        given_(jacobian_.values.size()),
        assembled_(assembled),
        missing_((counted ? 1 : 0) - (assembled ? 1 : 0)) {}

  void move_to(const T *point) override {
    const bool given = ask_kernel(system_, block_, action_, [&](const Call<T> &call) {
      action_.kernel->jacobian(action_.term.side, call, point + block_.offset, given_.data());
    });
    if (given) convert(given_.data(), given_.size(), jacobian_.values.data());
  }
  void assemble(Assembly &assembly) const override {
    if (assembled_) assemble_jacobian(assembly, jacobian_, block_.offset);
  }
  bool has_product() const override { return missing_ != 0; }
  void add_product(const double *x, double *out) override {
    jacobian_.add_product(missing_, x + block_.offset, out + block_.offset);
  }

 private:
  System<T> &system_;
  const Block<T> &block_;
  const Action<T> &action_;
  SparseJacobian jacobian_;
  Buffer<T> given_;
  bool assembled_;
  int missing_;  // the multiple of the Jacobian that the assembly lacks
};

template <class T>
class GivenProducts final : public Derivative<T> {
 public:
  GivenProducts(System<T> &system, const Block<T> &block, const Action<T> &action)
      : system_(system), block_(block), action_(action), point_(block.size) {}

  void move_to(const T *point) override {
    std::copy_n(point + block_.offset, block_.size, point_.data());
  }
  void add_product(const double *x, double *out) override {
    T *direction = system_.s.data(), *image = system_.h.data();
    convert(x + block_.offset, block_.size, direction);
    const bool given = ask_kernel(system_, block_, action_, [&](const Call<T> &call) {
      action_.kernel->jacobian_product(action_.term.side, call, point_.data(), direction, image);
    });
    if (given) add_converted(1, image, block_.size, out + block_.offset);
  }

 private:
  System<T> &system_;
  const Block<T> &block_;
  const Action<T> &action_;
  Buffer<T> point_;
};

// By products alone, until find_values() succeeds. They also make up for what a pattern misses.
template <class T>
class Differenced final : public Derivative<T> {
 public:
  Differenced(Field<T> &field, const Block<T> &block, Actions<T> actions, bool local)
      : block_(block),
        sample_(field, block, std::move(actions), local),
        near_(sample_),
        work_(block.size) {}

  bool find_values(const T *point, const Traits &traits, double budget, Poll poll) {
    const auto [tiled, planes, run] = traits.structure;
    const Index group = planes * run;
    sample_.poll = poll;
    convert(point + block_.offset, block_.size, work_.data());
    certain_ = tiled && group <= largest_listed_group;
    std::optional<Sparsity> pattern;
    if (!certain_) {
      pattern = probe_sparsity(near_, work_.data(), budget);
    } else if (static_cast<double>(group * block_.size) <= budget) {
      pattern = grouped_sparsity(block_.size, planes, run);
    }
    if (!pattern) return false;
    differences_.emplace(near_, jacobian_.emplace(std::move(*pattern), traits.function));
    if (traits.function || certain_) return true;
    differences_->refresh(work_.data());
    jacobian_->symmetric = near_.affine() && differences_->look_symmetric();
    return true;
  }

  void move_to(const T *point) override {
    convert(point + block_.offset, block_.size, work_.data());
    if (!differences_) {
      near_.settle(work_.data());
    } else if (differences_->refresh(work_.data()) || !verified_) {
      verified_ = certain_ || differences_->verify();
    }
  }
  void assemble(Assembly &assembly) const override {
    if (jacobian_) assemble_jacobian(assembly, *jacobian_, block_.offset);
  }
  bool has_product() const override { return !verified_; }
  void add_product(const double *x, double *out) override {
    near_.product(x + block_.offset, work_.data());
    if (jacobian_) jacobian_->add_product(-1, x + block_.offset, work_.data());
    add_converted(1, work_.data(), block_.size, out + block_.offset);
  }

 private:
  const Block<T> &block_;
  ForwardSample<T> sample_;
  Neighbourhood near_;
  Buffer<double> work_;
  std::optional<SparseJacobian> jacobian_;
  std::optional<ColouredDifferences> differences_;
  bool certain_ = false;  // of the pattern
  bool verified_ = false;
};

}  // namespace

template <class T>
DerivativePtr<T> Derivatives<T>::link_products(Field<T> &field, Index link) {
  return std::make_unique<LinkProducts<T>>(field, link);
}

template <class T>
DerivativePtr<T> Derivatives<T>::matrix_products(System<T> &system, const Block<T> &block,
                                                 const Linear &matrix) {
  return std::make_unique<MatrixProducts<T>>(system, block, matrix);
}

template <class T>
DerivativePtr<T> Derivatives<T>::given_values(System<T> &system, const Block<T> &block,
                                              const Action<T> &action, bool assembled,
                                              bool counted) {
  return std::make_unique<GivenValues<T>>(system, block, action, assembled, counted);
}

template <class T>
DerivativePtr<T> Derivatives<T>::given_products(System<T> &system, const Block<T> &block,
                                                const Action<T> &action) {
  return std::make_unique<GivenProducts<T>>(system, block, action);
}

template <class T>
DerivativePtr<T> Derivatives<T>::differenced_products(Field<T> &field, const Block<T> &block,
                                                      Actions<T> actions) {
  return std::make_unique<Differenced<T>>(field, block, std::move(actions), false);
}

template <class T>
DerivativePtr<T> Derivatives<T>::differenced_values(Field<T> &field, const Block<T> &block,
                                                    const Action<T> &action, double budget,
                                                    Poll poll) {
  auto made =
      std::make_unique<Differenced<T>>(field, block, Actions<T>{&action}, is_tiled_formula(action));
  if (!made->find_values(field.system.w.data(), action.term.traits(), budget, poll)) return nullptr;
  return made;
}

// The direction with fewer inputs comes first. A full row in one is a harmless column in the other.
template <class T>
bool Derivatives<T>::assemble_probed_link(Assembly &assembly, Field<T> &field, Index link,
                                          double budget, Poll poll) {
  const LinkSpec &spec = field.system.lowered.links[link];
  const Block<T> &dual = field.system.blocks[spec.dual], &primal = field.system.blocks[spec.primal];
  for (const bool forward : {primal.size <= dual.size, primal.size > dual.size}) {
    LinkSample<T> sample(field, link, forward ? Direction::Forward : Direction::Adjoint, poll);
    Neighbourhood near(sample);
    const Buffer<double> origin(sample.cols);
    std::optional<Sparsity> pattern = probe_sparsity(near, origin.data(), budget);
    if (!pattern) continue;
    SparseJacobian matrix(std::move(*pattern), false);
    ColouredDifferences differences(near, matrix);
    differences.refresh(origin.data());
    if (!differences.verify()) return false;
    matrix.for_each([&](Index i, Index j, double value, bool /*mirrored*/) {
      if (!forward) std::swap(i, j);
      if (value != 0) assembly.add(dual.offset + i, primal.offset + j, -value, true);
    });
    return true;
  }
  return false;
}

template struct Derivatives<float>;
template struct Derivatives<double>;

}  // namespace rsv
