#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "emosim/engine/detail/mail.hpp"
#include "emosim/engine/detail/policy_set.hpp"
#include "emosim/engine/detail/timetable.hpp"

namespace emosim::detail {

/// A local copy of what a step's contexts share. No store can alias it, so the seed is hashed once for a whole loop.
struct StepFacts {
  Step step;
  double drive;
  Parameters parameters;
  const Profiles* profiles;

  [[nodiscard]] Context context(AgentId agent, Purpose purpose) const {
    return {agent, step, drive, parameters, RandomStream{parameters.seed, agent, step, purpose}, profiles};
  }
};

/// What a run is without its policies. It is the same for all models, so they share its code.
struct RunBase {
  [[gnu::noinline]] RunBase(Community inputs, Parameters declared, std::size_t newcomers, bool can_move)
      : parameters(std::move(declared)),
        common(parameters),
        community(completed(std::move(inputs), newcomers)),
        society(community, parameters.gamma_h, newcomers),
        timetable(community.network.size(), parameters.threads, can_move) {
    common.own = {};
  }
  [[gnu::noinline]] RunBase(const RunBase&) = default;
  [[gnu::noinline]] RunBase(RunBase&&) = default;
  RunBase& operator=(const RunBase&) = default;
  RunBase& operator=(RunBase&&) = default;
  [[gnu::noinline]] ~RunBase() = default;

  [[nodiscard]] Step step() const { return society.walls.step(); }
  /// Whether the agents outgrow the cache.
  [[nodiscard]] bool is_large() const { return timetable.agents() > 4096; }

  void hold(AgentId agent, Step until) {
    held_until.resize(timetable.agents(), never);
    held_until[agent] = std::max(held_until[agent], static_cast<std::int32_t>(until));
  }
  [[nodiscard]] Step hold_ends(AgentId agent) const { return held_until.empty() ? never : held_until[agent]; }
  [[nodiscard]] bool is_pinned(AgentId agent) const { return hold_ends(agent) == max_steps; }

  [[nodiscard]] Context context(AgentId agent, Step when, Purpose purpose, double drive = 0) const {
    return {agent, when, drive, common, RandomStream{parameters.seed, agent, when, purpose}, &society.profiles};
  }

  Parameters parameters;
  Parameters common;  ///< What a Context holds. It is copied for each batch, which must not allocate.
  Community community;
  Society society;
  Timetable timetable;
  Mail mail;
  std::vector<std::int32_t> held_until;  ///< No reset up to this step counts. Empty until an emotion is set.

 private:
  static Community completed(Community inputs, std::size_t newcomers) {
    if (inputs.network.link_count() == 0) reject("the network is empty; it needs a link between two agents");
    inputs.network = with_newcomers(inputs.network, newcomers);
    return inputs;
  }
};

/// All that the phases of a step read and change.
template <class Policies>
struct RunState : RunBase {
  using Aggregator = decltype(Policies::fields);
  using Memory = typename MemoryOf<Aggregator>::type;
  using State = AgentState<Memory>;

  /// The policies have declared their parameters.
  RunState(Community inputs, Parameters declared, Policies&& given)
      : RunBase(std::move(inputs), std::move(declared), given.newcomers(), Policies::has_reactions),
        policies(std::move(given)),
        agents(community.network.size()) {
    policies.prepare_all({community, parameters});
    Policies::for_each(policies,
                       [&](const auto& policy) { share_state(policy, society.profiles.states, agents.size()); });
    for (AgentId agent = 0; agent < society.joined(); ++agent) {
      agents[agent].emotion = initial_emotion(agent, 0);
      timetable.book(0, first_activation(agent), {agent});
    }
  }

  [[nodiscard]] Emotion confined(Emotion emotion, std::string_view role, AgentId agent) const {
    if (std::isunordered(emotion.valence, emotion.arousal)) [[unlikely]]
      blame(role, agent, step(), "gave NaN");
    return within(bounds_of(policies.update), emotion);
  }

  /// At the start of a step.
  [[nodiscard]] Emotion emotion_at(AgentId agent, Step when) const {
    State state = agents[agent];
    if (is_pinned(agent) || agent >= society.joined()) return state.emotion;
    if (state.since < when) apply_reset(state, agent, when - 1, 0);
    Context at = context(agent, when, Purpose::update);
    return confined(policies.update.relax(state.emotion, when - state.since, at), "emotion update", agent);
  }

  Emotion initial_emotion(AgentId agent, Step when) {
    Context at = context(agent, when, Purpose::initial_emotion);
    if constexpr (SetsInitialEmotion<decltype(policies.update)>) {
      return confined(policies.update.initial(at), "emotion update", agent);
    } else {
      return confined(at.random.emotion(), "emotion update", agent);
    }
  }

  Step first_activation(AgentId agent) {
    Context at = context(agent, 0, Purpose::first_activation);
    Step first = 0;
    if (parameters.start == Start::fresh) {
      first = next_gap(policies.activity, at, agents[agent].emotion) - 1;
    } else if constexpr (HasResidual<decltype(policies.activity)>) {
      first = policies.activity.residual(at);
    } else {
      reject("the stationary start needs an activity sampler with Step residual(Context&); add it, or start fresh");
    }
    if (first < 0) blame("activity sampler", agent, 0, "gave a first activation before step 0");
    return first;
  }

  /// Moves the state to its last reset up to `until`, if there was one. Returns how long no other will come.
  std::int32_t apply_reset(State& state, AgentId agent, Step until, double drive) const {
    Context at = context(agent, until, Purpose::reset_emotion, drive);
    const LastReset reset = policies.influence.last_reset(state.since, at);
    if (reset.step > until) blame("outside influence", agent, until, "gave a reset in the future");
    if (reset.step >= state.since && reset.step > hold_ends(agent)) {
      state.emotion = confined(reset.emotion, "outside influence", agent);
      state.since = static_cast<std::int32_t>(reset.step);
    }
    return static_cast<std::int32_t>(std::clamp(reset.quiet_until, never, max_steps));
  }

  Fields perceive(Emotion self, [[maybe_unused]] const State& state, Context& at) const {
    if constexpr (Remembers<Aggregator>) {
      return policies.fields.perceive(self, society.walls, state.memory, at);
    } else {
      return policies.fields.perceive(self, society.walls, at);
    }
  }

  Policies policies;
  LargeVector<State> agents;
};

}  // namespace emosim::detail
