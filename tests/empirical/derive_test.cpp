#include "support.hpp"

namespace emosim::test {
namespace {

/// Out of order, with a tie, a repeat and a message to oneself. Times are in minutes.
MessageLog small_log() {
  LogBuilder builder;
  const std::vector<std::tuple<std::string, std::string, int>> rows{
      {"bo", "al", 107}, {"al", "bo", 100}, {"al", "al", 3}, {"cy", "al", 107}, {"al", "bo", 104}, {"al", "cy", 229}};
  for (const auto& [from, to, minute] : rows) builder.add(from, to, std::chrono::minutes{minute}, from + to);
  return std::move(builder).build();
}

TEST(Delays, FromSingleGapsAreCountedAndOrdered) {
  const Delays delays = Delays::from_minutes(std::vector<double>{12, 3, 12, 5});
  EXPECT_THAT(delays.histogram(), ElementsAre(DelayCount{3, 1}, DelayCount{5, 1}, DelayCount{12, 2}));
  EXPECT_EQ(delays.median_minutes(), 8.5);
  EXPECT_DOUBLE_EQ(delays.active_share(), 4.0 / (1 + 2 + 3 + 3));
}

TEST(Derive, FollowsTheRulesOnASmallLog) {
  const MessageLog log = small_log();
  EXPECT_THAT(log.texts(), ElementsAre("albo", "albo", "boal", "cyal", "alcy"));
  EXPECT_EQ(log.self_messages(), 1);
  EXPECT_EQ(log.steps(), 26);
  const auto [network, signal, delays] = community_of(log);
  EXPECT_EQ(network.link_count(), 4);
  EXPECT_EQ(network.weight(network.agent("al"), network.agent("bo")), 2);
  EXPECT_THAT(signal.values().first(3), ElementsAre(1, 2, 0));
  EXPECT_EQ(sum_of(signal.values()), 3);
  EXPECT_THAT(delays.histogram(), ElementsAre(DelayCount{4, 1}, DelayCount{125, 1}));
  EXPECT_DOUBLE_EQ(delays.active_share(), 2.0 / (1 + 26));
}

TEST(Derive, TheReductionChangesTheNetworkAlone) {
  const Community reduced = community_of(small_log(), {.min_messages = 3});
  EXPECT_THAT(reduced.network.labels(), ElementsAre("al", "bo"));
  EXPECT_EQ(sum_of(reduced.signal.values()), 3);
  EXPECT_THAT(error_of([] { network_of(small_log(), {.min_messages = 4}); }), HasSubstr("--min-messages"));
}

TEST(Derive, CountsReturnsSmoothsAndScalesDelays) {
  EXPECT_EQ(arrivals_of(small_log(), {.return_after_hours = 2})(25), 1);
  EXPECT_EQ(arrivals_of(small_log(), {.return_after_hours = 3})(25), 0);
  const Signal smooth = arrivals_of(small_log(), {.smoothing_hours = 0.25});
  EXPECT_THAT(smooth.values().first(4), ElementsAre(1.5, 1, 2.0 / 3, 0));
  EXPECT_THAT(delays_of(small_log(), {.reading_rate = 4}).histogram(),
              ElementsAre(DelayCount{1, 1}, DelayCount{31.25, 1}));
}

TEST(Derive, SignalsAndDelaysRefuseBadValues) {
  EXPECT_THAT(error_of([] { Signal{{1, -2}}; }), HasSubstr("signal at step 1 is -2"));
  EXPECT_THAT(error_of([] { Delays{{{-1, 1}}}; }), HasSubstr("delay in minutes is -1"));
  EXPECT_THAT(error_of([] { LogBuilder{}.build(); }), HasSubstr("no message"));
}

}  // namespace
}  // namespace emosim::test
