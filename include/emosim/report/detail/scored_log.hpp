#pragma once

#include <chrono>
#include <optional>
#include <vector>

#include "emosim/empirical/message_log.hpp"
#include "emosim/text/scorer.hpp"

namespace emosim::detail {

/// A log with the emotions of its messages: the scores of their texts where there is a lexicon, and else its own.
struct ScoredLog {
  MessageLog log;
  std::vector<std::optional<Score>> scores{};
  std::vector<std::optional<Emotion>> emotions{};

  /// The time of day of step 0, in steps.
  [[nodiscard]] Step time_of_day() const {
    const LogTime start = log.entries().front().time;
    return (start - std::chrono::floor<std::chrono::days>(start)) / std::chrono::minutes{minutes_per_step};
  }
};

}  // namespace emosim::detail
