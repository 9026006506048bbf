#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emosim/experiments/experiment.hpp"
#include "emosim/policies/influence/timed_events.hpp"
#include "emosim/stats/interval.hpp"

namespace emosim {

/// What is done to a running simulation, whatever its policies. In one step, events come before bots.
struct Intervention {
  std::vector<Event> events{};  ///< Each sets the emotion of its agents once.
  std::vector<Event> bots{};    ///< Each fixes the emotion of its agents from its step on.

  /// The steps at which something is done, in order.
  [[nodiscard]] std::vector<Step> steps() const {
    std::vector<Step> found;
    for (const auto* list : {&events, &bots}) {
      for (const Event& event : *list)
        found.push_back(detail::in_range("the step of an intervention", event.step, 0, max_steps));
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }
};

namespace detail {

template <class Act>
void for_each_target(std::span<const Event> events, Step step, std::size_t agents, Act act) {
  for (const Event& event : events) {
    if (event.step != step) continue;
    for (const AgentId agent : event.agents) act(agent, event.emotion);
    for (AgentId agent = 0; event.agents.empty() && agent < agents; ++agent) act(agent, event.emotion);
  }
}

}  // namespace detail

/// Like `simulation.run`, with each intervention at its step. Observers see one `run` for each stretch between two.
template <class Running, class... Observers>
RunSummary run_with(Running& simulation, const Intervention& intervention, Step steps, Observers&&... observers) {
  const Step end = simulation.step() + detail::in_range("the number of steps", steps, 0, max_steps);
  std::vector<Step> stops = intervention.steps();
  for (const Step step : stops)
    detail::in_range("the step of an intervention", step, static_cast<double>(simulation.step()),
                     static_cast<double>(end - 1));
  stops.push_back(end);
  detail::RunTally tally;
  for (const Step stop : stops) {
    tally.run.seconds += simulation.run(stop - simulation.step(), observers..., tally).seconds;
    if (simulation.step() < stop) break;
    const std::size_t agents = simulation.network().size();
    detail::for_each_target(intervention.events, stop, agents,
                            [&](AgentId agent, Emotion emotion) { simulation.set_emotion(agent, emotion); });
    detail::for_each_target(intervention.bots, stop, agents,
                            [&](AgentId agent, Emotion emotion) { simulation.pin_emotion(agent, emotion); });
  }
  return tally.summary();
}

/// How long and how often `effect_of` runs each fork.
struct EffectOptions {
  Step steps = days(61);  ///< Of the whole run.
  std::size_t replicates = 20;
  Parameters parameters{};
  Execution execution{};
};

/// An outcome's means over the replicates, with 95% intervals.
struct Effect {
  std::string outcome;
  Measured<Interval> untouched;
  Measured<Interval> treated;
  Measured<Interval> difference;  ///< Treated minus untouched, seed by seed.
};

namespace detail {

inline std::vector<Effect> effects_on(const std::vector<std::string>& outcomes, std::span<const Outcomes> untouched,
                                      std::span<const Outcomes> treated) {
  std::vector<Effect> effects;
  for (const std::string& outcome : outcomes) {
    const std::vector<double> without = values_of(untouched, outcome);
    const std::vector<double> with = values_of(treated, outcome);
    effects.push_back({outcome, mean_interval(without), mean_interval(with), paired_difference(with, without)});
  }
  return effects;
}

}  // namespace detail

/// Forks each replicate at the first intervention, and leaves one fork untouched; both have the same random draws.
/// The outcomes are the number and the mean emotion of the messages from then on, without those of the agents that
/// become bots, in both forks. It takes policies, or a Model.
template <class... Policies>
std::vector<Effect> effect_of(const Intervention& intervention, const Community& community,
                              const EffectOptions& options = {}, const Policies&... policies) {
  const std::vector<Step> steps = intervention.steps();
  if (steps.empty()) detail::reject("the intervention is empty; give an event or a bot");
  detail::in_range("the step of an intervention", steps.back(), 0, static_cast<double>(options.steps - 1));
  std::vector<bool> is_bot(community.network.size());
  for (const Step step : steps) {
    detail::for_each_target(intervention.bots, step, is_bot.size(), [&](AgentId agent, Emotion) {
      is_bot[detail::in_range("a bot's agent", agent, 0, static_cast<double>(is_bot.size()) - 1)] = true;
    });
  }
  const auto finish = [&](auto fork, const Intervention& done) {
    detail::RunTally tally;
    run_with(fork, done, options.steps - fork.step(), [&](const Message& message) {
      if (message.sender >= is_bot.size() || !is_bot[message.sender]) tally(message);
    });
    return outcomes_of(tally.summary());
  };
  const auto replicate = [&](const Parameters& parameters) {
    auto simulation = detail::start(community, parameters, policies...);
    simulation.run(steps.front());
    return std::pair{finish(simulation, {}), finish(simulation, intervention)};
  };
  std::vector<Outcomes> untouched;
  std::vector<Outcomes> treated;
  for (const auto& [without, with] : ensemble(replicate, options.parameters, options.replicates, options.execution)) {
    untouched.push_back(without);
    treated.push_back(with);
  }
  return detail::effects_on({"messages", "mean_valence", "mean_arousal"}, untouched, treated);
}

}  // namespace emosim
