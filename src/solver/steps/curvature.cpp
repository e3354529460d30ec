#include "solver/steps/curvature.hpp"

#include <cmath>

#include "core/simd.hpp"
#include "solver/constants.hpp"
#include "solver/steps/equilibration.hpp"

namespace rsv {
namespace {

template <class T>
class Curvature {
 public:
  explicit Curvature(Field<T> &field) : field_(field), system_(field.system) {
    system_.reducer.together([&] {
      const Index largest = std::ranges::max_element(system_.blocks, {}, &Block<T>::size)->size;
      for (Buffer<double> *array : {&ones_, &row_, &diagonal_}) *array = Buffer<double>(largest);
      std::ranges::fill(ones_, 1.0);
    });
  }

  void scale(Block<T> &block) {
    const std::span diagonal(diagonal_.data(), block.size), row(row_.data(), block.size);
    std::ranges::fill(diagonal, 0.0);
    for (Edge<T> &edge : block.edges) {
      column_squares(block, edge, row);
      set_gain(edge, std::sqrt(mean(block, row)));
      const double lipschitz = system_.blocks[edge.source].step;
      add_scaled(diagonal.data(), lipschitz, row.data(), diagonal.data(), block.size);
    }
    block.forward_gain = 0;
    if (block.has_forward) {
      forward_sizes(block, row);
      block.forward_gain = mean(block, row);
      add_scaled(diagonal.data(), 1.0, row.data(), diagonal.data(), block.size);
    }
    store(block, diagonal);
  }

 private:
  double mean(const Block<T> &block, std::span<const double> values) {
    const double count = system_.total(block, static_cast<double>(block.size));
    return system_.total(block, dot(values.data(), ones_.data(), block.size)) /
           std::max(count, 1.0);
  }

  void set_gain(Edge<T> &edge, double gain) {
    edge.gain = gain;
    for (Edge<T> &back : system_.blocks[edge.source].edges) {
      if (back.link == edge.link) back.gain = gain;
    }
  }

  // Where the entries are hidden, a product with random signs gives the mean.
  void column_squares(const Block<T> &block, const Edge<T> &edge, std::span<double> out) {
    const Linear &map = *system_.lowered.links[edge.link].map;
    const Block<T> &source = system_.blocks[edge.source];
    if (system_.reducer.all(map.traits().entries)) {
      system_.reducer.together([&] {
        map.magnitudes(edge.direction, Magnitude::Squares, ones_.data(), out.data(), *system_.pool);
      });
      if (edge.summed) system_.reducer.sum(out);
      return;
    }
    T *in = system_.s.data() + source.offset, *product = system_.s.data() + block.offset;
    fill_random(source.spec->partitioned ? 3 + system_.reducer.rank() : 3, in, source.size);
    field_.team_product(edge.link, edge.direction, in, product);
    for (Index j = 0; j < block.size; ++j) out[j] = double{product[j]} * product[j];
    std::ranges::fill(out, mean(block, out));
  }

  // A matrix's rows stand in for its diagonal.
  void forward_sizes(const Block<T> &block, std::span<double> out) {
    const bool alone = !system_.reducer.distributed() && block.forwards.size() == 1;
    if (const Linear *matrix = alone ? visible_matrix(block.forwards[0]) : nullptr) {
      matrix->magnitudes(Direction::Forward, Magnitude::Squares, ones_.data(), out.data(),
                         *system_.pool);
      for (double &value : out) value = std::sqrt(value);
      return;
    }
    double sum = 0;
    for (const Action<T> &forward : block.forwards) {
      const Linear *matrix = forward.term.matrix();
      sum += alone && matrix != nullptr ? mean_gain(block, *matrix)
                                        : std::max(forward.term.offered().lipschitz, 0.0);
    }
    std::ranges::fill(out, system_.reducer.max(sum));
  }

  double mean_gain(const Block<T> &block, const Linear &matrix) {
    T *in = system_.s.data() + block.offset, *product = system_.h.data() + block.offset;
    fill_random(3, in, block.size);
    matrix.bind<T>()->apply(Direction::Forward, in, product, *system_.pool);
    ++system_.counts.forward;
    return norm(product, block.size) / norm(in, block.size);
  }

  void store(Block<T> &block, std::span<double> diagonal) {
    const bool given = take_given_metric(system_, block);
    for (Index j = 0; given && j < block.size; ++j) diagonal[j] *= block.metric[j];
    const bool varied = !given && system_.reducer.all(takes_factors(block));
    system_.reducer.together([&] {
      if (varied && block.backward.kernel) block.backward.term.op->share_steps(diagonal);
    });
    const double typical = mean(block, diagonal);
    block.step = typical > 0 && typical < infinity ? 1 / typical : 1;
    const auto stands_out = [&](double value) {
      return value > 0 && (value * block.step > 3 || value * block.step < 1.0 / 3);
    };
    if (!varied || !system_.reducer.any(std::ranges::any_of(diagonal, stands_out))) return;
    system_.reducer.together([&] { block.metric = Buffer<T>(block.size); });
    const double widest = in_precision<T>(equilibration::widest);
    for (Index j = 0; j < block.size; ++j) {
      block.metric[j] =
          static_cast<T>(diagonal[j] > 0 ? clamped(typical / diagonal[j], 1 / widest, widest) : 1);
    }
  }

  Field<T> &field_;
  System<T> &system_;
  Buffer<double> ones_, row_, diagonal_;
};

}  // namespace

template <class T>
void scale_by_curvature(Field<T> &field) {
  System<T> &system = field.system;
  Curvature<T> curvature(field);
  // A coupling's step is the constant of its gradient, which puts v and L x in one unit.
  for (Block<T> &block : system.blocks) {
    if (!block.dual) continue;
    block.step = system.reducer.max(block.backward.term.traits().direct.lipschitz);
    block.forward_gain = 0;
  }
  for (Block<T> &block : system.blocks) {
    if (!block.dual) curvature.scale(block);
  }
}

template void scale_by_curvature(Field<float> &);
template void scale_by_curvature(Field<double> &);

}  // namespace rsv
