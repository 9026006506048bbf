// Aroused agents come back sooner, and write several messages at once.
#include <emosim/emosim.hpp>
#include <emosim/experiments/comparison.hpp>
#include <iostream>

using namespace emosim;

// Active in each step with the chance 0.1 + eagerness · arousal.
struct Eager {
  using role = emosim::role::activity_sampler;
  double eagerness = 0;
  Step operator()(Emotion self, Context& at) const { return PoissonActivity{0.1 + eagerness * self.arousal}(at); }
};

struct Outbursts {
  using role = emosim::role::writing_rule;
  Burst operator()(Emotion self, Context& at) const {
    if (!PaperWriting{}(self, at)) return {.messages = 0};
    return {self, self.arousal > 0.7 ? 3U : 1U};
  }
};

int main() {
  Comparison comparison{synthetic_myspace({.agents = 1000, .active_share = 0.2}), {.steps = days(3)}};
  comparison.add("control", Eager{0});
  comparison.add("eager", Eager{0.4});
  comparison.add("in bursts too", Eager{0.4}, Outbursts{});
  std::cout << "Synthetic community\n" << comparison;
}
