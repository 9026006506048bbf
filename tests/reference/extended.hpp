#pragma once

#include <set>

#include "reference/algorithm1.hpp"

namespace emosim::reference {

/// How much of each of the studies a model has. All 0 is the paper's.
struct Features {
  double hide_negative = 0;
  Step hold = 0;  ///< Of messages below -0.3, whose senders are banned at `strikes`.
  int strikes = 1'000'000;
  double post_share = 0;  ///< Of messages that go to all followers.
  double notify = 0;
  double eagerness = 0;  ///< Shortens the gaps of aroused agents.
  std::uint32_t burst = 1;
  bool traits = false;
  double fatigue = 0;
  double unfriend = 0;
  Step turnover = 0;  ///< Every so many steps one agent leaves and one joins.
  std::size_t newcomers = 0;
};

/// Algorithm 1 with the features of all the studies, written out as plainly: no calendar, no running sum, no policy.
class Extended : public Algorithm1 {
 public:
  /// The community has an unlinked agent for each newcomer, last.
  Extended(const Community& community, const Parameters& parameters, Features features)
      : Algorithm1(community, parameters), f_(features), born_(emotions_.size() - features.newcomers) {}

  struct Record {
    std::int64_t parent = -1;
    bool rumour = false;
  };
  std::vector<Record> records;
  std::size_t delivered = 0;
  std::size_t link_changes = 0;

 private:
  struct Letter {
    std::size_t message;
    AgentId to;
    double weight;
    Step due;
  };

  [[nodiscard]] bool is_born(AgentId i) const override { return i < born_; }
  [[nodiscard]] bool is_present(AgentId i) const { return is_born(i) && !gone_.contains(i); }

  Emotion adjusted(AgentId i, Emotion force) override {
    const Traits& traits = community_.network.traits();
    return {f_.traits ? traits["susceptibility"][i] * force.valence + parameters_.gamma_v * traits["baseline"][i]
                      : force.valence,
            force.arousal / (1 + tiredness_[i])};
  }

  void act(AgentId i) override {
    const std::uint32_t count = !writes(i) || friends_[i].empty() ? 0 : emotions_[i].arousal > 0.5 ? f_.burst : 1;
    for (std::uint32_t place = 0; place < count; ++place) {
      RandomStream random = place == 0 ? stream(i, Purpose::recipient) : stream(i, Purpose::recipient).split(place);
      const bool is_post = random.split(99).uniform() < f_.post_share;
      messages_.push_back({now_, i, is_post ? nobody : recipient(i, random), emotions_[i]});
      records.push_back({newest_.contains(i) ? newest_[i] : -1, i == 0 || heard_.contains(i)});
      places_.push_back(place);
      tiredness_[i] += f_.fatigue;
    }
    RandomStream random = stream(i, Purpose::delay);
    const auto wait = static_cast<double>(community_.delays.draw_gap(random) - 1);
    waits_[i] = static_cast<Step>(wait * (emotions_[i].arousal > 0.5 ? 1 - f_.eagerness : 1));
  }

  /// The stream that the policy at this position gets for a message and a wall.
  [[nodiscard]] RandomStream stream_for(std::size_t message, AgentId to, Purpose purpose,
                                        std::uint64_t position) const {
    return RandomStream{parameters_.seed, messages_[message].sender, messages_[message].step, purpose}.split(
        std::uint64_t{to} << 32 | places_[message] << 12 | position);
  }

  void send(std::size_t k) {
    const Message& message = messages_[k];
    const bool is_hostile = message.emotion.valence < -0.3;
    strikes_[message.sender] += is_hostile ? 1 : 0;
    if (strikes_[message.sender] >= f_.strikes) return;
    for (AgentId j = 0; j < friends_.size(); ++j) {
      if (message.recipient == nobody ? !friends_[j].contains(message.sender) : j != message.recipient) continue;
      if (message.emotion.valence < 0 && stream_for(k, j, Purpose::delivery, 2).uniform() >= 1 - f_.hide_negative)
        continue;
      const Tie& tie = message.recipient == nobody ? friends_[j][message.sender] : friends_[message.sender][j];
      letters_.push_back({k, j, tie.weight, now_ + (is_hostile ? f_.hold : 0)});
    }
  }

  void unfriend(const Letter& letter, std::vector<Edge>& changes) const {
    const Message& message = messages_[letter.message];
    RandomStream random = stream_for(letter.message, letter.to, Purpose::reaction, 1);
    if (message.emotion.valence >= -0.3 || random.uniform() >= f_.unfriend) return;
    changes.insert(changes.end(), {{letter.to, message.sender, 0}, {message.sender, letter.to, 0}});
    const auto friend_of = [&](AgentId i) {
      if (i == nobody || friends_[i].empty()) return nobody;
      return std::next(friends_[i].begin(),
                       static_cast<int>(random.uniform() * static_cast<double>(friends_[i].size())))
          ->first;
    };
    const AgentId other = friend_of(friend_of(letter.to));
    if (other != nobody && other != message.sender && !friends_[letter.to].contains(other))
      changes.push_back({letter.to, other, 1});
  }

  void deliver() override {
    for (; handled_ < messages_.size(); ++handled_) send(handled_);
    std::vector<Edge> changes;
    for (const Letter& letter : letters_) {
      if (letter.due != now_ || !is_present(letter.to)) continue;
      put_on_wall(messages_[letter.message], letter.to, letter.weight);
      ++delivered;
      newest_[letter.to] = static_cast<std::int64_t>(letter.message);
      if (records[letter.message].rumour) heard_.insert(letter.to);
      if (stream_for(letter.message, letter.to, Purpose::reaction, 0).uniform() < f_.notify) waits_[letter.to] = 0;
      unfriend(letter, changes);
    }
    AgentId leaver = nobody;
    if (f_.turnover > 0 && now_ % f_.turnover == 0 && born_ < emotions_.size()) {
      RandomStream random = stream(0, Purpose::user);
      leaver = static_cast<AgentId>(random() % born_);
      const auto host = static_cast<AgentId>(random() % born_);
      const auto newcomer = static_cast<AgentId>(born_++);
      emotions_[newcomer] = RandomStream{parameters_.seed, newcomer, now_ + 1, Purpose::initial_emotion}.emotion();
      waits_[newcomer] = 0;
      changes.insert(changes.end(), {{newcomer, host, 2}, {host, newcomer, 0.5}});
    }
    for (const auto [i, j, weight] : changes) {
      if (i == j || !is_present(i) || !is_present(j)) continue;
      if (weight > 0) friends_[i][j].weight = weight;
      link_changes += weight > 0 ? 1 : friends_[i].erase(j);
    }
    if (leaver == nobody) return;
    gone_.insert(leaver);
    friends_[leaver].clear();
    for (auto& ties : friends_) ties.erase(leaver);
    waits_[leaver] = max_steps;
  }

  Features f_;
  std::size_t born_;
  std::set<AgentId> gone_, heard_;
  std::map<AgentId, double> tiredness_;
  std::map<AgentId, int> strikes_;
  std::map<AgentId, std::int64_t> newest_;
  std::vector<std::uint64_t> places_;
  std::vector<Letter> letters_;
};

}  // namespace emosim::reference
