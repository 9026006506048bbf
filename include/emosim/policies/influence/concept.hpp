#pragma once

#include <concepts>

#include "emosim/policies/context.hpp"

namespace emosim {

/// An outside influence's answer.
struct LastReset {
  Step step = never;  ///< `never` where there was none.
  Emotion emotion{};
  Step quiet_until = never;  ///< Optional, for speed: there is no further reset up to and including this step.
};

/// `last_reset(since, at)` gives the agent's last reset in the steps from `since` to `at.step`, both included.
/// The engine asks at moments of its own choosing, so draw from `at.random_at`, never from `at.random`.
template <class Policy>
concept OutsideInfluence =
    detail::HasRole<Policy, role::outside_influence> && requires(const Policy& policy, Context& at) {
      { policy.last_reset(Step{}, at) } -> std::same_as<LastReset>;
    };

}  // namespace emosim
