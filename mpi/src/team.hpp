// A private communicator, and the ways in which its ranks agree.
#pragma once

#include <memory>
#include <span>

#include "failure.hpp"

namespace rsv::mpi {

// Whether MPI is initialized and not yet finalized.
bool running();
void require_running();

// Collective: throws on every rank if `status` is an error on any.
void agree(MPI_Comm comm, rsv_status status);

struct Traffic {
  Index reductions = 0, reduction_bytes = 0, messages = 0, message_bytes = 0;
};

class Team {
 public:
  // Collective. `status` is that of the caller's own checks.
  static std::shared_ptr<Team> duplicate(MPI_Comm comm, rsv_status status);

  Team() = default;
  Team(const Team &) = delete;
  Team &operator=(const Team &) = delete;
  ~Team();

  // Runs work(), which does not communicate and may fail on this rank alone.
  template <class F>
  void together(F work) const {
    agree(comm, attempt(work));
  }

  // Rejects the argument `name` unless its bytes are the same on every rank.
  void require_same(const char *name, std::span<const std::byte> bytes) const;

  void reduce(int32_t reduction, std::span<double> values);

  MPI_Comm comm = MPI_COMM_NULL;
  int rank = 0, ranks = 1;
  Traffic traffic;
};

using TeamPtr = std::shared_ptr<Team>;

// The callbacks by which libresolvent reaches a team; `user` is a new TeamPtr.
int32_t reduce_in(void *user, int32_t reduction, int64_t count, double *values);
void release_team(void *user);

const TeamPtr &team_of(const rsv_mpi_team *handle);

}  // namespace rsv::mpi

struct rsv_mpi_team {
  static constexpr uint32_t live = 0x52535654;
  uint32_t kind = live;
  rsv::mpi::TeamPtr shared;
};
