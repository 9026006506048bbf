#pragma once

#include <cstdint>

namespace emosim {

/// A point in model time, or a length of it. One step is five minutes.
using Step = std::int64_t;

inline constexpr int minutes_per_step = 5;

/// Earlier than every step.
inline constexpr Step never = -1;

/// No simulation runs past this step (about 9,500 years).
inline constexpr Step max_steps = 1'000'000'000;

constexpr Step hours(Step count) { return count * (60 / minutes_per_step); }
constexpr Step days(Step count) { return hours(24 * count); }

}  // namespace emosim
