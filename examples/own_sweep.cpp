#include <emosim/emosim.hpp>
#include <emosim/io/results/sweep_tables.hpp>
#include <iostream>

int main() {
  const auto community = emosim::synthetic_myspace({.steps = emosim::days(7)});
  const auto experiment = [&](const emosim::Parameters& parameters) {
    emosim::MessageSeries series;
    emosim::Simulation<emosim::ReplyToLatest>{community, parameters}.run(emosim::days(7), series);
    return emosim::Outcomes{{"synthetic_peak", *std::max_element(series.messages.begin(), series.messages.end())}};
  };
  const emosim::Sweep sweep{emosim::grid({{"a0", {0.01, 0.1}}, {"q", {0, 0.4}}}), 10};
  emosim::CsvWriter csv{std::cout};
  emosim::write_points(csv, sweep, emosim::run_sweep(sweep, experiment, {.threads = 2}));
}
