#include "emosim/experiments/mpi.hpp"

#include "cluster.hpp"

namespace emosim::cli {

void with_ranks(const std::function<void(Shard, const Together&)>& work) {
  const MpiSession mpi;
  work(mpi.shard(), [&](const std::function<void()>& action) { mpi.together(action); });
}

}  // namespace emosim::cli
