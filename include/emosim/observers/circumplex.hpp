#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "emosim/core/archive.hpp"
#include "emosim/core/emotion.hpp"
#include "emosim/engine/events.hpp"

namespace emosim {

/// A place on the unit disc.
struct DiscPoint {
  double x = 0;
  double y = 0;
};

/// x' = x √(1 - y²/2), y' = y √(1 - x²/2), for x = valence and y = 2 · arousal - 1.
inline DiscPoint to_circumplex(Emotion emotion) {
  const double x = std::clamp(emotion.valence, -1.0, 1.0);
  const double y = std::clamp(2 * emotion.arousal - 1, -1.0, 1.0);
  return {x * std::sqrt(1 - y * y / 2), y * std::sqrt(1 - x * x / 2)};
}

/// A 200 × 200 histogram of emotions on the circumplex. As an observer it counts visited states: each agent at each
/// step at which it is active.
class Circumplex {
 public:
  static constexpr std::size_t bins = 200;

  /// Counts an emotion in its cell.
  void add(Emotion emotion) {
    if (std::isunordered(emotion.valence, emotion.arousal)) detail::reject("a histogram cannot count NaN");
    const DiscPoint point = to_circumplex(emotion);
    ++counts_[bin_of(point.y) * bins + bin_of(point.x)];
    ++total_;
  }
  void operator()(const Activation& active) { add(active.emotion); }

  /// The emotions in one cell.
  [[nodiscard]] double count(std::size_t column, std::size_t row) const { return counts_.at(row * bins + column); }
  /// The emotions in all cells.
  [[nodiscard]] std::size_t total() const { return total_; }
  /// The column or row that a coordinate falls in.
  static std::size_t bin_of(double coordinate) {
    return std::min(bins - 1, static_cast<std::size_t>(static_cast<int>((coordinate + 1) * bins / 2)));
  }
  /// The coordinate of the middle of a column or row.
  static double centre(std::size_t bin) { return (2 * static_cast<double>(bin) + 1 - bins) / bins; }

  void checkpoint(Archive& archive) { archive(counts_, total_); }

 private:
  std::vector<double> counts_ = std::vector<double>(bins * bins);
  std::size_t total_ = 0;
};

}  // namespace emosim
