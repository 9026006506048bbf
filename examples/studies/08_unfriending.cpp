// Users cut ties with those who upset them, and befriend friends' friends.
#include <emosim/emosim.hpp>
#include <emosim/experiments/comparison.hpp>
#include <iostream>

using namespace emosim;

// The share of the first links that are gone.
struct CutTies {
  double share = 0;
  void operator()(const RunSummary&, const AnySimulation& simulation) {
    const Network& first = simulation.network();
    double cut = 0;
    first.for_each_link([&](Edge edge) { cut += simulation.walls().weight(edge.source, edge.target) == 0 ? 1 : 0; });
    share = cut / static_cast<double>(first.link_count());
  }
  [[nodiscard]] Outcomes outcomes() const { return {{"cut_share", share}}; }
};

int main() {
  Comparison comparison{synthetic_myspace({.agents = 1000, .active_share = 0.2}), {.steps = days(3)}};
  comparison.add(model("control").with_outcomes(CutTies{}));
  comparison.add(model("adaptive", Unfriending{.threshold = 0.3, .chance = 0.5}).with_outcomes(CutTies{}));
  std::cout << "Synthetic community\n" << comparison;
}
