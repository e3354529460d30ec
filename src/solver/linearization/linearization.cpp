// The system that is solved is S W (H + K) W y = S W b, with d = W y. S negates the dual rows, and
// W = diag(1/γ + H)^−½ brings every entry below about 1. A Krylov method solves it. Its
// preconditioner is the factors of the assembly, so with a complete assembly it merely refines.
#include "solver/linearization/linearization.hpp"

#include <cmath>
#include <functional>

#include "linsolve/krylov.hpp"
#include "solver/linearization/terms.hpp"

namespace rsv {
namespace {

// The least diagonal that is factorized, in the metric. With links, the caller keeps the factors
// stable, as only it can tell which side may have the larger one.
constexpr double least_saddle_pivot = 1e-20, least_definite_pivot = 1e-14;
constexpr double tie_rounding = 4 * epsilon_of<double>;  // of a tie's diagonal
constexpr Index least_dense_tie = 32;

constexpr Index refining_restart = 8, most_refinements = 24;
constexpr Index krylov_restart = 40, most_krylov_steps = 2000;
constexpr double usual_refinements = 2, usual_krylov_steps = 100;  // for the forecast
constexpr double loosest_krylov = 0.1;                             // tolerance

constexpr double bytes_of_entry = 100;  // to list it, order it and hold it
constexpr double bytes_of_unknown = 120;

}  // namespace

template <class T>
class Linearization<T>::Parts {
 public:
  Parts(const Engine<T> &engine, std::span<const Tie> ties);

  void move_to(const T *point);
  bool set_curvature(const double *diagonal, const double *blocks);
  double solve(const double *b, double *d, double tolerance);

  Forecast forecast;

 private:
  template <class F>
  void together(F work) {
    team_.distributed() ? team_.together(work) : work();
  }

  bool prepare(double bytes, bool with_matrices);
  void make_room(double bytes);
  void assemble(const double *blocks);
  void weigh(const double *diagonal, const double *blocks);
  void multiply(const double *y, double *out);
  void precondition(const double *in, double *out);

  Engine<T> engine_;
  System<T> &system_;
  Reducer &team_;
  const std::function<void()> poll_;  // for work that the processes of a team do apart
  std::vector<Tie> ties_;
  Preconditioners<T> users_;
  std::optional<ListedTerms<T>> terms_;
  Assembly::Mark constant_part_{};
  std::unique_ptr<Factorization> factors_;  // null if the preconditioner is diagonal
  Krylov krylov_;
  Buffer<double> weights_, diagonal_, extra_, right_, solution_;
  Buffer<double> unscaled_, image_;  // for products
  bool moved_ = false, products_ = false, minres_ = false, users_solve_ = false;
};

template <class T>
Linearization<T>::Parts::Parts(const Engine<T> &engine, std::span<const Tie> ties)
    : forecast(forecast_linearization(engine.system)),
      engine_(engine),
      system_(engine.system),
      team_(system_.reducer),
      poll_([this] { team_.distributed() ? void() : engine_.poll(); }),
      users_(system_, engine.options) {
  together([&] { ties_.assign(ties.begin(), ties.end()); });
  if (team_.any(system_.size >= std::numeric_limits<int32_t>::max() / 2)) {
    fail(RSV_ERROR_MEMORY, "a linear system has %lld unknowns; it must have under 2^30",
         system_.size);
  }
  const double bytes =
      engine.options.memory_limit - bytes_of_unknown * static_cast<double>(system_.size);
  if (!prepare(bytes, true)) prepare(bytes, false);  // ties are factorized in any case
  const Factorization::Cost cost = factors_ ? factors_->cost() : Factorization::Cost{};
  make_room(bytes - cost.bytes);

  const Assembly &assembly = terms_->assembly;
  users_solve_ = team_.all(users_.solve_all() && system_.kernels.empty() && ties_.empty());
  minres_ = team_.all(terms_->symmetric && assembly.symmetric() && users_.empty() &&
                      !(factors_ && terms_->linked));
  forecast.direct = terms_->complete || users_solve_;
  forecast.exact = terms_->constant || forecast.exact;
  const double product = 2 * assembly.entries() + 10 * static_cast<double>(system_.size);
  forecast.factoring = team_.max(cost.factoring + 3 * product);
  forecast.solving =
      team_.max(forecast.direct ? usual_refinements * (cost.solving + product)
                                : usual_krylov_steps * (cost.solving + product + forecast.pass));
}

// Returns whether the factors fit.
template <class T>
bool Linearization<T>::Parts::prepare(double bytes, bool with_matrices) {
  factors_.reset();
  terms_.emplace(engine_.field, users_, with_matrices ? bytes / bytes_of_entry : 0, poll_);
  Assembly &assembly = terms_->assembly;
  constant_part_ = assembly.mark();
  together([&] {
    assemble(nullptr);
    if (!assembly.diagonal()) factors_ = analyse(assembly.pattern(), poll_);
  });
  return team_.all(!factors_ || factors_->cost().bytes + 24 * assembly.entries() <= bytes);
}

template <class T>
void Linearization<T>::Parts::make_room(double bytes) {
  const Index order = terms_->assembly.order();
  Index restart = terms_->complete && terms_->constant ? refining_restart : krylov_restart;
  while (restart > Krylov::least_restart && Krylov::bytes(order, restart) > bytes) --restart;
  restart = -static_cast<Index>(team_.max(-static_cast<double>(restart)));
  together([&] {
    std::vector<Range> counted;
    const auto count = [&](Range range) {
      if (counted.empty() || counted.back().end() != range.begin) return counted.push_back(range);
      counted.back().length += range.length;
    };
    for (const Block<T> &block : system_.blocks) {
      if (block.counted) count({block.offset, block.size});
    }
    count({system_.size, order - system_.size});
    krylov_ = Krylov(order, restart, std::move(counted));
    for (Buffer<double> *array : {&weights_, &diagonal_, &extra_, &right_, &solution_}) {
      *array = Buffer<double>(order);
    }
    if (!terms_->derivatives.empty() || !users_.empty() || team_.distributed()) {
      for (Buffer<double> *array : {&unscaled_, &image_}) *array = Buffer<double>(system_.size);
    }
    terms_->assembly.reserve();
    team_.reserve(restart + 1);
  });
  // Gaps, and the unknowns of the assembly's own, keep these.
  std::ranges::fill(weights_, 1.0);
  std::ranges::fill(diagonal_, 1.0);
}

// Without `blocks`, for the pattern alone.
template <class T>
void Linearization<T>::Parts::assemble(const double *blocks) {
  Assembly &assembly = terms_->assembly;
  assembly.rewind(constant_part_);
  for (const DerivativePtr<T> &derivative : terms_->derivatives) derivative->assemble(assembly);
  for (const auto [first, stride, size] : ties_) {
    if (stride == 1 && size >= least_dense_tie) {
      assembly.add(
          {.at = {first, first, size, size}, .source = {blocks, size, 1}, .symmetric = true});
    } else {
      for (Index i = 0; i < size; ++i) {
        for (Index j = 0; j <= i; ++j) {
          assembly.add(first + i * stride, first + j * stride,
                       blocks == nullptr ? 0 : blocks[i * size + j], true);
        }
      }
    }
    if (blocks != nullptr) blocks += size * size;
  }
}

template <class T>
void Linearization<T>::Parts::move_to(const T *point) {
  moved_ = false;
  users_.move_to(point);
  if (!users_solve_) {
    for (const DerivativePtr<T> &derivative : terms_->derivatives) derivative->move_to(point);
  }
  products_ = team_.any(std::ranges::any_of(terms_->derivatives, &Derivative<T>::has_product));
  moved_ = true;
}

// 1/γ stands in for the terms that the preconditioner does not see.
template <class T>
void Linearization<T>::Parts::weigh(const double *diagonal, const double *blocks) {
  double *tied = extra_.data();
  std::fill_n(tied, system_.size, 0.0);
  for (const auto [first, stride, size] : ties_) {
    for (Index i = 0; i < size; ++i) tied[first + i * stride] += blocks[i * size + i];
    blocks += size * size;
  }
  const double least = terms_->linked ? least_saddle_pivot : least_definite_pivot;
  for (const Block<T> &block : system_.blocks) {
    const bool unlisted = terms_->unlisted[&block - system_.blocks.data()];
    for (Index k = 0, j = block.offset; k < block.size; ++k, ++j) {
      const double rate = 1 / block.step_of(k), square = 1 / (rate + diagonal[j] + tied[j]);
      const double added = unlisted ? rate : std::max(least * rate - diagonal[j], 0.0);
      if (!users_.empty()) image_[j] = diagonal[j] + tied[j] + (unlisted ? rate : 0);
      weights_[j] = std::sqrt(square);
      diagonal_[j] = diagonal[j] * square;
      extra_[j] = (added + tie_rounding * tied[j]) * square;
    }
  }
}

template <class T>
bool Linearization<T>::Parts::set_curvature(const double *diagonal, const double *blocks) {
  if (!moved_) move_to(system_.w.data());
  weigh(diagonal, blocks);
  users_.set_up(image_.data());
  Assembly &assembly = terms_->assembly;
  assemble(blocks);
  assembly.scale(weights_.data(), diagonal_.data(), extra_.data());
  bool finite = false;
  together([&] {
    finite = factors_ ? factors_->factorize(assembly.values(), *system_.pool, poll_)
                      : first_nonfinite(assembly.values().data(), assembly.order()) < 0;
  });
  return team_.all(finite);
}

template <class T>
void Linearization<T>::Parts::multiply(const double *y, double *out) {
  const Assembly &assembly = terms_->assembly;
  if (!forecast.direct || products_) engine_.poll();
  assembly.multiply(y, out);
  if (!products_) return;
  for (Index j = 0; j < system_.size; ++j) unscaled_[j] = weights_[j] * y[j];
  std::ranges::fill(image_, 0.0);
  for (const DerivativePtr<T> &derivative : terms_->derivatives) {
    if (derivative->has_product()) derivative->add_product(unscaled_.data(), image_.data());
  }
  for (Index j = 0; j < system_.size; ++j) out[j] += assembly.sign(j) * weights_[j] * image_[j];
}

template <class T>
void Linearization<T>::Parts::precondition(const double *in, double *out) {
  const Assembly &assembly = terms_->assembly;
  if (factors_) {
    std::copy_n(in, assembly.order(), out);
    factors_->solve(out, *system_.pool);
  } else {
    const double *pivots = assembly.values().data();
    for (Index j = 0; j < assembly.order(); ++j) out[j] = in[j] / pivots[j];
  }
  users_.apply(weights_.data(), in, out);
}

template <class T>
double Linearization<T>::Parts::solve(const double *b, double *d, double tolerance) {
  const Assembly &assembly = terms_->assembly;
  for (const Block<T> &block : system_.blocks) {
    const double sign = assembly.sign(block.offset);
    for (Index j = block.offset; j < block.offset + block.size; ++j) {
      right_[j] = sign * weights_[j] * b[j];
    }
  }
  const bool refining = forecast.direct && !products_, minres = minres_ && !forecast.direct;
  double ratio = 0;
  if (users_solve_ || (refining && tolerance >= 1)) {
    precondition(right_.data(), solution_.data());
    const bool finite = team_.all(first_nonfinite(solution_.data(), solution_.size()) < 0);
    ratio = !finite ? infinity : users_solve_ ? 0 : 1;
  } else {
    const auto product = [&](const double *y, double *out) { multiply(y, out); };
    const auto inverse = [&](const double *in, double *out) {
      precondition(in, out);
      for (Index j = system_.primal_size; minres && j < assembly.order(); ++j) out[j] = -out[j];
    };
    const auto sum = [&](std::span<double> values) { team_.sum(values); };
    ratio = krylov_.solve(
        {product, inverse, sum, minres, refining, refining ? most_refinements : most_krylov_steps},
        right_.data(), solution_.data(),
        refining ? tolerance : std::min(tolerance, loosest_krylov));
  }
  for (Index j = 0; j < system_.size; ++j) d[j] = weights_[j] * solution_[j];
  return ratio;
}

// A team agrees that all have room before the parts make their reductions.
template <class T>
Linearization<T>::Linearization(const Engine<T> &engine, std::span<const Tie> ties) {
  engine.system.reducer.together([&] { room_ = std::make_unique<std::optional<Parts>>(); });
  room_->emplace(engine, ties);
}

template <class T>
Linearization<T>::~Linearization() = default;

template <class T>
const Forecast &Linearization<T>::forecast() const {
  return (*room_)->forecast;
}

template <class T>
void Linearization<T>::move_to(const T *point) {
  (*room_)->move_to(point);
}

template <class T>
bool Linearization<T>::set_curvature(const double *diagonal, const double *blocks) {
  return (*room_)->set_curvature(diagonal, blocks);
}

template <class T>
double Linearization<T>::solve(const double *b, double *d, double tolerance) {
  return (*room_)->solve(b, d, tolerance);
}

template class Linearization<float>;
template class Linearization<double>;

}  // namespace rsv
