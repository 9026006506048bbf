#pragma once

#include <atomic>
#include <cstddef>
#include <exception>
#include <mutex>

#ifdef _OPENMP
#include <omp.h>
#endif

namespace emosim::detail {

#ifdef _OPENMP
inline constexpr bool has_threads = true;
#else
inline constexpr bool has_threads = false;
#endif

enum class Schedule : bool {
  fixed,     ///< Task k always runs on the same thread, whose cache holds its data.
  on_demand  ///< For tasks of unequal length. Within another loop, that loop's idle threads help.
};

/// Calls task(0) … task(count - 1). After a failure it starts no more, and rethrows that of the lowest task.
template <class Task>
void parallel_for(std::size_t count, int threads, [[maybe_unused]] Schedule schedule, Task task) {
  if (!has_threads || threads < 2 || count < 2) {
    for (std::size_t k = 0; k < count; ++k) task(k);
    return;
  }
  std::mutex guard;
  std::exception_ptr failure;
  std::atomic<std::size_t> failed_task = count;
  const auto guarded = [&](std::size_t k) {
    try {
      if (k < failed_task) task(k);
    } catch (...) {
      const std::lock_guard lock{guard};
      if (k > failed_task) return;
      failed_task = k;
      failure = std::current_exception();
    }
  };
#ifdef _OPENMP
  if (schedule == Schedule::fixed) {  // NOLINT(bugprone-branch-clone): the pragmas differ
#pragma omp parallel for num_threads(threads) schedule(static)
    for (std::size_t k = 0; k < count; ++k) guarded(k);
  } else if (omp_in_parallel() != 0) {
#pragma omp taskloop grainsize(1) shared(guarded)
    for (std::size_t k = 0; k < count; ++k) guarded(k);
  } else {
#pragma omp parallel for num_threads(threads) schedule(dynamic)
    for (std::size_t k = 0; k < count; ++k) guarded(k);
  }
#else
  static_cast<void>(guarded);
#endif
  if (failure) std::rethrow_exception(failure);
}

}  // namespace emosim::detail
