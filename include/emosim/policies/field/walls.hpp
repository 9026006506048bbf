#pragma once

#include <algorithm>
#include <cstdint>

#include "emosim/core/decay.hpp"
#include "emosim/core/detail/memory.hpp"
#include "emosim/core/message.hpp"
#include "emosim/network/network.hpp"

namespace emosim {

/// A message as it lands, with what it did to the recipient's wall at the message's own step.
struct Delivery {
  Message message;
  double weight;  ///< W of the link that it came along.
  Emotion wall_before;
  Emotion wall_after;
};

/// All that has been written so far, as running sums, seen from the current step t:
///
///     h(t) = Σ w z e^(-γh (t_last - t_m)) / Σ w e^(-γh (t_last - t_m)) · e^(-γh (t - t_last))
///
/// over messages m with value z and weight w, the newest of them written at t_last. An empty set gives 0.
class Walls {
 public:
  Walls(Network network, double gamma_h)
      : network_(std::move(network)), ageing_(gamma_h), walls_(network_.size()), replies_(network_.link_count()) {}

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] Step step() const { return step_; }

  /// e^(-γh k).
  [[nodiscard]] const Decay& ageing() const { return ageing_; }

  /// h_i: the messages to an agent, each weighted by its link.
  [[nodiscard]] Emotion wall(AgentId agent) const { return aged(walls_[agent]); }

  /// h_mf: all walls taken as one.
  [[nodiscard]] Emotion mean_field() const { return mean_field_now_; }

  /// h_ji: the arousal of what has come back along link number `link`, which leads from i to j.
  [[nodiscard]] double reply_arousal(std::size_t link) const {
    const Replies& replies = replies_[link];
    return replies.last == never ? 0 : replies.arousal * ageing_.unflushed(step_ - replies.last);
  }

  /// When something last came back along that link, or `never`.
  [[nodiscard]] Step last_reply(std::size_t link) const { return replies_[link].last; }

  /// hbar_i = Σ W_ij h_j^a (1 + h_j^v v) / Σ W_ij (1 + h_j^v v), or 0 where the denominator is 0.
  [[nodiscard]] double friends_arousal(AgentId agent, double valence) const {
    double arousal = 0;
    double attention = 0;
    for (const Link& link : network_.links(agent)) {
      const Emotion theirs = wall(link.target);
      const double share = link.weight * (1 + theirs.valence * valence);
      arousal += share * theirs.arousal;
      attention += share;
    }
    return attention > 0 ? arousal / attention : 0;
  }

  /// Adds a message of the current step, which came along a link of this weight.
  Delivery post(const Message& message, double weight) {
    const Emotion before = wall(message.recipient);
    add(walls_[message.recipient], message.emotion, weight);
    add(everything_, message.emotion, weight);
    if (const auto back = network_.find_link(message.recipient, message.sender)) {
      Replies& replies = replies_[*back];
      replies.count = replies.count * ageing_(step_ - replies.last) + 1;
      replies.arousal += (message.emotion.arousal - replies.arousal) / replies.count;
      replies.last = step_;
    }
    return {message, weight, before, walls_[message.recipient].mean};
  }

  void advance_to(Step step) {
    step_ = step;
    mean_field_now_ = aged(everything_);
  }

 private:
  struct Wall {
    Emotion mean;
    double weight = 0;
    Step last = never;
  };
  struct Replies {
    double arousal = 0;
    double count = 0;
    Step last = never;
  };

  [[nodiscard]] Emotion aged(const Wall& sums) const {
    const double factor = sums.last == never ? 0 : ageing_.unflushed(step_ - sums.last);
    return {sums.mean.valence * factor, sums.mean.arousal * factor};
  }

  void add(Wall& sums, Emotion emotion, double weight) const {
    const double older = sums.weight * ageing_(step_ - sums.last);
    sums.weight = older + weight;
    sums.mean = {(older * sums.mean.valence + weight * emotion.valence) / sums.weight,
                 (older * sums.mean.arousal + weight * emotion.arousal) / sums.weight};
    sums.last = step_;
  }

  Network network_;
  Decay ageing_;
  detail::LargeVector<Wall> walls_;
  detail::LargeVector<Replies> replies_;
  Wall everything_;
  Emotion mean_field_now_;
  Step step_ = 0;
};

}  // namespace emosim
