#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <unsupported/Eigen/SpecialFunctions>

#include "emosim/stats/detail/moments.hpp"
#include "emosim/stats/detail/tails.hpp"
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

/// p(x) ∝ x^-exponent for x ≥ minimum. This is the best power law; `test_power_law` says whether the data follow one.
struct PowerLaw {
  double exponent = 0;
  double error = 0;  ///< From Fisher's information, as if the minimum were known.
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

struct TailSample {
  std::vector<Rung> rungs;
  bool discrete = true;

  /// Values up to 0, or below a given minimum, are left out.
  TailSample(std::span<const double> values, std::optional<double> minimum) {
    discrete = std::all_of(values.begin(), values.end(), [](double x) { return x == std::floor(x) && x < 1e15; });
    const double lowest = minimum ? positive("the minimum", *minimum) : 0;
    if (minimum) rungs.push_back({discrete ? std::ceil(lowest) : lowest});
    std::vector<double> sorted(values.begin(), values.end());
    std::erase_if(sorted, [&](double x) { return x <= 0 || x < lowest; });
    std::sort(sorted.begin(), sorted.end());
    for (const double x : sorted) add_rung(rungs, x);
    accumulate_tails(rungs);
  }

  [[nodiscard]] PowerLaw law_of(const TailFit& fit) const {
    const Rung& start = rungs[fit.first];
    const double variance = discrete ? log_moments(fit.exponent, start.x)[1] : std::pow(fit.exponent - 1, -2);
    return {fit.exponent, 1 / std::sqrt(start.from_here * variance),
            start.x,      static_cast<std::size_t>(start.from_here),
            fit.distance, discrete};
  }
};

inline constexpr const char* no_tail = "a fit needs a broad tail of 50 positive values or more, 4 of them distinct";

}  // namespace detail

/// The method of Clauset, Shalizi and Newman (2009): the exponent by maximum likelihood, and the minimum, unless
/// given, by the least distance. Whole numbers get the discrete law. Values up to 0 lie below every minimum.
inline Measured<PowerLaw> fit_power_law(std::span<const double> values, std::optional<double> minimum = {}) {
  if (!detail::all_finite(values)) return NotMeasurable{"a value is not a finite number"};
  const detail::TailSample sample{values, minimum};
  const std::optional<detail::TailFit> fit =
      detail::TailSearch{sample.rungs, sample.discrete}.best(minimum.has_value());
  if (!fit) return NotMeasurable{detail::no_tail};
  return sample.law_of(*fit);
}

}  // namespace emosim
