#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>

#include "emosim/network/boost_graph.hpp"
#include "emosim/network/eigen_graph.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

struct Tie {
  double strength = 0;
};

/// Mutual with equal weights, so that an undirected graph can hold it too.
Network mutual_network() {
  std::vector<Edge> edges;
  lively().network.for_each_link(
      [&](Edge edge) { edges.insert(edges.end(), {edge, {edge.target, edge.source, edge.weight}}); });
  return {200, edges};
}

std::vector<Message> messages_on(const Network& network) {
  return messages_of(Simulation{{network, lively().signal, lively().delays}});
}

template <class Vertices, class Kind>
Network through_adjacency_list() {
  boost::adjacency_list<boost::vecS, Vertices, Kind, boost::no_property, Tie> graph{200};
  const std::vector nodes(vertices(graph).first, vertices(graph).second);
  mutual_network().for_each_link([&](Edge edge) {
    if (Kind::is_directed || edge.source < edge.target)
      add_edge(nodes[edge.source], nodes[edge.target], Tie{edge.weight}, graph);
  });
  return BoostGraph{graph, get(&Tie::strength, graph)};
}

TEST(Adapters, AllGiveTheSameMessages) {
  const std::vector<Message> expected = messages_on(mutual_network());
  ASSERT_GT(expected.size(), 100);
  EXPECT_EQ(messages_on(through_adjacency_list<boost::vecS, boost::directedS>()), expected);
  EXPECT_EQ(messages_on(through_adjacency_list<boost::vecS, boost::undirectedS>()), expected);
  EXPECT_EQ(messages_on(through_adjacency_list<boost::listS, boost::bidirectionalS>()), expected);
  EXPECT_EQ(messages_on(through_adjacency_list<boost::listS, boost::undirectedS>()), expected);
}

TEST(Adapters, KeepTheDirectionOfLinks) {
  std::vector<std::pair<AgentId, AgentId>> pairs;
  std::vector<Tie> ties;
  Eigen::SparseMatrix<double> by_column{200, 200};
  lively().network.for_each_link([&](Edge edge) {
    pairs.emplace_back(edge.source, edge.target);
    ties.push_back({edge.weight});
    by_column.insert(edge.source, edge.target) = edge.weight;
  });
  const boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Tie> rows{
      boost::edges_are_sorted, pairs.begin(), pairs.end(), ties.begin(), 200};
  const Eigen::SparseMatrix<double, Eigen::RowMajor> by_row = by_column;
  const std::vector<Message> expected = messages_on(lively().network);
  EXPECT_EQ(messages_on(BoostGraph{rows, get(&Tie::strength, rows)}), expected);
  EXPECT_EQ(messages_on(EigenGraph{by_row}), expected);
  EXPECT_EQ(messages_of(Simulation{{{}, lively().signal, lively().delays}, {}, EigenGraph{by_column}}), expected);
  EXPECT_EQ(Network{BoostGraph{rows}}.total_weight(), pairs.size());
}

TEST(Network, AddsParallelEdgesDropsLoopsAndRefusesBadOnes) {
  const Network network{3, {{0, 1, 2}, {1, 1}, {0, 1, 0.5}, {2, 0, 0}}};
  EXPECT_EQ(network.link_count(), 1);
  EXPECT_EQ(network.weight(0, 1), 2.5);
  EXPECT_EQ(network.dropped_self_loops(), 1);
  EXPECT_THAT(error_of([] { Network{2, {{0, 1, -1}}}; }), HasSubstr("link 0 -> 1 is -1"));
  EXPECT_THAT(error_of([] { Network{2, {{0, 2}}}; }), HasSubstr("numbered below 2"));
}

}  // namespace
}  // namespace emosim::test
