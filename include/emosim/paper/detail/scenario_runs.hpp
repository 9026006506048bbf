#pragma once

#include <cmath>
#include <map>
#include <span>
#include <vector>

#include "emosim/engine/detail/accelerators/lock_step.hpp"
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
class ScenarioRuns {
 public:
  ScenarioRuns(Model model, Community community, Step steps, Parameters parameters)
      : model_(std::move(model)), community_(std::move(community)), steps_(steps), parameters_(std::move(parameters)) {}

  [[nodiscard]] const Model& model() const { return model_; }
  [[nodiscard]] const Community& community() const { return community_; }

  /// Does the runs that the three members below will be asked for, in lock step where the model allows.
  void run_ahead(std::initializer_list<Scenario> fresh, std::initializer_list<Scenario> alone,
                 std::initializer_list<Scenario> stationary) {
    std::vector<Run> runs;
    for (const Scenario scenario : fresh) runs.emplace_back(scenario, Kind::fresh);
    for (const Scenario scenario : alone) runs.emplace_back(scenario, Kind::alone);
    run_group(runs);
    runs.clear();
    for (const Scenario scenario : stationary) runs.emplace_back(scenario, Kind::stationary);
    if (model_.can_start_stationary()) run_group(runs);
  }

  /// As in the paper, with its fresh start.
  const Trial& fresh(Scenario scenario) { return once({scenario, Kind::fresh}); }
  const Trial& another_seed(Scenario scenario) { return once({scenario, Kind::another_seed}); }
  const Trial& without_interaction(Scenario scenario) { return once({scenario, Kind::alone}); }

  /// Agents that read nothing do not feel the signal, so a week shows the same states as a whole run.
  [[nodiscard]] VisitedStates states_without_interaction(Scenario scenario) const {
    VisitedStates visited;
    AnySimulation simulation = start({scenario, Kind::alone});
    simulation.run(burn_in());
    simulation.run(std::min(days(7), steps_ - burn_in()), visited);
    return visited;
  }

  /// N_c(t) after a stationary start, without the first day. Empty where the model has no such start.
  std::span<const double> stationary_series(Scenario scenario) {
    if (!model_.can_start_stationary()) return {};
    return std::span{once({scenario, Kind::stationary}).series}.subspan(static_cast<std::size_t>(burn_in()));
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

  [[nodiscard]] AnySimulation start(Scenario scenario) const { return start({scenario, Kind::fresh}); }

  [[nodiscard]] Step steps() const { return steps_; }
  [[nodiscard]] Step burn_in() const { return std::min(days(1), steps_ / 2); }

 private:
  enum class Kind : std::uint8_t { fresh, stationary, alone, another_seed };
  using Run = std::pair<Scenario, Kind>;

  const Trial& once(Run run) {
    if (!trials_.contains(run)) run_group({&run, 1});
    return trials_.at(run);
  }

  [[nodiscard]] AnySimulation start(Run run) const {
    const auto [scenario, kind] = run;
    const Model chosen = kind == Kind::alone ? model_.with_feed() : model_;
    Parameters parameters = chosen.parameters(parameters_of(scenario));
    if (kind == Kind::stationary) parameters.start = Start::stationary;
    if (kind == Kind::another_seed) parameters.seed = derived_seed(parameters.seed, 1);
    if (kind == Kind::alone) parameters.set("hide_all", 1);  // No message reaches a wall.
    return chosen.start({community_.network, signal_of(scenario), community_.delays}, parameters);
  }

  /// They must have one seed and one start.
  void run_group(std::span<const Run> all) {
    const std::size_t most = most_runs_together(community_.network.size(), model_.can_share_schedule());
    for_each_piece(all, most, [&](std::span<const Run> runs) {
      std::vector<AnySimulation> simulations;
      for (const Run& run : runs) {
        simulations.push_back(start(run));
        trials_.insert_or_assign(run, Trial{LinkFlows{simulations.back().network(), NewLinks::added}});
      }
      run_together(std::span{simulations}, steps_, [&](std::size_t k, auto go) { watch(runs[k], go); });
      for (const Run& run : runs) trials_.at(run).flows = trials_.at(run).flows.settled();
    });
  }

  void watch(Run run, auto go) {
    Trial& trial = trials_.at(run);
    const auto series = [&](const StepSummary& step) {
      trial.series.push_back(static_cast<double>(step.messages));
      trial.drive.push_back(step.drive);
    };
    const auto valences = [&](const Message& message) { trial.valences.push_back(message.emotion.valence); };
    const auto states = [&, first = burn_in()](const Activation& active) {
      if (active.step >= first) trial.visited(active);
    };
    const bool with_states =
        run == Run{Scenario::ashamed, Kind::fresh} || run == Run{Scenario::enthusiastic, Kind::fresh};
    with_states ? go(series, valences, trial.flows, states) : go(series, valences, trial.flows);
  }

  Model model_;
  Community community_;
  Step steps_;
  Parameters parameters_;
  std::map<Run, Trial> trials_;
};

}  // namespace emosim::detail::paper
