#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "emosim/core/detail/parallel.hpp"
#include "emosim/engine/detail/lane.hpp"
#include "emosim/engine/detail/policy_set.hpp"
#include "emosim/engine/events.hpp"

namespace emosim::detail {

/// The state of a run, and one step of it. It knows nothing of observers, so they cannot change a result.
template <class Policies>
class Engine {
 public:
  Engine(Community community, const Parameters& parameters, Policies policies)
      : community_(validated(std::move(community), parameters)),
        parameters_(declared(parameters, policies)),
        common_(without_own(parameters)),
        policies_(prepared(std::move(policies))),
        walls_(community_.network, parameters.gamma_h),
        agents_(community_.network.size()),
        lanes_(
            std::clamp<std::size_t>(agents_.size() / agents_worth_a_thread, 1, has_threads ? parameters.threads : 1)) {
    for (Lane& lane : lanes_) lane.calendar.reserve(agents_.size() / lanes_.size() + 1);
    for (AgentId agent = 0; agent < agents_.size(); ++agent) {
      agents_[agent].emotion = initial_emotion(agent);
      lanes_[agent * lanes_.size() / agents_.size()].calendar.add(0, first_activation(agent), {agent});
    }
  }

  [[nodiscard]] const Community& community() const { return community_; }
  [[nodiscard]] const Parameters& parameters() const { return parameters_; }
  [[nodiscard]] const Policies& policies() const { return policies_; }
  [[nodiscard]] const Walls& walls() const { return walls_; }
  [[nodiscard]] Step step() const { return walls_.step(); }

  /// The messages of the last step, by rising sender.
  [[nodiscard]] std::span<const Post> posts() const { return posts_; }

  StepSummary advance() {
    if (broken_) throw PolicyError("this simulation failed in the middle of a step and cannot go on");
    broken_ = true;
    Context at = context(0, step(), Purpose::signal);
    const double drive = call(policies_.signal, at, step());
    if (!(drive >= 0 && drive < infinity)) {
      throw PolicyError(
          concat("the driving signal policy gave ", drive, " at step ", step(), "; it must be finite and 0 or more"));
    }
    // The last step's size stands in for this one's, which no lane knows yet.
    parallel_for(lanes_.size(), active_ >= activations_worth_threads ? static_cast<int>(lanes_.size()) : 1,
                 Schedule::fixed, [&](std::size_t lane) { read_and_decide(lanes_[lane], drive); });
    deliver();
    const StepSummary summary{step(), drive, active_, posts_.size()};
    walls_.advance_to(step() + 1);
    broken_ = false;
    return summary;
  }

  /// Visits those active in the last step, by rising agent.
  template <class Visit>
  void for_each_activation(Visit visit) {
    const auto report = [&](AgentId agent) { visit(Activation{step() - 1, agent, agents_[agent].emotion}); };
    // A scan of one bit an agent beats sorting, unless very few are active.
    const bool scan = active_ * 1024 > agents_.size();
    marks_.resize(scan ? agents_.size() / 64 + 1 : 0);
    for (Lane& lane : lanes_) {
      const std::span due{lane.due.data(), lane.active};
      if (!scan) std::sort(due.begin(), due.end(), [](Appointment a, Appointment b) { return a.agent < b.agent; });
      for (const Appointment& appointment : due) {
        if (scan) {
          marks_[appointment.agent / 64] |= std::uint64_t{1} << appointment.agent % 64;
        } else {
          report(appointment.agent);
        }
      }
    }
    for (std::size_t word = 0; word < marks_.size(); ++word) {
      for (std::uint64_t bits = std::exchange(marks_[word], 0); bits != 0; bits &= bits - 1) {
        report(static_cast<AgentId>(64 * word + static_cast<std::size_t>(std::countr_zero(bits))));
      }
    }
  }

  [[nodiscard]] Emotion emotion(AgentId agent) const {
    State state = agents_[agent];
    if (is_pinned(agent)) return state.emotion;
    if (state.since < step()) apply_reset(state, agent, step() - 1, 0);
    Context at = context(agent, step(), Purpose::update);
    return confined(policies_.update.relax(state.emotion, step() - state.since, at), "emotion update", agent);
  }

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

  /// From now on, messages are written but reach no wall.
  void mute() { muted_ = true; }

  void pin(AgentId agent) { hold(agent, max_steps); }
  [[nodiscard]] bool is_pinned(AgentId agent) const { return held_until(agent) == max_steps; }

 private:
  using Aggregator = decltype(Policies::fields);
  using Memory = typename MemoryOf<Aggregator>::type;
  using State = AgentState<Memory>;

  static constexpr std::size_t agents_worth_a_thread = 4096;
  static constexpr std::size_t activations_worth_threads = 512;
  static constexpr std::size_t batch_size = 64;

  /// A local copy of what a step's contexts share. No store can alias it, so the seed is hashed once for a whole loop.
  struct Moment {
    Step step;
    double drive;
    Parameters parameters;

    [[nodiscard]] Context context(AgentId agent, Purpose purpose) const {
      return {agent, step, drive, parameters, RandomStream{parameters.seed, agent, step, purpose}};
    }
  };

  void hold(AgentId agent, Step until) {
    held_until_.resize(agents_.size(), never);
    held_until_[agent] = std::max(held_until_[agent], static_cast<std::int32_t>(until));
  }
  [[nodiscard]] Step held_until(AgentId agent) const { return held_until_.empty() ? never : held_until_[agent]; }

  static Community validated(Community community, const Parameters& parameters) {
    parameters.validate();
    if (community.network.link_count() == 0) reject("the network is empty; it needs a link between two agents");
    return community;
  }

  static Parameters declared(Parameters parameters, Policies& policies) {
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
    return {agent, when, drive, common_, RandomStream{parameters_.seed, agent, when, purpose}};
  }

  [[nodiscard]] Emotion confined(Emotion emotion, std::string_view role, AgentId agent) const {
    if (std::isunordered(emotion.valence, emotion.arousal)) [[unlikely]]
      blame(role, agent, step(), "gave NaN");
    const Bounds bounds = bounds_of(policies_.update);
    return {std::min(std::max(flushed(emotion.valence), bounds.low.valence), bounds.high.valence),
            std::min(std::max(flushed(emotion.arousal), bounds.low.arousal), bounds.high.arousal)};
  }

  Emotion initial_emotion(AgentId agent) {
    Context at = context(agent, 0, Purpose::initial_emotion);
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
      first = call(policies_.activity, at) - 1;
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
      return policies_.fields.perceive(self, walls_, state.memory, at);
    } else {
      return policies_.fields.perceive(self, walls_, at);
    }
  }

  /// Agents go through in batches, stage by stage, because the processor overlaps the turns of a short loop.
  void read_and_decide(Lane& lane, double drive) {
    lane.posts.clear();
    lane.active = lane.calendar.take(step(), lane.due);
    std::span later{lane.due.data(), lane.active};
    for (const Appointment next : later.first(std::min(later.size(), batch_size))) prefetch(&agents_[next.agent]);
    while (!later.empty()) {
      const std::span batch = later.first(std::min(later.size(), batch_size));
      later = later.subspan(batch.size());
      apply_resets(batch, drive);
      feel(batch, later, drive);
      write_and_book(batch, lane, drive);
    }
    for (Post& post : lane.posts) address(post, drive);
    if (lane.posts.size() > 1) lane.sort_posts();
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
    const Moment now{step(), drive, common_};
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
    const Moment now{step(), drive, common_};
    std::array<Step, batch_size> gaps;  // NOLINT(*-member-init)
    for (std::size_t k = 0; k < batch.size(); ++k) {
      const AgentId agent = batch[k].agent;
      Context writing_at = now.context(agent, Purpose::writing);
      Context delay_at = now.context(agent, Purpose::delay);
      if (const std::optional<Emotion> text = call(policies_.writing, writing_at, agents_[agent].emotion))
          [[unlikely]] {
        lane.posts.push_back({{now.step, agent, agent, *text}});
      }
      gaps[k] = call(policies_.activity, delay_at);
    }
    for (std::size_t k = 0; k < batch.size(); ++k) {
      if (gaps[k] >= 1 && gaps[k] < Calendar::horizon) [[likely]] {
        lane.calendar.add_soon(now.step + gaps[k], batch[k]);
      } else {
        if (gaps[k] < 1) blame("activity sampler", batch[k].agent, now.step, "gave a gap below 1");
        lane.calendar.add(now.step, gaps[k], batch[k]);
      }
    }
  }

  static std::string_view source_of_nan(Emotion woken, Fields seen, Emotion next) {
    if (std::isunordered(woken.valence, woken.arousal)) return "emotion update";
    if (std::isunordered(seen.valence, seen.arousal)) return "field aggregator";
    if (!Policies::composed) return "emotion update";
    return std::isnan(next.valence) ? "valence response" : "arousal response";
  }

  /// Leaves the weight at 0 for an agent with no friend, which never writes.
  [[gnu::noinline]] void address(Post& post, double drive) {
    Message& message = post.message;
    const Friends friends{walls_, message.sender};
    if (friends.size() == 0) return;
    Emotion& self = agents_[message.sender].emotion;
    Context at = context(message.sender, message.step, Purpose::recipient, drive);
    message.emotion = confined(message.emotion, "writing rule", message.sender);
    message.recipient = static_cast<AgentId>(call(policies_.recipient, at, self, friends));
    post.weight = community_.network.weight(message.sender, message.recipient);
    if (post.weight == 0) {
      blame("recipient choice", message.sender, message.step,
            concat("chose agent ", message.recipient, ", who is no friend,"));
    }
    if constexpr (ChangesWriter<decltype(policies_.writing)>) {
      Context after = context(message.sender, message.step, Purpose::after_writing, drive);
      if (!is_pinned(message.sender))
        self = confined(policies_.writing.after_writing(self, after), "writing rule", message.sender);
    }
  }

  void deliver() {
    active_ = 0;
    posts_.clear();
    for (const Lane& lane : lanes_) {
      active_ += lane.active;
      for (const Post& post : lane.posts) {
        if (post.weight > 0) posts_.push_back(post);
      }
    }
    if (muted_) return;
    for (const Post& post : posts_) {
      const Delivery delivery = walls_.post(post.message, post.weight);
      if constexpr (Remembers<Aggregator>) {
        policies_.fields.deliver(delivery, walls_, Memories<Memory>{agents_.data()});
      } else {
        policies_.fields.deliver(delivery, walls_);
      }
    }
  }

  Community community_;
  Parameters parameters_;
  Parameters common_;  // What a Context holds. It is copied for each batch, which must not allocate.
  Policies policies_;
  Walls walls_;
  LargeVector<State> agents_;
  std::vector<Lane> lanes_;
  std::vector<Post> posts_;
  std::vector<std::int32_t> held_until_;  // No reset up to this step counts. Empty until an emotion is set.
  std::vector<std::uint64_t> marks_;
  std::size_t active_ = 0;
  bool broken_ = false;
  bool muted_ = false;
};

}  // namespace emosim::detail
