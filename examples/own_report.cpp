#include <emosim/emosim.hpp>
#include <emosim/report/run_report.hpp>

int main() {
  emosim::Simulation<emosim::ReplyToLatest> simulation{emosim::synthetic_myspace({.agents = 500, .active_share = 0.1})};
  emosim::RunReport report{simulation};
  simulation.run(emosim::days(14), report);
  report.write("results/replies");
}
