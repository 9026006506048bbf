#pragma once

#include "emosim/experiments/mpi.hpp"
#include "emosim/lab/detail/cluster.hpp"

namespace emosim::detail {

void with_ranks(const std::function<void(Shard, const Together&)>& work) {
  const MpiSession mpi;
  work(mpi.shard(), [&](const std::function<void()>& action) { mpi.together(action); });
}

}  // namespace emosim::detail
