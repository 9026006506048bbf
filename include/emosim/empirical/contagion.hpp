#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "emosim/core/scale.hpp"
#include "emosim/empirical/conversation.hpp"
#include "emosim/network/generators.hpp"
#include "emosim/stats/detail/grouped_slope.hpp"
#include "emosim/stats/interval.hpp"

namespace emosim {

/// Which pairs `contagion` takes, and how it tests them.
struct ContagionOptions {
  Axis axis = Axis::valence;
  Scale lag_minutes{0, 24 * 60};  ///< Keeps the pairs whose stimulus is older than `low`, and at most `high` old.
  int sign = 0;                   ///< 1 or -1 keeps the pairs whose stimulus has a valence of that sign.
  std::size_t shuffles = 0;       ///< For `p_value`.
  std::uint64_t seed = 1;
};

/// How far the emotion that someone received moves the one that they write next. Intervals are at 95%, with errors
/// clustered by link.
struct Contagion {
  std::size_t pairs = 0;
  /// Those whose stimuli vary, on which `slope` rests. Under some 30, its interval is too narrow.
  std::size_t links = 0;
  Interval naive{};  ///< The least-squares slope over all pairs.
  Interval slope{};  ///< The same within each link, which removes who talks to whom.
  double error = 0;  ///< Of `slope`.
  /// How often stimuli that are shuffled within links give a slope as far from 0.
  std::optional<double> p_value{};
};

namespace detail {

inline std::vector<GroupedPoint> stimuli_and_responses(const Conversation& conversation,
                                                       const ContagionOptions& options) {
  std::vector<GroupedPoint> pairs;
  std::vector<const Utterance*> unused(conversation.users());
  for (const Utterance& message : conversation.messages()) {
    const Utterance* stimulus = unused[message.sender];
    unused[message.recipient] = &message;
    if (stimulus == nullptr || stimulus->time == message.time) continue;
    unused[message.sender] = nullptr;
    const double minutes = std::chrono::duration<double, std::ratio<60>>{message.time - stimulus->time}.count();
    if (!stimulus->emotion || !message.emotion || minutes <= options.lag_minutes.low ||
        minutes > options.lag_minutes.high)
      continue;
    if (options.sign != 0 && options.sign * stimulus->emotion->valence <= 0) continue;
    pairs.push_back({pair_key(stimulus->sender, message.sender), along(options.axis, *stimulus->emotion),
                     along(options.axis, *message.emotion)});
  }
  return pairs;
}

inline double shuffled_p_value(GroupedPoints pairs, double slope, const ContagionOptions& options) {
  RandomStream random{options.seed, Purpose::experiment};
  double as_far = 1;
  for (std::size_t shuffle = 0; shuffle < options.shuffles; ++shuffle) {
    pairs.for_each_group([&](std::span<GroupedPoint> link) {
      for (std::size_t k = 1; k < link.size(); ++k) std::swap(link[k].x, link[below(k + 1, random)].x);
    });
    as_far += std::abs(pairs.within().value) >= std::abs(slope) - 1e-12 ? 1 : 0;
  }
  return as_far / static_cast<double>(options.shuffles + 1);
}

}  // namespace detail

/// A message's stimulus is the last one that its writer received, if that is earlier and was no stimulus before. The
/// slope does not rule out a shared topic or an outside event, and errors in the emotions shrink it.
inline Measured<Contagion> contagion(const Conversation& conversation, const ContagionOptions& options = {}) {
  detail::GroupedPoints pairs{detail::stimuli_and_responses(conversation, options)};
  if (pairs.size() == 0) return NotMeasurable{"no message with an emotion follows one that its writer received"};
  const auto within = pairs.within();
  if (within.groups < 2) return NotMeasurable{"fewer than two links have stimuli that vary"};
  const auto interval = [](detail::GroupedPoints::Slope slope) {
    return Interval{slope.value, slope.value - 1.96 * slope.error, slope.value + 1.96 * slope.error};
  };
  Contagion found{pairs.size(), within.groups, interval(pairs.pooled()), interval(within), within.error};
  if (options.shuffles > 0) found.p_value = detail::shuffled_p_value(std::move(pairs), within.value, options);
  return found;
}

}  // namespace emosim
