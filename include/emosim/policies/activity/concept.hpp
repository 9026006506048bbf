#pragma once

#include <concepts>

#include "emosim/policies/context.hpp"

namespace emosim {
namespace detail {

template <class Policy>
concept HasResidual = requires(Policy& policy, Context& at) {
  { policy.residual(at) } -> std::integral;
};

template <class Policy>
concept SeesEmotion = !CallableAs<Policy, Step> && CallableAs<Policy, Step, Emotion>;

template <class Policy>
Step next_gap(Policy& policy, Context& at, [[maybe_unused]] const Emotion& self) {
  if constexpr (SeesEmotion<Policy>) {
    return call(policy, at, self);
  } else {
    return call(policy, at);
  }
}

}  // namespace detail

/// `Step(Context&)` or `Step(Emotion self, Context&)`: the steps until the agent is next active, 1 or more.
/// `Step residual(Context&)` gives the first active step, 0 or more; only the stationary start needs it.
template <class Policy>
concept ActivitySampler = detail::HasRole<Policy, role::activity_sampler> &&
                          (detail::CallableAs<Policy, Step> || detail::SeesEmotion<Policy>) &&
                          (detail::HasResidual<Policy> || !requires { &Policy::residual; });

}  // namespace emosim
