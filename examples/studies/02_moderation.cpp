// Hostile messages are held for an hour, and their sender is banned at the third.
#include <emosim/emosim.hpp>
#include <emosim/experiments/comparison.hpp>
#include <iostream>

using namespace emosim;

struct Strikes {
  int count = 0;
};

struct Moderation {
  using role = emosim::role::delivery;
  using SharedState = Strikes;

  void operator()(Parcel parcel, Outbox& out) const {
    int& strikes = out.state<Strikes>(parcel.post.message.sender).count;
    if (parcel.post.message.emotion.valence < -0.5) {
      ++strikes;
      parcel.delay += out.step_length.hours(1);
    }
    if (strikes < 3) out.pass(parcel);
  }
};

int main() {
  Comparison comparison{synthetic_myspace({.agents = 1000, .active_share = 0.2}), {.steps = days(3)}};
  comparison.add("control");
  comparison.add("moderated", Moderation{});
  std::cout << "Synthetic community\n" << comparison;
}
