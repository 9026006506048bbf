#pragma once

#include <algorithm>
#include <array>

#include <cmath>
#include <optional>
#include <span>
#include <vector>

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

  /// Finding parents costs a read of each writer's wall, so it is done only where someone may ask.
  StepSummary advance(bool with_parents) {
    if (broken_) throw PolicyError("this simulation was replayed, or failed in the middle of a step, and cannot go on");
    broken_ = true;
    Context at = context(0, step(), Purpose::signal);
    const double drive = call(policies_.signal, at, step());
    if (!(drive >= 0 && drive < infinity)) {
      throw PolicyError(
          concat("the driving signal policy gave ", drive, " at step ", step(), "; it must be finite and 0 or more"));
    }
    // The last step's size stands in for this one's, which no lane knows yet.
    const std::span<Lane> lanes = timetable_.lanes();
    parallel_for(lanes.size(), active_ >= activations_worth_threads ? static_cast<int>(lanes.size()) : 1,
                 Schedule::fixed, [&](std::size_t lane) { read_and_decide(lanes[lane], drive); });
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
    timetable_.for_each_taken([&](AgentId agent) { visit(Activation{step() - 1, agent, agents_[agent].emotion}); });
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
    if (broken_) throw PolicyError("this simulation failed in the middle of a step, so it has no state to save");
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
  friend class Aftermath<Engine>;
  friend class Replayer<Engine>;
  using PolicySet = Policies;
  using Aggregator = decltype(Policies::fields);
  using Memory = typename MemoryOf<Aggregator>::type;
  using State = AgentState<Memory>;

  static constexpr std::size_t activations_worth_threads = 512;
  static constexpr std::size_t batch_size = 64;

  /// A local copy of what a step's contexts share. No store can alias it, so the seed is hashed once for a whole loop.
  struct Moment {
    Step step;
    double drive;
    Parameters parameters;
    const Profiles* profiles;

    [[nodiscard]] Context context(AgentId agent, Purpose purpose) const {
      return {agent, step, drive, parameters, RandomStream{parameters.seed, agent, step, purpose}, profiles};
    }
  };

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
    const Bounds bounds = bounds_of(policies_.update);
    return {std::min(std::max(flushed(emotion.valence), bounds.low.valence), bounds.high.valence),
            std::min(std::max(flushed(emotion.arousal), bounds.low.arousal), bounds.high.arousal)};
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

  /// Agents go through in batches, stage by stage, because the processor overlaps the turns of a short loop.
  void read_and_decide(Lane& lane, double drive) {
    lane.drafts.clear();
    std::span<Appointment> later = timetable_.take(lane, step());
    for (const Appointment next : later.first(std::min(later.size(), batch_size))) prefetch(&agents_[next.agent]);
    while (!later.empty()) {
      const std::span batch = later.first(std::min(later.size(), batch_size));
      later = later.subspan(batch.size());
      apply_resets(batch, drive);
      feel(batch, later, drive);
      write_and_book(batch, lane, drive);
    }
    for (Draft& draft : lane.drafts) address(draft, drive);
    if (lane.drafts.size() > 1) lane.sort_drafts();
  }

  [[gnu::noinline, gnu::flatten]] void apply_resets(std::span<Appointment> batch, double drive) {
    const Step now = step();
    // Whether a reset may have come is a coin toss, so those agents are sorted out without a branch.
    std::array<Appointment*, batch_size> unsure;  // NOLINT(*-member-init)
    std::size_t count = 0;
    for (Appointment& next : batch) {
      unsure[count] = &next;
      count += next.quiet_until < now ? 1 : 0;
    }
    for (Appointment* next : std::span{unsure.data(), count}) {
      next->quiet_until = apply_reset(agents_[next->agent], next->agent, now, drive);
    }
  }

  [[gnu::noinline, gnu::flatten]] void feel(std::span<const Appointment> batch, std::span<const Appointment> later,
                                            double drive) {
    const Moment now{step(), drive, common_, &society_.profiles};
    for (std::size_t k = 0; k < batch.size(); ++k) {
      if (k < later.size()) prefetch(&agents_[later[k].agent]);
      const AgentId agent = batch[k].agent;
      Context update_at = now.context(agent, Purpose::update);
      Context perception_at = now.context(agent, Purpose::perception);
      State& state = agents_[agent];
      if (!is_pinned(agent)) [[likely]] {
        const Emotion woken = policies_.update.relax(state.emotion, now.step - state.since, update_at);
        const Fields seen = perceive(woken, state, perception_at);
        const Emotion next = policies_.update.respond(woken, seen, update_at);
        if (std::isunordered(next.valence, next.arousal)) [[unlikely]]
          blame(source_of_nan(woken, seen, next), agent, now.step, "gave NaN");
        state.emotion = confined(next, "emotion update", agent);
      }
      state.since = static_cast<std::int32_t>(now.step + 1);
    }
  }

  [[gnu::noinline, gnu::flatten]] void write_and_book(std::span<const Appointment> batch, Lane& lane, double drive) {
    const Moment now{step(), drive, common_, &society_.profiles};
    std::array<Step, batch_size> gaps;  // NOLINT(*-member-init)
    for (std::size_t k = 0; k < batch.size(); ++k) {
      const AgentId agent = batch[k].agent;
      Context writing_at = now.context(agent, Purpose::writing);
      Context delay_at = now.context(agent, Purpose::delay);
      if (const Burst burst = as_burst(call(policies_.writing, writing_at, agents_[agent].emotion)); burst.messages > 0)
          [[unlikely]]
        add_drafts(lane, agent, burst);
      gaps[k] = next_gap(policies_.activity, delay_at, agents_[agent].emotion);
    }
    for (std::size_t k = 0; k < batch.size(); ++k) {
      if (gaps[k] >= 1 && gaps[k] < Calendar::horizon) [[likely]] {
        timetable_.book_soon(lane, now.step + gaps[k], batch[k]);
      } else {
        if (gaps[k] < 1) blame("activity sampler", batch[k].agent, now.step, "gave a gap below 1");
        timetable_.book(now.step, gaps[k], batch[k]);
      }
    }
  }

  [[gnu::noinline]] void add_drafts(Lane& lane, AgentId agent, Burst burst) const {
    if (burst.messages > 1'000'000) blame("writing rule", agent, step(), "gave a burst of over a million messages");
    for (std::uint32_t place = 0; place < burst.messages; ++place)
      lane.drafts.push_back({{step(), agent, agent, burst.emotion}, place});
  }

  static std::string_view source_of_nan(Emotion woken, Fields seen, Emotion next) {
    if (std::isunordered(woken.valence, woken.arousal)) return "emotion update";
    if (std::isunordered(seen.valence, seen.arousal)) return "field aggregator";
    if (!Policies::composed) return "emotion update";
    return std::isnan(next.valence) ? "valence response" : "arousal response";
  }

  /// Leaves the weight at 0 for an agent with no friend, which cannot write to one.
  [[gnu::noinline]] void address(Draft& draft, double drive) {
    Message& message = draft.message;
    const Friends friends{society_.walls, message.sender};
    if (friends.size() == 0 && !std::same_as<decltype(policies_.recipient), Unaddressed>) return;
    Emotion& self = agents_[message.sender].emotion;
    const auto context_for = [&](Purpose purpose) {
      Context at = context(message.sender, message.step, purpose, drive);
      if (draft.place > 0) at.random = at.random.split(draft.place);
      return at;
    };
    Context at = context_for(Purpose::recipient);
    message.emotion = confined(message.emotion, "writing rule", message.sender);
    message.recipient = static_cast<AgentId>(call(policies_.recipient, at, self, friends));
    draft.weight = message.recipient == nobody ? 1 : society_.walls.weight(message.sender, message.recipient);
    if (draft.weight == 0) {
      blame("recipient choice", message.sender, message.step,
            concat("chose agent ", message.recipient, ", who is no friend,"));
    }
    if constexpr (ChangesWriter<decltype(policies_.writing)>) {
      Context after = context_for(Purpose::after_writing);
      if (!is_pinned(message.sender))
        self = confined(policies_.writing.after_writing(self, after), "writing rule", message.sender);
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
  bool broken_ = false;
};

}  // namespace emosim::detail
