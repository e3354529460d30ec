#include <cstdio>

#include "problem/relaxations.hpp"
#include "problem_handle.hpp"

using namespace rsv;
using namespace rsv::capi;

namespace {

// Alone, each process would stop at an iteration of its own, and leave the others waiting.
template <class Handle>
decltype(Handle::shared) part_of(bool in_team, const char *name, const Handle *handle,
                                 bool required = false) {
  if (handle == nullptr && !required) return nullptr;
  require_kind(name, handle, Handle{}.kind);
  if (!in_team) require_local(name, handle->team, "a problem without a team");
  return handle->shared;
}

bool has_team(const rsv_problem *p) { return model_of(p).team() != nullptr; }

// Entry k of an array of handles; NULL for the array or the entry is allowed unless `required`.
template <class Handle>
decltype(Handle::shared) entry_of(const char *array_name, const Handle *const *array, Index k,
                                  bool required) {
  if (required) require_pointer(array_name, array);
  if (!required && (array == nullptr || array[k] == nullptr)) return nullptr;
  char name[64];
  std::snprintf(name, sizeof name, "%s[%lld]", array_name, k);
  return part_of(false, name, array[k], true);
}

Index require_count(Index count) {
  require_memory(static_cast<double>(require_size("count", count)) * sizeof(Requirement));
  return count;
}

}  // namespace

rsv_status rsv_problem_create(int32_t dtype, rsv_problem **out) {
  return construct(__func__, out, [&] { return std::make_shared<Model>(dtype); });
}

rsv_status rsv_problem_add_variable(rsv_problem *p, int64_t size, const rsv_operator *A,
                                    const rsv_operator *C, const rsv_vector *z, int64_t *index) {
  return guard(__func__, [&] {
    const Index added = model_of(p).add_variable(
        size, part_of(has_team(p), "A", A), part_of(has_team(p), "C", C), optional_vector("z", z));
    if (index != nullptr) *index = added;
  });
}

rsv_status rsv_problem_add_coupling(rsv_problem *p, int64_t size, const rsv_operator *B,
                                    const rsv_operator *D, const rsv_vector *r, int64_t *index) {
  return guard(__func__, [&] {
    const Index added = model_of(p).add_coupling(
        size, part_of(has_team(p), "B", B), part_of(has_team(p), "D", D), optional_vector("r", r));
    if (index != nullptr) *index = added;
  });
}

rsv_status rsv_problem_add_term(rsv_problem *p, int64_t size, const rsv_operator *op,
                                const rsv_vector *r, int64_t *index) {
  return guard(__func__, [&] {
    const Index added =
        model_of(p).add_term(size, part_of(has_team(p), "op", op, true), optional_vector("r", r));
    if (index != nullptr) *index = added;
  });
}

rsv_status rsv_problem_link(rsv_problem *p, int64_t coupling, int64_t variable,
                            const rsv_linear *L) {
  return guard(__func__,
               [&] { model_of(p).link(coupling, variable, part_of(has_team(p), "L", L, true)); });
}

rsv_status rsv_problem_set_form(rsv_problem *p, int64_t coupling, int32_t form) {
  return guard(__func__, [&] { model_of(p).set_form(coupling, form); });
}

rsv_status rsv_problem_set_slot(rsv_problem *p, int64_t coupling, int32_t slot) {
  return guard(__func__, [&] { model_of(p).set_slot(coupling, slot); });
}

rsv_status rsv_problem_get_slot(const rsv_problem *p, int64_t coupling, int32_t *slot) {
  return guard(__func__, [&] {
    const Model &model = model_of(p);
    require_index("coupling", coupling, std::ssize(model.couplings()));
    require_pointer("slot", slot);
    const std::lock_guard lock(p->mutex);
    if (p->placed_revision != model.revision()) {
      p->placements = place_terms(model.statement(), model.dtype());
      p->placed_revision = model.revision();
    }
    *slot = p->placements[coupling].slot;
  });
}

rsv_status rsv_problem_common_zero(int32_t dtype, int64_t size, const rsv_operator *A,
                                   int64_t count, const rsv_operator *const *B,
                                   const rsv_operator *const *S, rsv_problem **out) {
  return construct(__func__, out, [&] {
    std::vector<Requirement> terms;
    for (Index k = 0, end = require_count(count); k < end; ++k) {
      terms.push_back({entry_of("B", B, k, true), nullptr, entry_of("S", S, k, false)});
    }
    return std::make_shared<Model>(relax(dtype, size, part_of(false, "A", A), terms));
  });
}

rsv_status rsv_problem_feasibility(int32_t dtype, int64_t size, int64_t count,
                                   const rsv_operator *const *sets, const rsv_linear *const *maps,
                                   const rsv_operator *const *penalties, const int32_t *hard,
                                   rsv_problem **out) {
  return construct(__func__, out, [&] {
    std::vector<Requirement> terms;
    for (Index k = 0, end = require_count(count); k < end; ++k) {
      terms.push_back({entry_of("sets", sets, k, true), entry_of("maps", maps, k, false),
                       entry_of("penalties", penalties, k, false),
                       hard != nullptr && hard[k] != 0});
    }
    return std::make_shared<Model>(relax(dtype, size, nullptr, terms));
  });
}

rsv_status rsv_problem_set_team(rsv_problem *p, int64_t rank, int64_t ranks, rsv_reduce_fn f,
                                void *user, rsv_release_fn release) {
  UserData data(user, release);
  const rsv_status status =
      guard(__func__, [&] { model_of(p).set_team(make_team(rank, ranks, f, std::move(data))); });
  return release_rest(data, status);
}

rsv_status rsv_problem_partition(rsv_problem *p, int32_t kind, int64_t index) {
  return guard(__func__, [&] { model_of(p).partition(kind, index); });
}

void rsv_problem_destroy(rsv_problem *p) {
  if (destroyable(__func__, p, Kind::Problem)) delete p;
}
