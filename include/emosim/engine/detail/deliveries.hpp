#pragma once

#include <algorithm>
#include <utility>

#include "emosim/empirical/conversation.hpp"
#include "emosim/engine/detail/run_state.hpp"

namespace emosim::detail {

/// The second phase of a step, on one thread: messages are numbered, routed and delivered, reactions hear of it all,
/// and what they ask for is done. A model without deliveries or reactions compiles to the numbering and the walls
/// alone.
template <class Policies>
class Deliveries {
 public:
  explicit Deliveries(RunState<Policies>& run) : run_(run), society_(run.society), mail_(run.mail), now_(run.step()) {}

  StepSummary settle(double drive, bool with_parents) {
    const bool is_direct = run_.policies.delivers_as_written();
    mail_.collect(run_.timetable.groups());
    if (with_parents || Policies::has_reactions || !is_direct) {
      for (Post& post : mail_.written()) society_.find_parent(post);
    }
    if constexpr (Policies::reacts_to_activations) {
      run_.timetable.for_each_taken([&](AgentId agent) { tell_of_activation(agent); });
    }
    for (Post& post : mail_.written()) react(post, [&](std::size_t policy) { return stream(post, nobody, policy); });
    if (!is_direct) mail_.route(scene(), [&](auto visit) { for_each_of(run_.policies.deliveries, visit); });
    mail_.drop_absent(society_);

    prefetch_deliveries();
    for (const Mail::Due& due : mail_.due()) deliver(mail_.arrival(due, now_), due.weight);
    const StepSummary summary{now_, drive, run_.timetable.active(), mail_.written().size(), mail_.due().size()};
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
    const Activation active{now_, agent, run_.agents[agent].emotion};
    react(active, [&](std::size_t policy) { return stream(agent, policy); });
  }

 private:
  using Aggregator = decltype(Policies::fields);

  [[nodiscard]] Scene scene() const {
    const auto read = [](const void* erased, AgentId agent) {
      const auto& run = *static_cast<const RunState<Policies>*>(erased);
      return run.emotion_at(agent, run.step() + 1);
    };
    return {society_, run_.parameters, {&run_, read}};
  }

  [[nodiscard]] RandomStream stream(AgentId agent, std::size_t policy) const {
    return RandomStream{run_.parameters.seed, agent, now_, Purpose::reaction}.split(~std::uint64_t{policy} -
                                                                                    (1U << 11));
  }
  [[nodiscard]] RandomStream stream(const Post& post, AgentId recipient, std::size_t policy) const {
    return Mail::stream_for(run_.parameters.seed, post, recipient, Purpose::reaction, policy);
  }

  template <class Event, class Stream>
  void react([[maybe_unused]] Event& event, [[maybe_unused]] Stream stream_of) {
    for_each_of(run_.policies.reactions, [&]<class Policy>(Policy& policy, [[maybe_unused]] std::size_t index) {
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
      hook(run_.policies.fields, Memories<typename Aggregator::Memory>{run_.agents.data()});
    } else {
      hook(run_.policies.fields);
    }
  }

  /// Starts their loads, so that the waits overlap. Each pass needs what the one before has fetched.
  [[gnu::flatten]] void prefetch_deliveries() const {
    for (const Mail::Due& due : mail_.due()) society_.prefetch_recipient(due.recipient);
    if constexpr (requires { run_.policies.fields.updated_by_delivery_to(AgentId{}); }) {
      const auto followers_of = [&](const Mail::Due& due) {
        return run_.policies.fields.updated_by_delivery_to(due.recipient);
      };
      for (const Mail::Due& due : mail_.due()) prefetch(followers_of(due).data());
      for (const Mail::Due& due :
           mail_.due().first(run_.is_large() ? std::min<std::size_t>(mail_.due().size(), 256) : 0)) {
        prefetch(&run_.agents[due.recipient]);
        for (const Link& follower : followers_of(due)) prefetch(&run_.agents[follower.target]);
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
      if (!run_.is_pinned(agent)) run_.agents[agent].emotion = run_.initial_emotion(agent, now_ + 1);
      run_.agents[agent].since = static_cast<std::int32_t>(now_ + 1);
      run_.timetable.book(now_, 1, {agent});
    }
    for (const Edge edge : requests.links) {
      if (edge.source != edge.target && society_.is_present(edge.source) && society_.is_present(edge.target))
        set_link(edge);
    }
    for (const AgentId agent : requests.leaving) {
      while (!society_.followers(agent).empty()) set_link({society_.followers(agent).back().target, agent, 0});
      while (!society_.walls.links(agent).empty()) set_link({agent, society_.walls.links(agent).back().target, 0});
      society_.remove(agent);
      run_.timetable.cancel(agent);
    }
    for (const auto& [agent, wait] : requests.wakes) {
      if (society_.is_present(agent)) run_.timetable.book_if_sooner(now_, wait, agent);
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

  RunState<Policies>& run_;
  Society& society_;
  Mail& mail_;
  Step now_;
};

}  // namespace emosim::detail
