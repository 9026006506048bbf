#pragma once

#include <concepts>
#include <optional>

#include "emosim/policies/context.hpp"

namespace emosim {
namespace detail {

template <class Policy>
concept ChangesWriter = requires(Policy& policy, Context& at) {
  { policy.after_writing(Emotion{}, at) } -> std::same_as<Emotion>;
};

}  // namespace detail

/// `std::optional<Emotion>(Emotion self, Context&)`: what an active agent writes, if anything, given its new emotion.
/// Optional: `Emotion after_writing(Emotion self, Context&)`, for what writing does to the writer.
template <class Policy>
concept WritingRule =
    detail::HasRole<Policy, role::writing_rule> && detail::CallableAs<Policy, std::optional<Emotion>, Emotion> &&
    (detail::ChangesWriter<Policy> || !requires { &Policy::after_writing; });

}  // namespace emosim
