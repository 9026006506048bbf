// The engine beside other ways to run the same model. `ratio` is the other's time over the engine's.
#include "reference/algorithm1.hpp"
#include "support.hpp"
#include "sweep_over_agents.hpp"

namespace emosim::bench {
namespace {

template <Baseline Kind>
void against_sweep(benchmark::State& state) {
  const auto agents = static_cast<std::size_t>(state.range(0));
  const Simulation engine{college_like(agents)};
  const SweepOverAgents<Kind> sweep{college_like(agents), {}};
  side_by_side(
      state, "engine_ns", [&] { return nanoseconds_per_activation(engine); }, "sweep_ns",
      [&] { return nanoseconds_per_activation(sweep); });
  state.counters["agent_steps_per_s"] =
      static_cast<double>(agents) * days(61) / Simulation{engine}.run(days(61)).seconds;
}
BENCHMARK(against_sweep<Baseline::plain>)->Arg(3321)->Arg(33'210)->Iterations(7);
BENCHMARK(against_sweep<Baseline::tuned>)->Arg(3321)->Arg(33'210)->Iterations(7);

template <Baseline Kind>
void all_active(benchmark::State& state) {
  const Community community{synthetic_network(), synthetic_signal(days(7)), Delays{{{0, 1}}}};
  side_by_side(
      state, "engine_ns", [&] { return nanoseconds_per_activation(Simulation<EveryStep>{community}, days(7)); },
      "sweep_ns", [&] { return nanoseconds_per_activation(SweepOverAgents<Kind>{community, {}}, days(7)); });
}
BENCHMARK(all_active<Baseline::plain>)->Iterations(7);
BENCHMARK(all_active<Baseline::tuned>)->Iterations(7);

void against_algorithm_1(benchmark::State& state) {
  const Community community = college_like(3321);
  const Parameters parameters{.a0 = 0.75};
  side_by_side(
      state, "engine_s",
      [&] {
        return seconds_of([&] {
          state.counters["messages"] = static_cast<double>(Simulation{community, parameters}.run(days(61)).messages);
        });
      },
      "algorithm_1_s", [&] { return seconds_of([&] { reference::Algorithm1{community, parameters}.run(days(61)); }); });
}
BENCHMARK(against_algorithm_1)->Iterations(3);

}  // namespace
}  // namespace emosim::bench
