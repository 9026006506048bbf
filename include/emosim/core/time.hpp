#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "emosim/core/errors.hpp"

namespace emosim {

/// A point in model time, or a length of it. One step is five minutes, unless a `StepLength` says otherwise.
using Step = std::int64_t;

/// The paper's length of a step.
inline constexpr int minutes_per_step = 5;

/// Earlier than every step.
inline constexpr Step never = -1;

/// No simulation runs past this step (about 9,500 years).
inline constexpr Step max_steps = 1'000'000'000;

/// So many hours in steps of five minutes.
constexpr Step hours(Step count) { return count * (60 / minutes_per_step); }
/// So many days in steps of five minutes.
constexpr Step days(Step count) { return hours(24 * count); }

/// How long a step is. A day must be a whole number of steps.
class StepLength {
 public:
  constexpr StepLength() = default;
  explicit StepLength(double minutes)
      : day_(std::llround(1440 / detail::in_range("a step's length in minutes", minutes, 1.0 / 60, 1440))) {
    if (std::abs(this->minutes() / minutes - 1) > 1e-3)
      detail::reject("a step of ", minutes,
                     " minutes does not divide a day; use one that does, such as 0.5, 1, 15 or 60");
  }

  /// The length in minutes.
  [[nodiscard]] constexpr double minutes() const { return 1440 / static_cast<double>(day_); }
  /// So many days or hours in steps. The hours are rounded, to one step at least.
  [[nodiscard]] constexpr Step days(Step count) const { return count * day_; }
  /// So many hours in steps.
  [[nodiscard]] constexpr Step hours(Step count) const {
    return std::max<Step>((count * day_ + 12) / 24, count > 0 ? 1 : 0);
  }

  friend bool operator==(StepLength, StepLength) = default;

 private:
  Step day_ = emosim::days(1);
};

}  // namespace emosim
