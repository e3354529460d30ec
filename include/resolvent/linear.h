/* Linear maps, each with its adjoint: callbacks, matrices, and the ways to combine and evaluate
 * them. They are immutable. transforms.h has the maps on N-dimensional arrays. */
#ifndef RESOLVENT_LINEAR_H
#define RESOLVENT_LINEAR_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Formats of a sparse matrix. */
enum { RSV_SPARSE_CSR = 1, RSV_SPARSE_CSC = 2, RSV_SPARSE_TRIPLETS = 3 };

/* Arrangements of a stack. */
enum {
  RSV_STACK_VERTICAL = 1,   /* x ↦ (L_0 x, L_1 x, …) */
  RSV_STACK_HORIZONTAL = 2, /* (x_0, x_1, …) ↦ L_0 x_0 + L_1 x_1 + … */
  RSV_STACK_DIAGONAL = 3    /* (x_0, x_1, …) ↦ (L_0 x_0, L_1 x_1, …) */
};

/* `forward` takes `cols` entries to `rows`, and `adjoint` the reverse. A negative `norm_bound`
 * means unknown. */
rsv_status rsv_linear_from_callbacks(int64_t rows, int64_t cols, rsv_map_fn forward,
                                     rsv_map_fn adjoint, double norm_bound, void *user,
                                     rsv_release_fn release, rsv_linear **out);

rsv_status rsv_linear_identity(int64_t size, rsv_linear **out);

/* (L x)[i] = diagonal[i] · x[i] */
rsv_status rsv_linear_diagonal(const rsv_vector *diagonal, rsv_linear **out);

/* Entry (i, j) is entries[i * row_stride + j * col_stride]. The entries are shared, not copied:
 * they must have the problem's precision, and stay unchanged while a solver uses them. Strides are
 * at least 0; unless one of them is 1, each solver makes a packed copy. `rows` and `cols` are below
 * 2^31. */
rsv_status rsv_linear_dense(int64_t rows, int64_t cols, const rsv_vector *entries,
                            int64_t row_stride, int64_t col_stride, rsv_linear **out);

/* Compressed rows, zero-based. Columns may be unsorted; duplicates add up. `row_start` has
 * rows + 1 entries, and `columns` as many as `values`. */
rsv_status rsv_linear_csr(int64_t rows, int64_t cols, const int64_t *row_start,
                          const int64_t *columns, const rsv_vector *values, rsv_linear **out);

/* A sparse matrix in any format. With n the size of `values`, the two index arrays hold:
 *
 *   format               row_indices               col_indices
 *   RSV_SPARSE_CSR       rows + 1 starts of rows   n columns
 *   RSV_SPARSE_CSC       n rows                    cols + 1 starts of columns
 *   RSV_SPARSE_TRIPLETS  n rows                    n columns
 *
 * `row_index_count` and `col_index_count` are their lengths. They hold int32_t or int64_t, as
 * `index_bits` is 32 or 64, and indices and starts count from `index_base`, 0 or 1. Entries may be
 * unsorted; duplicates add up. */
rsv_status rsv_linear_sparse(int64_t rows, int64_t cols, int32_t format, int32_t index_bits,
                             int32_t index_base, int64_t row_index_count, const void *row_indices,
                             int64_t col_index_count, const void *col_indices,
                             const rsv_vector *values, rsv_linear **out);

/* (L x)[i] = x[indices[i]] for i below `count`, where x has `size` entries. Indices count from 0,
 * and may repeat. */
rsv_status rsv_linear_selection(int64_t size, int64_t count, const int64_t *indices,
                                rsv_linear **out);

/* factor · L */
rsv_status rsv_linear_scale(const rsv_linear *L, double factor, rsv_linear **out);

/* L* */
rsv_status rsv_linear_adjoint(const rsv_linear *L, rsv_linear **out);

/* maps[0] + maps[1] + …, all of one shape. */
rsv_status rsv_linear_sum(int64_t count, const rsv_linear *const *maps, rsv_linear **out);

/* x ↦ outer(inner(x)) */
rsv_status rsv_linear_compose(const rsv_linear *outer, const rsv_linear *inner, rsv_linear **out);

/* The block matrix with `maps` in one column, in one row, or on the diagonal. */
rsv_status rsv_linear_stack(int32_t arrangement, int64_t count, const rsv_linear *const *maps,
                            rsv_linear **out);

/* left ⊗ right, which takes a row-major matrix X to left · X · right*. */
rsv_status rsv_linear_kronecker(const rsv_linear *left, const rsv_linear *right, rsv_linear **out);

/* `L` with one trait set on the caller's word: "is_thread_safe" (0 or 1) or "norm_bound". */
rsv_status rsv_linear_declare(const rsv_linear *L, const char *name, double value,
                              rsv_linear **out);

/* Reads "rows", "cols", "norm_bound" (−1 if unknown), "is_thread_safe" or "dtype" (0 if either). */
rsv_status rsv_linear_trait(const rsv_linear *L, const char *name, double *value);

/* out = L in, and out = L* in. `in` and `out` have one precision, and may overlap. */
rsv_status rsv_linear_apply(const rsv_linear *L, const rsv_vector *in, rsv_vector *out);
rsv_status rsv_linear_apply_adjoint(const rsv_linear *L, const rsv_vector *in, rsv_vector *out);

/* A tight upper bound on ‖L‖: the known one, or else a Lanczos estimate with a margin. Callbacks
 * are called in precision `dtype`. */
rsv_status rsv_linear_norm(const rsv_linear *L, int32_t dtype, double *norm);

void rsv_linear_destroy(rsv_linear *L);

#ifdef __cplusplus
}
#endif

#endif
