#pragma once

#include <chrono>
#include <optional>
#include <vector>

#include "emosim/empirical/conversation.hpp"
#include "emosim/empirical/message_log.hpp"
#include "emosim/io/logs/transcript.hpp"
#include "emosim/text/scorer.hpp"

namespace emosim::detail {

/// What the hours of a series' day are counted from.
struct DayClock {
  Step offset = 0;  ///< The time of day of the first value, in steps.
  std::string origin = "from the first step";
};

/// A log with the emotions of its messages: the scores of their texts or its own.
struct ScoredLog {
  MessageLog log;
  std::vector<std::optional<Score>> scores{};
  std::vector<std::optional<Emotion>> emotions{};
  WordBaseline baseline{};
  RowCounts rows{};
  bool by_paper = true;  ///< Whether the scores are by the paper's method.
  std::string method{};  ///< How they were made, in a sentence.
  std::string doubt{};   ///< A warning about them, if there is one.

  [[nodiscard]] Conversation conversation() const { return {log, emotions}; }

  [[nodiscard]] DayClock clock() const {
    const LogTime start = log.entries().front().time;
    return {(start - std::chrono::floor<std::chrono::days>(start)) / log.step_time(),
            std::chrono::abs(start) > std::chrono::days{365} ? "UTC" : "from time 0"};
  }
};

}  // namespace emosim::detail
