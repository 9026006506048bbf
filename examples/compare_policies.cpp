#include <emosim/emosim.hpp>
#include <emosim/experiments/comparison.hpp>
#include <iostream>

int main() {
  emosim::Comparison comparison{emosim::synthetic_myspace({.active_share = 0.05}), {.steps = emosim::days(7)}};
  comparison.add("paper");
  comparison.add("gloomy", emosim::NegativityBiasedValence{.negative_weight = 2});
  comparison.add("uniform recipient", emosim::UniformRecipient{});
  std::cout << "Synthetic community\n" << comparison;
}
