#pragma once

#include <concepts>
#include <optional>

#include "emosim/policies/context.hpp"

namespace emosim {

/// Several messages of one emotion in one activation. Each gets its own recipient.
struct Burst {
  Emotion emotion{};
  std::uint32_t messages = 1;
};

namespace detail {

template <class Policy>
concept ChangesWriter = requires(Policy& policy, Context& at) {
  { policy.after_writing(Emotion{}, at) } -> std::same_as<Emotion>;
};

inline Burst as_burst(const std::optional<Emotion>& text) { return text ? Burst{*text} : Burst{{}, 0}; }
inline Burst as_burst(Burst burst) { return burst; }

}  // namespace detail

/// `std::optional<Emotion>(Emotion self, Context&)`: what an active agent writes, if anything, given its new emotion.
/// It may return a `Burst` instead.
/// Optional: `Emotion after_writing(Emotion self, Context&)`, for what writing does to the writer.
template <class Policy>
concept WritingRule =
    detail::HasRole<Policy, role::writing_rule> &&
    (detail::CallableAs<Policy, std::optional<Emotion>, Emotion> || detail::CallableAs<Policy, Burst, Emotion>) &&
    (detail::ChangesWriter<Policy> || !requires { &Policy::after_writing; });

}  // namespace emosim
