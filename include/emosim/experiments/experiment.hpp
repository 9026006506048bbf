#pragma once

#include <functional>
#include <limits>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "emosim/engine/simulation.hpp"
#include "emosim/stats/interval.hpp"

namespace emosim {

/// Stands for an outcome that a run does not have. Tables leave its cell empty.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

struct Outcome {
  std::string name;
  double value = missing;
};

using Outcomes = std::vector<Outcome>;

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

inline double value_of(const Outcomes& outcomes, std::string_view name) {
  for (const Outcome& outcome : outcomes) {
    if (outcome.name == name) return outcome.value;
  }
  detail::reject("no outcome is named '", name,
                 "'; use one of: ", detail::listed(outcomes, [](const Outcome& outcome) { return outcome.name; }));
}

/// One outcome across runs.
inline std::vector<double> values_of(std::span<const Outcomes> runs, std::string_view name) {
  std::vector<double> values;
  for (const Outcomes& run : runs) values.push_back(value_of(run, name));
  return values;
}

/// The experiment that runs a Simulation with these policies and gives `outcomes_of` its summary.
template <class... Policies>
Experiment simulate(const Community& community, Step steps, const Policies&... policies) {
  return [=](const Parameters& parameters) {
    return outcomes_of(Simulation<Policies...>{community, parameters, policies...}.run(steps));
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
