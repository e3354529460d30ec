#include "operators/norms/norms.hpp"

#include "boundary.hpp"

using namespace rsv;
using namespace rsv::capi;

namespace {

Parameter weights_of(const char *name, const rsv_vector *handle) {
  return entry_weights(optional_vector(name, handle), name);
}

}  // namespace

rsv_status rsv_operator_l1_norm(const rsv_vector *weights, rsv_operator **out) {
  return construct(__func__, out, [&] { return l1_norm(weights_of("weights", weights)); });
}

rsv_status rsv_operator_l2_norm(double weight, rsv_operator **out) {
  return construct(__func__, out, [&] { return l2_norm(weight); });
}

rsv_status rsv_operator_linf_norm(double weight, rsv_operator **out) {
  return construct(__func__, out, [&] { return linf_norm(weight); });
}

rsv_status rsv_operator_squared_distance(double weight, const rsv_vector *center,
                                         rsv_operator **out) {
  return construct(__func__, out,
                   [&] { return squared_distance(weight, optional_vector("center", center)); });
}

rsv_status rsv_operator_cubed_norm(double weight, rsv_operator **out) {
  return construct(__func__, out, [&] { return cubed_norm(weight); });
}

rsv_status rsv_operator_elastic_net(const rsv_vector *l1_weights, const rsv_vector *l2_weights,
                                    rsv_operator **out) {
  return construct(__func__, out, [&] {
    return elastic_net(weights_of("l1_weights", l1_weights), weights_of("l2_weights", l2_weights));
  });
}

rsv_status rsv_operator_group_norm(double weight, int64_t components, rsv_operator **out) {
  return construct(__func__, out, [&] { return group_norm(weight, components); });
}

rsv_status rsv_operator_interleaved_group_norm(double weight, int64_t components,
                                               rsv_operator **out) {
  return construct(__func__, out, [&] { return interleaved_group_norm(weight, components); });
}

rsv_status rsv_operator_indexed_group_norm(const rsv_vector *weights, int64_t size,
                                           const int64_t *groups, rsv_operator **out) {
  return construct(__func__, out, [&] {
    return indexed_group_norm(weights_of("weights", weights), size,
                              require_pointer("groups", groups));
  });
}

rsv_status rsv_operator_sparse_group_norm(const rsv_vector *l1_weights,
                                          const rsv_vector *group_weights, int64_t size,
                                          const int64_t *groups, rsv_operator **out) {
  return construct(__func__, out, [&] {
    return sparse_group_norm("sparse group norm", weights_of("l1_weights", l1_weights),
                             weights_of("group_weights", group_weights), size,
                             require_pointer("groups", groups));
  });
}

rsv_status rsv_operator_sorted_l1_norm(const rsv_vector *weights, rsv_operator **out) {
  return construct(__func__, out,
                   [&] { return sorted_l1_norm(optional_vector("weights", weights)); });
}

rsv_status rsv_operator_nuclear_norm(double weight, int64_t rows, int64_t cols,
                                     rsv_operator **out) {
  return construct(__func__, out, [&] { return nuclear_norm(weight, rows, cols); });
}

rsv_status rsv_operator_spectral_norm(double weight, int64_t rows, int64_t cols,
                                      rsv_operator **out) {
  return construct(__func__, out, [&] { return spectral_norm(weight, rows, cols); });
}

rsv_status rsv_operator_total_variation_1d(double weight, rsv_operator **out) {
  return construct(__func__, out, [&] { return total_variation_1d(weight); });
}
