#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "support.hpp"

namespace emosim::bench {

enum class Baseline : bool {
  plain,  ///< As in Algorithm 1: one loop, with a cheap draw for each agent's reset.
  tuned   ///< Jumps from reset to reset, and relaxes and scans the agents in loops that vectorise.
};

/// The paper's model as a careful programmer would write it without a calendar: flat arrays, running sums for the
/// walls, tabulated decay, alias sampling, one fast generator, and no check. Its draws are its own.
template <Baseline Kind>
class SweepOverAgents {
 public:
  SweepOverAgents(const Community& community, const Parameters& parameters)
      : community_(community), parameters_(parameters), walls_(community.network, parameters.gamma_h) {
    RandomStream random{parameters.seed};
    for (std::size_t i = 0; i < community.network.size(); ++i) {
      emotions_.push_back(random.emotion());
      next_.push_back(static_cast<std::int32_t>(parameters.start == Start::fresh
                                                    ? community.delays.draw_gap(random) - 1
                                                    : community.delays.draw_residual(random)));
    }
  }

  RunSummary run(Step steps) {
    RandomStream random{parameters_.seed + 1};
    summary_.seconds = seconds_of([&] {
      for (std::int32_t now = 0; now < steps; ++now) {
        if constexpr (Kind == Baseline::plain) {
          plain_step(now, random);
        } else {
          tuned_step(now, random);
        }
        for (const Message& message : outbox_)
          walls_.post(message, community_.network.weight(message.sender, message.recipient));
        summary_.messages += outbox_.size();
        outbox_.clear();
        walls_.advance_to(now + 1);
      }
    });
    return summary_;
  }

 private:
  void plain_step(std::int32_t now, RandomStream& shared) {
    RandomStream random = shared;
    const auto threshold = static_cast<std::uint64_t>(parameters_.p0 * 0x1p63);
    const Emotion keep{1 - parameters_.gamma_v, 1 - parameters_.gamma_a};
    const double drive = community_.signal(now);
    const std::span emotions{emotions_};
    const std::span next{next_};
    for (AgentId i = 0; i < emotions.size(); ++i) {
      if (random() >> 1 < threshold) emotions[i] = random.emotion();
      if (next[i] == now) {
        activate(i, now, drive, random);
      } else {
        emotions[i] = {emotions[i].valence * keep.valence, emotions[i].arousal * keep.arousal};
      }
    }
    shared = random;
  }

  void tuned_step(std::int32_t now, RandomStream& random) {
    const std::size_t size = emotions_.size();
    const double scale = 1 / std::log1p(-parameters_.p0);
    const auto skip = [&] { return static_cast<std::size_t>(std::log(1 - random.uniform()) * scale); };
    for (std::size_t i = skip(); i < size; i += 1 + skip()) emotions_[i] = random.emotion();
    const Emotion keep{1 - parameters_.gamma_v, 1 - parameters_.gamma_a};
    const double drive = community_.signal(now);
    updated_.clear();
    for (std::size_t first = 0; first < size; first += 32) {
      const std::size_t last = std::min(size, first + 32);
      int due = 0;
      for (std::size_t i = first; i < last; ++i) due += next_[i] == now ? 1 : 0;
      for (auto i = static_cast<AgentId>(first); due > 0; ++i) {
        if (next_[i] != now) continue;
        activate(i, now, drive, random);
        updated_.emplace_back(i, emotions_[i]);
        --due;
      }
    }
    for (Emotion& emotion : emotions_) emotion = {emotion.valence * keep.valence, emotion.arousal * keep.arousal};
    for (const auto& [i, emotion] : updated_) emotions_[i] = emotion;
  }

  void activate(AgentId i, std::int32_t now, double drive, RandomStream& random) {
    const Parameters& p = parameters_;
    const auto [v, a] = emotions_[i];
    const Emotion wall = walls_.wall(i);
    const Emotion mean = walls_.mean_field();
    const double field_v = (1 - p.q) * wall.valence + p.q * mean.valence;
    const double field_a =
        (1 - p.q) * (p.epsilon * wall.arousal + (1 - p.epsilon) * walls_.friends_arousal(i, v)) + p.q * mean.arousal;
    const Emotion self{(1 - p.gamma_v) * v + field_v * (p.c1 + p.c2 * (v - v * v * v)) * (1 - std::abs(v)),
                       (1 - p.gamma_a) * a + field_a * (1 - a)};
    emotions_[i] = self;
    if (random.uniform() < p.a0 * drive * self.arousal && !community_.network.links(i).empty()) {
      Context at{i, now, drive, p, RandomStream{random()}};
      outbox_.push_back({now, i, PaperRecipient{}(self, Friends{walls_, i}, at), self});
    }
    next_[i] = now + static_cast<std::int32_t>(community_.delays.draw_gap(random));
    ++summary_.activations;
  }

  Community community_;
  Parameters parameters_;
  Walls walls_;
  std::vector<Emotion> emotions_;
  std::vector<std::int32_t> next_;
  std::vector<std::pair<AgentId, Emotion>> updated_;
  std::vector<Message> outbox_;
  RunSummary summary_;
};

}  // namespace emosim::bench
