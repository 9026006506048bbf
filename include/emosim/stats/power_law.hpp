#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <boost/math/tools/minima.hpp>
#include <unsupported/Eigen/SpecialFunctions>

#include "emosim/stats/detail/moments.hpp"
#include "emosim/stats/scaling.hpp"

namespace emosim {

/// For each distinct value x, the share of the values that are x or more.
inline std::vector<Point> tail_distribution(std::span<const double> values) {
  if (!detail::all_finite(values)) detail::reject("a distribution needs finite values");
  std::vector<double> sorted(values.begin(), values.end());
  std::sort(sorted.begin(), sorted.end());
  std::vector<Point> points;
  for (std::size_t k = 0; k < sorted.size(); ++k) {
    if (k == 0 || sorted[k] != sorted[k - 1])
      points.push_back({sorted[k], static_cast<double>(sorted.size() - k) / static_cast<double>(sorted.size())});
  }
  return points;
}

/// p(x) ∝ x^-exponent for x ≥ minimum. This is the best power law; it does not show that the data follow one.
struct PowerLaw {
  double exponent = 0;
  double error = 0;  ///< (exponent - 1) / √tail.
  double minimum = 0;
  std::size_t tail = 0;  ///< How many values are `minimum` or more.
  double distance = 0;   ///< Kolmogorov and Smirnov's, between the tail and the law.
  bool discrete = true;

  /// The share of the tail that the law puts at x or above.
  [[nodiscard]] double share_from(double x) const {
    return discrete ? Eigen::numext::zeta(exponent, x) / Eigen::numext::zeta(exponent, minimum)
                    : std::pow(x / minimum, 1 - exponent);
  }
};

namespace detail {

inline std::optional<PowerLaw> fit_tail(std::span<const Point> tail, double total, bool discrete) {
  constexpr double steepest = 20;
  PowerLaw law{
      .minimum = tail[0].x, .tail = static_cast<std::size_t>(std::llround(tail[0].y * total)), .discrete = discrete};
  double mean_log = 0;
  for (std::size_t k = 0; k < tail.size(); ++k)
    mean_log += std::log(tail[k].x) * (tail[k].y - (k + 1 < tail.size() ? tail[k + 1].y : 0)) / tail[0].y;
  const auto cost = [&](double exponent) {
    return exponent * mean_log + std::log(Eigen::numext::zeta(exponent, law.minimum));
  };
  law.exponent = discrete ? boost::math::tools::brent_find_minima(cost, 1.0001, steepest, 24).first
                          : 1 + 1 / (mean_log - std::log(law.minimum));
  if (!(law.exponent > 1 && law.exponent < 0.99 * steepest)) return std::nullopt;
  law.error = (law.exponent - 1) / std::sqrt(static_cast<double>(law.tail));
  for (std::size_t k = 0; k < tail.size(); ++k) {
    const double above = k + 1 < tail.size() ? tail[k + 1].y : 0;
    law.distance = std::max({law.distance, std::abs(tail[k].y / tail[0].y - law.share_from(tail[k].x)),
                             std::abs(above / tail[0].y - law.share_from(tail[k].x + (discrete ? 1 : 0)))});
  }
  return law;
}

}  // namespace detail

/// The method of Clauset, Shalizi and Newman (2009): the exponent by maximum likelihood, and the minimum, unless
/// given, by the least distance. Whole numbers get the discrete law. Values up to 0 lie below every minimum.
inline Measured<PowerLaw> fit_power_law(std::span<const double> values, std::optional<double> minimum = {}) {
  constexpr double fewest = 50;
  constexpr std::size_t most_tries = 400;
  if (!detail::all_finite(values)) return NotMeasurable{"a value is not a finite number"};
  const bool discrete = std::all_of(values.begin(), values.end(),
                                    [](double value) { return value == std::floor(value) && value < 1e15; });
  const auto total = static_cast<double>(values.size());
  std::vector<Point> points = tail_distribution(values);
  std::erase_if(points, [&](Point point) { return point.x <= 0 || point.x < minimum.value_or(0); });
  if (minimum && !points.empty()) {
    const double first =
        discrete ? std::ceil(detail::positive("the minimum", *minimum)) : detail::positive("the minimum", *minimum);
    if (first < points[0].x) points.insert(points.begin(), {first, points[0].y});
  }
  std::optional<PowerLaw> best;
  for (std::size_t k = 0; k + 4 <= points.size() && points[k].y * total > fewest - 0.5;
       k += 1 + points.size() / most_tries) {
    const auto law = detail::fit_tail(std::span{points}.subspan(k), total, discrete);
    if (law && (!best || law->distance < best->distance)) best = law;
    if (minimum) break;
  }
  if (!best) return NotMeasurable{"a fit needs a broad tail of 50 positive values or more, 4 of them distinct"};
  return *best;
}

}  // namespace emosim
