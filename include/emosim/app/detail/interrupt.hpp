#pragma once

#include <array>
#include <atomic>
#include <condition_variable>
#include <csignal>
#include <filesystem>
#include <mutex>
#include <thread>

#include "emosim/lab/work.hpp"

namespace emosim::detail {

/// While it lives, a signal cancels the work, which unwinds the stack and so removes unfinished files. Where that takes
/// over two seconds, as in one long measure, a watcher removes `unfinished` and ends the process, but never while work
/// is being saved. More signals change nothing, since `timeout` and job schedulers send several.
class Interrupts {
 public:
  explicit Interrupts(const std::filesystem::path& unfinished) {
    interrupted = false;
    struct sigaction action{};
    action.sa_handler = [](int) { interrupted = true; };
    for (std::size_t k = 0; k < signals.size(); ++k) {
      sigaction(signals[k], nullptr, &before_[k]);
      // What nohup ignores stays ignored.
      if (signals[k] != SIGHUP || before_[k].sa_handler != SIG_IGN) sigaction(signals[k], &action, nullptr);
    }
    watcher_ = std::thread{[this, unfinished] { watch(unfinished); }};
  }

  ~Interrupts() {
    std::unique_lock lock{guard_};
    is_over_ = true;
    lock.unlock();
    ended_.notify_one();
    watcher_.join();
    // A process that was interrupted is on its way out, and the rest of a burst of signals must not change its exit
    // code.
    for (std::size_t k = 0; k < signals.size() && !interrupted; ++k) sigaction(signals[k], &before_[k], nullptr);
  }

  Control operator()(const lab::Status& status) {
    const std::lock_guard lock{guard_};
    is_unsaved_ = status.is_unsaved;
    return stop_if(interrupted);
  }

 private:
  static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXCPU};
  static inline std::atomic<bool> interrupted = false;  // A signal handler can reach no object.

  void watch(const std::filesystem::path& unfinished) {
    std::unique_lock lock{guard_};
    for (int tenths = 0; tenths < 20; tenths = interrupted && !is_unsaved_ ? tenths + 1 : 0) {
      if (ended_.wait_for(lock, std::chrono::milliseconds{100}, [this] { return is_over_; })) return;
    }
    std::error_code ignored;
    std::filesystem::remove_all(unfinished, ignored);
    print_note(lab::Cancelled{}.what());
    std::_Exit(1);
  }

  std::array<struct sigaction, signals.size()> before_{};
  std::mutex guard_;
  std::condition_variable ended_;
  bool is_over_ = false;
  bool is_unsaved_ = false;
  std::thread watcher_;
};

}  // namespace emosim::detail
