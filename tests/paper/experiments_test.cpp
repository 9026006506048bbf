#include <set>

#include "emosim/paper/detail/bands.hpp"
#include "emosim/paper/detail/experiments.hpp"
#include "emosim/paper/detail/seeds.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

namespace paper = detail::paper;

/// The experiments of `emosim paper`, on a smaller synthetic community.
std::vector<Outcomes> replicates_at(double active_share) {
  const auto replicate = [&](const Parameters& parameters) {
    paper::Lab lab{model("paper"), synthetic_myspace({500, active_share, days(28), parameters.seed}), days(28),
                   parameters};
    return paper::all_experiments(lab);
  };
  return ensemble(replicate, {}, 8);
}

TEST(SlowPaper, ABusyCommunityShowsTheEffectsAgainstTheirControls) {
  const std::vector<Outcomes> runs = replicates_at(0.4);
  for (const char* effect : {"bias_uniform", "bias_enthusiastic", "phi_from_signal", "arousal_built", "v_shape"}) {
    EXPECT_GT(mean_interval(values_of(runs, effect))->low, 0.02) << effect;
  }
  EXPECT_GT(mean_interval(values_of(runs, "activity_ratio"))->low, 1.1);
}

TEST(SlowPaper, AQuietCommunityHasNoBiasAndItsMemoryComesFromTheStart) {
  const std::vector<Outcomes> runs = replicates_at(0.01);
  EXPECT_NEAR(mean_interval(values_of(runs, "bias_uniform"))->value, 0, 0.02);
  EXPECT_GT(paired_difference(values_of(runs, "phi_white"), values_of(runs, "stationary_phi_white"))->low, 0);
}

TEST(Paper, AWeekWithoutInteractionShowsTheStatesOfAWholeRun) {
  const Community community = synthetic_myspace({200, 0.1, days(28)});
  const paper::VisitedStates week =
      paper::Lab{model("paper"), community, days(28), {}}.states_without_interaction(paper::Scenario::astonished);
  // Arousal stays above 0.5 for k steps after a reset, so the share is the chance of a reset in the last k steps.
  const Parameters usual;
  const double k = std::floor(std::log(0.5 / emotions::astonished.arousal) / std::log1p(-usual.gamma_a));
  EXPECT_NEAR(week.aroused / week.count, 1 - std::pow(1 - usual.p0, k), 0.01);
}

TEST(Paper, StratifiedSeedsKeepAMeanAndCutItsScatter) {
  const auto draw = [](std::uint64_t seed) { return RandomStream{seed}.uniform(); };
  double bias = 0;
  double squares = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const paper::Seeds seeds = paper::stratified_seeds(draw, seed, 24);
    ASSERT_EQ(std::set(seeds.begin(), seeds.end()).size(), 24);
    ASSERT_EQ(seeds[0], derived_seed(seed, 0));
    double error = -0.5;
    for (const std::uint64_t own : seeds) error += draw(own) / 24;
    bias += error / 400;
    squares += error * error / 400;
  }
  // A uniform draw has variance 1/12, and the mean should be as good as that of all 240 candidates.
  const double variance = 1.0 / 12 / 240;
  EXPECT_NEAR(bias, 0, 4 * std::sqrt(variance / 400));
  EXPECT_NEAR(squares, variance, 0.3 * variance);
}

TEST(Paper, IntervalsWidenWithTheTable) {
  // Tables of Student's t with 4 degrees of freedom give 2.776 for 95% and 4.604 for 99%.
  const std::vector<double> values{-2, -1, 0, 1, 2};
  EXPECT_NEAR(paper::joint_interval(values, 1)->high, 2.776 * std::sqrt(0.5), 1e-3);
  EXPECT_NEAR(paper::joint_interval(values, 5)->high, 4.604 * std::sqrt(0.5), 1e-3);
}

TEST(Paper, AVerdictFollowsItsRule) {
  const paper::Claim claim{"", "", "", 1, 2};
  EXPECT_EQ(paper::verdict(claim, Interval{1.5, 1.1, 1.9}), "holds");
  EXPECT_EQ(paper::verdict(claim, Interval{1.5, 0.9, 1.9}), "inconclusive");
  EXPECT_EQ(paper::verdict(claim, Interval{3, 2.1, 4}), "differs");
  EXPECT_EQ(paper::verdict(claim, NotMeasurable{"no data"}), "inconclusive");
}

}  // namespace
}  // namespace emosim::test
