#include "solver/steps/equilibration.hpp"

#include <cmath>

#include "core/simd.hpp"
#include "linear/geometric_scaling.hpp"
#include "solver/constants.hpp"
#include "solver/steps/graph_probe.hpp"

namespace rsv {
namespace {

template <class T>
class Equilibration {
 public:
  explicit Equilibration(Field<T> &field)
      : field_(field), system_(field.system), reducer_(system_.reducer) {}

  void run() {
    if (!choose_blocks()) return;
    bool weighted = false;
    for (Scaled &scaled : blocks_) weighted = take_units(scaled) || weighted;
    double primal = measure(Primal, Magnitude::Max), dual = measure(Dual, Magnitude::Max);
    // Maps that are nearly balanced as they stand, as dense ones often are, repay no more passes.
    if (!weighted && std::max(primal, dual) < equilibration::even) return;
    if (std::min(primal, dual) > equilibration::uneven && !reducer_.distributed()) {
      scale_geometrically();
      dual = measure(Dual, Magnitude::Max);
    }
    // Ruiz's passes would push half of a row's unit into the columns, so it is taken out first.
    if (dual > equilibration::uneven) divide(Dual, 1);
    for (int n = 0;
         n < equilibration::most_passes && measure(Both, Magnitude::Max) > equilibration::settled;
         ++n)
      divide(Both, 0.5);
    measure(Both, Magnitude::Sum);
    divide(Both, 0.5);
    for (Scaled &scaled : blocks_) store(scaled);
  }

 private:
  // A map into a block.
  struct Inflow {
    const Linear *map;
    Direction direction;
    Index source;
    bool summed;
    double *unit;  // its largest entry, once known
  };
  struct Scaled {
    Block<T> *block;
    std::vector<Inflow> inflows;
    bool chosen;
    bool has_units = false;
  };

  void list_inflows() {
    units_.assign(system_.kernels.size() + system_.blocks.size(), 0);
    for (Index b = 0; b < std::ssize(system_.blocks); ++b) {
      Block<T> &block = system_.blocks[b];
      Scaled &scaled = blocks_.emplace_back(Scaled{&block, {}, takes_factors(block)});
      for (const Edge<T> &edge : block.edges) {
        const Linear &map = *system_.lowered.links[edge.link].map;
        scaled.chosen = scaled.chosen && map.traits().entries;
        scaled.inflows.push_back(
            {&map, edge.direction, edge.source, edge.summed, &units_[edge.link]});
      }
      for (const Action<T> &forward : block.forwards) {
        const Linear *matrix = reducer_.distributed() ? nullptr : visible_matrix(forward);
        if (matrix == nullptr) continue;
        double *unit = &units_[system_.kernels.size() + b];
        scaled.inflows.push_back({matrix, Direction::Forward, b, false, unit});
        if (forward.kind != Cocoercive)
          scaled.inflows.push_back({matrix, Direction::Adjoint, b, false, unit});
      }
    }
  }

  bool choose_blocks() {
    reducer_.together([&] { list_inflows(); });
    bool uneven = false;
    for (Scaled &scaled : blocks_) {
      scaled.chosen = !take_given_metric(system_, *scaled.block) && reducer_.all(scaled.chosen) &&
                      reducer_.any(scaled.block->size > 1) && !scaled.inflows.empty();
      if (!scaled.chosen) continue;
      for (const Inflow &inflow : scaled.inflows) uneven = uneven || !inflow.map->traits().even;
    }
    std::erase_if(blocks_, [](const Scaled &scaled) { return !scaled.chosen; });
    if (!reducer_.any(uneven)) return false;
    reducer_.together([&] {
      for (Buffer<double> *array : {&factors_, &sizes_, &row_, &own_})
        *array = Buffer<double>(system_.size);
    });
    std::fill(factors_.begin(), factors_.end(), 1.0);
    for (const Block<T> &block : system_.blocks) {
      for (Index j = 0; j < std::min(block.given_metric.size(), block.metric.size()); ++j) {
        factors_[block.offset + j] = std::sqrt(block.metric[j]);
      }
    }
    return true;
  }

  // Returns whether they differ.
  bool take_units(Scaled &scaled) {
    const Block<T> &block = *scaled.block;
    double *units = own_.data() + block.offset;
    scaled.has_units =
        GraphProbe<T>(field_).find_units(&block - system_.blocks.data(), units, row_.data());
    if (!scaled.has_units) return false;
    std::copy_n(units, block.size, factors_.data() + block.offset);
    return reducer_.any(std::any_of(units, units + block.size,
                                    [](double unit) { return std::abs(std::log(unit)) > 1; }));
  }

  // Ruiz's passes find the units of a dense matrix, but not those of a sparse one.
  void scale_geometrically() {
    GeometricScaling scaling;
    std::vector<bool> open(system_.size);
    for (const Scaled &scaled : blocks_) {
      std::fill_n(open.begin() + scaled.block->offset, scaled.block->size, !scaled.has_units);
    }
    for (const LinkSpec &link : system_.lowered.links) {
      const LinearTraits &map = link.map->traits();
      if (!map.stored || (map.dense && map.panels)) continue;
      const Index top = system_.blocks[link.dual].offset, left = system_.blocks[link.primal].offset;
      link.map->list_stored(
          [&](Index i, Index j, double value) { scaling.add(top + i, left + j, value); });
    }
    scaling.run({factors_.data(), open.size()}, open);
    std::ranges::fill(units_, 0);
  }

  // The magnitude of each row of the scaled maps into the block, but for the row's own factor.
  void measure_block(const Scaled &scaled, Magnitude kind) {
    const Block<T> &block = *scaled.block;
    double *sizes = sizes_.data() + block.offset, *row = row_.data();
    std::fill_n(sizes, block.size, 0.0);

    for (const Inflow &inflow : scaled.inflows) {
      const double *weights = factors_.data() + system_.blocks[inflow.source].offset;
      reducer_.together(
          [&] { inflow.map->magnitudes(inflow.direction, kind, weights, row, *system_.pool); });
      const std::span rows(row, block.size);
      if (inflow.summed) kind == Magnitude::Max ? reducer_.max(rows) : reducer_.sum(rows);
      if (*inflow.unit == 0) *inflow.unit = reducer_.max(rows.empty() ? 0 : std::ranges::max(rows));
      if (!(*inflow.unit > 0 && *inflow.unit < infinity)) continue;
      for_each_entry(block.size, [=, rate = 1 / *inflow.unit](Index j) {
        sizes[j] =
            kind == Magnitude::Max ? greater(sizes[j], rate * row[j]) : sizes[j] + rate * row[j];
      });
    }
    if (block.backward.kernel) block.backward.term.op->share_steps(std::span(sizes, block.size));
    if (!scaled.has_units || !block.dual) return;
    // In its loss's units, a nearly empty row has a small weight, and must not be magnified.
    const double *units = own_.data() + block.offset;
    const double typical =
        reducer_.max(sampled_median(block.size, [=](Index j) { return units[j] * sizes[j]; }));
    for (Index j = 0; j < block.size; ++j) sizes[j] = std::max(sizes[j], typical / units[j]);
  }

  // Returns the greatest ratio of two magnitudes in a block of the part.
  double measure(Part part, Magnitude kind) {
    double spread = 1;
    for (const Scaled &scaled : blocks_) {
      if ((scaled.block->part() & part) == 0) continue;
      measure_block(scaled, kind);
      std::array<double, 2> extremes{0, -infinity};  // the largest, and minus the least
      for (Index j = scaled.block->offset; j < scaled.block->offset + scaled.block->size; ++j) {
        const double size = factors_[j] * sizes_[j];
        if (size > 0) extremes = {std::max(extremes[0], size), std::max(extremes[1], -size)};
      }
      reducer_.max(extremes);
      spread = std::max(spread, extremes[0] / -extremes[1]);
    }
    return spread;
  }

  // Divides each factor by its row's magnitude as last measured, to the power 1 or ½.
  void divide(Part part, double power) {
    for (const Scaled &scaled : blocks_) {
      if ((scaled.block->part() & part) == 0) continue;
      for_each_entry(scaled.block->size, [=, factors = factors_.data() + scaled.block->offset,
                                          sizes = sizes_.data() + scaled.block->offset](Index j) {
        const double size = sizes[j] > 0 ? factors[j] * sizes[j] : 1;
        factors[j] /= power == 1 ? size : std::sqrt(size);
      });
    }
  }

  // An entry whose row is empty gets the mean.
  void store(const Scaled &scaled) {
    Block<T> &block = *scaled.block;
    const double *factors = factors_.data() + block.offset, *sizes = sizes_.data() + block.offset;
    double logs = 0, count = 0;
    for (Index j = 0; j < block.size; ++j) {
      logs += sizes[j] > 0 ? std::log(factors[j]) : 0;
      count += sizes[j] > 0 ? 1 : 0;
    }
    const double mean =
        std::exp(system_.total(block, logs) / std::max(system_.total(block, count), 1.0));
    const double widest = in_precision<T>(equilibration::widest);
    Buffer<T> metric;
    reducer_.together([&] { metric = Buffer<T>(block.size); });
    for (Index j = 0; j < block.size; ++j) {
      const double factor = sizes[j] > 0 ? factors[j] / mean : 1;
      metric[j] = static_cast<T>(std::clamp(factor * factor, 1 / widest, widest));
    }
    const auto matters = [](T value) { return std::abs(value - 1) > T(1e-3); };
    if (reducer_.any(std::ranges::any_of(metric, matters))) block.metric = std::move(metric);
  }

  Field<T> &field_;
  System<T> &system_;
  Reducer &reducer_;
  std::vector<Scaled> blocks_;
  std::vector<double> units_;
  Buffer<double> factors_, sizes_, row_, own_;
};

}  // namespace

template <class T>
bool take_given_metric(System<T> &system, Block<T> &block) {
  if (!system.reducer.any(!block.given_metric.empty())) return false;
  if (!system.reducer.all(takes_factors(block))) return false;
  system.reducer.together([&] { block.metric = Buffer<T>(block.size); });
  const double widest = in_precision<T>(equilibration::widest);
  for (Index j = 0; j < block.size; ++j) {
    block.metric[j] = static_cast<T>(std::clamp(1 / block.given_metric[j], 1 / widest, widest));
  }
  return true;
}

template <class T>
void equilibrate(Field<T> &field) {
  Equilibration<T>(field).run();
}

template bool take_given_metric(System<float> &, Block<float> &);
template bool take_given_metric(System<double> &, Block<double> &);
template void equilibrate(Field<float> &);
template void equilibrate(Field<double> &);

}  // namespace rsv
