#pragma once

#include <concepts>

#include "emosim/policies/context.hpp"

namespace emosim {
namespace detail {

template <class Policy>
concept HasLength = requires(const Policy& policy) {
  { policy.length() } -> std::integral;
};

}  // namespace detail

/// `double(Step)`: p(t) ≥ 0, asked once a step. Optional: `Step length() const`, for a signal that ends.
template <class Policy>
concept DrivingSignal = detail::HasRole<Policy, role::driving_signal> && detail::CallableAs<Policy, double, Step> &&
                        (detail::HasLength<Policy> || !requires { &Policy::length; });

}  // namespace emosim
