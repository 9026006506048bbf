#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <tuple>
#include <vector>

#include <boost/pending/disjoint_sets.hpp>
#include <boost/property_map/vector_property_map.hpp>

#include "emosim/core/detail/stable_sort.hpp"
#include "emosim/core/random.hpp"
#include "emosim/network/measures.hpp"

namespace emosim {

namespace detail {

/// A number for each agent of a symmetric network that follows from its surroundings alone, whatever it is called
/// (Weisfeiler and Leman's colours).
inline std::vector<std::uint64_t> surroundings(const Network& both_ways) {
  std::vector<std::uint64_t> colours(both_ways.size(), 1);
  for (int round = 0; round < 4; ++round) {
    std::vector<std::uint64_t> next = colours;
    both_ways.for_each_link([&](Edge edge) {
      next[edge.source] += scramble(scramble(colours[edge.target]) + std::bit_cast<std::uint64_t>(edge.weight));
    });
    std::transform(next.begin(), next.end(), colours.begin(), scramble<std::uint64_t>);
  }
  return colours;
}

}  // namespace detail

/// The maximum spanning forest for the weights W_ij + W_ji; on message counts, the maximum-flow spanning tree.
/// Each edge is one link, from the lower to the higher agent. Ties are broken as if at random, but by the agents'
/// surroundings, so that other labels give the same tree up to agents that look alike.
inline Network spanning_tree(const Network& network) {
  const Network both_ways = detail::symmetrised(network);
  const std::vector<std::uint64_t> colours = detail::surroundings(both_ways);
  std::vector<std::tuple<double, std::uint64_t, std::uint64_t, AgentId, AgentId>> ranked;
  both_ways.for_each_link([&](Edge edge) {
    if (edge.source > edge.target) return;
    ranked.emplace_back(-edge.weight, detail::scramble(colours[edge.source] + colours[edge.target]),
                        detail::scramble(std::uint64_t{edge.source} << 32 | edge.target), edge.source, edge.target);
  });
  std::sort(ranked.begin(), ranked.end());
  // Kruskal's algorithm. The order leaves it no tie to break, so every standard library gives the same tree.
  using Numbers = boost::vector_property_map<AgentId>;
  boost::disjoint_sets<Numbers, Numbers> parts{Numbers{}, Numbers{}};
  for (AgentId agent = 0; agent < network.size(); ++agent) parts.make_set(agent);
  std::vector<Edge> tree;
  for (const auto& [minus_weight, look, chance, source, target] : ranked) {
    if (parts.find_set(source) == parts.find_set(target)) continue;
    parts.union_set(source, target);
    tree.push_back({source, target, -minus_weight});
  }
  return {network.size(), tree, network.labels()};
}

/// An agent with many neighbours.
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
  const std::vector<std::uint64_t> colours = detail::surroundings(both_ways);
  detail::sort_by(found, [&](Hub hub) { return ~colours[hub.agent]; });
  detail::sort_by(found, [](Hub hub) { return -static_cast<double>(hub.neighbours); });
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
