#pragma once

#include <string>
#include <vector>

#include "emosim/empirical/resemblance.hpp"
#include "emosim/experiments/detail/twin_estimator.hpp"

namespace emosim {

/// Where the fit of a twin starts, and what it must leave alone.
struct TwinOptions {
  Parameters parameters{};
  std::vector<std::string> fixed{};  ///< Those that keep their values.
  Execution execution{};
};

/// A model, fitted so that it converses as a real community does. Any experiment takes these four.
struct Twin {
  Model model;
  Community community;  ///< The signal is the rhythm, and the network's traits are the users' habits.
  Parameters parameters;
  Step steps = 0;

  /// The messages of one run with this seed.
  [[nodiscard]] Conversation run(std::uint64_t seed) const {
    Parameters own = parameters;
    own.seed = seed;
    Conversation made{community.step_length()};
    model.start(community, own).run(steps, made);
    return made;
  }
};

/// Fits `models::conversing()`, or a variant of it, to messages whose users are numbered as in the network.
inline Twin fit_twin(const Model& model, const Network& network, const Conversation& real,
                     const TwinOptions& options = {}) {
  if (!model.can_converse())
    detail::reject("the model ", model.name(), " does not converse; give it the policies of conversing");
  if (real.steps() < real.step_length().days(2) || real.size() < 100)
    detail::reject("a fit needs 100 messages over 2 days or more, but has ", real.size(), " over ", real.steps(),
                   " steps; give a longer log, or check --time-unit");
  if (real.users() > network.size())
    detail::reject("the messages have users that the network lacks; make the Conversation with it");
  const ReplayOptions all{.parameters = options.parameters,
                          .fixed = options.fixed,
                          .most_messages = 20'000,
                          .execution = options.execution};
  const auto [community, parameters] = detail::TwinEstimator{model, network, real, all}.estimate();
  return {model, community, parameters, real.steps()};
}

/// The twin of the first half of the time, set to run through the second. Of that, it knows the dates alone: it has the
/// first half's links and weekly cycle, no trend, and users who come and go as they did then. `traits` are
/// those of the network that numbers the users.
inline Twin forecast_twin(const Model& model, const Conversation& real, const TwinOptions& options = {},
                          const Traits& traits = {}) {
  const Step middle = real.steps() / 2;
  const Conversation past = real.between(0, middle);
  std::vector<Edge> edges;
  for (const Utterance& message : past.messages()) edges.push_back({message.sender, message.recipient});
  std::vector<Trait> of_past{traits.all().begin(), traits.all().end()};
  for (Trait& trait : of_past) trait.values.resize(std::min(trait.values.size(), past.users()));
  Twin twin = fit_twin(model, Network{past.users(), edges}.with_traits(Traits{of_past}), past, options);
  twin.steps = real.steps() - middle;
  twin.community.signal = detail::Rhythm{past}.ahead(middle, twin.steps);
  // The first half may have ended in silence.
  twin.parameters.set("start_rate", twin.parameters.get("start_rate") * static_cast<double>(past.steps()) /
                                        static_cast<double>(middle));
  return twin;
}

}  // namespace emosim
