#pragma once

#include <cmath>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "emosim/models/model.hpp"
#include "emosim/observers/link_flows.hpp"
#include "emosim/policies/signal/noise.hpp"
#include "emosim/stats/spectrum.hpp"

namespace emosim::detail::paper {

/// Sums over the emotions of active agents.
class VisitedStates {
 public:
  double count = 0, valence = 0, aroused = 0;

  void operator()(const Activation& active) {
    const auto [v, a] = active.emotion;
    ++count;
    valence += v;
    aroused += a > 0.5 ? 1 : 0;
    if (std::abs(v) > 0.05) arms_[v > 0 ? 1 : 0].add(std::abs(v), a);
  }

  /// A V has two arms, so this is the lesser of their correlations between |valence| and arousal. An arm is what lies
  /// beyond 0.05 on its side; one with under 1% of those states is not there, and counts as 0.
  [[nodiscard]] double weaker_arm() const {
    const auto strength = [&](const Arm& arm) {
      return arm.count > std::max(2.0, 0.01 * (arms_[0].count + arms_[1].count)) ? arm.correlation() : 0;
    };
    return std::min(strength(arms_[0]), strength(arms_[1]));
  }

 private:
  struct Arm {
    double count = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;

    void add(double magnitude, double arousal) {
      *this = {count + 1,
               x + magnitude,
               y + arousal,
               xx + magnitude * magnitude,
               yy + arousal * arousal,
               xy + magnitude * arousal};
    }
    [[nodiscard]] double correlation() const {
      const double spread = (count * xx - x * x) * (count * yy - y * y);
      return spread > 0 ? (count * xy - x * y) / std::sqrt(spread) : 0;
    }
  };

  std::array<Arm, 2> arms_{};
};

/// What is kept of one run.
struct Trial {
  LinkFlows flows;
  std::vector<double> series{};  ///< N_c(t).
  std::vector<double> drive{};
  std::vector<double> valences{};
  VisitedStates visited{};  ///< From the second day on, when the random start is forgotten.
};

/// The outside influence and the drive of a run, as the paper varies them.
enum class Scenario : std::uint8_t { uniform, white_noise, ashamed, enthusiastic, astonished };

/// Runs the scenarios on one community with one seed, each at most once, so that experiments share their runs.
class Lab {
 public:
  Lab(Model model, Community community, Step steps, Parameters parameters)
      : model_(std::move(model)), community_(std::move(community)), steps_(steps), parameters_(std::move(parameters)) {}

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Community& community() const { return community_; }

  /// As in the paper, with its fresh start.
  const Trial& fresh(Scenario scenario) {
    const bool with_states = scenario == Scenario::ashamed || scenario == Scenario::enthusiastic;
    return once(fresh_, scenario, [&] { return observe(scenario, parameters_of(scenario), with_states); });
  }

  [[nodiscard]] Trial another_seed(Scenario scenario) const {
    Parameters parameters = parameters_of(scenario);
    parameters.seed = derived_seed(parameters.seed, 1);
    return observe(scenario, parameters, false);
  }

  const Trial& without_interaction(Scenario scenario) {
    return once(alone_, scenario, [&] { return observe(alone(scenario), false); });
  }

  /// Agents that read nothing do not feel the signal, so a week shows the same states as a whole run.
  [[nodiscard]] VisitedStates states_without_interaction(Scenario scenario) const {
    VisitedStates visited;
    AnySimulation simulation = alone(scenario);
    simulation.run(burn_in());
    simulation.run(std::min(days(7), steps_ - burn_in()), visited);
    return visited;
  }

  /// N_c(t) after a stationary start, without the first day. Empty where the model has no such start.
  std::span<const double> stationary_series(Scenario scenario) {
    if (!model_.can_start_stationary()) return {};
    Parameters parameters = parameters_of(scenario);
    parameters.start = Start::stationary;
    const Trial& trial = once(stationary_, scenario, [&] { return observe(scenario, parameters, false); });
    return std::span{trial.series}.subspan(static_cast<std::size_t>(burn_in()));
  }

  [[nodiscard]] Parameters parameters_of(Scenario scenario) const {
    Parameters parameters = parameters_;
    parameters.start = Start::fresh;
    parameters.reset.reset();
    if (scenario == Scenario::ashamed) parameters.reset = emotions::ashamed;
    if (scenario == Scenario::enthusiastic) parameters.reset = emotions::enthusiastic;
    if (scenario == Scenario::astonished) parameters.reset = emotions::astonished;
    return parameters;
  }

  /// The community's signal, or white noise on a daily cycle with the same mean.
  [[nodiscard]] Signal signal_of(Scenario scenario) const {
    if (scenario != Scenario::white_noise) return community_.signal;
    const WhiteNoiseSignal noise{.mean = mean_of(community_.signal.values())};
    std::vector<double> values;
    for (Step step = 0; step < steps_; ++step) {
      Context at{0, step, 0, parameters_, {parameters_.seed, 0, step, Purpose::signal}};
      values.push_back(noise(step, at));
    }
    return Signal{std::move(values)};
  }

  [[nodiscard]] AnySimulation start(Scenario scenario) const { return start(scenario, parameters_of(scenario)); }

  [[nodiscard]] Step steps() const { return steps_; }
  [[nodiscard]] Step burn_in() const { return std::min(days(1), steps_ / 2); }

 private:
  using Trials = std::map<Scenario, Trial>;

  template <class Run>
  static const Trial& once(Trials& done, Scenario scenario, Run run) {
    if (!done.contains(scenario)) done.emplace(scenario, run());
    return done.at(scenario);
  }

  [[nodiscard]] AnySimulation start(Scenario scenario, const Parameters& parameters) const {
    return model_.start({community_.network, signal_of(scenario), community_.delays}, parameters);
  }

  /// The control without interaction: no message reaches a wall.
  [[nodiscard]] AnySimulation alone(Scenario scenario) const {
    const Model deaf = model_.with_feed();
    Parameters parameters = deaf.parameters(parameters_of(scenario));
    parameters.set("hide_all", 1);
    return deaf.start(community_, parameters);
  }

  [[nodiscard]] Trial observe(Scenario scenario, const Parameters& parameters, bool with_states) const {
    return observe(start(scenario, parameters), with_states);
  }

  [[nodiscard]] Trial observe(AnySimulation simulation, bool with_states) const {
    Trial trial{LinkFlows{simulation.network(), NewLinks::added}};
    const auto series = [&](const StepSummary& step) {
      trial.series.push_back(static_cast<double>(step.messages));
      trial.drive.push_back(step.drive);
    };
    const auto valences = [&](const Message& message) { trial.valences.push_back(message.emotion.valence); };
    simulation.run(with_states ? burn_in() : steps_, series, valences, trial.flows);
    simulation.run(steps_ - simulation.step(), series, valences, trial.flows, trial.visited);
    trial.flows = trial.flows.settled();
    return trial;
  }

  Model model_;
  Community community_;
  Step steps_;
  Parameters parameters_;
  Trials fresh_;
  Trials stationary_;
  Trials alone_;
};

}  // namespace emosim::detail::paper
