#pragma once

#include <algorithm>
#include <atomic>
#include <csignal>
#include <stdexcept>
#include <string>
#include <thread>

#include "emosim/app/detail/settings.hpp"
#include "emosim/experiments/experiment.hpp"
#include "emosim/observers/progress.hpp"

namespace emosim::detail {

inline std::atomic<bool> interrupted = false;  // A signal handler can reach nothing but a global.

/// Lets Ctrl-C unwind the stack, which removes unfinished files. A second one kills at once.
inline void catch_interrupts() {
  struct sigaction action{};
  action.sa_handler = [](int) { interrupted = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND);
  for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
}

inline void stop_if_interrupted() {
  if (interrupted) throw std::runtime_error("interrupted; earlier results are unchanged");
}

/// For many runs: on all cores unless told otherwise, with a progress bar.
inline Execution execution_of(const Settings& settings, const std::string& label) {
  return {settings.threads.value_or(std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, 1024)),
          [bar = ProgressBar{label}](std::size_t done, std::size_t total) mutable {
            stop_if_interrupted();
            bar(done, total);
          }};
}

}  // namespace emosim::detail
