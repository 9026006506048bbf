#pragma once

#include "emosim/app/detail/cluster.hpp"
#include "emosim/experiments/mpi.hpp"

namespace emosim::detail {

void with_ranks(const std::function<void(Shard, const Together&)>& work) {
  const MpiSession mpi;
  work(mpi.shard(), [&](const std::function<void()>& action) { mpi.together(action); });
}

}  // namespace emosim::detail
