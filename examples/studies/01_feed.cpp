// A feed hides half of the positive or of the negative messages (after Kramer, Guillory and Hancock 2014).
#include <emosim/emosim.hpp>
#include <emosim/experiments/comparison.hpp>
#include <iostream>

using namespace emosim;

int main() {
  Comparison comparison{synthetic_myspace({.agents = 1000, .active_share = 0.2}), {.steps = days(3)}};
  comparison.add("control");
  comparison.add("fewer positive", HidingFeed{.positive = 0.5});
  comparison.add("fewer negative", HidingFeed{.negative = 0.5});
  std::cout << "Synthetic community\n" << comparison;
}
