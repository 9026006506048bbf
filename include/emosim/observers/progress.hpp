#pragma once

#include <chrono>
#include <cstdio>
#include <string>
#include <utility>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

#include "emosim/engine/events.hpp"

namespace emosim {

/// A bar on standard error, if that is a terminal. It observes a run, and takes (done, total) from an experiment.
class ProgressBar {
 public:
  explicit ProgressBar(std::string label = "simulating") : label_(std::move(label)) {}

  void operator()(const RunStart& start) { run_ = start; }
  void operator()(const StepSummary& step) {
    if (visible_ && step.step % 16 == 0)
      (*this)(static_cast<std::size_t>(step.step - run_.step), static_cast<std::size_t>(run_.steps));
  }
  void operator()(const RunSummary&) { clear(); }

  void operator()(std::size_t done, std::size_t total) {
    if (done >= total) {
      clear();
      return;
    }
    const auto now = std::chrono::steady_clock::now();
    if (!visible_ || now - drawn_at_ < std::chrono::milliseconds{100}) return;
    constexpr std::size_t width = 30;
    const std::size_t filled = width * done / total;
    const std::string bar = std::string(filled, '#') + std::string(width - filled, '.');
    std::fputs(detail::concat('\r', label_, " [", bar, "] ", 100 * done / total, '%').c_str(), stderr);
    drawn_at_ = now;
    drawn_ = true;
  }

 private:
  void clear() {
    if (std::exchange(drawn_, false)) std::fputs("\r\033[K", stderr);
  }

  std::string label_;
  RunStart run_;
  std::chrono::steady_clock::time_point drawn_at_ = std::chrono::steady_clock::now();
  bool drawn_ = false;
#if __has_include(<unistd.h>)
  bool visible_ = isatty(STDERR_FILENO) != 0;
#else
  bool visible_ = false;
#endif
};

}  // namespace emosim
