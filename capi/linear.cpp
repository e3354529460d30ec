#include <cstdio>
#include <cstring>

#include "collective.hpp"
#include "linear/maps.hpp"
#include "linear/norm.hpp"

using namespace rsv;
using namespace rsv::capi;

namespace {

double read_trait(const LinearTraits &traits, const char *name) {
  const auto is = [name](const char *known) { return std::strcmp(name, known) == 0; };
  if (is("rows")) return static_cast<double>(traits.rows);
  if (is("cols")) return static_cast<double>(traits.cols);
  if (is("norm_bound")) return traits.norm_bound;
  if (is("is_thread_safe")) return traits.thread_safe ? 1 : 0;
  if (is("dtype")) return traits.dtype;
  reject_name("trait", name, {"rows", "cols", "norm_bound", "is_thread_safe", "dtype"});
}

// Through a buffer, so that `in` may overlap `out`, and an error leaves `out` alone.
void apply(const rsv_linear *L, Direction direction, const rsv_vector *in, rsv_vector *out) {
  const LinearPtr map = linear_of("L", L);
  collectively(L->team, [&](auto agree) {
    const int32_t dtype = vector_of("in", in).dtype;
    require_shape("in", *in, dtype, map->traits().inputs(direction));
    require_shape("out", vector_of("out", out), dtype, map->traits().outputs(direction));
    require_finite("in", *in);
    with_dtype(dtype, [&]<class T>(T) {
      Buffer<T> result(out->size);
      Pool pool;
      const LinearKernelPtr<T> kernel = map->bind<T>();
      agree(dtype);
      kernel->apply(direction, static_cast<const T *>(in->data), result.data(), pool);
      const Index at = first_nonfinite(result.data(), result.size());
      if (at >= 0) {
        fail(RSV_ERROR_NUMERIC,
             "entry %lld of the product is %g: the map overflows, or holds a NaN", at,
             double{result[at]});
      }
      agree(dtype);
      std::ranges::copy(result, static_cast<T *>(out->data));
    });
  });
}

std::vector<LinearPtr> list_of(Index count, const rsv_linear *const *maps) {
  if (count < 1 || count >= Nesting::max_parts) {
    reject("count is %lld; it must be at least 1 and below %lld", count, Nesting::max_parts);
  }
  require_pointer("maps", maps);
  std::vector<LinearPtr> list;
  for (Index i = 0; i < count; ++i) {
    char name[32];
    std::snprintf(name, sizeof name, "maps[%lld]", i);
    list.push_back(linear_of(name, maps[i]));
  }
  return list;
}

}  // namespace

rsv_status rsv_linear_from_callbacks(int64_t rows, int64_t cols, rsv_map_fn forward,
                                     rsv_map_fn adjoint, double norm_bound, void *user,
                                     rsv_release_fn release, rsv_linear **out) {
  UserData data(user, release);
  const rsv_status status = construct(__func__, out, [&] {
    require_pointer("forward", forward);
    require_pointer("adjoint", adjoint);
    return linear_from_callbacks(rows, cols, forward, adjoint, norm_bound, std::move(data));
  });
  return release_rest(data, status);
}

rsv_status rsv_linear_identity(int64_t size, rsv_linear **out) {
  return construct(__func__, out, [&] { return scaled_identity(size, 1); });
}

rsv_status rsv_linear_diagonal(const rsv_vector *diagonal, rsv_linear **out) {
  return construct(__func__, out, [&] { return diagonal_map(vector_of("diagonal", diagonal)); });
}

rsv_status rsv_linear_dense(int64_t rows, int64_t cols, const rsv_vector *entries,
                            int64_t row_stride, int64_t col_stride, rsv_linear **out) {
  return construct(__func__, out, [&] {
    return dense_map(rows, cols, vector_of("entries", entries), row_stride, col_stride);
  });
}

rsv_status rsv_linear_csr(int64_t rows, int64_t cols, const int64_t *row_start,
                          const int64_t *columns, const rsv_vector *values, rsv_linear **out) {
  return construct(__func__, out, [&] {
    const Vector &entries = vector_of("values", values);
    return sparse_map(rows, cols, RSV_SPARSE_CSR,
                      {"row_start", row_start, require_size("rows", rows, 0) + 1},
                      {"columns", columns, entries.size}, entries);
  });
}

rsv_status rsv_linear_sparse(int64_t rows, int64_t cols, int32_t format, int32_t index_bits,
                             int32_t index_base, int64_t row_index_count, const void *row_indices,
                             int64_t col_index_count, const void *col_indices,
                             const rsv_vector *values, rsv_linear **out) {
  return construct(__func__, out, [&] {
    return sparse_map(rows, cols, format,
                      {"row_indices", row_indices, row_index_count, index_bits, index_base},
                      {"col_indices", col_indices, col_index_count, index_bits, index_base},
                      vector_of("values", values));
  });
}

rsv_status rsv_linear_selection(int64_t size, int64_t count, const int64_t *indices,
                                rsv_linear **out) {
  return construct(__func__, out, [&] { return selection_map(size, {"indices", indices, count}); });
}

rsv_status rsv_linear_scale(const rsv_linear *L, double factor, rsv_linear **out) {
  return construct(__func__, out, [&] { return scaled_map(linear_of("L", L), factor); });
}

rsv_status rsv_linear_adjoint(const rsv_linear *L, rsv_linear **out) {
  return construct(__func__, out, [&] { return adjoint_map(linear_of("L", L)); });
}

rsv_status rsv_linear_sum(int64_t count, const rsv_linear *const *maps, rsv_linear **out) {
  return construct(__func__, out, [&] { return summed_maps(list_of(count, maps)); });
}

rsv_status rsv_linear_compose(const rsv_linear *outer, const rsv_linear *inner, rsv_linear **out) {
  return construct(__func__, out, [&] {
    return composed_maps(linear_of("outer", outer), linear_of("inner", inner));
  });
}

rsv_status rsv_linear_stack(int32_t arrangement, int64_t count, const rsv_linear *const *maps,
                            rsv_linear **out) {
  return construct(__func__, out, [&] { return stacked_maps(arrangement, list_of(count, maps)); });
}

rsv_status rsv_linear_kronecker(const rsv_linear *left, const rsv_linear *right, rsv_linear **out) {
  return construct(__func__, out, [&] {
    return kronecker_product(linear_of("left", left), linear_of("right", right));
  });
}

rsv_status rsv_linear_declare(const rsv_linear *L, const char *name, double value,
                              rsv_linear **out) {
  return construct(__func__, out, [&] {
    return declared_map(linear_of("L", L), require_pointer("name", name), value);
  });
}

rsv_status rsv_linear_trait(const rsv_linear *L, const char *name, double *value) {
  return guard(__func__, [&] {
    require_pointer("value", value);
    *value = read_trait(linear_of("L", L)->traits(), require_pointer("name", name));
  });
}

rsv_status rsv_linear_apply(const rsv_linear *L, const rsv_vector *in, rsv_vector *out) {
  return guard(__func__, [&] { apply(L, Direction::Forward, in, out); });
}

rsv_status rsv_linear_apply_adjoint(const rsv_linear *L, const rsv_vector *in, rsv_vector *out) {
  return guard(__func__, [&] { apply(L, Direction::Adjoint, in, out); });
}

rsv_status rsv_linear_norm(const rsv_linear *L, int32_t dtype, double *norm) {
  return guard(__func__, [&] {
    require_pointer("norm", norm);
    const LinearPtr map = linear_of("L", L);
    if (!map->traits().norm_tight) require_local("L", L->team, "estimating a norm");
    require_dtype(dtype);
    *norm = spans_ranks(L->team) ? map->traits().norm_bound : tight_norm(*map, dtype);
  });
}

void rsv_linear_destroy(rsv_linear *L) {
  if (destroyable(__func__, L, Kind::Linear)) delete L;
}
