#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "emosim/experiments/design.hpp"
#include "emosim/experiments/experiment.hpp"
#include "emosim/stats/interval.hpp"

namespace emosim {

/// Replicates at each point of a design. Run k is replicate k % replicates of point k / replicates.
struct Sweep {
  Design design{};
  std::size_t replicates = 1;
  Parameters parameters{};  ///< What is not varied, and the seed from which each run's own is derived.
  std::string model{};      ///< Its name, which a SweepFolder records.

  [[nodiscard]] std::size_t size() const { return design.points.size() * replicates; }

  /// All that it takes to repeat a run alone.
  [[nodiscard]] Parameters parameters_of(std::size_t run) const {
    Parameters own = design.apply(run / replicates, parameters);
    const std::size_t point = design.seeds_from.empty() ? run / replicates : design.seeds_from.at(run / replicates);
    own.seed = derived_seed(parameters.seed, point * replicates + run % replicates);
    return own;
  }

  /// Throws InputError for a parameter that is unknown, doubled or out of range at some point.
  void validate() const {
    detail::in_range("replicates", replicates, 1, detail::max_runs);
    detail::in_range("the number of runs", size(), 1, detail::max_runs);
    detail::require_distinct_parameters(design.names, parameters);
    for (std::size_t point = 0; point < design.points.size(); ++point) design.apply(point, parameters).validate();
  }
};

template <>
struct detail::Bound<Sweep> {
  static constexpr auto members(auto& sweep) { return std::tie(sweep.design, sweep.replicates, sweep.parameters); }
};

struct SweepRun {
  std::size_t index = 0;
  Outcomes outcomes{};
  std::string error{};  ///< Empty unless the run failed.
};

/// One of `count` jobs that share a sweep. It takes the runs k with k % count == index.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;
};

/// Does one run. An exception becomes its `error`.
inline SweepRun run_one(const Sweep& sweep, const Experiment& experiment, std::size_t run) {
  const Parameters parameters = sweep.parameters_of(run);
  try {
    return {run, experiment(parameters)};
  } catch (const std::exception& error) {
    return {run, {}, *error.what() != 0 ? error.what() : "the run failed"};
  }
}

/// Does all runs, in memory. A SweepFolder can be resumed and shared among jobs.
inline std::vector<SweepRun> run_sweep(const Sweep& sweep, const Experiment& experiment,
                                       const Execution& execution = {}) {
  sweep.validate();
  std::vector<SweepRun> runs(sweep.size());
  detail::for_each_run(runs.size(), execution, [&](std::size_t k) { runs[k] = run_one(sweep, experiment, k); });
  return runs;
}

/// The outcomes that any run has, in order of first sight.
inline std::vector<std::string> outcome_names(std::span<const SweepRun> runs) {
  std::vector<std::string> names;
  for (const SweepRun& run : runs) {
    for (const Outcome& outcome : run.outcomes) {
      if (std::find(names.begin(), names.end(), outcome.name) == names.end()) names.push_back(outcome.name);
    }
  }
  return names;
}

/// One outcome across runs; `missing` where a run failed or lacks it. Throws InputError where runs have outcomes, but
/// none this one.
inline std::vector<double> values_of(std::span<const SweepRun> runs, std::string_view name) {
  const std::vector<std::string> names = outcome_names(runs);
  if (!names.empty() && std::count(names.begin(), names.end(), name) == 0)
    detail::reject("no outcome is named '", name, "'; use one of: ", detail::listed(names, std::identity{}));
  std::vector<double> values;
  for (const SweepRun& run : runs) values.push_back(detail::value_if_any(run.outcomes, name));
  return values;
}

struct PointSummary {
  double mean = missing;  ///< Missing unless every replicate has a value.
  Measured<Interval> interval{};
};

/// An outcome's mean at each point of a finished sweep, with its 95% interval.
inline std::vector<PointSummary> summarise(const Sweep& sweep, std::span<const SweepRun> runs,
                                           std::string_view outcome) {
  if (runs.size() != sweep.size())
    detail::reject("the sweep has ", sweep.size(), " runs, but ", runs.size(), " were given; finish it first");
  const std::vector<double> values = values_of(runs, outcome);
  std::vector<PointSummary> points;
  for (std::size_t first = 0; first < values.size(); first += sweep.replicates) {
    const auto replicates = std::span{values}.subspan(first, sweep.replicates);
    points.push_back({detail::mean_of(replicates), mean_interval(replicates)});
  }
  return points;
}

}  // namespace emosim
