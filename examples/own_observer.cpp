#include <emosim/emosim.hpp>
#include <iostream>

// Counts angry messages, and stops the run at the hundredth.
struct AngerWatch {
  int angry = 0;
  void operator()(const emosim::Message& message) {
    if (message.emotion.valence < -0.5 && message.emotion.arousal > 0.7) ++angry;
  }
  emosim::Control operator()(const emosim::StepSummary&) const { return emosim::stop_if(angry >= 100); }
};

int main() {
  emosim::Simulation simulation{emosim::synthetic_myspace()};
  AngerWatch watch;
  simulation.run(emosim::days(61), watch);
  std::cout << "Synthetic community: " << watch.angry << " angry messages by step " << simulation.step() << '\n';
}
