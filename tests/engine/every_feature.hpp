#pragma once

#include "reference/extended.hpp"
#include "support.hpp"

// The features of reference::Extended, as policies.
namespace emosim::test::featured {

using reference::Features;

struct Person {
  double tiredness = 0;
  int strikes = 0;
  bool heard = false;
};

struct Temperament {
  using role = emosim::role::valence_response;
  bool traits;
  double operator()(double v, double h, Context& at) const {
    const double force = PaperValence{}(v, h, at);
    return traits ? at.trait("susceptibility") * force + at.parameters.gamma_v * at.trait("baseline") : force;
  }
};

struct Damped {
  using role = emosim::role::arousal_response;
  using SharedState = Person;
  double operator()(double a, double h, const Context& at) const {
    return h * (1 - a) / (1 + at.state<Person>().tiredness);
  }
};

struct Eager : EmpiricalActivity {
  double eagerness;
  Step operator()(Emotion self, Context& at) const {
    const auto wait = static_cast<double>(EmpiricalActivity::operator()(at) - 1);
    return 1 + static_cast<Step>(wait * (self.arousal > 0.5 && at.drive > 0 ? 1 - eagerness : 1));
  }
};

struct Bursts {
  using role = emosim::role::writing_rule;
  Features f;
  Burst operator()(Emotion self, Context& at) const {
    return {self, !PaperWriting{}(self, at) ? 0 : self.arousal > 0.5 ? f.burst : 1};
  }
  Emotion after_writing(Emotion self, Context& at) const {
    at.state<Person>().tiredness += f.fatigue;
    return self;
  }
};

struct SomePosts {
  using role = emosim::role::recipient_choice;
  double share;
  AgentId operator()(Emotion self, const Friends& friends, Context& at) const {
    return at.random.split(99).uniform() < share ? nobody : PaperRecipient{}(self, friends, at);
  }
};

struct Moderation {
  using role = emosim::role::delivery;
  Features f;
  void operator()(Parcel parcel, Outbox& out) const {
    int& strikes = out.state<Person>(parcel.post.message.sender).strikes;
    if (parcel.post.message.emotion.valence < -0.3) {
      ++strikes;
      parcel.delay += f.hold;
    }
    if (strikes < f.strikes) out.pass(parcel);
  }
};

struct PostsToFollowers {
  using role = emosim::role::delivery;
  void operator()(Parcel parcel, Outbox& out) const {
    parcel.recipient == nobody ? ToFollowers{}(parcel, out) : out.pass(parcel);
  }
};

struct TurnoverAndGossip {
  using role = emosim::role::reaction;
  using Payload = bool;
  Features f;

  [[nodiscard]] std::size_t newcomers() const { return f.newcomers; }
  void operator()(Post& post, World& world) const {
    post.payload<bool>() = post.message.sender == 0 || world.state<Person>(post.message.sender).heard;
  }
  void operator()(const Arrival& arrival, World& world) const {
    if (arrival.post.payload<bool>()) world.state<Person>(arrival.recipient).heard = true;
  }
  void operator()(const StepSummary& done, World& world) const {
    if (f.turnover == 0 || done.step % f.turnover != 0 || !world.has_room()) return;
    RandomStream random{world.parameters.seed, 0, done.step, Purpose::user};
    world.leave(static_cast<AgentId>(random() % world.size()));
    const auto host = static_cast<AgentId>(random() % world.size());
    const AgentId newcomer = world.join();
    world.link(newcomer, host, 2);
    world.link(host, newcomer, 0.5);
  }
};

inline auto simulation(const Community& community, const Parameters& parameters, const Features& f) {
  return Simulation{community,
                    parameters,
                    Temperament{f.traits},
                    Damped{},
                    Eager{{}, f.eagerness},
                    Bursts{f},
                    SomePosts{f.post_share},
                    Moderation{f},
                    PostsToFollowers{},
                    HidingFeed{.negative = f.hide_negative},
                    Notifications{f.notify},
                    Unfriending{0.3, f.unfriend},
                    TurnoverAndGossip{f}};
}

inline constexpr Features all{0.3, 12, 30, 0.2, 0.5, 0.5, 3, false, 0.01, 0.2, 5, 40};

}  // namespace emosim::test::featured
