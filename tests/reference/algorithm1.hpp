#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "emosim/empirical/community.hpp"
#include "emosim/policies/influence/reset_clock.hpp"

namespace emosim::reference {

/// Algorithm 1 of the paper as printed: every message is kept, every field is summed anew in each step, and every
/// agent is visited. It shares with the engine only the inputs and the random draws.
class Algorithm1 {
 public:
  Algorithm1(const Community& community, const Parameters& parameters)
      : community_(community), parameters_(parameters), clock_(parameters.p0), walls_(community.network.size()) {
    for (AgentId i = 0; i < community.network.size(); ++i) {
      emotions_.push_back(stream(i, Purpose::initial_emotion).emotion());
      RandomStream random = stream(i, Purpose::first_activation);
      waits_.push_back(parameters.start == Start::fresh ? community.delays.draw_gap(random) - 1
                                                        : community.delays.draw_residual(random));
    }
  }

  [[nodiscard]] const std::vector<Message>& messages() const { return messages_; }
  [[nodiscard]] const std::vector<Emotion>& emotions() const { return emotions_; }

  void run(Step steps) {
    for (const Step end = now_ + steps; now_ < end; ++now_) {
      compute_fields();
      for (AgentId i = 0; i < emotions_.size(); ++i) {
        const Context at{i, now_, 0, parameters_, stream(i, Purpose::user)};
        if (clock_.last(now_, at).step == now_)
          emotions_[i] = parameters_.reset.value_or(stream(i, Purpose::reset_emotion).emotion());
      }
      for (AgentId i = 0; i < emotions_.size(); ++i) {
        if (waits_[i] > 0) {
          emotions_[i].valence *= 1 - parameters_.gamma_v;
          emotions_[i].arousal *= 1 - parameters_.gamma_a;
          --waits_[i];
          continue;
        }
        update(i);
        const double chance = parameters_.a0 * community_.signal(now_) * emotions_[i].arousal;
        if (stream(i, Purpose::writing).uniform() < chance && !community_.network.links(i).empty()) write(i);
        RandomStream random = stream(i, Purpose::delay);
        waits_[i] = community_.delays.draw_gap(random) - 1;
      }
    }
  }

 private:
  struct Entry {
    Step step;
    Emotion emotion;
    double weight;
  };

  [[nodiscard]] RandomStream stream(AgentId i, Purpose purpose) const { return {parameters_.seed, i, now_, purpose}; }

  [[nodiscard]] Emotion field(const std::vector<Entry>& entries) const {
    if (entries.empty()) return {};
    const Step last = entries.back().step;
    Emotion sum;
    double norm = 0;
    for (const Entry& entry : entries) {
      const double weight = entry.weight * std::exp(-parameters_.gamma_h * static_cast<double>(last - entry.step));
      sum.valence += weight * entry.emotion.valence;
      sum.arousal += weight * entry.emotion.arousal;
      norm += weight;
    }
    const double age = std::exp(-parameters_.gamma_h * static_cast<double>(now_ - last));
    return {sum.valence / norm * age, sum.arousal / norm * age};
  }

  void compute_fields() {
    mean_field_ = field(everything_);
    for (std::size_t i = 0; i < walls_.size(); ++i) wall_fields_[i] = field(walls_[i]);
    for (std::size_t link = 0; link < links_.size(); ++link) link_fields_[link] = field(links_[link]).arousal;
  }

  [[nodiscard]] double attention(Link link, double v) const {
    return link.weight * (1 + wall_fields_[link.target].valence * v);
  }

  void update(AgentId i) {
    const Parameters& p = parameters_;
    const auto [v, a] = emotions_[i];
    double above = 0;
    double below = 0;
    for (const Link link : community_.network.links(i)) {
      above += attention(link, v) * wall_fields_[link.target].arousal;
      below += attention(link, v);
    }
    const double friends = below == 0 ? 0 : above / below;
    const double force_v = ((1 - p.q) * wall_fields_[i].valence + p.q * mean_field_.valence) *
                           (p.c1 + p.c2 * (v - std::pow(v, 3))) * (1 - std::abs(v));
    const double force_a =
        ((1 - p.q) * (p.epsilon * wall_fields_[i].arousal + (1 - p.epsilon) * friends) + p.q * mean_field_.arousal) *
        (1 - a);
    emotions_[i] = {std::clamp((1 - p.gamma_v) * v + force_v, -1.0, 1.0),
                    std::clamp((1 - p.gamma_a) * a + force_a, 0.0, 1.0)};
  }

  [[nodiscard]] std::vector<double> scores(AgentId i) const {
    const double beta = parameters_.beta.value_or(parameters_.epsilon);
    const double v = emotions_[i].valence;
    double strength = 0;
    double total_attention = 0;
    std::vector<double> weights;
    for (const Link link : community_.network.links(i)) {
      strength += link.weight;
      total_attention += attention(link, v);
      weights.push_back(link.weight);
    }
    std::vector<double> s;
    for (const Link link : community_.network.links(i)) {
      const auto back = community_.network.find_link(link.target, i);
      const double opening =
          total_attention == 0 ? 0 : attention(link, v) * wall_fields_[link.target].arousal / total_attention;
      s.push_back(beta * link.weight * (back ? link_fields_[*back] : 0) / strength + (1 - beta) * opening);
    }
    return *std::max_element(s.begin(), s.end()) > 0 ? s : weights;
  }

  void write(AgentId i) {
    std::vector<double> cumulative = scores(i);
    std::partial_sum(cumulative.begin(), cumulative.end(), cumulative.begin());
    const double point = stream(i, Purpose::recipient).uniform() * cumulative.back();
    const auto k = static_cast<std::size_t>(std::upper_bound(cumulative.begin(), cumulative.end() - 1, point) -
                                            cumulative.begin());
    const Link link = community_.network.links(i)[k];
    messages_.push_back({now_, i, link.target, emotions_[i]});
    everything_.push_back({now_, emotions_[i], link.weight});
    walls_[link.target].push_back(everything_.back());
    links_[community_.network.first_link(i) + k].push_back({now_, emotions_[i], 1});
  }

  Community community_;
  Parameters parameters_;
  ResetClock clock_;
  Step now_ = 0;
  std::vector<Emotion> emotions_;
  std::vector<Step> waits_;
  std::vector<Message> messages_;
  std::vector<Entry> everything_;
  std::vector<std::vector<Entry>> walls_;
  std::vector<std::vector<Entry>> links_{community_.network.link_count()};
  Emotion mean_field_;
  std::vector<Emotion> wall_fields_ = std::vector<Emotion>(walls_.size());
  std::vector<double> link_fields_ = std::vector<double>(links_.size());
};

}  // namespace emosim::reference
