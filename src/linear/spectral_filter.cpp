// A convolution with many taps, as crop · F* · response · F · extend. The array is extended by its
// boundary rule, far enough that a circular convolution wraps only into what is cropped.
#include <resolvent/linear.h>

#include <bit>

#include "linear/filter.hpp"
#include "linear/maps.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

// What an entry of the padded array costs, in taps of the direct sum.
constexpr double taps_per_entry = 400;

// The least of 4, 5, 6 and 8 times a power of two that is at least n.
Index fast_length(Index n) {
  const Index unit =
      greater<Index>(1, static_cast<Index>(std::bit_ceil(static_cast<uint64_t>(n))) / 8);
  const Index units = divide_up(n, unit);
  return (units == 7 ? 8 : units) * unit;
}

// `axes`, and between them axes of one tap for what they leave alone.
std::vector<FilterAxis> with_gaps(Index size, const std::vector<FilterAxis> &axes) {
  std::vector<FilterAxis> all;
  for (const FilterAxis &axis : axes) {
    if (size > axis.period()) all.push_back({{size / axis.period(), axis.period()}});
    all.push_back(axis);
    size = axis.stride;
  }
  if (size > 1) all.push_back({{size, 1}});
  return all;
}

// Gathers the entries of a sparse matrix, whose number is at most `capacity`.
class TripletArrays {
 public:
  explicit TripletArrays(Index capacity) : rows_(capacity), cols_(capacity), values_(capacity) {}

  void add(Index row, Index col, double value) {
    rows_[count_] = row;
    cols_[count_] = col;
    values_[count_++] = value;
  }

  LinearPtr to_map(Index rows, Index cols) const {
    return sparse_map(rows, cols, RSV_SPARSE_TRIPLETS, {"rows", rows_.data(), count_},
                      {"cols", cols_.data(), count_}, lend(values_.data(), count_));
  }

 private:
  Buffer<int64_t> rows_, cols_;
  Buffer<double> values_;
  Index count_ = 0;
};

// Multiplies a spectrum by that of `padded_kernel`.
LinearPtr response_map(const Linear &fourier, const Buffer<double> &padded_kernel, double scale) {
  Buffer<double> spectrum(2 * padded_kernel.size());
  Pool pool;
  fourier.bind<double>()->apply(Direction::Forward, padded_kernel.data(), spectrum.data(), pool);
  TripletArrays blocks(2 * spectrum.size());
  for (Index at = 0; at < spectrum.size(); ++at) {
    const double re = scale * spectrum[at & ~1], im = scale * spectrum[at | 1];
    blocks.add(at, at & ~1, at % 2 == 0 ? re : im);
    blocks.add(at, at | 1, at % 2 == 0 ? -im : re);
  }
  return blocks.to_map(spectrum.size(), spectrum.size());
}

}  // namespace

LinearPtr spectral_filter(Index size, const std::vector<FilterAxis> &filtered,
                          const Buffer<double> &kernel) {
  const std::vector<FilterAxis> axes = with_gaps(size, filtered);
  std::vector<int64_t> shape, transformed;
  double entries = 1, scale = 1;
  for (const FilterAxis &axis : axes) {
    shape.push_back(axis.taps == 1 ? axis.length : fast_length(axis.length + axis.taps - 1));
    entries *= static_cast<double>(shape.back());
    if (axis.taps == 1) continue;
    transformed.push_back(std::ssize(shape) - 1);
    scale *= std::sqrt(static_cast<double>(shape.back()));
  }
  if (taps_per_entry * entries > static_cast<double>(size) * static_cast<double>(kernel.size())) {
    return nullptr;
  }
  require_memory(400 * entries);
  const Grid grid("shape", std::ssize(shape), shape.data(), std::ssize(transformed),
                  transformed.data());
  TripletArrays extend(grid.size), crop(size);
  Buffer<double> padded_kernel(grid.size);
  for (Index at = 0; at < grid.size; ++at) {
    // What this entry is in the input, the output and the kernel; −1 for nothing.
    Index source = 0, target = 0, tap = 0;
    const auto advance = [](Index &position, Index i, Index length, Index stride) {
      position = position < 0 || i < 0 || i >= length ? -1 : position + i * stride;
    };
    for (Index a = std::ssize(axes) - 1, rest = at; a >= 0; rest /= shape[a--]) {
      const FilterAxis &axis = axes[a];
      const Index p = rest % shape[a], i = p - (axis.taps - 1);
      advance(source, axis.folded(i + axis.radius()), axis.length, axis.stride);
      advance(target, i, axis.length, axis.stride);
      if (axis.taps > 1) advance(tap, p, axis.taps, axis.tap_stride);
    }
    if (source >= 0) extend.add(at, source, 1);
    if (target >= 0) crop.add(target, at, 1);
    if (tap >= 0) padded_kernel[at] = kernel[tap];
  }
  const LinearPtr fourier = fourier_map(grid, true);
  LinearPtr map = composed_maps(fourier, extend.to_map(grid.size, size));
  map = composed_maps(response_map(*fourier, padded_kernel, scale), map);
  return composed_maps(crop.to_map(size, grid.size), composed_maps(adjoint_map(fourier), map));
}

}  // namespace rsv
