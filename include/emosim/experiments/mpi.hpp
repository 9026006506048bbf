#pragma once

#include <cstddef>
#include <cstdlib>

#include <mpi.h>

#include "emosim/experiments/sweep.hpp"

namespace emosim {

/// Makes each MPI rank a shard of a sweep; link `emosim::mpi`. The first session starts MPI, unless the caller has.
/// MPI cannot start twice, so it then ends with the program, and there may be any number of sessions.
class MpiSession {
 public:
  MpiSession() {
    if (has_ended())
      throw std::runtime_error("MPI has ended and cannot start again; call MPI_Finalize after the last session");
    int started = 0;
    MPI_Initialized(&started);
    if (int provided = 0; started == 0) {
      MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
      std::atexit([] { static_cast<void>(has_ended() || MPI_Finalize() == 0); });
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;

  /// This rank's part of a sweep.
  [[nodiscard]] Shard shard() const { return {static_cast<std::size_t>(rank_), static_cast<std::size_t>(size_)}; }

  /// Runs the action on every rank and waits for all. If it throws on any, it throws on all, so that none hangs.
  template <class Action>
  void together(Action&& action) const {
    try {
      action();
    } catch (...) {
      any(true);
      throw;
    }
    if (any(false)) throw std::runtime_error("another MPI rank failed; see its message");
  }

 private:
  static bool has_ended() {
    int ended = 0;
    MPI_Finalized(&ended);
    return ended != 0;
  }

  static bool any(bool failed) {
    int flag = failed ? 1 : 0;
    MPI_Allreduce(MPI_IN_PLACE, &flag, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
    return flag != 0;
  }

  int rank_ = 0;
  int size_ = 1;
};

}  // namespace emosim
