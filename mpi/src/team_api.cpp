#include <algorithm>
#include <cstring>

#include "team.hpp"

using namespace rsv::mpi;

namespace {

void create(MPI_Comm comm, rsv_mpi_team **out) {
  std::unique_ptr<rsv_mpi_team> handle;
  const rsv_status status = attempt([&] {
    require_pointer("out", out);
    handle = std::make_unique<rsv_mpi_team>();
  });
  TeamPtr team = Team::duplicate(comm, status);
  handle->shared = std::move(team);
  *out = handle.release();
}

Index field(const Team &team, const char *name) {
  const auto is = [name](const char *known) { return std::strcmp(name, known) == 0; };
  if (is("rank")) return team.rank;
  if (is("ranks")) return team.ranks;
  if (is("reductions")) return team.traffic.reductions;
  if (is("reduction_bytes")) return team.traffic.reduction_bytes;
  if (is("messages")) return team.traffic.messages;
  if (is("message_bytes")) return team.traffic.message_bytes;
  fail(RSV_ERROR_ARGUMENT,
       R"(name is "%.64s"; it must be "rank", "ranks", "reductions", "reduction_bytes", )"
       R"("messages" or "message_bytes")",
       name);
}

}  // namespace

rsv_status rsv_mpi_team_create(MPI_Comm comm, rsv_mpi_team **out) {
  return guard(__func__, [&] { create(comm, out); });
}

rsv_status rsv_mpi_team_from_fortran(int64_t comm, rsv_mpi_team **out) {
  return guard(__func__, [&] {
    require_running();
    const auto handle = static_cast<MPI_Fint>(comm);
    MPI_Comm converted = MPI_Comm_f2c(handle);
    if (handle != comm || converted == MPI_Comm{}) {
      fail(RSV_ERROR_ARGUMENT, "comm is %lld; it must be the Fortran handle of a communicator",
           Index{comm});
    }
    create(converted, out);
  });
}

rsv_status rsv_mpi_team_get_integer(const rsv_mpi_team *team, const char *name, int64_t *value) {
  return guard(__func__, [&] {
    require_pointer("name", name);
    require_pointer("value", value);
    *value = field(*team_of(team), name);
  });
}

rsv_status rsv_mpi_team_agree(const rsv_mpi_team *team, rsv_status status) {
  const rsv_status own = guard(__func__, [&] { team_of(team); });
  return own != RSV_OK ? own : attempt([&] { agree(team->shared->comm, status); });
}

rsv_status rsv_mpi_team_share(const rsv_mpi_team *team, int64_t size, int64_t *first,
                              int64_t *count) {
  return guard(__func__, [&] {
    const Team &shared = *team_of(team);
    if (size < 0) fail(RSV_ERROR_ARGUMENT, "size is %lld; it must be at least 0", Index{size});
    require_pointer("first", first);
    require_pointer("count", count);
    const Index each = size / shared.ranks, rest = size % shared.ranks;
    *first = each * shared.rank + std::min<Index>(shared.rank, rest);
    *count = each + (shared.rank < rest ? 1 : 0);
  });
}

void rsv_mpi_team_destroy(rsv_mpi_team *team) {
  if (team != nullptr && guard(__func__, [&] { team_of(team); }) == RSV_OK) delete team;
}

rsv_status rsv_mpi_problem_set_team(rsv_problem *p, const rsv_mpi_team *team) {
  return guard(__func__, [&] {
    const TeamPtr &shared = team_of(team);
    check(rsv_problem_set_team(p, shared->rank, shared->ranks, reduce_in, new TeamPtr(shared),
                               release_team));
  });
}
