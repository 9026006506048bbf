#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <boost/random/binomial_distribution.hpp>

#include "emosim/core/random.hpp"
#include "emosim/stats/detail/rival_tails.hpp"
#include "emosim/stats/interval.hpp"
#include "emosim/stats/power_law.hpp"

namespace emosim {

/// Vuong's (1989) test of a power law against another law, on the same tail.
struct LikelihoodRatio {
  double ratio = 0;    ///< The logarithm, over its standard error. Above 0, the power law fits better.
  double p_value = 1;  ///< The chance of so large a ratio, of either sign, if both fit alike.

  /// Whether the power law fits clearly better than its rival.
  [[nodiscard]] bool wins() const { return ratio > 0 && p_value < 0.1; }
  /// Whether it fits clearly worse.
  [[nodiscard]] bool loses() const { return ratio < 0 && p_value < 0.1; }
};

/// A fitted power law, with the tests of whether the values follow it.
struct PowerLawTest {
  PowerLaw law;
  Interval exponent;        ///< At 95%, with the doubt about the minimum. It means something only where `plausible`.
  double p_value = 0;       ///< The share of samples from the law itself that fit worse than the data.
  std::size_t samples = 0;  ///< How many were drawn.
  LikelihoodRatio exponential;
  LikelihoodRatio lognormal;

  /// Why the tail is no power law; empty where it may be one.
  [[nodiscard]] std::string objection() const {
    if (p_value < 0.1)
      return p_value > 0 ? "p = " + detail::rounded(p_value, 2)
                         : "p < " + detail::rounded(1 / static_cast<double>(samples), 1);
    if (!exponential.wins()) return "it does not beat an exponential";
    return lognormal.loses() ? "a lognormal fits better" : "";
  }
  /// Whether there is no `objection`.
  [[nodiscard]] bool plausible() const { return objection().empty(); }
};

/// How many synthetic samples `test_power_law` draws, and from which seed.
struct PowerLawOptions {
  /// Sampling stops at the first, or between the two once p is known, at 99%, to lie on one side of 0.1.
  std::size_t fewest_samples = 100;
  std::size_t most_samples = 400;
  std::uint64_t seed = 1;
};

namespace detail {

inline double binomial(double trials, double chance, RandomStream& random) {
  if (trials <= 0 || chance <= 0) return 0;
  if (chance >= 1) return trials;
  return static_cast<double>(boost::random::binomial_distribution<std::int64_t>{std::llround(trials), chance}(random));
}

/// Appends so many values of the law, rising. Common whole numbers are counted at once, and the rest drawn in order.
inline void draw_tail(std::vector<Rung>& rungs, const PowerLaw& law, double count, RandomStream& random) {
  double x = law.minimum;
  for (; law.discrete && count > 0; ++x) {
    const double chance = 1 / scaled_zeta(law.exponent, x);
    // Past this, the continuous law from x - 1/2, rounded, is exact to a thousandth.
    if (count * chance < 1 && x > 10 * law.exponent) break;
    const double here = binomial(count, chance, random);
    add_rung(rungs, x, here);
    count -= here;
  }
  for (double height = 0; count > 0; --count) {
    height -= std::log1p(-random.uniform()) / count;
    const double factor = std::exp(std::min(height / (law.exponent - 1), 300.0));
    add_rung(rungs, law.discrete ? std::floor((x - 0.5) * factor + 0.5) : x * factor);
  }
}

/// As many values as the data have: like theirs below the minimum, and from the law above. Returns the tail's first
/// rung.
inline std::size_t draw_like(std::vector<Rung>& rungs, std::span<const Rung> data, const PowerLaw& law,
                             RandomStream& random) {
  rungs.clear();
  double left = data[0].from_here;
  for (const Rung& rung : data) {
    if (rung.x >= law.minimum) break;
    const double here = binomial(left, rung.count / rung.from_here, random);
    add_rung(rungs, rung.x, here);
    left -= here;
  }
  const std::size_t first = rungs.size();
  draw_tail(rungs, law, left, random);
  accumulate_tails(rungs);
  return first;
}

template <class Rival>
LikelihoodRatio likelihood_ratio(std::span<const Rung> tail, const PowerLaw& law, Rival rival) {
  const double level =
      law.discrete ? -std::log(scaled_zeta(law.exponent, law.minimum)) : std::log((law.exponent - 1) / law.minimum);
  double sum = 0;
  double squares = 0;
  for (const Rung& rung : tail) {
    const double lead = level - law.exponent * (rung.log - tail[0].log) - rival(rung);
    sum += rung.count * lead;
    squares += rung.count * lead * lead;
  }
  const double spread = std::sqrt(std::max(squares - sum * sum / tail[0].from_here, 0.0));
  const double ratio = spread > 1e-3 ? sum / spread : 0;  // Else the rival has become the power law.
  return {ratio, std::erfc(std::abs(ratio) / std::numbers::sqrt2)};
}

}  // namespace detail

/// Fits a power law and asks whether the data follow it, as Clauset, Shalizi and Newman (2009) do: by a bootstrap in
/// which each sample gets its own minimum and exponent, and by likelihood ratios.
inline Measured<PowerLawTest> test_power_law(std::span<const double> values, const PowerLawOptions& options = {}) {
  detail::in_range("the fewest samples", options.fewest_samples, 20, 1e7);
  if (!detail::all_finite(values)) return NotMeasurable{"a value is not a finite number"};
  const detail::TailSample data{values, {}};
  const std::optional<detail::TailFit> fit = detail::TailSearch{data.rungs, data.discrete}.best(false);
  if (!fit) return NotMeasurable{detail::no_tail};
  const PowerLaw law = data.law_of(*fit);
  const std::span tail = std::span{data.rungs}.subspan(fit->first);

  RandomStream random{options.seed, Purpose::experiment};
  std::vector<detail::Rung> rungs;
  std::vector<double> misses;
  double worse = 0;
  const auto is_settled = [&](double count) { return std::abs(worse - 0.1 * count) > 2.58 * std::sqrt(0.09 * count); };
  for (std::size_t tries = 0; tries < 4 * std::max(options.fewest_samples, options.most_samples); ++tries) {
    if (misses.size() >= options.fewest_samples &&
        (misses.size() >= options.most_samples || is_settled(static_cast<double>(misses.size()))))
      break;
    const std::size_t first = detail::draw_like(rungs, data.rungs, law, random);
    const std::optional<detail::TailFit> refit = detail::TailSearch{rungs, data.discrete}.best(false, first);
    if (!refit) continue;  // The data gave a fit, so only samples that give one are like them.
    worse += refit->distance >= law.distance ? 1 : 0;
    misses.push_back(std::abs(refit->exponent - law.exponent));
  }
  if (misses.size() < 20) return NotMeasurable{detail::no_tail};
  std::sort(misses.begin(), misses.end());
  const double reach = std::max(1.96 * law.error, misses[misses.size() * 95 / 100]);
  return PowerLawTest{law,
                      {law.exponent, law.exponent - reach, law.exponent + reach},
                      worse / static_cast<double>(misses.size()),
                      misses.size(),
                      detail::likelihood_ratio(tail, law, detail::exponential_tail(tail, law.discrete)),
                      detail::likelihood_ratio(tail, law, detail::lognormal_tail(tail, law.discrete))};
}

}  // namespace emosim
