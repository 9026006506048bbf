#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <unordered_map>
#include <vector>

#include "emosim/core/measured.hpp"
#include "emosim/core/outcomes.hpp"
#include "emosim/empirical/conversation.hpp"
#include "emosim/stats/detail/moments.hpp"

namespace emosim {

/// How much some messages are a conversation. Steps here are five minutes from the first message, in any model.
struct Scorecard {
  double answered = 0;   ///< The share of messages i → j for which some j → i follows 1 to 12 steps later.
  double continued = 0;  ///< The share of messages whose sender writes again 1 to 12 steps later.
  double same_step = 0;  ///< The share of messages whose sender has an earlier one in the same step.
  double top_share = 0;  ///< The share of messages from the 20 busiest senders.
  /// (σ - μ) / (σ + μ) of the gaps in steps between a sender's messages (Goh and Barabási 2008). `missing` without
  /// gaps.
  double burstiness = missing;

  /// The five numbers by name.
  [[nodiscard]] Outcomes outcomes() const {
    return {{"answered", answered},
            {"continued", continued},
            {"same_step", same_step},
            {"top_share", top_share},
            {"burstiness", burstiness}};
  }
};

namespace detail {

inline std::vector<Step> scorecard_steps(std::span<const Utterance> messages) {
  std::vector<Step> steps;
  steps.reserve(messages.size());
  for (const Utterance& message : messages)
    steps.push_back((message.time - messages[0].time) / std::chrono::minutes{5});
  return steps;
}

/// For each message, 1 if one whose `key` is this one's `wanted` follows 1 to 12 steps later, and else 0.
template <class Key, class Wanted>
std::vector<double> followed_within_an_hour(std::span<const Utterance> messages, Key key, Wanted wanted) {
  const std::vector<Step> steps = scorecard_steps(messages);
  std::vector<double> followed(messages.size());
  std::unordered_map<std::uint64_t, Step> next;
  for (std::size_t k = messages.size(), known = k; k-- > 0;) {
    for (; steps[known - 1] > steps[k]; --known) next[key(messages[known - 1])] = steps[known - 1];
    const auto found = next.find(wanted(messages[k]));
    followed[k] = found != next.end() && found->second - steps[k] <= 12 ? 1 : 0;
  }
  return followed;
}

inline std::vector<double> were_answered(std::span<const Utterance> messages) {
  return followed_within_an_hour(
      messages, [](const Utterance& one) { return pair_key(one.sender, one.recipient); },
      [](const Utterance& one) { return pair_key(one.recipient, one.sender); });
}

}  // namespace detail

/// How much the messages are like a conversation: how soon they are answered, and how they bunch.
inline Measured<Scorecard> scorecard(const Conversation& conversation) {
  const std::span<const Utterance> messages = conversation.messages();
  if (messages.empty()) return NotMeasurable{"there is no message between two users"};
  const auto size = static_cast<double>(messages.size());
  const auto sender = std::mem_fn(&Utterance::sender);
  Scorecard card{.answered = detail::mean_of(detail::were_answered(messages)),
                 .continued = detail::mean_of(detail::followed_within_an_hour(messages, sender, sender))};

  const std::vector<Step> steps = detail::scorecard_steps(messages);
  std::vector<Step> last(conversation.users(), never);
  std::vector<double> gaps;
  for (std::size_t k = 0; k < messages.size(); ++k) {
    if (const Step before = std::exchange(last[messages[k].sender], steps[k]); before != never)
      gaps.push_back(static_cast<double>(steps[k] - before));
  }
  card.same_step = static_cast<double>(std::count(gaps.begin(), gaps.end(), 0)) / size;
  if (const double mean = gaps.empty() ? 0 : detail::mean_of(gaps); mean > 0) {
    const double deviation = std::sqrt(detail::squared_deviations(gaps) / static_cast<double>(gaps.size()));
    card.burstiness = (deviation - mean) / (deviation + mean);
  }

  std::vector<double> counts = detail::sent_by_each(conversation, 20);
  std::partial_sort(counts.begin(), counts.begin() + 20, counts.end(), std::greater<>{});
  card.top_share = std::accumulate(counts.begin(), counts.begin() + 20, 0.0) / size;
  return card;
}

}  // namespace emosim
