#include "support.hpp"

namespace emosim::test {
namespace {

const Parameters defaults;

Context context(AgentId agent, Step step) { return {agent, step, 1, defaults, {1, agent, step, Purpose::delay}}; }

/// Counts of 0 … cells - 2, and of all above.
template <class Draw>
std::vector<double> tally(std::size_t cells, Draw draw) {
  std::vector<double> counts(cells);
  for (AgentId agent = 0; agent < 200'000; ++agent) {
    Context at = context(agent, 1'000'003);
    ++counts[std::min(static_cast<std::size_t>(draw(at)), cells - 1)];
  }
  return counts;
}

std::vector<double> geometric(double chance, std::size_t cells) {
  std::vector<double> chances;
  while (chances.size() < cells) chances.push_back(chance * std::pow(1 - chance, chances.size()));
  chances.back() /= chance;
  return chances;
}

TEST(Draws, StreamsOfNeighbouringKeysAreUniformAndIndependent) {
  const auto cell = [](RandomStream a, RandomStream b) {
    return 8 * static_cast<int>(8 * a.uniform()) + static_cast<int>(8 * b.uniform());
  };
  const std::vector<double> flat(64, 1.0 / 64);
  EXPECT_TRUE(
      follows(tally(64, [&](Context& at) { return cell(at.random, {2, at.agent, at.step, Purpose::delay}); }), flat));
  EXPECT_TRUE(follows(
      tally(64, [&](Context& at) { return cell(at.random, {1, at.agent + 1, at.step, Purpose::delay}); }), flat));
  EXPECT_TRUE(follows(
      tally(64, [&](Context& at) { return cell(at.random, at.random_at(at.step + 1, Purpose::delay)); }), flat));
  EXPECT_TRUE(
      follows(tally(64, [&](Context& at) { return cell(at.random, at.random_at(at.step, Purpose::writing)); }), flat));
}

TEST(Draws, TheTimeSinceTheLastResetIsGeometric) {
  for (const auto& [chance, bin] : {std::pair{0.9, 1}, {0.2, 1}, {0.01, 10}, {2e-5, 4000}}) {
    const ResetClock clock{chance};
    const std::size_t cells = chance > 0.5 ? 4 : 30;
    const auto age = [&, width = bin](Context& at) { return (at.step - clock.last(0, at).step) / width; };
    EXPECT_TRUE(follows(tally(cells, age), geometric(1 - std::pow(1 - chance, bin), cells))) << chance;
  }
}

TEST(Draws, ResetsComeAtTheRateAskedAndEveryAnswerAgrees) {
  const ResetClock clock{0.01};
  double resets = 0;
  LastReset before;
  constexpr Step steps = 2'000'000;
  for (Step step = 0; step < steps; ++step) {
    const LastReset now = clock.last(0, context(3, step));
    const bool hit = clock.last(step, context(3, step)).step == step;
    ASSERT_EQ(now.step, hit ? step : before.step);
    ASSERT_FALSE(hit && step <= before.quiet_until);
    resets += hit ? 1 : 0;
    before = now;
  }
  EXPECT_TRUE(follows({resets, steps - resets}, {0.01, 0.99}));
}

TEST(Draws, UniformResetsFillTheRange) {
  PaperResets resets;
  resets.prepare({lively(), defaults});
  const auto cell = [&](Context& at) {
    const Emotion emotion = resets.last_reset(0, at).emotion;
    return 4 * static_cast<int>(2 * (emotion.valence + 1)) + static_cast<int>(4 * emotion.arousal);
  };
  EXPECT_TRUE(follows(tally(16, cell), std::vector<double>(16, 1.0 / 16)));
}

TEST(Draws, GapsAndResidualsFollowTheHistogram) {
  const Delays delays{{{0, 1}, {4.99, 3}, {5, 2}, {17, 4}}};  // Gaps of 1, 2 and 4 steps, with mean 2.4.
  EXPECT_TRUE(follows(tally(6, [&](Context& at) { return delays.draw_gap(at.random); }), {0, 0.4, 0.2, 0, 0.4, 0}));
  EXPECT_TRUE(follows(tally(5, [&](Context& at) { return delays.draw_residual(at.random); }),
                      {1 / 2.4, 0.6 / 2.4, 0.4 / 2.4, 0.4 / 2.4, 0}));
  EXPECT_DOUBLE_EQ(delays.active_share(), 1 / 2.4);
}

TEST(Draws, PowerLawAndPoissonGapsFollowTheirLaws) {
  const auto below = [](double minutes) {
    return (1 - 1 / std::sqrt(std::max(minutes, 1.0))) / (1 - 1 / std::sqrt(1000.0));
  };
  std::vector<double> chances(40);
  for (int k = 0; k < 40; ++k) chances[k] = below(k == 39 ? 1000 : 5 * k + 5) - below(5 * k);
  const PowerLawActivity power_law{1.5, 1, 1000};
  EXPECT_TRUE(follows(tally(40, [&](Context& at) { return power_law(at) - 1; }), chances));
  EXPECT_TRUE(follows(tally(30, [](Context& at) { return PoissonActivity{0.1}(at)-1; }), geometric(0.1, 30)));
}

TEST(Draws, OnlyTheStationaryStartIsLevel) {
  const Community community = synthetic_myspace({.agents = 20'000, .active_share = 0.02, .steps = 50});
  const auto share = [&](Start start) {
    return static_cast<double>(Simulation{community, {.start = start}}.run(50).activations) / 1e6;
  };
  EXPECT_NEAR(share(Start::stationary), 0.02, 0.002);
  EXPECT_GT(share(Start::fresh), 0.1);
}

}  // namespace
}  // namespace emosim::test
