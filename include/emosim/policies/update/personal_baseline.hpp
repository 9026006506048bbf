#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include <boost/random/normal_distribution.hpp>

#include "emosim/policies/update/paper.hpp"

namespace emosim {

/// The paper's update around a valence b_i of the agent's own:
///
///     v ← b_i + (1 - γv) (v - b_i) + s_i F_v(v, h)
///
/// b_i is the trait `baseline`, or else is drawn from a normal law. s_i is the trait `susceptibility`, or else 1.
class PersonalBaseline {
 public:
  using role = emosim::role::emotion_update;

  explicit PersonalBaseline(double mean = 0, double spread = 0.2) : mean_(mean), spread_(spread) {}

  void parameters(ParameterList& list) {
    list.add("baseline_mean", mean_, {-1, 1}, "Mean of the agents' baselines, without the trait baseline");
    list.add("baseline_spread", spread_, {0, 1}, "Their standard deviation");
  }

  void prepare(const Setup& setup) {
    paper_.prepare(setup);
    const Network& network = setup.community.network;
    const Traits& traits = network.traits();
    std::vector<Person> people(network.size());
    for (AgentId agent = 0; agent < people.size(); ++agent) {
      RandomStream random{setup.parameters.seed, agent, never, Purpose::update};
      people[agent] = {
          traits.has("baseline")
              ? detail::in_range("the trait baseline", traits["baseline"][agent], -1, 1)
              : std::clamp(mean_ + spread_ * boost::random::normal_distribution<double>{}(random), -1.0, 1.0),
          traits.has("susceptibility") ? traits["susceptibility"][agent] : 1};
    }
    people_ = std::make_shared<const std::vector<Person>>(std::move(people));
  }

  [[nodiscard]] Emotion relax(Emotion self, Step steps, const Context& at) const {
    const double baseline = (*people_)[at.agent].baseline;
    const Emotion relaxed = paper_.relax({self.valence - baseline, self.arousal}, steps, at);
    return {baseline + relaxed.valence, relaxed.arousal};
  }

  Emotion respond(Emotion self, Fields fields, Context& at) {
    const auto [baseline, susceptibility] = (*people_)[at.agent];
    const Emotion next = paper_.respond(self, {susceptibility * fields.valence, fields.arousal}, at);
    return {next.valence + at.parameters.gamma_v * baseline, next.arousal};
  }

  static void checkpoint(Archive&) {}

 private:
  struct Person {
    double baseline = 0;
    double susceptibility = 1;
  };

  double mean_;
  double spread_;
  PaperUpdate<> paper_;
  std::shared_ptr<const std::vector<Person>> people_;
};

}  // namespace emosim
