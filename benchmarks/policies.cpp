// Times policies beside the paper's. To add yours, include it and add one line at the end.
#include "support.hpp"

namespace emosim::bench {
namespace {

/// `ratio` is the time per activation with these policies over that with the paper's.
template <class... Policies>
void policy(benchmark::State& state) {
  const Community community = college_like(3321);
  side_by_side(
      state, "paper_ns", [&] { return nanoseconds_per_activation(Simulation{community}); }, "policy_ns",
      [&] { return nanoseconds_per_activation(Simulation<Policies...>{community}); });
}

// The paper's rules as a user would write them.
struct OwnValence {
  using role = emosim::role::valence_response;
  double operator()(double v, double h, const Context& at) const {
    return h * (at.parameters.c1 + at.parameters.c2 * (v - v * v * v)) * (1 - std::abs(v));
  }
};
struct OwnArousal {
  using role = emosim::role::arousal_response;
  double operator()(double a, double h) const { return h * (1 - a); }
};
struct OwnWriting {
  using role = emosim::role::writing_rule;
  std::optional<Emotion> operator()(Emotion self, Context& at) const {
    return at.random.uniform() < at.parameters.a0 * at.drive * self.arousal ? std::optional{self} : std::nullopt;
  }
};
struct OwnActivity {
  using role = emosim::role::activity_sampler;
  Delays delays{};
  void prepare(const Setup& setup) { delays = setup.community.delays; }
  Step operator()(Context& at) const { return delays.draw_gap(at.random); }
};
struct OwnRecipient {
  using role = emosim::role::recipient_choice;
  AgentId operator()(Emotion self, const Friends& friends, Context& at) const {
    const auto attention = [&](Friend j) { return j.weight() * (1 + j.wall().valence * self.valence); };
    double weights = 0;
    double attentions = 0;
    for (const Friend j : friends) {
      weights += j.weight();
      attentions += attention(j);
    }
    const double beta = at.parameters.beta.value_or(at.parameters.epsilon);
    return friends.pick(
        [&](Friend j) {
          return beta * j.weight() * j.arousal_to_me() / weights +
                 (1 - beta) * attention(j) * j.wall().arousal / attentions;
        },
        at);
  }
};

BENCHMARK(policy<OwnValence, OwnArousal, OwnWriting, OwnActivity, OwnRecipient>);
BENCHMARK(policy<SaturatingValence>);
BENCHMARK(policy<LastMessage, ReplyToLatest>);

}  // namespace
}  // namespace emosim::bench
