#include <malloc.h>

#include "support.hpp"

namespace emosim::test {
namespace {

const Parameters busy{.seed = 7, .a0 = 0.1, .q = 0.2};

TEST(Simulation, ObserversAndReadsChangeNothing) {
  Simulation simulation{lively(), busy};
  MessageRecorder recorder;
  MessageSeries series;
  double read = 0;
  const auto reader = [&](const StepSummary&, const auto& state) {
    for (AgentId agent = 0; agent < 200; ++agent) read += state.emotion(agent).arousal + state.fields(agent).arousal;
  };
  const RunSummary summary =
      simulation.run(300, series, reader, Trajectories{{3}}, [](const Activation&) {}, recorder, ProgressBar{});
  EXPECT_GT(read, 0);
  EXPECT_GT(summary.messages, 1000);
  EXPECT_EQ(recorder.messages, messages_of(Simulation{lively(), busy}));
  EXPECT_EQ(sum_of(series.messages), summary.messages);
  EXPECT_EQ(sum_of(series.positive) + sum_of(series.negative), summary.messages);
  EXPECT_EQ(sum_of(series.active), summary.activations);
}

TEST(Simulation, RunsAddUp) {
  Simulation simulation{lively(), busy};
  MessageRecorder recorder;
  for (const Step steps : {0, 1, 170, 129}) simulation.run(steps, recorder);
  EXPECT_EQ(recorder.messages, messages_of(Simulation{lively(), busy}));
}

TEST(Simulation, ACopyContinuesAsItsOriginalAndOutlivesIt) {
  auto original =
      std::make_unique<Simulation<>>(synthetic_myspace({.agents = 100, .active_share = 0.3, .steps = 400}), busy);
  original->run(100);
  Simulation<> copy{lively()};
  copy = *original;
  MessageRecorder recorder;
  original->run(300, recorder);
  original.reset();
  EXPECT_FALSE(recorder.messages.empty());
  EXPECT_EQ(messages_of(copy), recorder.messages);
}

TEST(Simulation, EveryParameterChangesTheMessages) {
  Parameters base = busy;
  base.beta = 0.9;
  const auto before = messages_of(Simulation{lively(), base});
  std::vector<Parameters> changed(parameter_table.size() + 3, base);
  for (std::size_t k = 0; k < parameter_table.size(); ++k)
    changed[k + 3].set(parameter_table[k].name, base.get(parameter_table[k].symbol) / 2);
  changed[0].seed = 8;
  changed[1].reset = emotions::ashamed;
  changed[2].start = Start::stationary;
  for (const Parameters& parameters : changed) EXPECT_NE(messages_of(Simulation{lively(), parameters}), before);
}

TEST(Simulation, AMillionStepsStayInRangeWithFlatMemory) {
  Community community = synthetic_myspace({.agents = 64, .active_share = 0.05, .steps = 1000});
  community.signal = community.signal.repeated();
  Simulation simulation{community, {.a0 = 0.1, .q = 0.3, .c1 = 2}};
  const auto allocated = [] { return mallinfo2().uordblks + mallinfo2().hblkhd; };
  bool in_range = true;
  const auto check = [&](const Activation& active) {
    in_range =
        in_range && std::abs(active.emotion.valence) <= 1 && active.emotion.arousal >= 0 && active.emotion.arousal <= 1;
  };
  simulation.run(100'000, check);
  const std::size_t before = allocated();
  EXPECT_GT(simulation.run(900'000, check).messages, 100'000);
  EXPECT_TRUE(in_range);
  EXPECT_LE(allocated(), before + 32'768);
}

TEST(Simulation, AnIdleAgentRelaxesGeometrically) {
  Simulation simulation{{lively().network, lively().signal, Delays{{{1e6, 1}}}}, {.p0 = 0, .gamma_a = 0.001}};
  const Emotion start = simulation.emotion(5);
  Trajectories paths{{5}};
  EXPECT_EQ(simulation.run(2000, paths).activations, 0);
  EXPECT_NEAR(paths.of(5)[9].valence, start.valence * std::pow(0.95, 10), 1e-14);
  EXPECT_NEAR(paths.of(5).back().arousal, start.arousal * std::pow(0.999, 2000), 1e-13);
}

TEST(Simulation, ALambdaStopsTheRunAfterItsStep) {
  Simulation simulation{lively(), busy};
  const RunSummary summary = simulation.run(300, [](const StepSummary& step) { return stop_if(step.step == 41); });
  EXPECT_EQ(summary.steps, 42);
  EXPECT_EQ(simulation.step(), 42);
}

TEST(Simulation, ReportsActivationsByRisingAgent) {
  for (const double share : {0.001, 0.3}) {
    std::vector<std::pair<Step, AgentId>> seen;
    Simulation simulation{synthetic_myspace({.active_share = share, .steps = 100}), {.start = Start::stationary}};
    const RunSummary summary =
        simulation.run(100, [&](const Activation& active) { seen.emplace_back(active.step, active.agent); });
    EXPECT_EQ(seen.size(), summary.activations);
    EXPECT_EQ(std::adjacent_find(seen.begin(), seen.end(), std::greater_equal<>{}), seen.end());
  }
}

TEST(Simulation, APinnedAgentKeepsAndWritesItsEmotion) {
  Simulation simulation{lively(), {.a0 = 0.3, .p0 = 0.5}};
  simulation.run(10);
  simulation.pin_emotion(4, {-0.9, 0.8});
  simulation.set_emotion(4, {1, 1});
  std::vector<Emotion> written;
  simulation.run(2000, [&](const Message& message) {
    if (message.sender == 4) written.push_back(message.emotion);
  });
  EXPECT_THAT(written, AllOf(testing::Not(testing::IsEmpty()), testing::Each(Emotion{-0.9, 0.8})));
  EXPECT_EQ(simulation.emotion(4), (Emotion{-0.9, 0.8}));
}

TEST(Simulation, RefusesBadInputWithTheValueAndTheRange) {
  EXPECT_EQ(error_of([] { Simulation{lively(), {.q = 1.5}}; }), "q is 1.5; it must be in [0, 1]");
  EXPECT_THAT(error_of([] { Simulation{lively(), {.c1 = std::nan("")}}; }), HasSubstr("c1 is nan"));
  EXPECT_THAT(error_of([] { Simulation{lively(), {.reset = Emotion{0, -0.5}}}; }),
              HasSubstr("arousal of the reset is -0.5"));
  EXPECT_THAT(error_of([] { Simulation{Community{}}; }), HasSubstr("network is empty"));
  EXPECT_THAT(error_of([] { Simulation{{lively().network, lively().signal}}; }), HasSubstr("no delays"));
  EXPECT_THAT(error_of([] { Simulation{lively()}.run(3001); }),
              HasSubstr("needs 3001 steps of signal, but there are 3000"));
  EXPECT_THAT(error_of([] { Simulation{lively()}.run(-1); }), HasSubstr("steps is -1"));
  EXPECT_THAT(error_of([] { return Simulation{lively()}.emotion(200); }), HasSubstr("[0, 199]"));
}

}  // namespace
}  // namespace emosim::test
