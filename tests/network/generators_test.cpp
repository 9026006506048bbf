#include "emosim/network/communities.hpp"
#include "emosim/network/spanning_tree.hpp"
#include "emosim/stats/power_law.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

TEST(Generators, ErdosRenyiHasItsDensityAndNoReciprocity) {
  const Network network = erdos_renyi({.agents = 1000, .chance = 0.02});
  EXPECT_NEAR(*density(network), 0.02, 0.0005);
  EXPECT_NEAR(*reciprocity(network), 0, 0.005);
  EXPECT_EQ(erdos_renyi({.agents = 10, .chance = 1}).link_count(), 90);
}

TEST(Generators, SmallWorldRewiresItsShareOfTheRing) {
  const Network network = small_world({.agents = 5000, .reach = 3, .rewiring = 0.2});
  double far = 0;
  network.for_each_link([&](Edge edge) { far += (edge.target + 5003 - edge.source) % 5000 > 6 ? 1 : 0; });
  EXPECT_EQ(network.link_count(), 30'000);
  EXPECT_NEAR(far / 30'000, 0.2, 0.012);
  EXPECT_DOUBLE_EQ(*reciprocity(network), 1);
}

TEST(Generators, ScaleFreeHasTheDegreesOfPreferentialAttachment) {
  const std::vector<Point> tail =
      tail_distribution(degrees(scale_free({.agents = 50'000, .attachments = 2}), Direction::out));
  for (const Point point : std::span{tail}.first(12)) EXPECT_NEAR(point.y * point.x * (point.x + 1), 2 * 3, 0.4);
}

TEST(Generators, LouvainFindsPlantedCommunities) {
  const Partition found =
      *louvain(planted_communities({.agents = 400, .chance_inside = 0.15, .chance_outside = 0.003}));
  EXPECT_THAT(found.sizes, ElementsAre(100, 100, 100, 100));
  for (AgentId agent = 0; agent < 400; ++agent) EXPECT_EQ(found.group_of[agent], found.group_of[agent - agent % 100]);
}

TEST(Generators, RewiringKeepsDegreesAndLosesTheRest) {
  const Network network = synthetic_network(1000);
  const Network shuffled = rewired(network, 5);
  for (const Direction side : {Direction::out, Direction::in})
    EXPECT_EQ(degrees(shuffled, side), degrees(network, side));
  EXPECT_EQ(strengths(shuffled, Direction::out), strengths(network, Direction::out));
  EXPECT_LT(*reciprocity(shuffled), 0.02);
}

TEST(SpanningTree, ItsHubsDoNotDependOnTheLabels) {
  const Network network = erdos_renyi({.agents = 300, .chance = 0.03});
  std::vector<Edge> mirrored;
  network.for_each_link([&](Edge edge) { mirrored.push_back({299 - edge.source, 299 - edge.target}); });
  const std::vector<Hub> one = hubs(spanning_tree(network));
  const std::vector<Hub> other = hubs(spanning_tree({300, mirrored}));
  for (std::size_t k = 0; k < 10; ++k) {
    EXPECT_EQ(one[k].agent, 299 - other[k].agent);
    EXPECT_EQ(one[k].neighbours, other[k].neighbours);
  }
  EXPECT_LT(hubs(spanning_tree(erdos_renyi({.agents = 50, .chance = 1})))[0].neighbours, 10);
}

TEST(SpanningTree, AddsBothDirectionsAndSpansEachComponent) {
  const Network tree = spanning_tree({6, {{0, 1, 2}, {1, 0, 2}, {1, 2, 5}, {2, 0, 3}, {4, 3, 1}}});
  EXPECT_EQ(tree.link_count(), 3);
  EXPECT_EQ(tree.total_weight(), 4 + 5 + 1);
  EXPECT_EQ(hubs(tree).front().agent, 1);
  EXPECT_DOUBLE_EQ(*overlap(tree, spanning_tree({6, {{2, 1}, {0, 2}}})), 1.0 / 4);
}

}  // namespace
}  // namespace emosim::test
