#include <emosim/emosim.hpp>
#include <iostream>

int main() {
  emosim::Simulation calm{emosim::synthetic_myspace({.active_share = 0.1})};
  calm.run(emosim::days(7));

  auto shocked = calm;  // a fork: the same state, and the same random draws from here on
  for (emosim::AgentId agent = 0; agent < shocked.network().size(); ++agent) shocked.set_emotion(agent, {-0.8, 0.9});

  std::cout << "Synthetic community, the next 12 hours\n";
  std::cout << "calm:    " << calm.run(emosim::hours(12)) << '\n';
  std::cout << "shocked: " << shocked.run(emosim::hours(12)) << '\n';
}
