#pragma once

#include <cstdint>
#include <functional>
#include <string>

// workloads.cpp is compiled twice: with today's headers, and with those of the last release under another namespace.

struct Timed {
  double seconds = 0;
  std::uint64_t trace = 0;  ///< A hash of the result's bytes.
};

/// Prepares the inputs of the work of that name, and returns what does it once.
std::function<Timed()> todays_workload(const std::string& name);
std::function<Timed()> released_workload(const std::string& name);
