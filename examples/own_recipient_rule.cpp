#include <emosim/emosim.hpp>
#include <iostream>

// Agents write to friends whose walls feel as they do.
struct Homophily {
  using role = emosim::role::recipient_choice;
  double strength = 3;
  emosim::AgentId operator()(emosim::Emotion self, const emosim::Friends& friends, emosim::Context& at) const {
    return friends.pick([&](emosim::Friend j) { return std::exp(strength * self.valence * j.wall().valence); }, at);
  }
};

int main() {
  emosim::Simulation simulation{emosim::synthetic_myspace(), {.seed = 42}, Homophily{.strength = 5}};
  std::cout << "Synthetic community: " << simulation.run(emosim::days(61)) << '\n';
}
