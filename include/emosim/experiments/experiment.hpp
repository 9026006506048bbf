#pragma once

#include <functional>

#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "emosim/models/model.hpp"
#include "emosim/stats/interval.hpp"

namespace emosim {

/// One run of any model: from parameters, seed included, to named numbers. It is called from several threads at once.
using Experiment = std::function<Outcomes(const Parameters&)>;

/// How many runs are done, and of how many. A ProgressBar serves. Called from one thread at a time.
using Progress = std::function<void(std::size_t done, std::size_t total)>;

/// How a set of runs is carried out. Neither member changes a result.
struct Execution {
  int threads = 1;
  Progress progress{};
};

inline Outcomes outcomes_of(const RunSummary& run) {
  return {{"steps", static_cast<double>(run.steps)},
          {"activations", static_cast<double>(run.activations)},
          {"messages", static_cast<double>(run.messages)},
          {"mean_valence", run.mean_valence.value_or(missing)},
          {"mean_arousal", run.mean_arousal.value_or(missing)},
          {"seconds", run.seconds}};
}

/// The experiment that runs a Model, or a Simulation with these policies. It gives `outcomes_of` the summary, then
/// `delivered` where the model has a delivery or a reaction, and then the model's own outcomes.
template <class... Policies>
Experiment simulate(const Community& community, Step steps, const Policies&... policies) {
  return [=](const Parameters& parameters) {
    auto simulation = detail::start(community, parameters, policies...);
    const RunSummary run = simulation.run(steps);
    Outcomes outcomes = outcomes_of(run);
    if (detail::routes_messages(policies...)) outcomes.push_back({"delivered", static_cast<double>(run.delivered)});
    detail::add_outcomes(outcomes, simulation.outcomes());
    return outcomes;
  };
}

namespace detail {

template <class Task>
void for_each_run(std::size_t count, const Execution& execution, Task task) {
  in_range("threads", execution.threads, 1, 1024);
  std::mutex guard;
  std::size_t done = 0;
  parallel_for(count, execution.threads, Schedule::on_demand, [&](std::size_t k) {
    task(k);
    const std::lock_guard lock{guard};
    if (execution.progress) execution.progress(++done, count);
  });
}

}  // namespace detail

/// Repeats an experiment, or any function of the parameters. Run k has the seed `derived_seed(parameters.seed, k)`.
template <class Function>
auto ensemble(const Function& experiment, const Parameters& parameters, std::size_t replicates,
              const Execution& execution = {}) {
  using Result = std::invoke_result_t<const Function&, const Parameters&>;
  static_assert(!std::same_as<Result, bool>, "emosim: threads cannot share a vector<bool>; return a number");
  std::vector<Result> runs(detail::in_range("replicates", replicates, 1, 1e8));
  detail::for_each_run(replicates, execution, [&](std::size_t k) {
    Parameters own = parameters;
    own.seed = derived_seed(parameters.seed, k);
    runs[k] = experiment(own);
  });
  return runs;
}

}  // namespace emosim
