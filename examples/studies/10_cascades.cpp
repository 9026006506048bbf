// Who influenced whom: the size and depth of cascades, by the valence of their roots.
#include <emosim/emosim.hpp>
#include <emosim/experiments/comparison.hpp>
#include <iostream>

using namespace emosim;

struct Shapes : Cascades {
  Shapes() : Cascades(hours(2)) {}

  [[nodiscard]] Outcomes outcomes() const {
    Outcomes means;
    for (const auto& [name, sign] : {std::pair{"positive", 1}, {"negative", -1}}) {
      double count = 0, size = 0, depth = 0;
      for (const Cascade& cascade : all()) {
        if (sign * cascade.valence <= 0) continue;
        count += 1;
        size += static_cast<double>(cascade.size);
        depth += static_cast<double>(cascade.depth);
      }
      means.push_back({std::string{name} + "_size", size / count});
      means.push_back({std::string{name} + "_depth", depth / count});
    }
    return means;
  }
};

int main() {
  Comparison comparison{synthetic_myspace({.agents = 1000, .active_share = 0.2}), {.steps = days(3)}};
  comparison.add(model("control").with_outcomes(Shapes{}));
  comparison.add(model("notified", Notifications{1}).with_outcomes(Shapes{}));
  std::cout << "Synthetic community\n" << comparison;
}
