#include <emosim/emosim.hpp>
#include <iostream>

int main() {
  const auto community = emosim::synthetic_myspace();      // network, signal and delays
  emosim::Simulation simulation{community, {.seed = 42}};  // the paper's model
  emosim::MessageSeries series;
  std::cout << "Synthetic community: " << simulation.run(emosim::days(61), series) << '\n';
  std::cout << "Busiest step: " << *std::max_element(series.messages.begin(), series.messages.end()) << " messages\n";
}
