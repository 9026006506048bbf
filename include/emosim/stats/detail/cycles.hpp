#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "emosim/stats/detail/moments.hpp"

namespace emosim::detail {

/// Each value minus the mean of those at the same place in the cycle. This removes a cycle of any shape, and all its
/// harmonics, whether or not the series holds a whole number of periods.
inline std::vector<double> without_cycle(std::span<const double> values, std::size_t period) {
  std::vector<double> means(period);
  for (std::size_t start = 0, turns = 1; start < values.size(); start += period, ++turns) {
    for (std::size_t k = 0; k < std::min(period, values.size() - start); ++k)
      means[k] += (values[start + k] - means[k]) / static_cast<double>(turns);
  }
  std::vector<double> residuals(values.begin(), values.end());
  for (std::size_t start = 0; start < values.size(); start += period) {
    for (std::size_t k = 0; k < std::min(period, values.size() - start); ++k) residuals[start + k] -= means[k];
  }
  return residuals;
}

/// Divides residuals by their spread in the same stretch of the cycle, which is `width` steps long. Returns the spread
/// that is left in each stretch: about 1, but less where next to nothing happens.
inline std::vector<double> standardise(std::span<double> residuals, std::size_t period, std::size_t width) {
  // The spread around a stretch's own mean does not depend on the slow changes that are to be measured.
  std::vector<double> inner(period / width);
  std::vector<double> whole(inner.size());
  std::vector<double> turns(inner.size());
  for (std::size_t k = 0; (k + 1) * width <= residuals.size(); ++k) {
    const auto stretch = residuals.subspan(k * width, width);
    inner[k % inner.size()] += squared_deviations(stretch);
    whole[k % inner.size()] += std::inner_product(stretch.begin(), stretch.end(), stretch.begin(), 0.0);
    ++turns[k % inner.size()];
  }
  const bool by_inner = width >= 6 && mean_of(inner) > 1e-6 * mean_of(whole);
  std::vector<double> variances = by_inner ? inner : whole;
  for (std::size_t k = 0; k < variances.size(); ++k) variances[k] /= std::max(turns[k] - 1, 1.0);
  const double floor = 0.02 * mean_of(variances);  // Else a lone message at night would outweigh a busy day.
  std::vector<double> left(variances.size());
  for (std::size_t k = 0; k < left.size(); ++k) left[k] = std::sqrt(variances[k] / (variances[k] + floor));
  for (std::size_t k = 0; k * width < residuals.size(); ++k) {
    const double scale = 1 / std::sqrt(variances[k % variances.size()] + floor);
    const auto stretch = residuals.subspan(k * width, std::min(width, residuals.size() - k * width));
    // Dividing by an estimated spread widens the stretch's mean as it does Student's t, which would look like memory.
    const double freedom = static_cast<double>(width - 1) * std::max(turns[k % turns.size()] - 1, 1.0);
    const double excess = by_inner ? mean_of(stretch) * (1 - std::sqrt(1 - 2 / freedom)) : 0;
    for (double& value : stretch) value = (value - excess) * scale;
  }
  return left;
}

}  // namespace emosim::detail
