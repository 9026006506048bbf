#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "emosim/core/detail/stable_sort.hpp"
#include "emosim/network/generators.hpp"
#include "emosim/network/measures.hpp"

namespace emosim {

/// Newman's Q of a division into groups, for the undirected weights W_ij + W_ji.
inline Measured<double> modularity(const Network& network, std::span<const AgentId> group_of) {
  if (group_of.size() != network.size())
    detail::reject("there are ", group_of.size(), " groups for ", network.size(), " agents; give one each");
  for (const AgentId group : group_of)
    detail::in_range("a group's number", group, 0, static_cast<double>(network.size() - 1));
  if (network.link_count() == 0) return NotMeasurable{"there are no links"};
  std::vector<double> shares(network.size());
  double inside = 0;
  network.for_each_link([&](Edge edge) {
    const double share = edge.weight / network.total_weight();
    shares[group_of[edge.source]] += share / 2;
    shares[group_of[edge.target]] += share / 2;
    inside += group_of[edge.source] == group_of[edge.target] ? share : 0;
  });
  return inside - std::inner_product(shares.begin(), shares.end(), shares.begin(), 0.0);
}

/// A division of the agents into communities.
struct Partition {
  std::vector<AgentId> group_of{};   ///< By agent. Groups are numbered from the largest.
  std::vector<std::size_t> sizes{};  ///< By group. An agent without links is a group of its own.
  double modularity = 0;
};

/// The seed of `louvain`, and how often it starts anew.
struct LouvainOptions {
  std::uint64_t seed = 1;
  int tries = 10;  ///< The method is greedy, so the best of several random orders is kept.
};

namespace detail {

/// Numbers the groups from the largest, and returns their sizes.
inline std::vector<std::size_t> renumber(std::vector<AgentId>& group_of) {
  std::vector<std::size_t> sizes(group_of.size());
  for (const AgentId group : group_of) ++sizes[group];
  std::vector<AgentId> order(sizes.size());
  std::iota(order.begin(), order.end(), AgentId{0});
  detail::sort_by(order, [&](AgentId group) { return -static_cast<double>(sizes[group]); });
  std::vector<AgentId> rank(sizes.size());
  for (AgentId k = 0; k < order.size(); ++k) rank[order[k]] = k;
  for (AgentId& group : group_of) group = rank[group];
  std::erase(sizes, 0);
  std::sort(sizes.rbegin(), sizes.rend());
  return sizes;
}

/// Moves single nodes to the neighbouring group that gains most, until none gains. `shares` of the weight add up to 1.
inline std::vector<AgentId> move_nodes(const Network& graph, const std::vector<double>& shares, double total,
                                       RandomStream& random) {
  std::vector<AgentId> group_of(graph.size());
  std::iota(group_of.begin(), group_of.end(), AgentId{0});
  std::vector<AgentId> queue = group_of;
  shuffle(queue, random);
  std::vector<bool> queued(graph.size(), true);
  std::vector<double> group_share = shares;
  std::vector<double> pull(graph.size());
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const AgentId node = queue[next];
    const AgentId home = group_of[node];
    queued[node] = false;
    group_share[home] -= shares[node];
    for (const Link& link : graph.links(node)) pull[group_of[link.target]] += link.weight / total;
    const auto gain = [&](AgentId group) { return pull[group] - shares[node] * group_share[group]; };
    AgentId best = home;
    for (const Link& link : graph.links(node)) {
      if (gain(group_of[link.target]) > gain(best) + 1e-14) best = group_of[link.target];
    }
    group_of[node] = best;
    group_share[best] += shares[node];
    for (const Link& link : graph.links(node)) {
      pull[group_of[link.target]] = 0;
      if (best == home || group_of[link.target] == best || queued[link.target]) continue;
      queued[link.target] = true;
      queue.push_back(link.target);
    }
  }
  return group_of;
}

inline std::vector<AgentId> louvain_once(Network graph, RandomStream& random) {
  const double total = graph.total_weight();
  std::vector<double> shares = strengths(graph, Direction::out);
  for (double& share : shares) share /= total;
  std::vector<AgentId> group_of(graph.size());
  std::iota(group_of.begin(), group_of.end(), AgentId{0});
  while (true) {
    std::vector<AgentId> merged = move_nodes(graph, shares, total, random);
    const std::size_t groups = renumber(merged).size();
    if (groups == graph.size()) return group_of;
    for (AgentId& group : group_of) group = merged[group];
    std::vector<double> merged_shares(groups);
    for (std::size_t node = 0; node < shares.size(); ++node) merged_shares[merged[node]] += shares[node];
    std::vector<Edge> edges;
    graph.for_each_link([&](Edge edge) { edges.push_back({merged[edge.source], merged[edge.target], edge.weight}); });
    graph = Network{groups, edges};
    shares = std::move(merged_shares);
  }
}

}  // namespace detail

/// Communities by the Louvain method (Blondel and others 2008), for the undirected weights W_ij + W_ji.
inline Measured<Partition> louvain(const Network& network, const LouvainOptions& options = {}) {
  detail::in_range("tries", options.tries, 1);
  if (network.link_count() == 0) return NotMeasurable{"there are no links"};
  const Network graph = detail::symmetrised(network);
  RandomStream random{options.seed, Purpose::network};
  Partition best{.modularity = -1};
  for (int k = 0; k < options.tries; ++k) {
    std::vector<AgentId> group_of = detail::louvain_once(graph, random);
    if (const double score = *modularity(network, group_of); score > best.modularity)
      best = {std::move(group_of), {}, score};
  }
  best.sizes = detail::renumber(best.group_of);
  return best;
}

}  // namespace emosim
