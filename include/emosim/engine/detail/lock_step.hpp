#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <span>
#include <vector>

#include "emosim/engine/basic_simulation.hpp"

namespace emosim::detail {

/// Runs that share one Pacemaker.
struct LockStep {
  /// All are in memory at once, so large communities go in smaller groups.
  static std::size_t most_runs(std::size_t agents) { return std::clamp<std::size_t>(600'000 / (agents + 1), 1, 16); }

  /// As `run` on each simulation, which is then used up. They are new, `can_follow`, `keep_pace` and have the same
  /// agents and delays. watch(k, go) calls go(observers...) with those of number k. Shared time is split evenly.
  template <class Simulation, class Watch>
  static std::vector<RunSummary> run(std::span<Simulation> simulations, Step steps, Watch watch) {
    if (simulations.size() == 1) {
      RunSummary alone;
      watch(0, [&](auto&... observers) { alone = simulations[0].run(steps, observers...); });
      return {alone};
    }
    // They take turns of many steps, so that each has the cache to itself.
    constexpr std::size_t activations_in_a_turn = 2'000'000;
    constexpr std::size_t steps_in_a_turn = 4096;
    const auto started = std::chrono::steady_clock::now();
    Pacemaker pacemaker{simulations.front().community(), simulations.front().parameters()};
    std::vector<Course> courses(simulations.size(), Course{steps});
    std::vector<Beat> beats(steps_in_a_turn);
    Step struck = 0;
    do {
      std::size_t count = 0;
      for (std::size_t work = 0; work < activations_in_a_turn && count < beats.size() && struck < steps; ++struck) {
        pacemaker.strike(beats[count]);
        work += beats[count++].size;
      }
      for (std::size_t k = 0; k < simulations.size(); ++k) {
        if (courses[k].is_over() && steps > 0) continue;
        watch(k, [&](auto&... observers) { simulations[k].carry_on(courses[k], {beats.data(), count}, observers...); });
      }
    } while (!std::all_of(courses.begin(), courses.end(), [](const Course& course) { return course.is_over(); }));

    double shared = std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
    std::vector<RunSummary> summaries;
    for (const Course& course : courses) shared -= summaries.emplace_back(course.summary).seconds;
    for (RunSummary& summary : summaries) summary.seconds += shared / static_cast<double>(summaries.size());
    return summaries;
  }
};

}  // namespace emosim::detail
