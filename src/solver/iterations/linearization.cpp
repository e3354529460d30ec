#include "solver/iterations/linearization.hpp"

#include "linear/entries.hpp"
#include "solver/steps/equilibration.hpp"

namespace rsv {
namespace {

void keep_entry(List<MatrixEntry> &entries, Index row, Index col, double value) {
  if (value != 0) entries.push_back({static_cast<int32_t>(row), static_cast<int32_t>(col), value});
}

// Enough for a full factor, up to a limit.
Index arena_bytes(Index order, double entries) {
  return std::min(64 * order * (order + 8) + 32 * static_cast<Index>(entries), Index{1} << 28);
}

}  // namespace

template <class T>
Forecast forecast_linearization(const System<T> &system) {
  if (system.reducer.distributed() || system.has_callbacks ||
      system.size > Elimination::largest_order) {
    return {};
  }
  static_assert(Elimination::largest_order < System<T>::least_gapped, "K has no rows for gaps");
  const auto size = static_cast<double>(system.size);
  Forecast forecast{.pass = 300 + 2 * size, .analysis = size * (100 + size / 8)};
  const auto add = [&](const Linear &map, bool symmetric) {
    const LinearTraits &traits = map.traits();
    const auto rows = static_cast<double>(traits.rows), cols = static_cast<double>(traits.cols);
    const double shorter = std::min(rows, cols);

    forecast.pass += traits.work;
    forecast.analysis += 40 * traits.work;
    if (traits.dense || !symmetric) forecast.factoring += rows * cols * shorter / 36;
    if (traits.entries) forecast.entries += traits.dense ? rows * cols : traits.work;
    if (!stores_entries(map)) forecast.analysis += shorter * (rows + cols + traits.work);
  };
  for (const LinkSpec &link : system.lowered.links) add(*link.map, true);
  for (const Block<T> &block : system.blocks) {
    for (const Action<T> &forward : block.forwards) {
      if (const Linear *matrix = forward.term.matrix()) {
        add(*matrix, forward.term.traits().function);
      } else if (forward.kind != Cocoercive || forward.term.offered().lipschitz < 0) {
        return {};
      }
    }
  }
  // Links gain little from a factorization unless each entry can take its own step.
  const bool suited =
      system.kernels.empty() || std::ranges::all_of(system.blocks, takes_factors<T>);
  return suited && forecast.entries <= 1 << 22 ? forecast : Forecast{};
}

template <class T>
Linearization<T>::Linearization(System<T> &system, const Forecast &forecast)
    : system_(system),
      expected_entries_(static_cast<Index>(forecast.entries)),
      arena_(arena_bytes(system.size, forecast.entries)) {
  for (const Block<T> &block : system.blocks) {
    for (const Action<T> &forward : block.forwards) {
      if (const Linear *matrix = forward.term.matrix()) probes_.push_back(probe_kernel<T>(*matrix));
    }
  }
}

template <class T>
void Linearization<T>::list_links() {
  symmetric_.reserve(expected_entries_);
  for (size_t k = 0; k < system_.kernels.size(); ++k) {
    const LinkSpec &link = system_.lowered.links[k];
    const Index top = system_.blocks[link.dual].offset, left = system_.blocks[link.primal].offset;
    list_entries(
        *link.map, system_.kernels[k].get(), system_.s.data(), system_.h.data(),
        [&](Index i, Index j, double value) { keep_entry(symmetric_, top + i, left + j, value); });
  }
}

template <class T>
void Linearization<T>::list_forward_maps() {
  diagonal_.resize(system_.size);
  auto probe = probes_.begin();
  for (const Block<T> &block : system_.blocks) {
    const double sign = block.dual ? -1 : 1;
    const Index first = block.offset, end = first + block.size;
    bool symmetric = true;
    for (const Action<T> &forward : block.forwards) {
      const Linear *matrix = forward.term.matrix();
      if (matrix == nullptr) {
        for (Index j = first; j < end; ++j) diagonal_[j] += sign * forward.term.offered().lipschitz;
        continue;
      }
      const bool gradient = forward.term.traits().function;
      symmetric = symmetric && gradient;
      const auto keep = [&](Index i, Index j, double value) {
        if (i == j) {
          diagonal_[first + i] += sign * value;
        } else if (i > j || !gradient) {
          keep_entry(gradient ? symmetric_ : general_, first + i, first + j, sign * value);
        }
      };
      list_entries(*matrix, (probe++)->get(), system_.s.data(), system_.h.data(), keep);
    }
    for (Index j = first; j < end && !symmetric; ++j)
      unsymmetric_.push_back(static_cast<int32_t>(j));
  }
}

template <class T>
const Elimination &Linearization<T>::elimination() {
  if (elimination_) return *elimination_;
  list_links();
  list_forward_maps();
  return elimination_.emplace(system_.size, symmetric_, unsymmetric_, arena_);
}

template <class T>
SparseFactors &Linearization<T>::factors() {
  return factors_ ? *factors_ : factors_.emplace(elimination(), symmetric_, general_, arena_);
}

template Forecast forecast_linearization(const System<float> &);
template Forecast forecast_linearization(const System<double> &);
template class Linearization<float>;
template class Linearization<double>;

}  // namespace rsv
