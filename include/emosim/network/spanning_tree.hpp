#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <vector>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>

#include "emosim/core/detail/stable_sort.hpp"
#include "emosim/network/measures.hpp"

namespace emosim {

/// The maximum spanning forest for the weights W_ij + W_ji; on message counts, the maximum-flow spanning tree.
/// Each edge is one link, from the lower to the higher agent. Among equal weights, the lower agents win.
inline Network spanning_tree(const Network& network) {
  std::vector<Edge> edges;
  detail::symmetrised(network).for_each_link([&](Edge edge) {
    if (edge.source < edge.target) edges.push_back(edge);
  });
  detail::sort_stably(edges, [](Edge a, Edge b) { return a.weight > b.weight; });
  // Ranks as weights leave Kruskal's algorithm no tie to break, so every standard library gives the same tree.
  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                      boost::property<boost::edge_weight_t, std::size_t>>;
  Graph graph(network.size());
  for (std::size_t rank = 0; rank < edges.size(); ++rank)
    boost::add_edge(edges[rank].source, edges[rank].target, rank, graph);
  std::vector<Graph::edge_descriptor> chosen;
  boost::kruskal_minimum_spanning_tree(graph, std::back_inserter(chosen));
  std::vector<Edge> tree;
  tree.reserve(chosen.size());
  for (const auto& edge : chosen) tree.push_back(edges[boost::get(boost::edge_weight, graph, edge)]);
  return {network.size(), tree, network.labels()};
}

struct Hub {
  AgentId agent = 0;
  std::size_t neighbours = 0;
};

/// The agents with the most neighbours in either direction, most first.
inline std::vector<Hub> hubs(const Network& network, std::size_t count = 10) {
  const Network both_ways = detail::symmetrised(network);
  std::vector<Hub> found;
  for (AgentId agent = 0; agent < network.size(); ++agent) {
    if (!both_ways.links(agent).empty()) found.push_back({agent, both_ways.links(agent).size()});
  }
  detail::sort_stably(found, [](Hub a, Hub b) { return a.neighbours > b.neighbours; });
  found.resize(std::min(count, found.size()));
  return found;
}

/// Jaccard's index of two trees on the same agents: the links in both, over the links in either.
inline Measured<double> overlap(const Network& one, const Network& other) {
  if (one.size() != other.size() || one.labels() != other.labels())
    detail::reject("the two trees have different agents, so their links cannot be compared");
  if (one.link_count() + other.link_count() == 0) return NotMeasurable{"neither tree has a link"};
  double shared = 0;
  one.for_each_link([&](Edge edge) { shared += other.find_link(edge.source, edge.target) ? 1 : 0; });
  return shared / (static_cast<double>(one.link_count() + other.link_count()) - shared);
}

}  // namespace emosim
