#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include <Eigen/Core>

#include "emosim/stats/detail/moments.hpp"

namespace emosim {

/// A point of a curve.
struct Point {
  double x = 0;
  double y = 0;
};

/// A power law, fitted by least squares to the logarithms of some points.
struct Scaling {
  std::vector<Point> points{};  ///< May reach beyond the fitted range.
  double exponent = 0;          ///< φ for a spectrum, and H for rescaled range and DFA.
  /// The root-mean-square error for noise without cycles. A cycle can add far more, so it makes no interval for a log.
  double error = 0;
  Point from{};  ///< The two ends of the fitted line, and so its range.
  Point to{};
};

namespace detail {

/// The slope through some points is the sum of their log y, each times its lever.
inline std::vector<double> levers_of(std::span<const Point> points) {
  std::vector<double> levers;
  for (const Point point : points) levers.push_back(std::log(point.x));
  const double centre = mean_of(levers);
  const double spread = squared_deviations(levers);
  for (double& lever : levers) lever = (lever - centre) / spread;
  return levers;
}

/// The points must rise in x.
inline Measured<Scaling> fit_scaling(std::span<const Point> points) {
  constexpr std::size_t fewest = 5;
  if (points.size() < fewest) {
    return NotMeasurable{concat("the series is too short: it gives ", points.size(),
                                " points in the range, and a slope needs ", fewest)};
  }
  const auto count = static_cast<Eigen::Index>(points.size());
  Eigen::ArrayXd x(count);
  Eigen::ArrayXd y(count);
  for (Eigen::Index k = 0; k < count; ++k) {
    x[k] = std::log(points[k].x);
    y[k] = std::log(points[k].y);
  }
  if (!y.allFinite()) return NotMeasurable{"the series does not vary at some scale in the range"};
  const double level = y.mean();
  x -= x.mean();
  const double spread = x.square().sum();
  const double slope = (x * y).sum() / spread;
  const double residual = (y - level - slope * x).square().sum();
  return Scaling{{points.begin(), points.end()},
                 slope,
                 std::sqrt(residual / static_cast<double>(count - 2) / spread),
                 {points.front().x, std::exp(level + slope * x[0])},
                 {points.back().x, std::exp(level + slope * x[count - 1])}};
}

}  // namespace detail
}  // namespace emosim
