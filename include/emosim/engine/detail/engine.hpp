#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "emosim/engine/detail/activations.hpp"
#include "emosim/engine/detail/aftermath.hpp"
#include "emosim/engine/detail/mail.hpp"
#include "emosim/engine/detail/policy_set.hpp"
#include "emosim/engine/detail/replayer.hpp"
#include "emosim/engine/detail/timetable.hpp"
#include "emosim/engine/events.hpp"

namespace emosim::detail {

/// The state of a run, and one step of it. It knows nothing of observers, so they cannot change a result.
template <class Policies>
class Engine {
 public:
  Engine(Community community, const Parameters& parameters, Policies policies)
      : parameters_(declared(parameters, policies)),
        common_(without_own(parameters)),
        community_(completed(std::move(community), policies)),
        policies_(prepared(std::move(policies))),
        society_(community_, parameters.gamma_h, policies_.newcomers()),
        agents_(community_.network.size()),
        timetable_(agents_.size(), parameters.threads) {
    Policies::for_each(policies_,
                       [&](const auto& policy) { share_state(policy, society_.profiles.states, agents_.size()); });
    for (AgentId agent = 0; agent < society_.joined(); ++agent) {
      agents_[agent].emotion = initial_emotion(agent, 0);
      timetable_.book(0, first_activation(agent), {agent});
    }
    Archive survey{Archive::Mode::surveying, {}};
    policies_.checkpoint(survey);
    constants_ = survey.constants();
  }

  [[nodiscard]] const Community& community() const { return community_; }
  [[nodiscard]] const Parameters& parameters() const { return parameters_; }
  [[nodiscard]] const Policies& policies() const { return policies_; }
  [[nodiscard]] const Society& society() const { return society_; }
  [[nodiscard]] const Mail& mail() const { return mail_; }
  [[nodiscard]] Step step() const { return society_.walls.step(); }
  [[nodiscard]] std::size_t active() const { return active_; }

  /// Finding parents costs a read of each writer's wall, so it is done only where someone may ask. An engine that has
  /// followed a beat has left its own calendar behind, and goes on by beats alone.
  StepSummary advance(bool with_parents, const Beat* beat) {
    if (broken_ || (beat_ != nullptr && beat == nullptr))
      throw PolicyError("this simulation was replayed, or failed in the middle of a step, and cannot go on");
    broken_ = true;
    beat_ = beat;
    Context at = context(0, step(), Purpose::signal);
    const double drive = call(policies_.signal, at, step());
    if (!(drive >= 0 && drive < infinity)) {
      throw PolicyError(
          concat("the driving signal policy gave ", drive, " at step ", step(), "; it must be finite and 0 or more"));
    }
    const std::span<Lane> lanes = timetable_.lanes();
    if (beat == nullptr) {
      // The last step's size stands in for this one's, which no lane knows yet.
      parallel_for(lanes.size(), active_ >= activations_worth_threads ? static_cast<int>(lanes.size()) : 1,
                   Schedule::fixed, [&](std::size_t lane) { Activations<Engine>{*this, lanes[lane], drive}.run(); });
    } else if constexpr (Policies::can_follow) {
      Activations<Engine>{*this, lanes.front(), drive}.follow(*beat);
    }
    active_ = 0;
    for (const Lane& lane : lanes) active_ += lane.active;
    const StepSummary summary = Aftermath<Engine>{*this}.settle(drive, with_parents);
    society_.walls.advance_to(step() + 1);
    broken_ = false;
    return summary;
  }

  std::vector<Emotion> replay(const Conversation& conversation, std::size_t count) {
    return Replayer<Engine>{*this}.replay(conversation, count);
  }

  /// Visits those active in the last step, by rising agent.
  template <class Visit>
  void for_each_activation(Visit visit) {
    const auto tell = [&](AgentId agent) { visit(Activation{step() - 1, agent, agents_[agent].emotion}); };
    if (beat_ == nullptr) return timetable_.for_each_taken(tell);
    for (const AgentId agent : std::span{beat_->agents}.first(beat_->size)) tell(agent);
  }

  [[nodiscard]] Emotion emotion(AgentId agent) const { return emotion_at(agent, step()); }

  [[nodiscard]] Fields fields(AgentId agent) const {
    Context at = context(agent, step(), Purpose::perception);
    return perceive(emotion(agent), agents_[agent], at);
  }

  void set_emotion(AgentId agent, Emotion emotion) {
    agents_[agent].emotion = checked("an agent", emotion, bounds_of(policies_.update));
    agents_[agent].since = static_cast<std::int32_t>(step());
    hold(agent, step());
  }

  /// How many steps the signal can drive.
  [[nodiscard]] Step length() const {
    if constexpr (HasLength<decltype(policies_.signal)>) {
      return static_cast<Step>(policies_.signal.length());
    } else {
      return max_steps;
    }
  }

  [[nodiscard]] Outcomes outcomes() const { return policies_.outcomes(); }

  [[nodiscard]] static std::string policy_names() { return Policies::names(); }

  void checkpoint(Archive& archive) {
    if (broken_ || beat_ != nullptr)
      throw PolicyError("this simulation failed in the middle of a step, so it has no state to save");
    const std::size_t before = archive.constants().size();
    policies_.checkpoint(archive);
    for (std::size_t k = 0; k < constants_.size() && !archive.is_loading(); ++k) {
      if (archive.constants().at(before + k).second != constants_[k].second) constants_[k].first();
    }
    archive(society_, held_until_);
    for (State& state : agents_) {
      archive(state.emotion, state.since);
      if constexpr (Remembers<Aggregator>) archive.or_refuse(state.memory);
    }
    timetable_.checkpoint(archive, step());
    mail_.template checkpoint<typename Policies::Payload>(archive);
  }

  void pin(AgentId agent) { hold(agent, max_steps); }
  [[nodiscard]] bool is_pinned(AgentId agent) const { return held_until(agent) == max_steps; }

 private:
  friend class Activations<Engine>;
  friend class Aftermath<Engine>;
  friend class Replayer<Engine>;
  using PolicySet = Policies;
  using Aggregator = decltype(Policies::fields);
  using Memory = typename MemoryOf<Aggregator>::type;
  using State = AgentState<Memory>;

  static constexpr std::size_t activations_worth_threads = 512;

  /// Whether the agents outgrow the cache.
  [[nodiscard]] bool is_large() const { return agents_.size() > 4096; }

  void hold(AgentId agent, Step until) {
    held_until_.resize(agents_.size(), never);
    held_until_[agent] = std::max(held_until_[agent], static_cast<std::int32_t>(until));
  }
  [[nodiscard]] Step held_until(AgentId agent) const { return held_until_.empty() ? never : held_until_[agent]; }

  static Community completed(Community community, const Policies& policies) {
    if (community.network.link_count() == 0) reject("the network is empty; it needs a link between two agents");
    community.network = with_newcomers(community.network, policies.newcomers());
    return community;
  }

  static Parameters declared(Parameters parameters, Policies& policies) {
    parameters.validate();
    const std::vector<OwnParameter> asked = std::exchange(parameters.own, policies.declare_all(parameters));
    for (const OwnParameter& own : asked) {
      if (find_own(parameters.own, own.name) == nullptr) reject_parameter(own.name, parameters);
    }
    return parameters;
  }

  static Parameters without_own(Parameters parameters) {
    parameters.own = {};
    return parameters;
  }

  [[nodiscard]] Policies prepared(Policies policies) const {
    policies.prepare_all({community_, parameters_});
    return policies;
  }

  [[nodiscard]] Context context(AgentId agent, Step when, Purpose purpose, double drive = 0) const {
    return {agent, when, drive, common_, RandomStream{parameters_.seed, agent, when, purpose}, &society_.profiles};
  }

  [[nodiscard]] Emotion confined(Emotion emotion, std::string_view role, AgentId agent) const {
    if (std::isunordered(emotion.valence, emotion.arousal)) [[unlikely]]
      blame(role, agent, step(), "gave NaN");
    return within(bounds_of(policies_.update), emotion);
  }

  /// At the start of a step.
  [[nodiscard]] Emotion emotion_at(AgentId agent, Step when) const {
    State state = agents_[agent];
    if (is_pinned(agent) || agent >= society_.joined()) return state.emotion;
    if (state.since < when) apply_reset(state, agent, when - 1, 0);
    Context at = context(agent, when, Purpose::update);
    return confined(policies_.update.relax(state.emotion, when - state.since, at), "emotion update", agent);
  }

  Emotion initial_emotion(AgentId agent, Step when) {
    Context at = context(agent, when, Purpose::initial_emotion);
    if constexpr (SetsInitialEmotion<decltype(policies_.update)>) {
      return confined(policies_.update.initial(at), "emotion update", agent);
    } else {
      return confined(at.random.emotion(), "emotion update", agent);
    }
  }

  Step first_activation(AgentId agent) {
    Context at = context(agent, 0, Purpose::first_activation);
    Step first = 0;
    if (parameters_.start == Start::fresh) {
      first = next_gap(policies_.activity, at, agents_[agent].emotion) - 1;
    } else if constexpr (HasResidual<decltype(policies_.activity)>) {
      first = policies_.activity.residual(at);
    } else {
      reject("the stationary start needs an activity sampler with Step residual(Context&); add it, or start fresh");
    }
    if (first < 0) blame("activity sampler", agent, 0, "gave a first activation before step 0");
    return first;
  }

  /// Moves the state to its last reset up to `until`, if there was one. Returns how long no other will come.
  std::int32_t apply_reset(State& state, AgentId agent, Step until, double drive) const {
    Context at = context(agent, until, Purpose::reset_emotion, drive);
    const LastReset reset = policies_.influence.last_reset(state.since, at);
    if (reset.step > until) blame("outside influence", agent, until, "gave a reset in the future");
    if (reset.step >= state.since && reset.step > held_until(agent)) {
      state.emotion = confined(reset.emotion, "outside influence", agent);
      state.since = static_cast<std::int32_t>(reset.step);
    }
    return static_cast<std::int32_t>(std::clamp(reset.quiet_until, never, max_steps));
  }

  Fields perceive(Emotion self, [[maybe_unused]] const State& state, Context& at) const {
    if constexpr (Remembers<Aggregator>) {
      return policies_.fields.perceive(self, society_.walls, state.memory, at);
    } else {
      return policies_.fields.perceive(self, society_.walls, at);
    }
  }

  Parameters parameters_;
  Parameters common_;  // What a Context holds. It is copied for each batch, which must not allocate.
  Community community_;
  Policies policies_;
  Society society_;
  LargeVector<State> agents_;
  Timetable<Policies::has_reactions> timetable_;
  Mail mail_;
  std::vector<std::int32_t> held_until_;  // No reset up to this step counts. Empty until an emotion is set.
  Archive::Constants constants_;
  std::size_t active_ = 0;
  const Beat* beat_ = nullptr;
  bool broken_ = false;
};

}  // namespace emosim::detail
