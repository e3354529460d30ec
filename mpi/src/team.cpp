#include "team.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstdio>

namespace rsv::mpi {

bool running() {
  int initialized = 0, finalized = 0;
  MPI_Initialized(&initialized);
  MPI_Finalized(&finalized);
  return initialized != 0 && finalized == 0;
}

void require_running() {
  if (running()) return;
  fail(RSV_ERROR_UNAVAILABLE, "MPI is not running; call this between MPI_Init and MPI_Finalize");
}

void agree(MPI_Comm comm, rsv_status status) {
  require_running();
  int rank = 0;
  check_mpi(MPI_Comm_rank(comm, &rank));
  int sender = status == RSV_OK ? INT_MAX : rank;
  check_mpi(MPI_Allreduce(MPI_IN_PLACE, &sender, 1, MPI_INT, MPI_MIN, comm));
  if (sender == INT_MAX) return;
  struct {
    rsv_status status;
    char message[600];
  } packet{status, ""};
  std::snprintf(packet.message, sizeof packet.message, "%s", rsv_last_error());
  check_mpi(MPI_Bcast(&packet, sizeof packet, MPI_BYTE, sender, comm));
  fail(packet.status, "rank %d: %s", sender, packet.message);
}

TeamPtr Team::duplicate(MPI_Comm comm, rsv_status status) {
  require_running();
  if (comm == MPI_COMM_NULL) {
    fail(RSV_ERROR_ARGUMENT, "comm is MPI_COMM_NULL; it must be an intracommunicator");
  }
  int inter = 0;
  check_mpi(MPI_Comm_test_inter(comm, &inter));
  if (inter != 0) {
    fail(RSV_ERROR_ARGUMENT, "comm is an intercommunicator; it must be an intracommunicator");
  }
  TeamPtr team;
  agree(comm, status != RSV_OK ? status : attempt([&] { team = std::make_shared<Team>(); }));
  check_mpi(MPI_Comm_dup(comm, &team->comm));
  check_mpi(MPI_Comm_set_errhandler(team->comm, MPI_ERRORS_RETURN));
  check_mpi(MPI_Comm_rank(team->comm, &team->rank));
  check_mpi(MPI_Comm_size(team->comm, &team->ranks));
  return team;
}

Team::~Team() {
  if (comm != MPI_COMM_NULL && running()) MPI_Comm_free(&comm);
}

void Team::require_same(const char *name, std::span<const std::byte> bytes) const {
  uint64_t hash = 0xcbf29ce484222325;  // FNV-1a
  for (const std::byte byte : bytes) hash = (hash ^ static_cast<uint64_t>(byte)) * 0x100000001b3;
  uint64_t common[] = {hash, ~hash};
  check_mpi(MPI_Allreduce(MPI_IN_PLACE, common, 2, MPI_UINT64_T, MPI_BAND, comm));
  if (common[0] == ~common[1]) return;
  fail(RSV_ERROR_ARGUMENT, "%s differs between ranks; it must be the same on all", name);
}

void Team::reduce(int32_t reduction, std::span<double> values) {
  require_running();
  const bool largest = reduction == RSV_REDUCE_MAX;
  // A maximum with a NaN depends on the order of its operands, which differs between ranks.
  if (largest)
    std::ranges::replace_if(
        values, [](double x) { return std::isnan(x); }, HUGE_VAL);
  for (size_t at = 0; at < values.size(); at += INT_MAX) {
    const auto count = static_cast<int>(std::min<size_t>(INT_MAX, values.size() - at));
    check_mpi(MPI_Allreduce(MPI_IN_PLACE, &values[at], count, MPI_DOUBLE,
                            largest ? MPI_MAX : MPI_SUM, comm));
  }
  ++traffic.reductions;
  traffic.reduction_bytes += static_cast<Index>(values.size_bytes());
}

int32_t reduce_in(void *user, int32_t reduction, int64_t count, double *values) {
  Team &team = **static_cast<TeamPtr *>(user);
  return attempt([&] { team.reduce(reduction, {values, static_cast<size_t>(count)}); });
}

void release_team(void *user) { delete static_cast<TeamPtr *>(user); }

const TeamPtr &team_of(const rsv_mpi_team *handle) {
  require_pointer("team", handle);
  if (handle->kind != rsv_mpi_team::live) {
    fail(RSV_ERROR_ARGUMENT, "team is another kind of handle; it must be a team");
  }
  return handle->shared;
}

}  // namespace rsv::mpi
