// What the maps that are stored as sparse matrices share.
#pragma once

#include "linear/maps.hpp"

namespace rsv {

// Rejects an array that is malformed, or whose length is not `length`, which `rule` describes.
void require_length(const IndexArray &array, Index length, const char *rule);

// `traits` has the name and the sizes, and the arrays have passed require_length.
LinearPtr make_sparse(LinearTraits traits, int32_t format, const IndexArray &row_indices,
                      const IndexArray &col_indices, const Vector &values);

}  // namespace rsv
