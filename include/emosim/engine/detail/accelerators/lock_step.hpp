#pragma once

#include <algorithm>
#include <chrono>
#include <memory>
#include <span>
#include <vector>

#include "emosim/engine/basic_simulation.hpp"
#include "emosim/engine/detail/accelerators/shared_schedule.hpp"

namespace emosim::detail {

/// How many runs to hand to `run_together` at once. All are in memory, so large communities go in smaller groups.
inline std::size_t most_runs_together(std::size_t agents, bool can_share_schedule) {
  return can_share_schedule && agents > 0 ? std::clamp<std::size_t>(600'000 / (agents + 1), 1, 16) : 1;
}

/// As `run` on each of some new simulations, which are then used up. watch(k, go) calls go(observers...) with those of
/// number k. Where all have one schedule they go in lock step: it is worked out once, and they take turns on it.
/// The time for that is split evenly.
template <class Simulation, class Watch>
std::vector<RunSummary> run_together(std::span<Simulation> simulations, Step steps, Watch watch) {
  const auto started = std::chrono::steady_clock::now();
  std::shared_ptr<SharedSchedule> schedule =
      simulations.size() > 1 ? simulations[0].engine(Internal{})->own_schedule() : nullptr;
  for (std::size_t k = 1; schedule && k < simulations.size(); ++k) {
    const std::shared_ptr<SharedSchedule> other = simulations[k].engine(Internal{})->own_schedule();
    if (!other || !other->is_same_as(*schedule)) schedule.reset();
  }
  for (Simulation& simulation : simulations) simulation.engine(Internal{})->follow(schedule);

  std::vector<RunProgress> runs(simulations.size(), RunProgress{steps});
  do {
    const Step turn = schedule ? schedule->extend(steps) : steps;
    for (std::size_t k = 0; k < simulations.size(); ++k) {
      if (!runs[k].is_over() || steps <= 0)
        watch(k, [&](auto&... observers) { simulations[k].resume(runs[k], turn, observers...); });
    }
  } while (!std::all_of(runs.begin(), runs.end(), [](const RunProgress& run) { return run.is_over(); }));

  double shared = std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
  std::vector<RunSummary> summaries;
  for (const RunProgress& run : runs) shared -= summaries.emplace_back(run.tally.summary()).seconds;
  for (RunSummary& summary : summaries) summary.seconds += shared / static_cast<double>(summaries.size());
  return summaries;
}

}  // namespace emosim::detail
