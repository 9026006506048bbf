#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <span>
#include <vector>

#include <boost/math/special_functions/gamma.hpp>

#include "emosim/stats/detail/moments.hpp"
#include "emosim/stats/scaling.hpp"

namespace emosim {

/// The box sizes of a fit, in steps. They are evenly spaced in their logarithm.
struct BoxOptions {
  std::size_t smallest = 16;
  std::size_t largest = 0;  ///< 0 for an eighth of the series.
  int sizes = 20;
};

namespace detail {

template <class Measure>
Measured<Scaling> scaling_over_boxes(std::span<const double> values, const BoxOptions& options, Measure measure) {
  in_range("the smallest box", options.smallest, 4);
  in_range("the number of box sizes", options.sizes, 5, 10'000);
  if (const auto flaw = flaw_of(values)) return *flaw;
  const std::size_t largest = options.largest == 0 ? values.size() / 8 : std::min(options.largest, values.size());
  if (largest < 2 * options.smallest) {
    return NotMeasurable{
        concat("the series is too short: boxes must reach ", 2 * options.smallest, " steps, and reach ", largest)};
  }
  const auto smallest = static_cast<double>(options.smallest);
  std::vector<Point> points;
  for (int k = 0; k < options.sizes; ++k) {
    const double box =
        std::round(smallest * std::pow(static_cast<double>(largest) / smallest, k / (options.sizes - 1.0)));
    if (points.empty() || box > points.back().x)
      points.push_back({box, measure(values, static_cast<std::size_t>(box))});
  }
  return fit_scaling(points);
}

/// Anis and Lloyd's (1976) mean R/S of n independent normal values, for S with n - 1.
inline double white_rescaled_range(std::size_t box) {
  const auto n = static_cast<double>(box);
  double sum = 0;
  for (std::size_t k = 1; k < box; ++k) sum += std::sqrt(n / static_cast<double>(k) - 1);
  return boost::math::tgamma_delta_ratio((n - 1) / 2, 0.5) * std::numbers::inv_sqrtpi * sum * std::sqrt((n - 1) / n);
}

}  // namespace detail

/// The mean R/S over boxes that do not overlap: the range of the summed deviations from a box's mean, over their
/// sample standard deviation. Constant boxes have none and are left out; if all are, it is 0.
inline double rescaled_range(std::span<const double> values, std::size_t box) {
  detail::in_range("the box size", box, 2, static_cast<double>(values.size()));
  double sum = 0;
  double boxes = 0;
  for (; values.size() >= box; values = values.subspan(box)) {
    const auto part = values.first(box);
    if (detail::is_constant(part)) continue;
    const double mean = detail::mean_of(part);
    double walk = 0;
    double lowest = 0;
    double highest = 0;
    for (const double value : part) {
      walk += value - mean;
      lowest = std::min(lowest, walk);
      highest = std::max(highest, walk);
    }
    sum += (highest - lowest) / std::sqrt(detail::squared_deviations(part) / static_cast<double>(box - 1));
    ++boxes;
  }
  return boxes > 0 ? sum / boxes : 0;
}

/// F(n) of detrended fluctuation analysis: the root mean square of the summed series around a straight line in each
/// box. Boxes do not overlap.
inline double fluctuation(std::span<const double> values, std::size_t box) {
  detail::in_range("the box size", box, 3, static_cast<double>(values.size()));
  const auto size = static_cast<Eigen::Index>(box);
  const Eigen::ArrayXd time = Eigen::ArrayXd::LinSpaced(size, -1, 1);
  const double spread = time.square().sum();
  Eigen::ArrayXd walk(size);
  double sum = 0;
  double boxes = 0;
  for (; values.size() >= box; values = values.subspan(box), ++boxes) {
    // Any constant may be taken off. This one leaves a constant box at exactly 0.
    for (Eigen::Index k = 0; k < size; ++k) walk[k] = (k > 0 ? walk[k - 1] : 0) + (values[k] - values[0]);
    walk -= walk.mean();
    sum += (walk - (walk * time).sum() / spread * time).square().mean();
  }
  return std::sqrt(sum / boxes);
}

/// H of R/S ∝ n^H, as in the paper. It reads high on white noise.
inline Measured<Scaling> hurst(std::span<const double> values, const BoxOptions& options = {}) {
  return detail::scaling_over_boxes(values, options, rescaled_range);
}

/// H with Anis and Lloyd's correction: R/S is divided by that of white noise, and multiplied by √n.
inline Measured<Scaling> corrected_hurst(std::span<const double> values, const BoxOptions& options = {}) {
  return detail::scaling_over_boxes(values, options, [](std::span<const double> series, std::size_t box) {
    return rescaled_range(series, box) / detail::white_rescaled_range(box) * std::sqrt(static_cast<double>(box));
  });
}

/// H of F(n) ∝ n^H.
inline Measured<Scaling> dfa(std::span<const double> values, const BoxOptions& options = {}) {
  return detail::scaling_over_boxes(values, options, fluctuation);
}

}  // namespace emosim
