#pragma once

#include "emosim/lab/detail/cluster.hpp"

namespace emosim::detail {

void with_ranks(const std::function<void(Shard, const Together&)>&) {
  reject("this emosim was built without MPI; install libopenmpi-dev and build again, or use --shard");
}

}  // namespace emosim::detail
