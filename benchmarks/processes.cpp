// Comparisons that need another process. Both sides get the same inputs, through files.
#include "emosim/io/results/draw.hpp"
#include "support.hpp"
#include "sweep_over_agents.hpp"

#include "paths.hpp"

namespace emosim::bench {
namespace {

/// The program's time holds all of it: starting, making the network, reading the delays and writing the tables.
/// The sweep's is its loop alone.
template <Baseline Kind>
void whole_program(benchmark::State& state) {
  const OutputFolder folder = scratch_folder();
  const Community community = college_like(33'210);
  write_inputs(folder, community);
  const auto program = [&] {
    if (!run_in(folder / "",
                {program_path, "run", "--agents", "33210", "--delays", "delays.csv", "--out", "out", "--force"}))
      state.SkipWithError("the program is not built");
  };
  side_by_side(
      state, "program_s", [&] { return seconds_of(program); }, "sweep_s",
      [&] { return SweepOverAgents<Kind>{community, {}}.run(days(61)).seconds; });
}
BENCHMARK(whole_program<Baseline::plain>)->Iterations(5);
BENCHMARK(whole_program<Baseline::tuned>)->Iterations(5);

void against_numpy(benchmark::State& state) {
  const OutputFolder folder = scratch_folder();
  const Community community = college_like(3321);
  write_inputs(folder, community);
  const auto engine = [&] {
    const RunSummary run = Simulation{community}.run(days(61));
    state.counters["engine_messages"] = static_cast<double>(run.messages);
    return run.seconds;
  };
  const auto numpy = [&] {
    double seconds = 0;
    run_in(folder / "", {python_path, numpy_sweep_path});
    if (!(std::ifstream{folder / "result.txt"} >> seconds >> state.counters["numpy_messages"].value))
      state.SkipWithError("Python gave no result");
    return seconds;
  };
  side_by_side(state, "engine_s", engine, "numpy_s", numpy);
}
BENCHMARK(against_numpy)->Iterations(5);

}  // namespace
}  // namespace emosim::bench
