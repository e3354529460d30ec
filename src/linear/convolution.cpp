// (L x)[i] = Σ_k kernel[k] · x[i + c − k]
#include "linear/filter.hpp"
#include "linear/makeup.hpp"
#include "linear/maps.hpp"
#include "linear/support.hpp"

namespace rsv {
namespace {

class Convolution final : public LinearBase<Convolution> {
 public:
  Convolution(const LinearTraits &traits, Filter filter)
      : PerDtype(traits), filter_(std::move(filter)) {}

  Index reach(Index columns) const override {
    const FilterAxis &outermost = filter_.outer.empty() ? filter_.inner : filter_.outer[0];
    if (outermost.boundary == Boundary::Periodic || columns % outermost.period() != 0) return -1;
    const auto along = [](const FilterAxis &axis) {
      return lesser(axis.radius(), axis.length - 1) * axis.stride;
    };
    Index distance = along(filter_.inner);
    for (const FilterAxis &axis : filter_.outer) distance += along(axis);
    return distance;
  }

  Makeup makeup() const override { return {.filter = &filter_}; }

  template <class T>
  LinearKernelPtr<T> make() const {
    return filter_kernel<T>(traits(), filter_);
  }

 private:
  Filter filter_;
};

bool is_even_along(const FilterAxis &axis, const Buffer<double> &kernel) {
  for (Index at = 0; at < kernel.size(); ++at) {
    const Index k = at / axis.tap_stride % axis.taps;
    if (kernel[at] != kernel[at + (axis.taps - 1 - 2 * k) * axis.tap_stride]) return false;
  }
  return axis.taps % 2 == 1;
}

// Σ |kernel| bounds the sums of rows, and those of columns unless the boundary piles weight on an
// edge. A constant array attains it if the kernel has one sign, but for what a zero boundary loses.
void bound_norm(const std::vector<FilterAxis> &axes, const Buffer<double> &kernel, double tolerance,
                LinearTraits &traits) {
  bool lossless = true;
  for (const FilterAxis &axis : axes) {
    if (axis.boundary == Boundary::Replicate) return;
    if (axis.boundary == Boundary::Symmetric && !is_even_along(axis, kernel)) return;
    lossless = lossless && (axis.boundary != Boundary::Zero || axis.length >= 16 * axis.taps);
  }
  double sum = 0, absolute = 0;
  for (const double entry : kernel) {
    sum += entry;
    absolute += std::abs(entry);
  }
  traits.norm_bound = safe_bound(absolute * (1 + tolerance * static_cast<double>(kernel.size())));
  traits.norm_tight =
      lossless && traits.norm_bound >= 0 && std::abs(sum) >= 0.99 * traits.norm_bound;
}

// Writes the kernel, a matrix of `width` columns, as column · rowᵀ if it is one within `tolerance`
// of its largest entry.
bool factorize(const Buffer<double> &kernel, Index width, double tolerance, Buffer<double> &column,
               Buffer<double> &row) {
  const Index pivot =
      std::ranges::max_element(kernel, {}, [](double x) { return std::abs(x); }) - kernel.begin();
  if (kernel[pivot] == 0) return false;
  column = Buffer<double>(kernel.size() / width);
  row = Buffer<double>(width);
  for (Index i = 0; i < column.size(); ++i) column[i] = kernel[i * width + pivot % width];
  for (Index j = 0; j < width; ++j) row[j] = kernel[pivot - pivot % width + j] / kernel[pivot];
  for (Index at = 0; at < kernel.size(); ++at) {
    const double error = kernel[at] - column[at / width] * row[at % width];
    if (std::abs(error) > tolerance * std::abs(kernel[pivot])) return false;
  }
  return true;
}

// `axes` are those with more than one tap, outermost first.
LinearPtr convolve(Index size, std::vector<FilterAxis> axes, Buffer<double> kernel,
                   double tolerance) {
  if (axes.empty()) return scaled_identity(size, kernel[0]);
  LinearTraits traits;
  traits.name = "convolution";
  traits.rows = traits.cols = size;
  traits.ranged = true;
  bound_norm(axes, kernel, tolerance, traits);
  const auto with_norm = [&](const LinearPtr &map) {
    return traits.norm_tight ? declared_map(map, "norm_bound", traits.norm_bound) : map;
  };
  const FilterAxis inner = axes.back();
  Buffer<double> column, row;
  if (axes.size() == 1 || !factorize(kernel, inner.taps, tolerance, column, row)) {
    if (const LinearPtr spectral = spectral_filter(size, axes, kernel)) return with_norm(spectral);
    axes.pop_back();
    return std::make_shared<Convolution>(traits, Filter{axes, inner, std::move(kernel), {}});
  }
  axes.pop_back();
  for (FilterAxis &axis : axes) axis.tap_stride /= inner.taps;
  if (axes.size() == 1 && inner.radius() * inner.stride <= Filter::max_halo) {
    return std::make_shared<Convolution>(traits,
                                         Filter{axes, inner, std::move(column), std::move(row)});
  }
  return with_norm(composed_maps(convolve(size, axes, std::move(column), tolerance),
                                 convolve(size, {inner}, std::move(row), tolerance)));
}

// Visits the terms of output `row` along the axes from `depth` on.
void list_terms(const Filter &filter, size_t depth, Index row, Index col, Index tap,
                EntryVisitor visit) {
  const bool innermost = depth == filter.outer.size();
  const FilterAxis &axis = innermost ? filter.inner : filter.outer[depth];
  const Index i = row / axis.stride % axis.length;
  axis.for_each_tap(Direction::Forward, i, [&](Index k, Index source) {
    const Index to = col + (wrapped(source, axis.length) - i) * axis.stride;
    if (!innermost) return list_terms(filter, depth + 1, row, to, tap + k * axis.tap_stride, visit);
    visit(row, to,
          filter.separable() ? filter.weights[tap] * filter.inner_weights[k]
                             : filter.weights[tap + k * axis.tap_stride]);
  });
}

}  // namespace

void list_filter(const Filter &filter, Index size, EntryVisitor visit) {
  for (Index row = 0; row < size; ++row) list_terms(filter, 0, row, row, 0, visit);
}

LinearPtr convolution_map(const Grid &grid, const Grid &kernel_grid, const Vector &kernel,
                          Boundary boundary) {
  require_shape("kernel", kernel, kernel.dtype, kernel_grid.size);
  require_finite("kernel", kernel);
  std::vector<FilterAxis> axes;
  for (size_t a = 0; a < grid.axes.size(); ++a) {
    const Axis &taps = kernel_grid.axes[a];
    if (taps.length > 1) axes.push_back({grid.axes[a], taps.length, taps.stride, boundary});
  }
  const double rounding =
      with_dtype(kernel.dtype, []<class T>(T) { return double{epsilon_of<T>}; });
  return convolve(grid.size, std::move(axes), to_doubles(kernel), 4 * rounding);
}

}  // namespace rsv
