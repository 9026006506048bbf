#pragma once

#include "emosim/policies/reaction/concept.hpp"

namespace emosim {

/// With this chance, a message makes its recipient active in the next step.
struct Notifications {
  using role = emosim::role::reaction;

  double chance = 0.5;

  void parameters(ParameterList& list) {
    list.add("notify_chance", chance, {0, 1}, "Chance that a message brings its recipient online");
  }
  void operator()(const Arrival& arrival, World& world) const {
    if (world.random.uniform() < chance) world.wake(arrival.recipient);
  }
};

/// With this chance, a message of valence below -threshold ends the links between its sender and its recipient. The
/// recipient then links to a random friend of a random friend, if that is a stranger.
struct Unfriending {
  using role = emosim::role::reaction;

  double threshold = 0.3;
  double chance = 0.5;

  void parameters(ParameterList& list) {
    list.add("upset_threshold", threshold, {0, 1}, "How negative a message must be to upset its recipient");
    list.add("unfriend_chance", chance, {0, 1}, "Chance that an upset recipient cuts the tie");
  }

  void operator()(const Arrival& arrival, World& world) const {
    const Message& message = arrival.post.message;
    if (message.emotion.valence >= -threshold || world.random.uniform() >= chance) return;
    const AgentId self = arrival.recipient;
    world.unlink(self, message.sender);
    world.unlink(message.sender, self);
    AgentId other = self;
    for (int hop = 0; hop < 2; ++hop) {
      const std::span<const Link> links = world.friends(other);
      if (links.empty()) return;
      other = links[static_cast<std::size_t>(world.random.uniform() * static_cast<double>(links.size()))].target;
    }
    if (other != message.sender && world.walls().weight(self, other) == 0) world.link(self, other);
  }
};

}  // namespace emosim
