#pragma once

#include <cstdint>

#include "emosim/core/emotion.hpp"
#include "emosim/core/time.hpp"

namespace emosim {

/// An agent's position in its network, from 0. The input's own id is `Network::label`.
using AgentId = std::uint32_t;

/// The recipient of a message that is addressed to no one. A delivery policy decides who sees it.
inline constexpr AgentId nobody = ~AgentId{0};

/// A post on the recipient's wall. Others first see it at the step after it was written.
struct Message {
  Step step = 0;
  AgentId sender = 0;
  AgentId recipient = 0;
  Emotion emotion{};

  friend bool operator==(const Message&, const Message&) = default;
};

}  // namespace emosim
