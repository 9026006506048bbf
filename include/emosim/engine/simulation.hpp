#pragma once

#include <chrono>
#include <concepts>
#include <utility>

#include "emosim/engine/detail/engine.hpp"

namespace emosim {

/// Agents on a network, under the paper's model except for the policies named, which may come in any order.
///
/// Lifetime: a Simulation is a value. It keeps its inputs alive, and a copy shares them and forks the state.
/// Threads: const members may be called from many threads at once; `run` needs the object to itself.
/// Results depend on the inputs, the policies and the parameters alone: not on threads, observers or reads.
template <class... Policies>
class Simulation {
  using PolicySet = detail::CheckedPolicySet<Policies...>;

 public:
  /// Policies that are not passed are default-constructed. Throws InputError for bad parameters or inputs.
  template <class... Given>
  explicit Simulation(Community community, const Parameters& parameters = {}, const Given&... policies)
      : engine_(PolicySet::with_graph(std::move(community), policies...), parameters,
                PolicySet{std::in_place, policies...}) {
    static_assert((is_named<Given> && ...),
                  "emosim: a policy passed to the constructor must be one of the Simulation's template arguments");
    static_assert(((detail::copies_of<Given, Given...> == 1) && ...) || !(is_named<Given> && ...),
                  "emosim: a policy is passed twice; keep one");
  }

  /// Runs some more steps and tells the observers, in the order given. See `Observer`.
  template <class... Observers>
  RunSummary run(Step steps, Observers&&... observers) {
    static_assert(detail::meets(true, (Observer<Observers, Simulation> && ...)),
                  "emosim: an observer needs: operator() taking a const RunStart&, Activation&, Message&, StepSummary& "
                  "or RunSummary&, and returning void or Control");
    check_length(steps);
    const auto started = std::chrono::steady_clock::now();
    bool stop = false;
    const auto tell = [&]([[maybe_unused]] const auto& event) { (detail::notify(observers, event, *this, stop), ...); };
    RunSummary summary;
    Emotion sum;
    tell(RunStart{step(), steps});
    for (; summary.steps < steps && !stop; ++summary.steps) {
      const StepSummary done = engine_.advance();
      if constexpr ((detail::Hears<Observers, Activation, Simulation> || ...)) engine_.for_each_activation(tell);
      for (const auto& post : engine_.posts()) {
        sum.valence += post.message.emotion.valence;
        sum.arousal += post.message.emotion.arousal;
        tell(post.message);
      }
      summary.activations += done.active;
      summary.messages += done.messages;
      tell(done);
    }
    if (summary.messages > 0) {
      summary.mean_valence = sum.valence / static_cast<double>(summary.messages);
      summary.mean_arousal = sum.arousal / static_cast<double>(summary.messages);
    }
    summary.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
    tell(summary);
    return summary;
  }

  /// The next step to run, which is also the number of steps done.
  [[nodiscard]] Step step() const { return engine_.step(); }
  [[nodiscard]] const Network& network() const { return engine_.community().network; }
  [[nodiscard]] const Parameters& parameters() const { return engine_.parameters(); }

  /// An agent's emotion at the start of the next step.
  [[nodiscard]] Emotion emotion(AgentId agent) const { return engine_.emotion(known(agent)); }

  /// What it would perceive with that emotion.
  [[nodiscard]] Fields fields(AgentId agent) const { return engine_.fields(known(agent)); }

  /// The parts that the paper's fields are made of.
  [[nodiscard]] const Walls& walls() const { return engine_.walls(); }

  /// The policy in a role, to read its state.
  template <class Role>
  [[nodiscard]] const auto& policy() const {
    return engine_.policies().get(Role{});
  }

  /// Gives an agent an emotion from now on. A pinned agent keeps its own.
  void set_emotion(AgentId agent, Emotion emotion) {
    if (!engine_.is_pinned(known(agent))) engine_.set_emotion(agent, emotion);
  }

  /// Makes an agent a bot: it is active and writes as before, but its emotion never changes again.
  void pin_emotion(AgentId agent, Emotion emotion) {
    engine_.set_emotion(known(agent), emotion);
    engine_.pin(agent);
  }

 private:
  template <class Given>
  static constexpr bool is_named = detail::copies_of<Given, Policies...> > 0;

  [[nodiscard]] AgentId known(AgentId agent) const {
    return detail::in_range("the agent", agent, 0, static_cast<double>(network().size() - 1));
  }

  void check_length(Step steps) const {
    detail::in_range("the number of steps", steps, 0, static_cast<double>(max_steps - step()));
    if constexpr (detail::HasLength<decltype(PolicySet::signal)>) {
      const auto length = static_cast<Step>(engine_.policies().signal.length());
      if (step() + steps > length) {
        detail::reject("the run needs ", step() + steps, " steps of signal, but there are ", length,
                       "; run fewer steps, or let the signal repeat (Signal::repeated, --repeat-signal)");
      }
    }
  }

  detail::Engine<PolicySet> engine_;
};

template <class... Given>
Simulation(Community, const Parameters&, const Given&...) -> Simulation<Given...>;
Simulation(Community) -> Simulation<>;

}  // namespace emosim
