// What feeds, notifications, changing links and cascades cost beside the paper's model.
#include "support.hpp"

namespace emosim::bench {
namespace {

struct NoObserver {
  void operator()(const RunSummary&) const {}
};

/// A million agents for a week. `ratio` is of the time per activation, and `memory_ratio` of the peak memory.
template <class Watcher, class... Policies>
void study(benchmark::State& state) {
  const Community community = synthetic_myspace({.agents = 1'000'000, .steps = days(7)});
  std::array<double, 2> peaks{};
  const auto cost = [&](auto make, auto observer, double& peak) {
    reset_peak_memory();
    const RunSummary run = make().run(days(7), observer);
    peak = peak_memory_bytes();
    return 1e9 * run.seconds / static_cast<double>(run.activations);
  };
  side_by_side(
      state, "paper_ns", [&] { return cost([&] { return Simulation{community}; }, NoObserver{}, peaks[0]); },
      "study_ns", [&] { return cost([&] { return Simulation{community, {}, Policies()...}; }, Watcher{}, peaks[1]); });
  state.counters["memory_ratio"] = peaks[1] / peaks[0];
}

struct HalfHidden : HidingFeed {
  HalfHidden() : HidingFeed{.negative = 0.5} {}
};

BENCHMARK(study<NoObserver, HalfHidden>)->Iterations(3);
BENCHMARK(study<NoObserver, Notifications>)->Iterations(3);
BENCHMARK(study<NoObserver, Unfriending>)->Iterations(3);
BENCHMARK(study<Cascades>)->Iterations(3);

/// Makes and ends links among the first thousand agents, so that both networks have the same use of the cache.
struct Churn {
  using role = emosim::role::reaction;
  void operator()(const StepSummary& done, World& world) const {
    RandomStream random{static_cast<std::uint64_t>(done.step / 2)};
    for (int k = 0; k < 1000; ++k) {
      const auto source = static_cast<AgentId>(random() % 1000);
      world.link(source, static_cast<AgentId>(random() % 1000), done.step % 2 == 0 ? 1 : 0);
    }
  }
};

void changing_a_link(benchmark::State& state) {
  const auto make = [](std::size_t agents) {
    return Simulation<Churn>{{small_world({agents}), Signal{{0}}.repeated(), Delays{{{1e9, 1}}}}};
  };
  auto small = make(10'000);
  auto large = make(1'000'000);
  side_by_side(
      state, "10k_agents_ns", [&] { return 1e3 * small.run(1000).seconds; }, "1M_agents_ns",
      [&] { return 1e3 * large.run(1000).seconds; });
}
BENCHMARK(changing_a_link)->Iterations(5);

}  // namespace
}  // namespace emosim::bench
