#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include <boost/math/tools/minima.hpp>

#include "emosim/stats/detail/tails.hpp"

// The laws that a power law is held against. Each gives the log-likelihood of a rung, fitted to a tail.
namespace emosim::detail {

/// Exponential, or geometric for whole numbers.
inline auto exponential_tail(std::span<const Rung> tail, bool discrete) {
  const double minimum = tail[0].x;
  double excess = 0;
  for (const Rung& rung : tail) excess += rung.count * (rung.x - minimum) / tail[0].from_here;
  const double rate = discrete ? std::log1p(1 / excess) : 1 / excess;
  const double level = -std::log(discrete ? 1 + excess : excess);
  return [=](const Rung& rung) { return level - rate * (rung.x - minimum); };
}

/// The logarithm of the integral of exp(-a y - b y²) over y > 0, for b > 0.
inline double log_gaussian_tail(double a, double b) {
  const double z = a / (2 * std::sqrt(b));
  if (z > 20) return std::log((1 - (1 - 1.5 / (z * z)) / (2 * z * z)) / a);
  return z * z + std::log(std::erfc(z) * std::sqrt(std::numbers::pi / b) / 2);
}

/// Lognormal: p(x) ∝ exp(-a y - b y²) / x with y = ln(x / minimum). As b falls to 0 it becomes the power law.
inline auto lognormal_tail(std::span<const Rung> tail, bool discrete) {
  const Rung start = tail[0];
  const double mean = start.log_sum / start.from_here - start.log;
  double square = 0;
  for (const Rung& rung : tail) square += rung.count * std::pow(rung.log - start.log, 2) / start.from_here;
  constexpr int terms = 20;  // Of the discrete law's sum; an integral stands for the rest.
  std::array<double, terms> heights{};
  for (int k = 0; k < terms; ++k) heights[k] = std::log1p(k / start.x);
  const double rest = std::log1p((terms - 0.5) / start.x);
  const auto log_total = [&](double a, double b) {
    if (!discrete) return log_gaussian_tail(a, b);
    const double far = log_gaussian_tail(a + 2 * b * rest, b) - (a + b * rest) * rest;
    double top = far;
    for (const double y : heights) top = std::max(top, -(a + 1 + b * y) * y - start.log);
    double sum = std::exp(far - top);
    for (const double y : heights) sum += std::exp(-(a + 1 + b * y) * y - start.log - top);
    return top + std::log(sum);
  };
  // The cost is convex in (a, b). The mode of y, -a / 2b, lies below its mean, give or take a whole number's width.
  const auto best_a = [&](double b) {
    const auto cost = [&](double a) { return a * mean + b * square + log_total(a, b); };
    return boost::math::tools::brent_find_minima(cost, -4 * b * mean - 1, 2 / mean + 20, 20);
  };
  const double sharpest = std::log(1 / (square - mean * mean));
  const double b =
      std::exp(boost::math::tools::brent_find_minima([&](double log_b) { return best_a(std::exp(log_b)).second; },
                                                     sharpest - 14, sharpest + 1, 10)
                   .first);
  const double a = best_a(b).first;
  return [=, total = log_total(a, b)](const Rung& rung) {
    const double y = rung.log - start.log;
    return -(a + b * y) * y - rung.log - total;
  };
}

}  // namespace emosim::detail
