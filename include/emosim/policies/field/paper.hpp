#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "emosim/policies/field/concept.hpp"

namespace emosim {

/// The agent's wall, its friends' walls and the mean field:
///
///     valence = (1 - q) h_i^v + q h_mf^v
///     arousal = (1 - q) [ε h_i^a + (1 - ε) hbar_i] + q h_mf^a
///
/// With w_j = W_ij / Σ W_ik, hbar_i = (Σ w h^a + v Σ w h^a h^v) / (1 + v Σ w h^v). The three sums do not depend on v,
/// so a delivery updates them in each follower, and an activation visits no friend. A wall with very many followers
/// would make deliveries dear, so its followers read it themselves.
class PaperFields {
 public:
  using role = emosim::role::field_aggregator;

  struct Memory {
    Emotion wall;
    Emotion friends;     ///< Σ w h.
    double product = 0;  ///< Σ w h^a h^v.
    std::int32_t step = 0;
  };

  void prepare(const Setup& setup) {
    const Network& network = setup.community.network;
    std::vector<std::uint32_t> follower_count(network.size());
    std::vector<double> strength(network.size());
    network.for_each_link([&](Edge edge) {
      ++follower_count[edge.target];
      strength[edge.source] += edge.weight;
    });
    const double crowd = std::max(256.0, std::sqrt(static_cast<double>(network.link_count())));
    std::vector<Edge> pushed;
    std::vector<Edge> pulled;
    pushed.reserve(network.link_count());
    network.for_each_link([&](Edge edge) {
      const double share = edge.weight / strength[edge.source];
      if (follower_count[edge.target] > crowd) {
        pulled.push_back({edge.source, edge.target, share});
      } else {
        pushed.push_back({edge.target, edge.source, share});
      }
    });
    followers_ = Network{network.size(), pushed};
    has_hubs_ = !pulled.empty();
    if (has_hubs_) hubs_ = Network{network.size(), pulled};
  }

  void deliver(const Delivery& delivery, const Walls& walls, Memories<Memory> memories) const {
    const AgentId recipient = delivery.message.recipient;
    const Emotion before = delivery.wall_before;
    const Emotion after = delivery.wall_after;
    const auto followers = followers_.links(recipient);
    for (const Link& follower : followers) detail::prefetch(&memories[follower.target]);
    age(memories[recipient], walls).wall = after;
    for (const Link& follower : followers) {
      Memory& memory = age(memories[follower.target], walls);
      memory.friends.valence += follower.weight * (after.valence - before.valence);
      memory.friends.arousal += follower.weight * (after.arousal - before.arousal);
      memory.product += follower.weight * (after.valence * after.arousal - before.valence * before.arousal);
    }
  }

  [[nodiscard]] Fields perceive(Emotion self, const Walls& walls, const Memory& memory, const Context& at) const {
    const double factor = walls.ageing()(at.step - memory.step);
    double arousal = factor * (memory.friends.arousal + self.valence * factor * memory.product);
    double attention = 1 + self.valence * factor * memory.friends.valence;
    if (has_hubs_) [[unlikely]] {
      for (const Link& hub : hubs_.links(at.agent)) {
        const Emotion theirs = walls.wall(hub.target);
        arousal += hub.weight * theirs.arousal * (1 + self.valence * theirs.valence);
        attention += hub.weight * self.valence * theirs.valence;
      }
    }
    // Near 0 / 0 the running sums have cancelled, and only the full sum is accurate.
    const double friends = attention > 1e-3 ? arousal / attention : walls.friends_arousal(at.agent, self.valence);
    const double q = at.parameters.q;
    const double epsilon = at.parameters.epsilon;
    return {
        (1 - q) * factor * memory.wall.valence + q * walls.mean_field().valence,
        (1 - q) * (epsilon * factor * memory.wall.arousal + (1 - epsilon) * friends) + q * walls.mean_field().arousal};
  }

 private:
  static Memory& age(Memory& memory, const Walls& walls) {
    const double factor = walls.ageing()(walls.step() - memory.step);
    for (double* sum : {&memory.wall.valence, &memory.wall.arousal, &memory.friends.valence, &memory.friends.arousal}) {
      *sum = flushed(*sum * factor);
    }
    memory.product = flushed(memory.product * factor * factor);
    memory.step = static_cast<std::int32_t>(walls.step());
    return memory;
  }

  Network followers_;
  Network hubs_;
  bool has_hubs_ = false;
};

}  // namespace emosim
