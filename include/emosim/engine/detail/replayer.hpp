#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "emosim/engine/detail/activations.hpp"
#include "emosim/engine/detail/aftermath.hpp"

namespace emosim::detail {

/// Lets real messages drive an engine that has not run.
template <class Engine>
class Replayer {
 public:
  explicit Replayer(Engine& engine) : engine_(engine) {}

  std::vector<Emotion> replay(const Conversation& conversation, std::size_t count) {
    if (engine_.step() > 0 || engine_.broken_) reject("a replay needs a simulation that has not run; start another");
    if (conversation.users() > engine_.society_.joined() || conversation.step_length() != engine_.society_.step_length)
      reject("the messages have other users or steps than the community; make the Conversation with its network");
    engine_.broken_ = true;  // Its calendar is left behind.
    if constexpr (!SetsInitialEmotion<decltype(engine_.policies_.update)>) {
      for (auto& agent : engine_.agents_) agent.emotion = {0, 0.5};  // The mean of the random start.
    }
    const std::span<const Utterance> all = conversation.messages().first(std::min(count, conversation.size()));
    std::vector<Emotion> predictions;
    predictions.reserve(all.size());
    for (auto first = all.begin(); first != all.end();) {
      const auto end =
          std::find_if(first, all.end(), [&](const Utterance& later) { return later.time != first->time; });
      engine_.society_.walls.advance_to(conversation.step_of(*first));
      predict({first, end}, predictions);
      Aftermath<Engine>{engine_}.settle_real({first, end}, first - all.begin());
      first = end;
    }
    return predictions;
  }

 private:
  /// Messages of one moment do not see each other, and their sender reads once.
  void predict(std::span<const Utterance> moment, std::vector<Emotion>& predictions) {
    const auto now = static_cast<std::int32_t>(engine_.step());
    for (const Utterance& message : moment) {
      std::int32_t& since = engine_.agents_[message.sender].since;
      since = std::min(since, now);
    }
    for (const Utterance& message : moment) {
      if (engine_.agents_[message.sender].since <= now) {
        Activations<Engine>{engine_, engine_.timetable_.lanes().front(), 0}.feel_alone(message.sender);
        Aftermath<Engine>{engine_}.tell_of_activation(message.sender);
      }
      predictions.push_back(engine_.agents_[message.sender].emotion);
    }
  }

  Engine& engine_;
};

}  // namespace emosim::detail
