#pragma once

#include <utility>
#include <vector>

#include "emosim/engine/events.hpp"

namespace emosim {

/// Keeps one value a step of each series. It may be passed to several runs in a row.
struct MessageSeries {
  std::vector<double> drive;  ///< p(t).
  std::vector<double> active;
  std::vector<double> messages;  ///< N_c(t).
  std::vector<double> positive;  ///< Messages with a valence above 0.
  std::vector<double> negative;  ///< Messages with a valence below 0.

  void operator()(const Message& message) {
    positive_ += message.emotion.valence > 0 ? 1 : 0;
    negative_ += message.emotion.valence < 0 ? 1 : 0;
  }

  void operator()(const StepSummary& step) {
    drive.push_back(step.drive);
    active.push_back(static_cast<double>(step.active));
    messages.push_back(static_cast<double>(step.messages));
    positive.push_back(std::exchange(positive_, 0));
    negative.push_back(std::exchange(negative_, 0));
  }

 private:
  double positive_ = 0;
  double negative_ = 0;
};

/// Keeps every message. To stream them instead, pass a lambda or a MessageWriter.
struct MessageRecorder {
  std::vector<Message> messages;
  void operator()(const Message& message) { messages.push_back(message); }
};

}  // namespace emosim
