// A chat runs for a year in steps of a minute, and is saved each month. Started again, it goes on from there.
#include <emosim/emosim.hpp>
#include <emosim/io/results/checkpoint.hpp>
#include <iostream>

using namespace emosim;

int main() {
  const StepLength minute{1};
  const Community chat =
      synthetic_myspace({.agents = 100, .active_share = 0.1, .steps = days(360)}).in_steps_of(minute);
  const Parameters parameters = rescaled({.q = 1}, StepLength{5}, minute);  // Rates are per step.
  const Checkpoint checkpoint{"results/chat.checkpoint"};

  MessageRecorder resumed;
  for (Step done = 0; done < minute.days(360);) {
    Simulation simulation{chat, parameters};  // As after a reboot.
    if (checkpoint.exists()) checkpoint.load(simulation, resumed);
    if (simulation.step() < minute.days(360)) simulation.run(minute.days(30), resumed);
    checkpoint.save(simulation, resumed);
    done = simulation.step();
  }

  MessageRecorder unbroken;
  Simulation{chat, parameters}.run(minute.days(360), unbroken);
  std::cout << "Synthetic chat: " << resumed.messages.size() << " messages with reboots, and "
            << unbroken.messages.size() << " without; they are "
            << (resumed.messages == unbroken.messages ? "the same" : "not the same") << '\n';
  return resumed.messages == unbroken.messages ? 0 : 1;
}
