// A post reaches all of its writer's followers, where the paper's message reaches one friend.
#include <emosim/emosim.hpp>
#include <emosim/experiments/comparison.hpp>
#include <iostream>

using namespace emosim;

int main() {
  Comparison comparison{synthetic_myspace({.agents = 1000, .active_share = 0.2}), {.steps = days(3)}};
  comparison.add("one friend");
  comparison.add("all followers", Unaddressed{}, ToFollowers{});
  std::cout << "Synthetic community\n" << comparison;
}
