#pragma once

#include <boost/random/geometric_distribution.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <cstdint>
#include <unordered_set>
#include <vector>

#include "emosim/core/random.hpp"
#include "emosim/network/network.hpp"

namespace emosim {
namespace detail {

inline std::size_t below(std::size_t bound, RandomStream& random) {
  return boost::random::uniform_int_distribution<std::size_t>{0, bound - 1}(random);
}

/// std::shuffle differs between standard libraries.
template <class Items>
void shuffle(Items& items, RandomStream& random) {
  for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left, random)]);
}

inline std::uint64_t pair_key(AgentId source, AgentId target) { return std::uint64_t{source} << 32 | target; }

/// Links the source to each other agent in [first, last) with this chance, in time that follows the links made.
inline void link_at_random(std::vector<Edge>& edges, AgentId source, std::size_t first, std::size_t last, double chance,
                           RandomStream& random) {
  if (chance <= 0) return;
  const auto skipped = [&] { return chance < 1 ? boost::random::geometric_distribution<double>{chance}(random) : 0; };
  double target = static_cast<double>(first) + skipped();
  while (target < static_cast<double>(last)) {
    if (target != source) edges.push_back({source, static_cast<AgentId>(target)});
    target += 1 + skipped();
  }
}

inline Network undirected(std::size_t size, std::vector<Edge> edges) {
  for (std::size_t k = edges.size(); k-- > 0;) edges.push_back({edges[k].target, edges[k].source, edges[k].weight});
  return SyntheticMark::on(Network{size, edges});
}

}  // namespace detail

/// A network of communities, with one chance of a link inside them and another between.
struct PlantedOptions {
  std::size_t agents = 1000;
  std::size_t communities = 4;  ///< Agent i is in community i · communities / agents.
  double chance_inside = 0.02;
  double chance_outside = 0.001;
  std::uint64_t seed = 1;
};

/// Each directed link exists independently, with one chance inside a community and another between two.
inline Network planted_communities(const PlantedOptions& options) {
  const std::size_t size = detail::in_range("agents", options.agents, 1, max_agents);
  const std::size_t groups = detail::in_range("communities", options.communities, 1, static_cast<double>(size));
  detail::in_range("the chance of a link", options.chance_inside, 0, 1);
  detail::in_range("the chance of a link", options.chance_outside, 0, 1);
  RandomStream random{options.seed, Purpose::network};
  const auto first_of = [&](std::size_t group) { return (group * size + groups - 1) / groups; };
  std::vector<Edge> edges;
  for (AgentId source = 0; source < size; ++source) {
    const std::size_t group = source * groups / size;
    detail::link_at_random(edges, source, 0, first_of(group), options.chance_outside, random);
    detail::link_at_random(edges, source, first_of(group), first_of(group + 1), options.chance_inside, random);
    detail::link_at_random(edges, source, first_of(group + 1), size, options.chance_outside, random);
  }
  return detail::SyntheticMark::on(Network{size, edges});
}

/// A network in which every link has the same chance.
struct ErdosRenyiOptions {
  std::size_t agents = 1000;
  double chance = 0.005;
  std::uint64_t seed = 1;
};

/// Each directed link exists independently.
inline Network erdos_renyi(const ErdosRenyiOptions& options) {
  return planted_communities({options.agents, 1, options.chance, 0, options.seed});
}

/// A ring of neighbours, some of whose links lead elsewhere.
struct SmallWorldOptions {
  std::size_t agents = 1000;
  std::size_t reach = 2;  ///< Neighbours on each side of the ring.
  double rewiring = 0.1;  ///< Chance that an edge's far end moves to a random agent.
  std::uint64_t seed = 1;
};

/// Watts and Strogatz's ring; every link is mutual. Boost's generator makes parallel edges, so degrees would be off.
inline Network small_world(const SmallWorldOptions& options) {
  const std::size_t size = detail::in_range("agents", options.agents, 4, max_agents);
  detail::in_range("reach", options.reach, 1, std::floor(static_cast<double>(size) / 4));
  detail::in_range("rewiring", options.rewiring, 0, 1);
  RandomStream random{options.seed, Purpose::network};
  const auto key = [](AgentId a, AgentId b) { return detail::pair_key(std::min(a, b), std::max(a, b)); };
  std::vector<Edge> edges;
  std::unordered_set<std::uint64_t> taken;
  for (AgentId source = 0; source < size; ++source) {
    for (std::size_t k = 1; k <= options.reach; ++k) {
      edges.push_back({source, static_cast<AgentId>((source + k) % size)});
      taken.insert(key(source, edges.back().target));
    }
  }
  for (Edge& edge : edges) {
    if (random.uniform() >= options.rewiring) continue;
    taken.erase(key(edge.source, edge.target));
    do {
      edge.target = static_cast<AgentId>(detail::below(size, random));
    } while (edge.target == edge.source || !taken.insert(key(edge.source, edge.target)).second);
  }
  return detail::undirected(size, std::move(edges));
}

/// A network that grows by linking newcomers to agents who have many links.
struct ScaleFreeOptions {
  std::size_t agents = 1000;
  std::size_t attachments = 2;  ///< Edges that each newcomer brings.
  std::uint64_t seed = 1;
};

/// Barabási and Albert's preferential attachment, grown from a clique; every link is mutual.
inline Network scale_free(const ScaleFreeOptions& options) {
  const std::size_t size = detail::in_range("agents", options.agents, 2, max_agents);
  const std::size_t each = detail::in_range("attachments", options.attachments, 1, static_cast<double>(size - 1));
  RandomStream random{options.seed, Purpose::network};
  std::vector<Edge> edges;
  for (AgentId source = 1; source <= each; ++source) {
    for (AgentId target = 0; target < source; ++target) edges.push_back({source, target});
  }
  std::vector<AgentId> last_chosen_by(size);
  for (auto source = static_cast<AgentId>(each + 1); source < size; ++source) {
    const std::size_t older = edges.size();
    while (edges.size() < older + each) {
      const std::size_t end = detail::below(2 * older, random);
      const AgentId target = end % 2 == 0 ? edges[end / 2].source : edges[end / 2].target;
      if (std::exchange(last_chosen_by[target], source) != source) edges.push_back({source, target});
    }
  }
  return detail::undirected(size, std::move(edges));
}

/// A null model: swaps the targets of random pairs of links, ten tries a link. Each agent keeps its label, its in- and
/// out-degree and its outgoing weights.
inline Network rewired(const Network& network, std::uint64_t seed) {
  RandomStream random{seed, Purpose::network};
  std::vector<Edge> edges;
  std::unordered_set<std::uint64_t> taken;
  network.for_each_link([&](Edge edge) {
    edges.push_back(edge);
    taken.insert(detail::pair_key(edge.source, edge.target));
  });
  const auto is_free = [&](AgentId from, AgentId to) {
    return from != to && !taken.contains(detail::pair_key(from, to));
  };
  for (std::size_t tries = 10 * edges.size(); tries > 0; --tries) {
    Edge& one = edges[detail::below(edges.size(), random)];
    Edge& other = edges[detail::below(edges.size(), random)];
    if (!is_free(one.source, other.target) || !is_free(other.source, one.target)) continue;
    for (const Edge& edge : {one, other}) taken.erase(detail::pair_key(edge.source, edge.target));
    std::swap(one.target, other.target);
    for (const Edge& edge : {one, other}) taken.insert(detail::pair_key(edge.source, edge.target));
  }
  return detail::SyntheticMark::on(Network{network.size(), edges, network.labels()});
}

}  // namespace emosim
