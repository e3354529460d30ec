// Douglas and Rachford's iteration, with a step Γ for each entry and K the linearization of Q:
//
//   p = J_ΓP s        a = Γ⁻¹ (s − p)        s ← s − ρ (Γ⁻¹ + K)⁻¹ (a + Q p)
//
// Its fixed points are the solutions, whatever the errors in K or its factors. Every few iterations
// each step moves towards |Δp| / |Δa|: long where the entry is free, short where P holds it. As
// the held entries settle, that approaches Newton's method.
#include <cmath>

#include "solver/engine/probe.hpp"
#include "solver/iterations/iterations.hpp"
#include "solver/linearization/linearization.hpp"
#include "solver/steps/equilibration.hpp"

namespace rsv {
namespace {

constexpr double unrefined_share = 0.25;  // of the time of a solve

template <class T>
class DouglasRachford final : public Method<T> {
  using Method<T>::engine_;
  using Method<T>::system_;

 public:
  explicit DouglasRachford(const Engine<T> &engine);

  const char *path() const override { return "factorized douglas-rachford"; }
  void start_afresh() override;
  Index advance(Index count) override {
    for (Index n = 0; n < count; ++n) step();
    return count;
  }
  void advance_measured(bool scheduled) override;
  Index check_interval(Index /*age*/) const override { return douglas_rachford::epoch; }
  bool failed() const override { return failed_; }
  double passes() const override {
    const Forecast &cost = K_.forecast();
    return 1 +
           (unrefined_share * cost.solving + cost.factoring / douglas_rachford::epoch) / cost.pass;
  }

 private:
  class OwnSteps;

  void find_point();
  void find_direction();
  void adapt_steps();
  void adapt_balance();
  void set_steps();
  void step();

  Linearization<T> K_;
  // Γ = base · factor. The base is the blocks' steps, rebalanced between the two sides.
  Buffer<double> base_, factors_, rates_;  // rates: 1/Γ
  std::vector<Buffer<T>> block_factors_;   // Γ, in the form that a block takes
  std::vector<double> block_steps_;
  Buffer<T> s_, p_;
  Buffer<double> a_, direction_;
  Buffer<double> first_p_, first_a_, moves_of_p_, moves_of_a_;  // over the epoch
  Index age_ = 0;
  bool factorized_ = false, failed_ = false;
};

// While it lives, the blocks have Γ for their steps.
template <class T>
class DouglasRachford<T>::OwnSteps {
 public:
  explicit OwnSteps(DouglasRachford &method) : method_(method) { exchange(); }
  OwnSteps(const OwnSteps &) = delete;
  OwnSteps &operator=(const OwnSteps &) = delete;
  ~OwnSteps() { exchange(); }

 private:
  void exchange() {
    for (size_t b = 0; b < method_.block_steps_.size(); ++b) {
      std::swap(method_.system_.blocks[b].step, method_.block_steps_[b]);
      std::swap(method_.system_.blocks[b].damped, method_.block_factors_[b]);
    }
  }

  DouglasRachford &method_;
};

template <class T>
DouglasRachford<T>::DouglasRachford(const Engine<T> &engine)
    : Method<T>(engine), K_(engine, {}), block_steps_(system_.blocks.size()) {
  for (Buffer<T> *array : {&s_, &p_}) *array = Buffer<T>(system_.size);
  for (Buffer<double> *array : {&base_, &factors_, &rates_, &a_, &direction_, &first_p_, &first_a_,
                                &moves_of_p_, &moves_of_a_}) {
    *array = Buffer<double>(system_.size);
  }
  for (const Block<T> &block : system_.blocks) {
    block_factors_.emplace_back(takes_factors(block) ? block.size : 0);
  }
}

// p and a from s, and their moves.
template <class T>
void DouglasRachford<T>::find_point() {
  const auto resolve = [&] {
    const OwnSteps steps(*this);
    engine_.inclusion.resolve(s_.data(), system_.h.data());
  };
  failed_ = failed_ || !survives(resolve) ||
            !(squared_norm(system_.h.data(), system_.size) <
              std::sqrt(std::numeric_limits<T>::max()) * 1e9);
  if (failed_) return;
  for_each_entry(system_.size,
                 [s = s_.data(), found = system_.h.data(), rates = rates_.data(), p = p_.data(),
                  a = a_.data(), of_p = moves_of_p_.data(), of_a = moves_of_a_.data()](Index j) {
                   const double point = found[j], force = (s[j] - point) * rates[j];
                   of_p[j] += (point - p[j]) * (point - p[j]);
                   of_a[j] += (force - a[j]) * (force - a[j]);
                   p[j] = found[j];
                   a[j] = force;
                 });
}

// a + Q p
template <class T>
void DouglasRachford<T>::find_direction() {
  const Lease<T> force = system_.spare.lease();
  failed_ = failed_ || !survives([&] { engine_.inclusion.evaluate(Both, p_.data(), force.get()); });
  if (failed_) return;
  for_each_entry(system_.size, [q = force.get(), a = a_.data(), u = direction_.data()](Index j) {
    const bool lost = std::abs(a[j] + q[j]) <= 2 * epsilon_of<T> * std::abs(a[j]);
    u[j] = lost ? 0 : a[j] + q[j];
  });
}

// Begins an epoch, and keeps p and a under the new steps.
template <class T>
void DouglasRachford<T>::set_steps() {
  for (size_t b = 0; b < block_steps_.size(); ++b) {
    const Block<T> &block = system_.blocks[b];
    Buffer<T> &factors = block_factors_[b];
    if (block.size == 0) continue;
    const auto step = static_cast<T>(base_[block.offset] * factors_[block.offset]);
    block_steps_[b] = factors.empty() ? step : 1;
    for (Index j = block.offset; j < block.offset + block.size; ++j) {
      const auto gamma = static_cast<T>(base_[j] * factors_[j]);
      if (!factors.empty()) factors[j - block.offset] = gamma;
      rates_[j] = 1 / double{gamma};
      s_[j] = static_cast<T>(p_[j] + gamma * a_[j]);
      first_p_[j] = p_[j];
      first_a_[j] = a_[j];
      moves_of_p_[j] = moves_of_a_[j] = 0;
    }
  }
  factorized_ = false;
}

template <class T>
void DouglasRachford<T>::start_afresh() {
  engine_.inclusion.each(Both, [base = base_.data()](Index j, T gamma) {
    base[j] = douglas_rachford::step_multiplier * gamma;
  });
  std::ranges::fill(factors_, 1.0);
  std::ranges::copy(system_.w, p_.begin());

  // The force that would make p a solution.
  std::ranges::fill(a_, 0.0);
  age_ = 0;
  failed_ = false;
  find_direction();
  add_scaled<double>(nullptr, -1, direction_.data(), a_.data(), system_.size);
  set_steps();
  find_point();
}

// x moves with the force on v, and v with the force on x. Each side's steps follow its share.
template <class T>
void DouglasRachford<T>::adapt_balance() {
  std::array<double, 2> moved{};
  for (Index j = 0; j < system_.size; ++j) {
    const bool dual = j >= system_.primal_size;
    const double of_p = p_[j] - first_p_[j], of_a = a_[j] - first_a_[j];
    moved[dual ? 1 : 0] += of_p * of_p / base_[j];
    moved[dual ? 0 : 1] += of_a * of_a * base_[j];
  }
  if (!(moved[0] > 0 && moved[1] > 0) || system_.primal_size == system_.size) return;
  const double most = 1 + 30 / static_cast<double>(30 + age_);
  const double shift = std::clamp(std::pow(moved[1] / moved[0], 0.25), 1 / most, most);
  for (Index j = 0; j < system_.size; ++j) base_[j] *= j < system_.primal_size ? 1 / shift : shift;
}

template <class T>
void DouglasRachford<T>::adapt_steps() {
  for (const Block<T> &block : system_.blocks) {
    if (!block.backward.kernel) continue;
    for (Buffer<double> *moves : {&moves_of_p_, &moves_of_a_}) {
      const std::span values(moves->data() + block.offset, block.size);
      block.backward.term.op->share_steps(values);
    }
  }
  constexpr double widest = in_precision<T>(douglas_rachford::widest),
                   fastest = douglas_rachford::fastest_change;
  for_each_entry(system_.size, [=, of_p = moves_of_p_.data(), of_a = moves_of_a_.data(),
                                rates = rates_.data(), factors = factors_.data()](Index j) {
    const double wanted = std::sqrt(rates[j] * std::sqrt(of_p[j] / of_a[j]));
    const double change = std::isnan(wanted) ? 1 : clamped(wanted, 1 / fastest, fastest);
    // The power 7/8 lets old evidence fade.
    const double faded = factors[j] / std::sqrt(std::sqrt(std::sqrt(factors[j])));
    factors[j] = clamped(faded * change, 1 / widest, widest);
  });
}

template <class T>
void DouglasRachford<T>::step() {
  if (!failed_ && !factorized_) {
    failed_ =
        !survives([&] { K_.move_to(p_.data()); }) || !K_.set_curvature(rates_.data(), nullptr);
    factorized_ = true;
  }
  find_direction();
  failed_ = failed_ || !(K_.solve(direction_.data(), direction_.data(), 1) <= 1);
  if (failed_) return;
  for_each_entry(system_.size, [s = s_.data(), d = direction_.data()](Index j) {
    s[j] = static_cast<T>(s[j] - douglas_rachford::relaxation * d[j]);
  });
  find_point();
  if (++age_ % douglas_rachford::epoch != 0) return;
  adapt_steps();
  adapt_balance();
  set_steps();
}

// The answer is shown under the blocks' own steps, so the stopping test does not depend on Γ.
template <class T>
void DouglasRachford<T>::advance_measured(bool /*scheduled*/) {
  step();
  engine_.inclusion.each(Both,
                         [s = system_.s.data(), p = p_.data(), a = a_.data()](Index j, T gamma) {
                           s[j] = static_cast<T>(p[j] + gamma * a[j]);
                         });
  engine_.inclusion.resolve(system_.s.data(), system_.p.data());
  system_.copy(Both, system_.p.data(), system_.w.data());
  engine_.residual.measure();
}

}  // namespace

template <class T>
MethodPtr<T> make_douglas_rachford(const Engine<T> &engine) try {
  return make_method<DouglasRachford<T>>(engine);
} catch (const std::bad_alloc &) {
  fail(RSV_ERROR_MEMORY, "the factors do not fit in their room");
}

template MethodPtr<float> make_douglas_rachford(const Engine<float> &);
template MethodPtr<double> make_douglas_rachford(const Engine<double> &);

}  // namespace rsv
