#include "solver/steps/norms.hpp"

#include <cmath>

#include "core/simd.hpp"
#include "linear/lanczos_vectors.hpp"

namespace rsv {
namespace {

// The steps of "auto" are watched during the run, so a short estimate with a wider margin serves.
constexpr LanczosEffort brief{.max_steps = 30, .min_steps = 4, .settled = 0.03, .margin = 1.1};

// The largest eigenvalue of G, given product(q, out) and the team's inner product.
template <class T, class Product, class Dot, class Start>
Eigenvalue lanczos(Reducer &reducer, Index size, Start start, Product product, Dot inner,
                   const LanczosEffort &effort) {
  LanczosVectors<T> vectors;
  reducer.together([&] { vectors = LanczosVectors<T>(size); });
  start(vectors.start());
  return vectors.largest(product, inner, effort);
}

// The same, on one block.
template <class T, class Product>
double block_lanczos(System<T> &system, const Block<T> &block, Product product,
                     const LanczosEffort &effort = brief) {
  const uint64_t seed = block.spec->partitioned ? 7 + system.reducer.rank() : 7;
  return lanczos<T>(
             system.reducer, block.size, [&](T *q) { fill_random(seed, q, block.size); }, product,
             [&](const T *a, const T *b) { return system.total(block, dot(a, b, block.size)); },
             effort)
      .bound;
}

// out = M^power x
template <class T>
void weigh(const Block<T> &block, double power, const T *x, T *out, Range range) {
  const T *metric = block.metric.data();
  if (metric == nullptr) {
    if (x != out) std::copy_n(x, range.length, out);
  } else if (power == 1) {
    for_each_entry(range.length, [=](Index j) { out[j] = metric[range.begin + j] * x[j]; });
  } else {
    for_each_entry(range.length,
                   [=](Index j) { out[j] = std::sqrt(metric[range.begin + j]) * x[j]; });
  }
}

template <class T>
void weigh(const Block<T> &block, double power, const T *x, T *out) {
  weigh(block, power, x, out, {0, block.size});
}

// The bound that the link's map states, as it holds for the whole team; negative if unknown.
template <class T>
double stated_norm(System<T> &system, const LinkSpec &link, bool &tight) {
  const LinearTraits &map = link.map->traits();
  const bool shared_out = system.lowered.blocks[link.dual].partitioned !=
                          system.lowered.blocks[link.primal].partitioned;
  tight = system.reducer.all(map.norm_tight && !shared_out);
  if (system.reducer.any(map.norm_bound < 0)) return -1;
  return shared_out ? std::sqrt(system.reducer.sum(map.norm_bound * map.norm_bound))
                    : system.reducer.max(map.norm_bound);
}

template <class T>
double scaled_matrix_norm(System<T> &system, const Block<T> &block, const Linear &matrix,
                          bool symmetric, const LanczosEffort &effort) {
  const LinearKernelPtr<T> kernel = matrix.bind<T>();
  T *in = system.s.data() + block.offset, *middle = system.h.data() + block.offset;
  const auto product = [&](const T *q, T *out) {
    weigh(block, 0.5, q, in);
    kernel->apply(Direction::Forward, in, symmetric ? out : middle, *system.pool);
    if (!symmetric) {
      weigh(block, 1, middle, middle);
      kernel->apply(Direction::Adjoint, middle, out, *system.pool);
    }
    weigh(block, 0.5, out, out);
    system.counts.forward += symmetric ? 1 : 2;
  };
  const double eigenvalue = block_lanczos(system, block, product, effort);
  return symmetric ? eigenvalue : std::sqrt(eigenvalue);
}

}  // namespace

template <class T>
Eigenvalue block_operator_norm(Field<T> &field) {
  System<T> &system = field.system;
  // Known norms bound ‖L‖² by the sum of their squares, and by Schur's test.
  std::vector<double> sums;
  system.reducer.together([&] { sums.resize(system.blocks.size()); });
  double squares = 0, largest = 0;
  bool known = true, tight = true;
  for (const LinkSpec &link : system.lowered.links) {
    bool link_tight = false;
    const double norm = stated_norm(system, link, link_tight);
    known = known && norm >= 0;
    tight = tight && link_tight;
    squares += norm * norm;
    largest = std::max(largest, norm);
    sums[link.dual] += norm;
    sums[link.primal] += norm;
  }
  double schur = 0;
  for (const LinkSpec &link : system.lowered.links) {
    schur = std::max(schur, sums[link.dual] * sums[link.primal]);
  }
  const double stated = known ? std::min(squares, schur) : infinity;
  if (tight && stated <= 1.02 * largest * largest) return {largest * largest, stated};

  const auto primal_blocks = std::span(system.blocks).first(system.lowered.first_dual);
  const auto start = [&](T *q) {
    uint64_t seed = 0;
    for (const Block<T> &block : primal_blocks) {
      const uint64_t rank = block.spec->partitioned ? system.reducer.rank() : 0;
      fill_random(++seed + rank * 1000003, q + block.offset, block.size);
    }
  };
  const auto product = [&](const T *q, T *out) {
    const auto links_into = [&](Part part, const T *from, T *to) {
      field.prepare(part, from, Links);
      field.evaluate_all(part, from, to, Links);
    };
    links_into(Dual, q, system.s.data());  // −L q
    links_into(Primal, system.s.data(), out);
    add_scaled<T>(nullptr, -1, out, out, system.primal_size);
  };
  const auto inner = [&](const T *a, const T *b) {
    double share = 0;
    for (const Block<T> &block : primal_blocks) {
      if (block.counted) share += dot(a + block.offset, b + block.offset, block.size);
    }
    return system.reducer.sum(share);
  };
  Eigenvalue found = lanczos<T>(system.reducer, system.primal_size, start, product, inner, {});
  if (stated >= found.lower * (1 - 1e-5)) found.bound = std::min(found.bound, stated);
  return found;
}

template <class T>
double scaled_link_norm(Field<T> &field, Index link) {
  System<T> &system = field.system;
  const LinkSpec &spec = system.lowered.links[link];
  const LinearTraits &map = spec.map->traits();
  const Block<T> &primal = system.blocks[spec.primal], &dual = system.blocks[spec.dual];
  bool tight = false;
  const double stated = stated_norm(system, spec, tight);
  const bool plain = primal.metric.empty() && dual.metric.empty();
  if (system.reducer.all(plain && !map.callback) && tight) return stated;

  // G = Mᵀ M for the scaled map M, taken in the direction of its panels if it has any.
  const bool panels = map.panels && !system.reducer.distributed();
  const bool turned = panels && map.panel_direction == Direction::Adjoint;
  const Block<T> &from = turned ? dual : primal, &to = turned ? primal : dual;
  T *in = system.s.data() + from.offset, *middle = system.s.data() + to.offset;
  const auto product = [&](const T *q, T *out) {
    weigh(from, 0.5, q, in);
    if (panels) {
      const auto send_back = [&](Range range, const T *values, int /*worker*/) {
        weigh(to, 1, values, middle + range.begin, range);
        return static_cast<const T *>(middle + range.begin);
      };
      system.kernels[link]->sweep_panels(in, send_back, out, *system.pool);
      ++system.counts.linear;
      ++system.counts.adjoint;
    } else {
      field.team_product(link, Direction::Forward, in, middle);
      weigh(to, 1, middle, middle);
      field.team_product(link, Direction::Adjoint, middle, out);
    }
    weigh(from, 0.5, out, out);
  };
  return std::sqrt(block_lanczos(system, from, product));
}

template <class T>
ForwardGain forward_gain(System<T> &system, const Block<T> &block, bool careful) {
  ForwardGain gain;
  for (const Action<T> &forward : block.forwards) {
    const Linear *matrix = forward.term.matrix();
    const double stated = forward.term.offered().lipschitz;
    if (matrix == nullptr || system.reducer.distributed() ||
        (stated >= 0 && block.metric.empty() && matrix->traits().norm_tight)) {
      gain.plain += std::max(stated, 0.0);
      continue;
    }
    const double found = scaled_matrix_norm(system, block, *matrix, forward.term.traits().function,
                                            careful ? LanczosEffort{} : brief);
    gain.scaled += stated >= 0 && block.metric.empty() ? std::min(stated, found) : found;
  }
  gain.plain = system.reducer.max(gain.plain);
  return gain;
}

template Eigenvalue block_operator_norm(Field<float> &);
template Eigenvalue block_operator_norm(Field<double> &);
template double scaled_link_norm(Field<float> &, Index);
template double scaled_link_norm(Field<double> &, Index);
template ForwardGain forward_gain(System<float> &, const Block<float> &, bool);
template ForwardGain forward_gain(System<double> &, const Block<double> &, bool);

}  // namespace rsv
