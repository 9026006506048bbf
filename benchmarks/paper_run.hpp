#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

/// paper_run.cpp is compiled twice: with today's headers, and with those of release 1 under another namespace.
struct PaperRun {
  double nanoseconds = 0;   ///< For an activation.
  std::uint64_t trace = 0;  ///< A hash of the messages' bytes.
};

std::function<PaperRun()> todays_run(std::size_t agents, double active_share, std::int64_t steps);
std::function<PaperRun()> first_release_run(std::size_t agents, double active_share, std::int64_t steps);
