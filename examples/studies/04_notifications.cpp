// A message brings its recipient online in the next step.
#include <emosim/emosim.hpp>
#include <emosim/experiments/comparison.hpp>
#include <iostream>

using namespace emosim;

struct Ping {
  using role = emosim::role::reaction;
  void operator()(const Arrival& arrival, World& world) const { world.wake(arrival.recipient); }
};

int main() {
  Comparison comparison{synthetic_myspace({.agents = 1000, .active_share = 0.2}), {.steps = days(3)}};
  comparison.add("control");
  comparison.add("notified", Ping{});
  std::cout << "Synthetic community\n" << comparison;
}
