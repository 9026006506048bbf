

#include "emosim/paper/detail/experiments.hpp"
#include "emosim/paper/detail/bands.hpp"

#include "support.hpp"

namespace emosim::test {
namespace {

namespace paper = detail::paper;

/// The experiments of `emosim paper`, on a smaller synthetic community.
std::vector<Outcomes> replicates_at(double active_share) {
  const auto replicate = [&](const Parameters& parameters) {
    paper::ScenarioRuns scenarios{model("paper"), synthetic_myspace({500, active_share, days(28), parameters.seed}),
                                  days(28), parameters};
    return paper::all_experiments(scenarios);
  };
  return ensemble(replicate, {}, 8);
}

TEST(SlowPaper, ABusyCommunityShowsTheEffectsAgainstTheirControls) {
  const std::vector<Outcomes> runs = replicates_at(0.4);
  for (const char* effect : {"bias_uniform", "bias_enthusiastic", "phi_from_signal", "arousal_built"}) {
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
      paper::ScenarioRuns{model("paper"), community, days(28), {}}.states_without_interaction(
          paper::Scenario::astonished);
  // Arousal stays above 0.5 for k steps after a reset, so the share is the chance of a reset in the last k steps.
  const Parameters usual;
  const double k = std::floor(std::log(0.5 / emotions::astonished.arousal) / std::log1p(-usual.gamma_a));
  EXPECT_NEAR(week.aroused / week.count, 1 - std::pow(1 - usual.p0, k), 0.01);
}

TEST(Paper, AVHasTwoArms) {
  const auto weaker_arm = [](double from, auto arousal) {
    paper::VisitedStates states;
    for (int k = 0; k <= 100; ++k)
      states({0, 0, {std::lerp(from, 1, k / 100.0), arousal(std::lerp(from, 1, k / 100.0))}});
    return states.weaker_arm();
  };
  EXPECT_NEAR(weaker_arm(-0.5, [](double v) { return std::abs(v); }), 1, 1e-9);
  EXPECT_EQ(weaker_arm(0, [](double v) { return v; }), 0);
  EXPECT_NEAR(weaker_arm(-0.2, [](double v) { return (v + 1) / 2; }), -1, 1e-9);
}

TEST(Paper, AVerdictAtTheEdgeOfItsBandIsNotFirm) {
  std::vector<double> values(20);
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = k % 2 == 0 ? -1 : 1;
  EXPECT_EQ(paper::firmness({"", "", "", -5, 5}, values, 1), 1);
  EXPECT_NEAR(paper::firmness({"", "", "", -5, mean_interval(values)->high}, values, 1), 0.5, 0.1);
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
