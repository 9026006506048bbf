#include "engine/every_feature.hpp"

namespace emosim::test {
namespace {

struct Seen {
  std::size_t messages = 0, delivered = 0, link_changes = 0;
};

void expect_same_as_extended(const Community& community, const Parameters& parameters,
                             const featured::Features& features, Seen& seen) {
  auto fast = featured::simulation(community, parameters, features);
  reference::Extended slow{fast.community(), parameters, features};
  std::vector<Post> posts;
  double worst = 0;
  std::size_t delivered = 0;
  for (int part = 0; part < 6; ++part) {
    slow.run(50);
    delivered += fast.run(50, [&](const Post& post) { posts.push_back(post); }).delivered;
    for (AgentId agent = 0; agent < fast.network().size(); ++agent) {
      const Emotion ours = fast.emotion(agent);
      const Emotion theirs = slow.emotions()[agent];
      if (fast.is_present(agent))
        worst = std::max({worst, std::abs(ours.valence - theirs.valence), std::abs(ours.arousal - theirs.arousal)});
    }
  }
  EXPECT_LT(worst, 1e-9);
  EXPECT_EQ(delivered, slow.delivered);
  ASSERT_EQ(posts.size(), slow.messages().size());
  for (std::size_t k = 0; k < posts.size(); ++k) {
    const Message& ours = posts[k].message;
    const Message& theirs = slow.messages()[k];
    ASSERT_EQ(
        std::tuple(posts[k].id, ours.step, ours.sender, ours.recipient, posts[k].parent, posts[k].payload<bool>()),
        std::tuple(k, theirs.step, theirs.sender, theirs.recipient, slow.records[k].parent, slow.records[k].rumour));
  }
  seen = {seen.messages + posts.size(), seen.delivered + delivered, seen.link_changes + slow.link_changes};
}

Seen expect_same_with_random_features(std::uint64_t first_seed, std::uint64_t end_seed) {
  Seen seen;
  for (std::uint64_t seed = first_seed; seed < end_seed; ++seed) {
    SCOPED_TRACE(seed);
    RandomStream random{seed};
    const auto maybe = [&](double most) { return random.uniform() < 0.5 ? 0 : most * random.uniform(); };
    const std::size_t size = 10 + random() % 30;
    std::vector<Edge> edges{{0, 1, 1}};
    while (edges.size() < 4 * size)
      edges.push_back(
          {static_cast<AgentId>(random() % size), static_cast<AgentId>(random() % size), 0.1 + 9 * random.uniform()});
    std::vector<Trait> traits{{"baseline", {}}, {"susceptibility", {}}};
    while (traits[0].values.size() < size) {
      traits[0].values.push_back(random.uniform() - 0.5);
      traits[1].values.push_back(1.5 * random.uniform());
    }
    featured::Features features{maybe(1),
                                static_cast<Step>(maybe(30)),
                                5 + static_cast<int>(random() % 60),
                                maybe(1),
                                maybe(1),
                                maybe(1),
                                1 + static_cast<std::uint32_t>(maybe(4)),
                                seed % 2 == 0,
                                maybe(0.1),
                                maybe(0.5),
                                static_cast<Step>(maybe(40))};
    features.newcomers = features.turnover > 0 ? 12 : 0;
    const Parameters parameters{.seed = seed,
                                .a0 = 0.03 + maybe(0.1),
                                .p0 = 0.02 + maybe(0.1),
                                .q = maybe(1),
                                .epsilon = random.uniform(),
                                .gamma_h = maybe(0.1),
                                .start = seed % 3 == 0 ? Start::stationary : Start::fresh};
    const Community community{Network{size, edges}.with_traits(Traits{traits}), synthetic_signal(300, {}, seed),
                              synthetic_delays(0.05 + maybe(0.4))};
    expect_same_as_extended(community, parameters, features, seen);
  }
  return seen;
}

TEST(Studies, AgreeWithTheReferenceOnRandomModels) { EXPECT_GT(expect_same_with_random_features(0, 8).messages, 1000); }

TEST(SlowStudies, AgreeOnManyMore) {
  const Seen seen = expect_same_with_random_features(8, 200);
  EXPECT_GT(seen.delivered, 50'000);
  EXPECT_GT(seen.link_changes, 2000);
}

TEST(Studies, AgreeWhereLinksToACrowdedWallChange) {
  std::vector<Edge> edges;
  for (AgentId k = 1; k < 300; ++k) edges.insert(edges.end(), {{k, 0, 2}, {0, k, 1}, {k, (k + 1) % 300, 1}});
  Seen seen;
  expect_same_as_extended({{300, edges}, lively().signal, lively().delays}, {.a0 = 0.02, .p0 = 0.05, .epsilon = 0.5},
                          {.unfriend = 0.5}, seen);
  EXPECT_GT(seen.link_changes, 100);
}

TEST(Studies, WithoutFeaturesAreThePapersModel) {
  EXPECT_EQ(messages_of(featured::simulation(lively(), {.a0 = 0.1}, {})),
            messages_of(Simulation{lively(), {.a0 = 0.1}}));
}

struct Deaf {
  using role = emosim::role::field_aggregator;
  static void deliver(const Delivery&, const Walls&) {}
  static Fields perceive(Emotion, const Walls&, const Context&) { return {}; }
};

TEST(Studies, HidingAllIsNoInteractionAndAShareHidesThatShare) {
  const Parameters parameters{.a0 = 0.2, .q = 0.3};
  EXPECT_EQ(messages_of(Simulation{lively(), parameters, HidingFeed{.all = 1}}),
            messages_of(Simulation{lively(), parameters, Deaf{}, WeightedRecipient{}}));
  std::array<double, 2> written{};
  std::array<double, 2> arrived{};
  model("paper")
      .with_feed({.negative = 0.3})
      .start(lively(), parameters)
      .run(
          2000, [&](const Message& message) { ++written[message.emotion.valence < 0 ? 1 : 0]; },
          [&](const Arrival& arrival) { ++arrived[arrival.post.message.emotion.valence < 0 ? 1 : 0]; });
  EXPECT_EQ(arrived[0], written[0]);
  EXPECT_TRUE(follows({arrived[1], written[1] - arrived[1]}, {0.7, 0.3}));
}

TEST(Studies, APostReachesEachFollowerEvenFromAnAgentWithoutFriends) {
  const Community star{{4, {{1, 0}, {2, 0}, {3, 0}}}, lively().signal, lively().delays};
  std::size_t from_hub = 0;
  const RunSummary run = Simulation{star, {.a0 = 1, .p0 = 0.1}, Unaddressed{}, ToFollowers{}}.run(
      1000, [&](const Message& message) { from_hub += message.sender == 0 ? 1 : 0; });
  EXPECT_GT(from_hub, 10);
  EXPECT_EQ(run.delivered, 3 * from_hub);
}

TEST(Studies, AChainOfRepliesIsOneCascade) {
  // Agent 0 wakes once, and from then on each message wakes the other agent, who answers it.
  const auto once =
      as<role::activity_sampler>([](Context& at) -> Step { return at.agent == 0 && at.drive == 0 ? 1 : max_steps; });
  const auto always = as<role::writing_rule>([](Emotion self) { return std::optional{self}; });
  Cascades cascades;
  Simulation{{{2, {{0, 1}, {1, 0}}}, lively().signal}, {}, once, always, Notifications{1}}.run(50, cascades);
  ASSERT_EQ(cascades.all().size(), 1);
  EXPECT_EQ(cascades.all()[0].size, 50);
  EXPECT_EQ(cascades.all()[0].depth, 49);
  EXPECT_EQ(cascades.of(7).parent, 6);
}

TEST(Studies, ValenceSettlesAtAPersonalBaseline) {
  Community community = lively();
  std::vector<double> baselines(200);
  for (std::size_t k = 0; k < 200; ++k) baselines[k] = static_cast<double>(k) / 200 - 0.5;
  community.network = community.network.with_traits(Traits{{{"baseline", baselines}, {"age", baselines}}});
  Simulation simulation{community, {.a0 = 0, .p0 = 0}, PersonalBaseline{}};
  simulation.run(1000);
  for (AgentId agent = 0; agent < 200; ++agent) ASSERT_NEAR(simulation.emotion(agent).valence, baselines[agent], 1e-9);
  EXPECT_THAT(community.network.traits().unread(), ElementsAre("age"));
  EXPECT_THAT(error_of([] { featured::simulation(lively(), {}, {.traits = true}).run(5); }),
              HasSubstr("reads the trait 'susceptibility'"));
}

TEST(Studies, RescaledRatesDoTheSameInStepsOfAMinute) {
  const StepLength minute{1};
  const Community quiet{lively().network, Signal{{2, 4, 6, 1}}.repeated(), Delays{{{1e6, 1}}}};
  Simulation coarse{quiet, {.p0 = 0}};
  Simulation fine{quiet.in_steps_of(minute), rescaled({.p0 = 0}, {}, minute)};
  MessageSeries series;
  coarse.run(12);
  fine.run(minute.hours(1), series);
  EXPECT_NEAR(fine.emotion(3).valence, coarse.emotion(3).valence, 1e-12);
  EXPECT_NEAR(series.drive[7], 0.8, 1e-12);
  EXPECT_THAT(quiet.signal.in_steps_of(StepLength{10}).values(), ElementsAre(6, 7));
  EXPECT_EQ(Delays({{7, 1}}).in_steps_of(minute).active_share(), 1.0 / 8);
  EXPECT_THAT(error_of([&] { Simulation{{quiet.network, quiet.signal, quiet.delays.in_steps_of(minute)}}; }),
              HasSubstr("in_steps_of"));
  EXPECT_THAT(error_of([] { StepLength{7}; }), HasSubstr("does not divide a day"));
}

TEST(Studies, ACopyIsAForkAndReadingChangesNothing) {
  auto original = featured::simulation(lively(), {.a0 = 0.1}, featured::all);
  const std::vector<Message> whole = messages_of(original, 200);
  MessageRecorder recorder;
  double read = 0;
  original.run(100, recorder, [&](const StepSummary&, const auto& state) {
    for (AgentId agent = 0; agent < 240; ++agent)
      read += state.fields(agent).arousal + state.template state<featured::Person>(agent).tiredness;
  });
  auto fork = original;
  original.set_emotion(5, {-1, 1});
  original.run(100);
  fork.run(100, recorder);
  EXPECT_GT(read, 0);
  EXPECT_EQ(recorder.messages, whole);
  EXPECT_NE(fork.network_now().link_count(), fork.network().link_count());
}

struct Precomputing : Deaf {
  static void prepare(const Setup&) {}
};

TEST(Studies, AnAggregatorThatMayHoldTheFirstLinksIsRefusedWhenTheyChange) {
  EXPECT_THAT(error_of<PolicyError>([] { Simulation{lively(), {.a0 = 0.2}, Precomputing{}, Unfriending{}}.run(300); }),
              HasSubstr("give it relink"));
}

}  // namespace
}  // namespace emosim::test
