// A map on a slab is the library's own map on the slab and its halo, cut back to the slab.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "exchange.hpp"

using namespace rsv::mpi;

namespace {

constexpr int64_t max_axes = 32;
using Shape = std::array<int64_t, max_axes>;
using Linear = std::unique_ptr<rsv_linear, decltype([](rsv_linear *L) { rsv_linear_destroy(L); })>;

// Owns what construct(out) makes.
template <class F>
Linear made(F construct) {
  rsv_linear *L = nullptr;
  check(construct(&L));
  return Linear(L);
}

double trait(const Linear &L, const char *name) {
  double value = 0;
  check(rsv_linear_trait(L.get(), name, &value));
  return value;
}

std::span<const std::byte> bytes_of(const rsv_vector *v) {
  if (v == nullptr) return {};
  const size_t width = rsv_vector_dtype(v) == RSV_FLOAT32 ? sizeof(float) : sizeof(double);
  return {static_cast<const std::byte *>(rsv_vector_data(v)), rsv_vector_size(v) * width};
}

std::span<const std::byte> bytes_of(const int64_t *values, int64_t count) {
  return std::as_bytes(std::span(values, count));
}

// The grid, as all the ranks' slabs make it up. Every method is collective.
class SplitGrid {
 public:
  SplitGrid(const rsv_mpi_team *handle, int64_t ndim, const int64_t *shape, int32_t boundary,
            rsv_linear **out)
      : team(team_of(handle)), out_(out) {
    team->together([&] {
      require_pointer("out", out);
      require_pointer("shape", shape);
      if (ndim < 1 || ndim > max_axes) {
        fail(RSV_ERROR_ARGUMENT, "ndim is %lld; it must be between 1 and 32", Index{ndim});
      }
      if (shape[0] < 0 || shape[0] > Index{1} << 40) {
        fail(RSV_ERROR_ARGUMENT, "shape[0] is %lld; it must be between 0 and 2^40",
             Index{shape[0]});
      }
      slabs_.starts.resize(team->ranks + 1);
    });
    const int64_t rule = slabs_.boundary = boundary;
    team->require_same("ndim", bytes_of(&ndim, 1));
    team->require_same("shape, past its first entry,", bytes_of(shape + 1, ndim - 1));
    team->require_same("boundary", bytes_of(&rule, 1));
    const Index layers = shape[0];
    check_mpi(
        MPI_Allgather(&layers, 1, MPI_LONG_LONG, &slabs_.starts[1], 1, MPI_LONG_LONG, team->comm));
    std::partial_sum(slabs_.starts.begin(), slabs_.starts.end(), slabs_.starts.begin());
    if (slabs_.starts.back() == 0) {
      fail(RSV_ERROR_ARGUMENT, "shape[0] is 0 on every rank; the grid needs at least one entry");
    }
    std::copy_n(shape, ndim, whole.begin());
    whole[0] = slabs_.starts.back();
    ndim_ = ndim;
  }

  // construct(shape, out) makes the map on a padded slab. A `tight` bound spares the solver an
  // estimate.
  template <class F>
  void build(Index before, Index after, double norm_bound, bool tight, F construct) {
    Linear result;
    team->together([&] {
      const Index layers = slabs_.layers(team->rank);
      slabs_.before = before;
      // An empty slab has no neighbours, but its map needs a grid.
      slabs_.after = layers + before + after == 0 ? 1 : after;
      Shape padded = whole;
      padded[0] = before + layers + slabs_.after;
      const Linear local = made([&](rsv_linear **L) { return construct(padded.data(), L); });
      const Index layer =
          std::accumulate(&whole[1], &whole[0] + ndim_, Index{1}, std::multiplies());
      slabs_.layer = layer;
      slabs_.arrays = static_cast<Index>(trait(local, "cols")) / (padded[0] * layer);
      result = made([&](rsv_linear **L) {
        return rsv_linear_with_halo(
            local.get(), before * layer, layers * layer, slabs_.after * layer, Exchange::fetch,
            Exchange::give_back, norm_bound, new Exchange(team, slabs_),
            [](void *user) { delete static_cast<Exchange *>(user); }, L);
      });
      result = made([&](rsv_linear **L) {
        return rsv_linear_with_team(result.get(), team->rank, team->ranks, reduce_in,
                                    new TeamPtr(team), release_team, L);
      });
      if (!tight) return;
      result = made([&](rsv_linear **L) {
        return rsv_linear_declare(result.get(), "norm_bound", norm_bound, L);
      });
    });
    *out_ = result.release();
  }

  const TeamPtr team;
  Shape whole{};

 private:
  rsv_linear **out_;
  int64_t ndim_ = 0;
  Slabs slabs_;
};

// Both gradients are forward differences, and that of the whole grid is no more than a description.
void differences(decltype(rsv_linear_gradient_along) *constructor, bool tight,
                 const rsv_mpi_team *team, int64_t ndim, const int64_t *shape, int64_t axis_count,
                 const int64_t *axes, const rsv_vector *spacing, int32_t boundary,
                 rsv_linear **out) {
  SplitGrid grid(team, ndim, shape, boundary, out);
  const auto construct = [&](const int64_t *lengths, rsv_linear **L) {
    return constructor(ndim, lengths, axis_count, axes, spacing, boundary, L);
  };
  double norm_bound = -1;
  grid.team->together([&] {
    norm_bound =
        trait(made([&](rsv_linear **L) { return construct(grid.whole.data(), L); }), "norm_bound");
  });
  grid.team->require_same("axes", bytes_of(axes, axis_count));
  grid.team->require_same("spacing", bytes_of(spacing));
  const bool crosses = axis_count == 0 || std::count(axes, axes + axis_count, 0) > 0;
  grid.build(0, crosses ? 1 : 0, norm_bound, tight, construct);
}

// The convolution is Σ kernel[k] S_k for shifts S_k, and ‖S_k‖² is how often S_k reads one entry.
double convolution_bound(int64_t ndim, const int64_t *kernel_shape, const rsv_vector *kernel,
                         int32_t boundary) {
  const void *data = rsv_vector_data(kernel);
  const bool single = rsv_vector_dtype(kernel) == RSV_FLOAT32;
  double bound = 0;
  for (Index k = 0; k < rsv_vector_size(kernel); ++k) {
    double reads = 1;
    for (Index axis = ndim - 1, rest = k; axis >= 0; rest /= kernel_shape[axis--]) {
      const Index shift = std::abs(rest % kernel_shape[axis] - kernel_shape[axis] / 2);
      if (boundary == RSV_BOUNDARY_REPLICATE) reads *= static_cast<double>(1 + shift);
      if (boundary == RSV_BOUNDARY_SYMMETRIC && shift > 0) reads *= 2;
    }
    const double entry =
        single ? static_cast<const float *>(data)[k] : static_cast<const double *>(data)[k];
    bound += std::abs(entry) * std::sqrt(reads);
  }
  // A kernel that is an outer product to within its rounding is applied as that product.
  const double rounding = (single ? 5e-7 : 1e-15) * static_cast<double>(rsv_vector_size(kernel));
  return bound * (1 + rounding) < HUGE_VAL ? bound * (1 + rounding) : -1;
}

}  // namespace

rsv_status rsv_mpi_linear_gradient_along(const rsv_mpi_team *team, int64_t ndim,
                                         const int64_t *shape, int64_t axis_count,
                                         const int64_t *axes, const rsv_vector *spacing,
                                         int32_t boundary, rsv_linear **out) {
  return guard(__func__, [&] {
    differences(rsv_linear_gradient_along, true, team, ndim, shape, axis_count, axes, spacing,
                boundary, out);
  });
}

rsv_status rsv_mpi_linear_symmetrized_gradient(const rsv_mpi_team *team, int64_t ndim,
                                               const int64_t *shape, int64_t axis_count,
                                               const int64_t *axes, const rsv_vector *spacing,
                                               int32_t boundary, rsv_linear **out) {
  return guard(__func__, [&] {
    differences(rsv_linear_symmetrized_gradient, false, team, ndim, shape, axis_count, axes,
                spacing, boundary, out);
  });
}

rsv_status rsv_mpi_linear_convolution(const rsv_mpi_team *team, int64_t ndim, const int64_t *shape,
                                      const int64_t *kernel_shape, const rsv_vector *kernel,
                                      int32_t boundary, rsv_linear **out) {
  return guard(__func__, [&] {
    SplitGrid grid(team, ndim, shape, boundary, out);
    const auto construct = [&](const int64_t *lengths, rsv_linear **L) {
      return rsv_linear_convolution(ndim, lengths, kernel_shape, kernel, boundary, L);
    };
    // The library checks the kernel, on a grid of one point.
    Shape point;
    point.fill(1);
    grid.team->together([&] { made([&](rsv_linear **L) { return construct(point.data(), L); }); });
    grid.team->require_same("kernel_shape", bytes_of(kernel_shape, ndim));
    grid.team->require_same("kernel", bytes_of(kernel));
    const Index centre = kernel_shape[0] / 2;
    grid.build(kernel_shape[0] - 1 - centre, centre,
               convolution_bound(ndim, kernel_shape, kernel, boundary), false, construct);
  });
}
