#include "cluster.hpp"

namespace emosim::cli {

void with_ranks(const std::function<void(Shard, const Together&)>&) {
  detail::reject("this emosim was built without MPI; install libopenmpi-dev and build again, or use --shard");
}

}  // namespace emosim::cli
