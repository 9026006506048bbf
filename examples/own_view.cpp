#include <emosim/emosim.hpp>
#include <emosim/report/view.hpp>

int main() {
  const emosim::Simulation simulation{emosim::synthetic_myspace({.agents = 500, .active_share = 0.4})};
  emosim::write_view("results/view.html", simulation, emosim::days(2));
}
