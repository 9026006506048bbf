#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <thread>

#include <fcntl.h>
#include <unistd.h>

#include "emosim/app/detail/settings.hpp"
#include "emosim/experiments/experiment.hpp"
#include "emosim/observers/progress.hpp"

namespace emosim::detail {

// A signal handler can reach nothing but globals.
inline std::atomic<bool> interrupted = false;
inline std::atomic<int> interrupt_pipe = -1;
/// Set while a run owes a checkpoint, which the watcher must wait for.
inline std::atomic<bool> is_unsaved = false;

/// Lets a signal unwind the stack, which removes unfinished files. Where that takes over two seconds, as in one long
/// measure, a watcher removes `unfinished` and ends the process. More signals change nothing, since `timeout` and job
/// schedulers send several.
inline void catch_interrupts(const std::filesystem::path& unfinished) {
  interrupted = is_unsaved = false;
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) return;
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  if (const int earlier = interrupt_pipe.exchange(ends[1]); earlier >= 0) close(earlier);
  std::thread{[unfinished, end = ends[0]] {
    char byte = 0;
    ssize_t got = 0;
    while ((got = read(end, &byte, 1)) < 0 && errno == EINTR) {
    }
    close(end);
    if (got != 1) return;
    do {
      std::this_thread::sleep_for(std::chrono::seconds{2});
    } while (is_unsaved);
    std::error_code ignored;
    std::filesystem::remove_all(unfinished, ignored);
    std::fputs("interrupted; earlier results are unchanged\n", stderr);
    std::_Exit(1);
  }}.detach();
  struct sigaction action{};
  action.sa_handler = [](int) {
    if (!interrupted.exchange(true)) [[maybe_unused]]
      const auto sent = write(interrupt_pipe, "!", 1);
  };
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXCPU}) {
    struct sigaction before{};  // What nohup ignores stays ignored.
    if (sigaction(number, nullptr, &before) == 0 && (number != SIGHUP || before.sa_handler != SIG_IGN))
      sigaction(number, &action, nullptr);
  }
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
