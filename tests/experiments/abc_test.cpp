#include "emosim/experiments/abc.hpp"
#include "emosim/experiments/statistics.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

TEST(Abc, GivesTheExactPosteriorOfANormalMeanAndFlagsAnIdleParameter) {
  const auto noisy = [](const Parameters& parameters) {
    RandomStream random{parameters.seed};
    return Outcomes{{"x", boost::random::normal_distribution<double>{parameters.q, 0.05}(random)}};
  };
  const Posterior posterior =
      abc(noisy, {{"x", 0.4}}, {{"q", 0, 1}, {"p0", 0, 1}}, {.particles = 300, .proposals = 6000, .generations = 3});
  EXPECT_NEAR(posterior.marginals[0].interval.low, 0.4 - 1.645 * 0.05, 0.02);
  EXPECT_NEAR(posterior.marginals[0].interval.high, 0.4 + 1.645 * 0.05, 0.02);
  EXPECT_TRUE(posterior.marginals[0].pinned_down);
  EXPECT_FALSE(posterior.marginals[1].pinned_down);
  EXPECT_THAT(abc(noisy, {{"x", 3}}, {{"q", 0, 1}}).unmatched, ElementsAre("x"));
}

TEST(SlowAbc, CoversKnownParametersWithNarrowIntervals) {
  const Community community = synthetic_myspace({.agents = 200, .active_share = 0.1, .steps = days(7)});
  const auto statistics = [&](const Parameters& parameters) {
    MessageStatistics observer{200};
    Simulation{community, parameters}.run(days(7), observer);
    return observer.outcomes();
  };
  Parameters truth{.a0 = 0.04, .p0 = 0.02, .gamma_a = 0.05};
  std::map<std::string, int> covered;
  std::map<std::string, double> widest;
  for (std::uint64_t trial = 0; trial < 10; ++trial) {
    truth.seed = 100 + trial;
    const Posterior posterior =
        abc(statistics, statistics(truth), {{"a0", 0.005, 0.2}, {"p0", 0.002, 0.1}, {"gamma_a", 0.01, 0.2}},
            {.parameters = {.seed = trial}});
    for (const Marginal& marginal : posterior.marginals) {
      covered[marginal.name] += marginal.interval.contains(truth.get(marginal.name)) ? 1 : 0;
      widest[marginal.name] = std::max(widest[marginal.name], marginal.width_ratio);
    }
  }
  for (const char* name : {"a0", "p0", "gamma_a"}) {
    std::cout << name << ": covered " << covered[name] << " of 10, widest " << widest[name] << '\n';
    EXPECT_GE(covered[name], 8);
    EXPECT_LE(widest[name], 0.5);
  }
}

}  // namespace
}  // namespace emosim::test
