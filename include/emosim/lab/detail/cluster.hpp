#pragma once

#include <functional>

#include "emosim/experiments/design.hpp"

namespace emosim::detail {

/// Runs an action on every process of a job, and waits for all.
using Together = std::function<void(const std::function<void()>&)>;

/// Calls `work` with this rank's shard. CMake picks cluster_mpi.ipp or cluster_none.ipp.
void with_ranks(const std::function<void(Shard, const Together&)>& work);

}  // namespace emosim::detail
