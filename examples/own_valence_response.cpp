#include <emosim/emosim.hpp>
#include <iostream>

// Losses weigh twice as much as gains.
struct NegativityBias {
  using role = emosim::role::valence_response;
  double operator()(double valence, double field) const {
    return (field < 0 ? 1.0 : 0.5) * field * (1 - std::abs(valence));
  }
};

int main() {
  const auto community = emosim::synthetic_myspace({.active_share = 0.1});
  std::cout << "Synthetic community\n";
  std::cout << "paper:  " << emosim::Simulation{community}.run(emosim::days(14)) << '\n';
  std::cout << "gloomy: " << emosim::Simulation<NegativityBias>{community}.run(emosim::days(14)) << '\n';
}
