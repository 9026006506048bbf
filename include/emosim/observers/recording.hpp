#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <numeric>
#include <string>
#include <vector>

#include "emosim/core/events.hpp"
#include "emosim/core/random.hpp"
#include "emosim/empirical/conversation.hpp"
#include "emosim/engine/events.hpp"

namespace emosim {

/// What a view shows of a run or a log, in a size that depends on neither: a sample of a large network, frames at even
/// distances, and a sample of the messages. The counts for an agent are of all its messages.
class Recording {
 public:
  static constexpr std::size_t most_agents = 4000;
  static constexpr std::size_t most_messages = 20'000;
  static constexpr std::int8_t unknown = -128;

  /// How many messages there were, how many had a valence, and the sum of those.
  struct Tally {
    std::size_t messages = 0, scored = 0;
    double valence = 0;  ///< The sum.
  };
  /// What the view shows at one moment.
  struct Frame {
    Step step = 0;                      ///< It shows the emotions after this step.
    Tally written{};                    ///< By all agents, since the frame before.
    std::vector<std::int8_t> states{};  ///< Each shown agent's valence and arousal, in hundredths.
  };
  /// A message that the view shows on its way.
  struct Flight {
    Step step = 0;
    AgentId sender = 0, recipient = 0;  ///< Places among those shown.
    std::int8_t valence = unknown;
    std::string text{};
    std::uint64_t lot = 0;
  };

  /// An observer of the next so many steps.
  template <class Running>
    requires requires(const Running& simulation) { simulation.community(); }
  Recording(const Running& simulation, Step steps, std::string title = {})
      : Recording(simulation.network(), simulation.community().step_length(), simulation.step(), steps,
                  std::move(title)) {}

  /// A user's emotion is that of its last message. `emotions` has one for each message; without any, the log's own
  /// count.
  Recording(const MessageLog& log, const Network& users, Conversation::Emotions emotions = {})
      : Recording(users, log.step_length(), 0, log.steps(), {}) {
    is_log = true;
    emotions = detail::emotions_for(log, emotions);
    std::vector<std::optional<AgentId>> agents;
    for (const std::string& label : log.labels()) agents.push_back(users.find_agent(label));
    std::vector<std::optional<Emotion>> last(users.size());
    for (std::size_t step = 0, k = 0; step < static_cast<std::size_t>(log.steps()); ++step) {
      for (; k < log.size() && log.step_of(log.entries()[k]) == static_cast<Step>(step); ++k) {
        const std::optional<AgentId> sender = agents[log.entries()[k].sender];
        const std::optional<AgentId> recipient = agents[log.entries()[k].recipient];
        if (!sender || !recipient) continue;
        const std::optional<Emotion> emotion = emotions.empty() ? std::nullopt : emotions[k];
        if (emotion) last[*sender] = emotion;
        count_written(*sender, emotion);
        add_arrival(static_cast<Step>(step), *sender, *recipient, emotion,
                    log.texts().empty() ? std::string_view{} : log.texts()[k]);
      }
      end_step(static_cast<Step>(step), [&](AgentId agent) { return last[agent]; });
    }
  }

  void operator()(const Message& message) { count_written(message.sender, message.emotion); }
  void operator()(const Arrival& arrival) {
    add_arrival(arrival.step, arrival.post.message.sender, arrival.recipient, arrival.post.message.emotion, {});
  }
  void operator()(const StepSummary& done, const auto& simulation) {
    end_step(done.step, [&](AgentId agent) {
      return simulation.is_present(agent) ? std::optional{simulation.emotion(agent)} : std::nullopt;
    });
  }

  std::string name;
  Network network;
  StepLength step_length;
  bool is_log = false;
  Step first_step = 0;
  std::vector<AgentId> shown;
  std::vector<Frame> frames;
  std::vector<Flight> flights;                     ///< In order of time.
  double flight_share = 1;                         ///< Of the messages between those shown.
  std::vector<Tally> sent;                         ///< By place.
  std::vector<std::map<AgentId, Tally>> received;  ///< By place, and then by the sender's number in the network.

 private:
  Recording(Network all, StepLength step, Step first, Step steps, std::string title)
      : name(std::move(title)),
        network(std::move(all)),
        step_length(step),
        first_step(first),
        end_(first + detail::in_range("the steps of a recording", steps, 1, max_steps)),
        places_(network.size(), nobody) {
    choose_agents();
    sent.resize(shown.size());
    received.resize(shown.size());
    const auto most_frames =
        static_cast<Step>(std::min<std::size_t>(720, 600'000 / std::max<std::size_t>(shown.size(), 1)));
    stride_ = (steps + most_frames - 1) / most_frames;
  }

  /// All, or else a neighbourhood: outward along the links from the agent with the most, and then from the next.
  void choose_agents() {
    std::vector<AgentId> seeds(network.size());
    std::iota(seeds.begin(), seeds.end(), AgentId{0});
    const bool is_sampled = network.size() > most_agents;
    const std::size_t wanted = is_sampled ? most_agents / 2 : network.size();
    if (is_sampled) detail::sort_by(seeds, [&](AgentId agent) { return -std::ssize(network.links(agent)); });
    const auto show = [&](AgentId agent) {
      if (places_[agent] != nobody || shown.size() == wanted) return;
      places_[agent] = static_cast<AgentId>(shown.size());
      shown.push_back(agent);
    };
    for (std::size_t seed = 0, next = 0; shown.size() < wanted; ++seed) {
      for (show(seeds[seed]); is_sampled && next < shown.size(); ++next) {
        // A few links of each, or one hub's friends would be all that is shown.
        for (const Link& link :
             network.links(shown[next]).first(std::min<std::size_t>(network.links(shown[next]).size(), 30)))
          show(link.target);
      }
    }
  }

  static std::int8_t hundredths(double value) {
    return static_cast<std::int8_t>(std::lround(100 * std::clamp(value, -1.27, 1.27)));
  }

  static void add(Tally& tally, const std::optional<Emotion>& emotion) {
    tally = {tally.messages + 1, tally.scored + (emotion ? 1 : 0), tally.valence + (emotion ? emotion->valence : 0)};
  }

  void count_written(AgentId sender, const std::optional<Emotion>& emotion) {
    add(written_, emotion);
    if (places_[sender] != nobody) add(sent[places_[sender]], emotion);
  }

  void add_arrival(Step step, AgentId sender, AgentId recipient, const std::optional<Emotion>& emotion,
                   std::string_view text) {
    if (places_[recipient] == nobody) return;
    add(received[places_[recipient]][sender], emotion);
    const std::uint64_t lot = lots_();
    if (places_[sender] == nobody || lot > highest_lot_) return;
    std::size_t length = std::min<std::size_t>(text.size(), 120);
    while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
    flights.push_back({step, places_[sender], places_[recipient], emotion ? hundredths(emotion->valence) : unknown,
                       detail::concat(text.substr(0, length), length < text.size() ? "…" : ""), lot});
    while (flights.size() > most_messages) {
      flight_share /= 2;
      highest_lot_ /= 2;
      std::erase_if(flights, [&](const Flight& flight) { return flight.lot > highest_lot_; });
    }
  }

  template <class EmotionOf>
  void end_step(Step step, EmotionOf emotion_of) {
    if ((step - first_step + 1) % stride_ != 0 && step + 1 != end_) return;
    Frame& frame = frames.emplace_back(Frame{step, std::exchange(written_, {})});
    for (const AgentId agent : shown) {
      const std::optional<Emotion> emotion = emotion_of(agent);
      frame.states.push_back(emotion ? hundredths(emotion->valence) : unknown);
      frame.states.push_back(emotion ? hundredths(emotion->arousal) : unknown);
    }
  }

  Step end_;
  Step stride_ = 1;
  std::vector<AgentId> places_;
  Tally written_;
  RandomStream lots_{1, Purpose::experiment};
  std::uint64_t highest_lot_ = RandomStream::max();
};

}  // namespace emosim
