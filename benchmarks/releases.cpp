// Today's engine beside that of release 1. `ratio` is today's time over release 1's.
#include "paper_run.hpp"
#include "support.hpp"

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

}  // namespace
}  // namespace emosim::bench
