#pragma once

#include <algorithm>
#include <boost/random/uniform_int_distribution.hpp>

#include "emosim/policies/recipient/concept.hpp"

namespace emosim {

/// s_j = β W_ij h_ji^a / Σ_k W_ik + (1 - β) W_ij h_j^a (1 + h_j^v v) / Σ_k W_ik (1 + h_k^v v)
struct PaperRecipient {
  using role = emosim::role::recipient_choice;

  /// The function from a Friend to s_j, for rules that build on this one.
  static auto scores(Emotion self, const Friends& friends, const Parameters& parameters) {
    // Neither factor is negative in the paper's ranges, but another update may have wider ones.
    const auto affinity = [=](Emotion wall) { return std::max(0.0, 1 + wall.valence * self.valence); };
    double strength = 0;
    double attention = 0;
    for (const Friend other : friends) {
      strength += other.weight();
      attention += other.weight() * affinity(other.wall());
    }
    const double beta = parameters.beta.value_or(parameters.epsilon);
    const double reply = beta / strength;
    const double open = attention > 0 ? (1 - beta) / attention : 0;
    return [=](Friend other) {
      const Emotion wall = other.wall();
      return other.weight() * std::max(0.0, reply * other.arousal_to_me() + open * wall.arousal * affinity(wall));
    };
  }

  AgentId operator()(Emotion self, const Friends& friends, Context& at) const {
    return friends.pick(scores(self, friends, at.parameters), at);
  }
};

/// s_j = W_ij
struct WeightedRecipient {
  using role = emosim::role::recipient_choice;
  AgentId operator()(Emotion, const Friends& friends, Context& at) const {
    return friends.pick([](Friend other) { return other.weight(); }, at);
  }
};

/// s_j = 1
struct UniformRecipient {
  using role = emosim::role::recipient_choice;
  AgentId operator()(Emotion, const Friends& friends, Context& at) const {
    return friends[boost::random::uniform_int_distribution<std::size_t>{0, friends.size() - 1}(at.random)].id();
  }
};

/// Each message is a post to `nobody`, so agents without friends write too. Pair it with a delivery such as
/// ToFollowers.
struct Unaddressed {
  using role = emosim::role::recipient_choice;
  AgentId operator()(Emotion, const Friends&) const { return nobody; }
};

/// s_j = W_ij among the friends who wrote to the agent last, or among all while none has.
struct ReplyToLatest {
  using role = emosim::role::recipient_choice;
  AgentId operator()(Emotion, const Friends& friends, Context& at) const {
    Step latest = never;
    for (const Friend other : friends) latest = std::max(latest, other.last_wrote_to_me());
    return friends.pick([&](Friend other) { return other.last_wrote_to_me() == latest ? other.weight() : 0; }, at);
  }
};

}  // namespace emosim
