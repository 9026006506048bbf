#include "paper_run.hpp"

#include <bit>

#include "emosim/emosim.hpp"

#ifdef emosim
std::function<PaperRun()> first_release_run(std::size_t agents, double active_share, std::int64_t steps) {
#else
std::function<PaperRun()> todays_run(std::size_t agents, double active_share, std::int64_t steps) {
#endif
  return [steps, community = emosim::synthetic_myspace({agents, active_share})] {
    std::uint64_t trace = 0;
    const auto run = emosim::Simulation{community}.run(steps, [&](const emosim::Message& message) {
      const auto& [step, sender, recipient, emotion] = message;
      trace = ((trace * 31 + step) * 31 + sender) * 31 + recipient + std::bit_cast<std::uint64_t>(emotion.valence) * 3 +
              std::bit_cast<std::uint64_t>(emotion.arousal);
    });
    return PaperRun{1e9 * run.seconds / static_cast<double>(run.activations), trace};
  };
}
