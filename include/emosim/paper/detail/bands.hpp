#pragma once

#include <array>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

#include "emosim/core/outcomes.hpp"
#include "emosim/network/generators.hpp"
#include "emosim/stats/interval.hpp"

// What the paper says, as a band of values for each outcome of experiments.hpp. Where the paper gives an error, that is
// the band; a bare number gets 5%; and a claim in words gets the smallest effect that would be worth the words.
namespace emosim::detail::paper {

inline constexpr double unbounded = std::numeric_limits<double>::infinity();

struct Claim {
  std::string_view outcome;
  std::string_view text;
  std::string_view paper;
  double low;
  double high;
};

/// A 95% interval for so many claims at once (Bonferroni). Row by row, one in twenty would miss its true value,
/// and the table would often have a verdict that is mere chance.
inline Measured<Interval> joint_interval(std::span<const double> values, std::size_t claims) {
  return mean_interval(values, 1 - 0.05 / static_cast<double>(claims));
}

/// One value is a measurement of given data, and has no interval. Without any, the data were not given.
inline Measured<Interval> estimate(std::span<const double> values, std::size_t claims) {
  if (!values.empty() && std::isfinite(values[0]) && is_constant(values))
    return Interval{values[0], values[0], values[0]};
  return values.size() < 2 ? NotMeasurable{"it needs a log, long enough or with a lexicon"}
                           : joint_interval(values, claims);
}

/// Holds where our interval lies inside the band, differs where it lies outside, and is inconclusive otherwise.
inline std::string_view verdict(const Claim& claim, const Measured<Interval>& ours) {
  if (ours && ours->low >= claim.low && ours->high <= claim.high) return "holds";
  if (ours && (ours->high < claim.low || ours->low > claim.high)) return "differs";
  return "inconclusive";
}

/// How often the verdict comes out the same when the seeds are resampled. Each resample is itself resampled once, for
/// the seeds at hand are as uncertain as the next ones will be.
inline double firmness(const Claim& claim, std::span<const double> values, std::size_t claims) {
  if (values.size() < 2 || !all_finite(values)) return missing;
  constexpr int rounds = 1000;
  const std::string_view found = verdict(claim, estimate(values, claims));
  RandomStream random{0, Purpose::experiment};
  const auto resampled = [&](std::span<const double> from) {
    std::vector<double> drawn(from.size());
    for (double& value : drawn) value = from[below(from.size(), random)];
    return drawn;
  };
  double same = 0;
  for (int round = 0; round < rounds; ++round)
    same += verdict(claim, estimate(resampled(resampled(values)), claims)) == found ? 1 : 0;
  return same / rounds;
}

inline constexpr std::array<Claim, 10> input_claims{{
    {"nodes", "nodes", "3321", 3321 * 0.95, 3321 * 1.05},
    {"links", "links", "7916", 7916 * 0.95, 7916 * 1.05},
    {"density", "density", "7.18e-4", 7.18e-4 * 0.95, 7.18e-4 * 1.05},
    {"reciprocity", "reciprocity", "0.118", 0.118 * 0.95, 0.118 * 1.05},
    {"communities", "communities that Louvain finds", "4", 4 * 0.95, 4 * 1.05},
    {"degree_exponent", "out-degree exponent", "2.5", 2.5 * 0.95, 2.5 * 1.05},
    {"assortativity", "disassortative by in-degree", "r below -0.02", -unbounded, -0.02},
    {"signal_phi", "φ of p(t)", "0.67 ± 0.11", 0.56, 0.78},
    {"signal_hurst", "H of p(t)", "0.89 ± 0.06", 0.83, 0.95},
    {"daily_peak", "p(t) has a daily cycle: peak hour / mean", "above 1.2", 1.2, unbounded},
}};

/// These are about real messages, so they need a log.
inline constexpr std::array<Claim, 4> data_claims{{
    {"real_phi", "φ of N_c(t)", "0.61 ± 0.09", 0.52, 0.70},
    {"real_hurst", "H of N_c(t)", "0.77 ± 0.04", 0.73, 0.81},
    {"coverage", "share of texts with a score", "above 0.6", 0.6, unbounded},
    {"text_mode", "commonest valence of texts", "0.5", 0.5 * 0.95, 0.5 * 1.05},
}};

inline constexpr std::array<Claim, 18> model_claims{{
    {"phi_uniform", "φ under uniform resets", "0.91 ± 0.08", 0.83, 0.99},
    {"stationary_phi_uniform", "φ under uniform resets (stationary control)", "0.91 ± 0.08", 0.83, 0.99},
    {"phi_astonished", "φ under astonished", "0.76 ± 0.11", 0.65, 0.87},
    {"stationary_phi_astonished", "φ under astonished (stationary control)", "0.76 ± 0.11", 0.65, 0.87},
    {"phi_ashamed", "φ under ashamed", "0.98 ± 0.05", 0.93, 1.03},
    {"stationary_phi_ashamed", "φ under ashamed (stationary control)", "0.98 ± 0.05", 0.93, 1.03},
    {"phi_white", "φ under white noise", "flat: within 0.2 of 0", -0.2, 0.2},
    {"stationary_phi_white", "φ under white noise (stationary control)", "flat: within 0.2 of 0", -0.2, 0.2},
    {"phi_from_signal", "memory comes from the signal: φ minus φ under white noise (stationary)", "above 0.1", 0.1,
     unbounded},
    {"valence_mode", "valence peaks at 0: its mode under enthusiastic", "within 0.1 of 0", -0.1, 0.1},
    {"valence_enthusiastic", "positive bias: mean valence under enthusiastic", "above 0.02", 0.02, unbounded},
    {"bias_enthusiastic", "positive bias: the same minus no interaction", "above 0.02", 0.02, unbounded},
    {"bias_uniform", "positive bias: mean valence under uniform resets minus no interaction", "above 0.02", 0.02,
     unbounded},
    {"activity_ratio", "more activity: messages under astonished / ashamed", "above 1.1", 1.1, unbounded},
    {"v_shape", "visited states form a V under enthusiastic: r of |valence| and arousal in the weaker arm", "above 0.1",
     0.1, unbounded},
    {"v_asymmetry", "those states are asymmetric: their mean valence", "above 0.02", 0.02, unbounded},
    {"tree_difference",
     "positive and negative emotions use different links: tree overlap of two seeds minus that of two emotions",
     "above 0.02", 0.02, unbounded},
    {"arousal_built",
     "high arousal builds from low-arousal input: share of states above 0.5 under ashamed minus no interaction",
     "above 0.01", 0.01, unbounded},
}};

}  // namespace emosim::detail::paper
