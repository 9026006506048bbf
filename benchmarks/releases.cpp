// Today's engine and program beside those of release 1. `ratio` is today's time over release 1's.
#include "emosim/io/results/draw.hpp"
#include "paper_run.hpp"
#include "support.hpp"

#include "paths.hpp"

namespace emosim::bench {
namespace {

/// The arguments are the agents, the percentage of them that is active in a step, and the days.
void against_release_1(benchmark::State& state) {
  const auto agents = static_cast<std::size_t>(state.range(0));
  const double share = static_cast<double>(state.range(1)) / 100;
  const auto before = first_release_run(agents, share, days(state.range(2)));
  const auto now = todays_run(agents, share, days(state.range(2)));
  PaperRun old;
  PaperRun fresh;
  side_by_side(
      state, "release_1_ns", [&] { return (old = before()).nanoseconds; }, "today_ns",
      [&] { return (fresh = now()).nanoseconds; });
  if (old.trace != fresh.trace) state.SkipWithError("the messages differ from those of release 1");
}
BENCHMARK(against_release_1)->Args({3321, 1, 61})->Args({33'210, 1, 61})->Args({3321, 40, 14})->Iterations(21);
BENCHMARK(against_release_1)->Args({1'000'000, 1, 7})->Iterations(7);

/// Two programs with the same arguments, of which today's may get more. `ratio` is today's time over release 1's.
void programs(benchmark::State& state, const OutputFolder& folder, std::vector<std::string> arguments,
              const std::vector<std::string>& todays = {}) {
  arguments.insert(arguments.end(), {"--out", "out", "--force"});
  const auto time = [&](const char* program, const std::vector<std::string>& more) {
    std::vector<std::string> command{program};
    command.insert(command.end(), arguments.begin(), arguments.end());
    command.insert(command.end(), more.begin(), more.end());
    std::filesystem::remove_all(folder / "out");
    return seconds_of([&] {
      if (!run_in(folder / "", command)) state.SkipWithError("a program failed; benchmarks/run.sh builds both");
    });
  };
  side_by_side(
      state, "release_1_s", [&] { return time(first_program_path, {}); }, "today_s",
      [&] { return time(program_path, todays); });
}

void run_against_release_1(benchmark::State& state) {
  const OutputFolder folder = scratch_folder();
  write_inputs(folder, college_like(33'210));
  programs(state, folder, {"run", "--network", "network.csv", "--signal", "signal.csv", "--delays", "delays.csv"});
}
BENCHMARK(run_against_release_1)->Iterations(41);

void sweep_against_release_1(benchmark::State& state) {
  std::string values = "q=0";
  for (int k = 1; k < 16; ++k) values += detail::concat(',', k / 16.0);
  programs(state, scratch_folder(), {"sweep", "--active-share", "0.4", "--vary", values, "--threads", "1"},
           {"--paired-seeds"});
}
BENCHMARK(sweep_against_release_1)->Iterations(5);

void fit_against_release_1(benchmark::State& state, const char* model) {
  const std::filesystem::path log = real_data("logs/CollegeMsg.txt");
  if (log.empty()) return state.SkipWithError("EMOSIM_TEST_DATA is not set");
  programs(state, scratch_folder(), {"fit", "--log", std::filesystem::absolute(log).string(), "--threads", "2"},
           {"--model", model});
}
BENCHMARK_CAPTURE(fit_against_release_1, plain, "paper")->Iterations(3);
BENCHMARK_CAPTURE(fit_against_release_1, twin, "conversing")->Iterations(3);

void paper_against_release_1(benchmark::State& state) {
  programs(state, scratch_folder(), {"paper", "--threads", "2"});
}
BENCHMARK(paper_against_release_1)->Iterations(1);

}  // namespace
}  // namespace emosim::bench
