// How time and memory grow with agents, threads, hubs and runs.
#include "emosim/experiments/sweep.hpp"
#include "support.hpp"

namespace emosim::bench {
namespace {

void many_agents(benchmark::State& state) {
  const auto agents = static_cast<std::size_t>(state.range(0));
  const Step steps = days(state.range(1));
  const Simulation small{college_like(3321)};
  reset_peak_memory();
  const Community community = college_like(agents);
  const auto large = [&] {
    const RunSummary run = Simulation{community}.run(steps);
    state.counters["large_s"] = run.seconds;
    state.counters["agent_steps_per_s"] = static_cast<double>(agents * steps) / run.seconds;
    return 1e9 * run.seconds / static_cast<double>(run.activations);
  };
  side_by_side(state, "small_ns", [&] { return nanoseconds_per_activation(small, steps); }, "large_ns", large);
  state.counters["peak_MiB"] = peak_memory_bytes() / (1 << 20);
}
BENCHMARK(many_agents)->Args({1'000'000, 61})->Args({10'000'000, 7})->Iterations(3);

void two_threads(benchmark::State& state) {
  const Community community = college_like(static_cast<std::size_t>(state.range(0)));
  std::array<std::optional<double>, 2> valences;
  const auto run = [&](int threads) {
    const RunSummary summary = Simulation{community, {.threads = threads}}.run(days(61));
    valences.at(threads - 1) = summary.mean_valence;
    return summary.seconds;
  };
  side_by_side(state, "two_threads_s", [&] { return run(2); }, "one_thread_s", [&] { return run(1); });
  if (valences[0] != valences[1]) state.SkipWithError("the threads changed the result");
}
BENCHMARK(two_threads)->Arg(3321)->Iterations(51);
BENCHMARK(two_threads)->Arg(1'000'000)->Iterations(5);

/// A star whose links lead into the hub, out of it, or both. A quadratic cost would give a ratio near 10.
void hub(benchmark::State& state, bool inward, bool outward) {
  const auto star = [&](AgentId links) {
    std::vector<Edge> edges;
    for (AgentId leaf = 1; leaf <= links; ++leaf) {
      edges.push_back({leaf, leaf % links + 1});
      if (inward) edges.push_back({leaf, 0});
      if (outward) edges.push_back({0, leaf});
    }
    return Simulation{{Network{links + 1U, edges}, synthetic_signal(days(61)), college_delays()}, {.a0 = 0.1}};
  };
  const Simulation small = star(10'000);
  const Simulation large = star(100'000);
  side_by_side(
      state, "10k_links_ns", [&] { return nanoseconds_per_activation(small); }, "100k_links_ns",
      [&] { return nanoseconds_per_activation(large); });
}
BENCHMARK_CAPTURE(hub, in, true, false)->Iterations(3);
BENCHMARK_CAPTURE(hub, out, false, true)->Iterations(3);
BENCHMARK_CAPTURE(hub, both, true, true)->Iterations(3);

void sweep_on_two_threads(benchmark::State& state) {
  const Experiment experiment = simulate(college_like(3321), days(61));
  const auto runs_per_second = [&](int threads) {
    return 200 / seconds_of([&] { run_sweep({grid({{"q", {0, 0.4}}}), 100}, experiment, {threads}); });
  };
  side_by_side(
      state, "one_thread_runs_per_s", [&] { return runs_per_second(1); }, "two_threads_runs_per_s",
      [&] { return runs_per_second(2); });
}
BENCHMARK(sweep_on_two_threads)->Iterations(5);

void sweep_memory(benchmark::State& state) {
  const Experiment experiment = simulate(college_like(3321), days(61));
  const auto peak = [&](std::size_t runs) {
    reset_peak_memory();
    run_sweep({.replicates = runs}, experiment, {2});
    return peak_memory_bytes() / (1 << 20);
  };
  side_by_side(state, "100_runs_MiB", [&] { return peak(100); }, "1000_runs_MiB", [&] { return peak(1000); });
}
BENCHMARK(sweep_memory)->Iterations(1);

}  // namespace
}  // namespace emosim::bench
