#include "cli/paper/claims.hpp"
#include "cli/paper/experiments.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

/// The experiments of `emosim paper`, on a smaller synthetic community.
std::vector<Outcomes> replicates_at(double active_share) {
  const auto replicate = [&](const Parameters& parameters) {
    return paper::all_experiments(
        {synthetic_myspace({500, active_share, days(28), parameters.seed}), days(28), parameters});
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
