#include "reference/algorithm1.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

std::size_t expect_same_as_reference(const Community& community, const Parameters& parameters, Step steps) {
  reference::Algorithm1 slow{community, parameters};
  Simulation fast{community, parameters};
  MessageRecorder recorder;
  double worst = 0;
  const auto compare = [&](Emotion a, Emotion b) {
    worst = std::max({worst, std::abs(a.valence - b.valence), std::abs(a.arousal - b.arousal)});
  };
  for (int part = 0; part < 10; ++part) {
    slow.run(steps / 10);
    fast.run(steps / 10, recorder);
    for (AgentId agent = 0; agent < community.network.size(); ++agent)
      compare(fast.emotion(agent), slow.emotions()[agent]);
  }
  EXPECT_EQ(recorder.messages.size(), slow.messages().size());
  for (std::size_t k = 0; k < std::min(recorder.messages.size(), slow.messages().size()); ++k) {
    const Message& ours = recorder.messages[k];
    const Message& theirs = slow.messages()[k];
    EXPECT_EQ(std::tie(ours.step, ours.sender, ours.recipient), std::tie(theirs.step, theirs.sender, theirs.recipient));
    if (testing::Test::HasFailure()) break;
    compare(ours.emotion, theirs.emotion);
  }
  EXPECT_LT(worst, 1e-9);
  return recorder.messages.size();
}

std::size_t expect_same_on_random_models(std::uint64_t first_seed, std::uint64_t end_seed) {
  std::size_t messages = 0;
  for (std::uint64_t seed = first_seed; seed < end_seed; ++seed) {
    SCOPED_TRACE(seed);
    RandomStream random{seed};
    // The ends of each range come up often.
    const auto share = [&](double most) { return std::clamp(1.3 * random.uniform() - 0.15, 0.0, 1.0) * most; };
    const std::size_t size = 5 + random() % 40;
    std::vector<Edge> edges{{0, 1, 1}};
    for (std::size_t k = random() % (5 * size); k > 0; --k) {
      edges.push_back(
          {static_cast<AgentId>(random() % size), static_cast<AgentId>(random() % size), 0.1 + 9 * random.uniform()});
    }
    Parameters parameters{.seed = seed,
                          .a0 = 0.02 + share(0.3),
                          .p0 = share(0.2),
                          .q = share(1),
                          .epsilon = share(1),
                          .c1 = share(1),
                          .c2 = share(2) - 1,
                          .gamma_v = share(0.3),
                          .gamma_a = share(0.3),
                          .gamma_h = share(0.2)};
    if (seed % 2 == 0) parameters.beta = share(1);
    if (seed % 3 == 0) parameters.reset = random.emotion();
    if (seed % 5 < 2) parameters.start = Start::stationary;
    messages += expect_same_as_reference(
        {{size, edges}, synthetic_signal(400, {}, seed), synthetic_delays(0.02 + share(0.6))}, parameters, 400);
  }
  return messages;
}

TEST(Reference, AgreesOnRandomNetworksAndParameters) { EXPECT_GT(expect_same_on_random_models(0, 6), 1000); }
TEST(SlowReference, AgreesOnManyMore) { EXPECT_GT(expect_same_on_random_models(6, 60), 20'000); }

TEST(Reference, AgreesAtTheEndsOfTheRanges) {
  const Community community = synthetic_myspace({.agents = 64, .active_share = 0.3, .steps = 100});
  EXPECT_GT(expect_same_as_reference(community, {.a0 = 0.2, .p0 = 1, .gamma_v = 1, .gamma_a = 0.5}, 100), 100);
  EXPECT_GT(expect_same_as_reference(community,
                                     {.a0 = 0.2, .p0 = 0.3, .gamma_v = 0, .gamma_h = 0, .reset = Emotion{-1, 1}}, 100),
            100);
  EXPECT_GT(expect_same_as_reference(community, {.a0 = 0.2, .p0 = 0.3, .c1 = 4, .gamma_h = 3}, 100), 100);
}

TEST(Reference, AgreesWhereAWallHasVeryManyFollowers) {
  std::vector<Edge> edges;
  for (AgentId k = 1; k < 400; ++k) edges.insert(edges.end(), {{k, 0, 2}, {0, k, 1}, {k, (k + 1) % 400, 1}});
  EXPECT_GT(
      expect_same_as_reference({{400, edges}, lively().signal, lively().delays}, {.a0 = 0.1, .epsilon = 0.5}, 200),
      1000);
}

TEST(Reference, AgreesOnWaitsBeyondTheCalendarsRing) {
  const Community community{
      {2, {{0, 1}, {1, 0}}}, Signal{{1.0}}.repeated(), Delays{{{1, 20}, {5 * 65'535, 1}, {5 * 70'000, 1}}}};
  EXPECT_GT(expect_same_as_reference(community, {.a0 = 1, .p0 = 0.1, .gamma_h = 1e-4}, 300'000), 20);
}

}  // namespace
}  // namespace emosim::test
