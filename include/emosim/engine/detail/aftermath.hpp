#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "emosim/empirical/conversation.hpp"
#include "emosim/engine/detail/mail.hpp"
#include "emosim/engine/detail/policy_set.hpp"

namespace emosim::detail {

/// The second phase of a step, on one thread: messages are numbered, routed and delivered, reactions hear of it all,
/// and what they ask for is done. A model without deliveries or reactions compiles to the numbering and the walls
/// alone.
template <class Engine>
class Aftermath {
 public:
  explicit Aftermath(Engine& engine)
      : engine_(engine), society_(engine.society_), mail_(engine.mail_), now_(engine.step()) {}

  StepSummary settle(double drive, bool with_parents) {
    const bool is_direct = engine_.policies_.delivers_as_written();
    mail_.collect(engine_.timetable_.lanes());
    if (with_parents || Policies::has_reactions || !is_direct) {
      for (Post& post : mail_.written()) society_.find_parent(post);
    }
    if constexpr (Policies::reacts_to_activations) {
      engine_.timetable_.for_each_taken([&](AgentId agent) { tell_of_activation(agent); });
    }
    for (Post& post : mail_.written()) react(post, [&](std::size_t policy) { return stream(post, nobody, policy); });
    if (!is_direct) mail_.route(scene(), [&](auto visit) { for_each_of(engine_.policies_.deliveries, visit); });
    mail_.drop_absent(society_);

    expect_deliveries();
    for (const Mail::Due& due : mail_.due()) deliver(mail_.arrival(due, now_), due.weight);
    const StepSummary summary{now_, drive, engine_.active_, mail_.written().size(), mail_.due().size()};
    react(summary, [&](std::size_t policy) { return stream(nobody, policy); });
    if constexpr (Policies::has_reactions) grant(society_.requests);
    return summary;
  }

  /// In a replay the log says who reads and who receives, so nothing is routed, and no request is granted.
  void settle_real(std::span<const Utterance> messages, MessageId first) {
    for (const Utterance& real : messages) {
      if (!real.emotion) continue;
      Post post{.message = {now_, real.sender, real.recipient, *real.emotion}, .id = first++};
      if constexpr (Policies::has_reactions) society_.find_parent(post);
      react(post, [&](std::size_t policy) { return stream(post, nobody, policy); });
      const double weight = society_.walls.weight(real.sender, real.recipient);
      deliver({now_, real.recipient, post}, weight > 0 ? weight : 1);
    }
    if constexpr (Policies::has_reactions) society_.requests = {};
  }

  void tell_of_activation(AgentId agent) {
    const Activation active{now_, agent, engine_.agents_[agent].emotion};
    react(active, [&](std::size_t policy) { return stream(agent, policy); });
  }

 private:
  using Policies = typename Engine::PolicySet;
  using Aggregator = typename Engine::Aggregator;

  [[nodiscard]] Scene scene() const {
    const auto read = [](const void* erased, AgentId agent) {
      const auto& engine = *static_cast<const Engine*>(erased);
      return engine.emotion_at(agent, engine.step() + 1);
    };
    return {society_, engine_.parameters_, {&engine_, read}};
  }

  [[nodiscard]] RandomStream stream(AgentId agent, std::size_t policy) const {
    return RandomStream{engine_.parameters_.seed, agent, now_, Purpose::reaction}.split(~std::uint64_t{policy} -
                                                                                        (1U << 11));
  }
  [[nodiscard]] RandomStream stream(const Post& post, AgentId recipient, std::size_t policy) const {
    return Mail::stream_for(engine_.parameters_.seed, post, recipient, Purpose::reaction, policy);
  }

  template <class Event, class Stream>
  void react([[maybe_unused]] Event& event, [[maybe_unused]] Stream stream_of) {
    for_each_of(engine_.policies_.reactions, [&]<class Policy>(Policy& policy, [[maybe_unused]] std::size_t index) {
      if constexpr (ReactsTo<Policy, Event>) {
        World world{scene()};
        world.random = stream_of(index);
        policy(event, world);
      }
    });
  }

  /// Calls one of the aggregator's hooks, with the memories if it has any.
  template <class Hook>
  void tell_aggregator(Hook hook) {
    if constexpr (Remembers<Aggregator>) {
      hook(engine_.policies_.fields, Memories<typename Engine::Memory>{engine_.agents_.data()});
    } else {
      hook(engine_.policies_.fields);
    }
  }

  /// Starts their loads, so that the waits overlap. Each pass needs what the one before has fetched.
  [[gnu::flatten]] void expect_deliveries() const {
    for (const Mail::Due& due : mail_.due()) Insides::expect_recipient(society_.walls, due.recipient);
    if constexpr (std::same_as<Aggregator, PaperFields>) {
      const auto followers_of = [&](const Mail::Due& due) {
        return Insides::followers_of(engine_.policies_.fields, due.recipient);
      };
      for (const Mail::Due& due : mail_.due()) prefetch(followers_of(due).data());
      for (const Mail::Due& due :
           mail_.due().first(engine_.is_large() ? std::min<std::size_t>(mail_.due().size(), 256) : 0)) {
        prefetch(&engine_.agents_[due.recipient]);
        for (const Link& follower : followers_of(due)) prefetch(&engine_.agents_[follower.target]);
      }
    }
  }

  void deliver(const Arrival& arrival, double weight) {
    const Post& post = arrival.post;
    const Delivery delivery =
        society_.walls.post({now_, post.message.sender, arrival.recipient, post.message.emotion}, weight, post.id);
    tell_aggregator(
        [&](auto& fields, auto... memories) { fields.deliver(delivery, std::as_const(society_.walls), memories...); });
    react(arrival, [&](std::size_t policy) { return stream(post, arrival.recipient, policy); });
  }

  void grant(Society::Requests& requests) {
    for (const AgentId agent : requests.joining) {
      if (!engine_.is_pinned(agent)) engine_.agents_[agent].emotion = engine_.initial_emotion(agent, now_ + 1);
      engine_.agents_[agent].since = static_cast<std::int32_t>(now_ + 1);
      engine_.timetable_.book(now_, 1, {agent});
    }
    for (const Edge edge : requests.links) {
      if (edge.source != edge.target && society_.is_present(edge.source) && society_.is_present(edge.target))
        set_link(edge);
    }
    for (const AgentId agent : requests.leaving) {
      while (!society_.followers(agent).empty()) set_link({society_.followers(agent).back().target, agent, 0});
      while (!society_.walls.links(agent).empty()) set_link({agent, society_.walls.links(agent).back().target, 0});
      society_.remove(agent);
      engine_.timetable_.cancel(agent);
    }
    for (const auto& [agent, wait] : requests.wakes) {
      if (society_.is_present(agent)) engine_.timetable_.book_if_sooner(now_, wait, agent);
    }
    requests.joining.clear();
    requests.links.clear();
    requests.leaving.clear();
    requests.wakes.clear();
  }

  void set_link(Edge edge) {
    if (society_.walls.weight(edge.source, edge.target) == edge.weight) return;
    society_.set_link(edge);
    if constexpr (Relinks<Aggregator>) {
      tell_aggregator(
          [&](auto& fields, auto... memories) { fields.relink(edge, std::as_const(society_.walls), memories...); });
    } else if (Prepares<Aggregator>) {
      throw PolicyError(
          "a link has changed, but the field aggregator may have kept the first ones in its prepare; give it "
          "relink(const Edge&, const Walls&), which is empty if it keeps none");
    }
  }

  Engine& engine_;
  Society& society_;
  Mail& mail_;
  Step now_;
};

}  // namespace emosim::detail
