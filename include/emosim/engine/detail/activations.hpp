#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <string_view>

#include "emosim/engine/detail/pacemaker.hpp"
#include "emosim/engine/detail/policy_set.hpp"
#include "emosim/engine/detail/vectors/paper.hpp"

namespace emosim::detail {

/// The first phase of a step, for one lane: active agents read, feel, write and choose when to come back. They go
/// through in batches, stage by stage, because short loops fill vectors and the processor overlaps their turns.
template <class Engine>
class Activations {
 public:
  Activations(Engine& engine, Lane& lane, double drive)
      : engine_(engine),
        policies_(engine.policies_),
        lane_(lane),
        columns_(lane.columns),
        step_(engine.step()),
        drive_(drive) {}

  /// Those whom the engine's own calendar names.
  [[gnu::flatten]] void run() {
    lane_.drafts.clear();
    for_each_piece(engine_.timetable_.take(lane_, step_), stretch_size, [&](std::span<Appointment> some) {
      if (engine_.is_large()) {
        for (const Appointment next : some) prefetch(&engine_.agents_[next.agent]);
      }
      for_each_unsure(some, step_, [&](std::span<Appointment*> unsure) { ask_for_resets(unsure); });
      for_each_piece(some, Batch::capacity, [&](std::span<const Appointment> due) {
        const Batch batch = writes_as_paper || DrawsFromDelays<Activity>
                                ? draw_for(due, columns_, engine_.common_.seed, step_)
                                : columns_.batch_of(due);
        feel_and_write(batch);
        find_gaps(batch);
        engine_.timetable_.book_batch(lane_, step_, due);
      });
    });
    lane_.sort_drafts();
    address_all();
  }

  /// Those of a pacemaker's step.
  [[gnu::flatten]] void follow(const Beat& beat) {
    lane_.drafts.clear();
    lane_.active = beat.size;
    apply(beat.resets);
    for (std::size_t first = 0; first < beat.size; first += Batch::capacity) {
      const Batch batch = beat.batch(first);
      prefetch(batch.writing_draw);
      prefetch(batch.writing_draw + batch.size - 1);
      for (std::size_t k = first + Batch::capacity; k < std::min(first + 2 * Batch::capacity, beat.size); k += 16)
        prefetch(&beat.agents[k]);
      feel_and_write(batch);
    }
    address_all();
  }

  /// In a replay.
  void feel_alone(AgentId agent) { feel_one_by_one({&agent, nullptr, 1}); }

 private:
  using Policies = typename Engine::PolicySet;
  using State = typename Engine::State;
  using Activity = decltype(Policies::activity);
  using Update = typename Policies::Update;

  static constexpr bool writes_as_paper = std::same_as<decltype(Policies::writing), PaperWriting>;
  static constexpr bool senses_as_paper =
      rounds_as_written && Policies::composed && std::same_as<decltype(Policies::fields), PaperFields>;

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

  [[nodiscard]] Moment moment() const { return {step_, drive_, engine_.common_, &engine_.society_.profiles}; }

  [[gnu::noinline, gnu::flatten]] void ask_for_resets(std::span<Appointment*> unsure) {
    if constexpr (std::same_as<decltype(Policies::influence), PaperResets>) {
      const auto since_of = [states = engine_.agents_.data()](AgentId agent) { return states[agent].since; };
      if (engine_.held_until_.empty())
        return apply(
            lane_.resets.find(unsure, since_of, Insides::clock_of(policies_.influence), engine_.common_, step_));
    }
    ask_one_by_one(unsure);
  }

  [[gnu::noinline, gnu::flatten]] void ask_one_by_one(std::span<Appointment*> unsure) {
    for (Appointment* next : unsure)
      next->quiet_until = engine_.apply_reset(engine_.agents_[next->agent], next->agent, step_, drive_);
  }

  [[gnu::noinline, gnu::flatten]] void apply(std::span<const Reset> resets) {
    const Moment now = moment();
    for (const auto [agent, step] : resets) {
      const Emotion emotion = emotion_of_reset(now.parameters.reset, step, now.context(agent, Purpose::reset_emotion));
      engine_.agents_[agent].emotion = within(bounds_of(policies_.update), emotion);
      engine_.agents_[agent].since = step;
    }
  }

  [[gnu::noinline, gnu::flatten]] void feel_and_write(Batch batch) {
    const double strength = engine_.common_.a0 * drive_;
    const std::optional<std::uint64_t> writers = feel(batch, strength);
    if constexpr (writes_as_paper) {
      if (const std::uint64_t some = writers ? *writers : possible_writers(batch, columns_, strength); some != 0)
        write(batch, some);
    } else {
      write(batch, first_bits(batch.size));
    }
  }

  /// Leaves the new emotions in the agents and in the columns, by the widest path that serves. That may find the
  /// `possible_writers` on its way.
  std::optional<std::uint64_t> feel(Batch batch, [[maybe_unused]] double strength) {
    if constexpr (senses_as_paper) {
      if (has_avx2() && engine_.held_until_.empty() && Insides::sums_serve_all(policies_.fields) &&
          step_ < Insides::decay_width * Insides::decay_width) {
        const Walls& walls = engine_.society_.walls;
        const Surroundings around{engine_.agents_.data(), Insides::decays_of(policies_.update, walls), engine_.common_,
                                  walls.mean_field(), static_cast<std::uint32_t>(step_)};
        if constexpr (std::same_as<Update, PaperUpdate<>>) {
          if (const Felt felt = feel_as_paper(batch, columns_, around, strength); felt.served) return felt.writers;
        } else if (sense(batch, columns_, around)) {
          with_avx2([this, batch] { respond(batch); });
          return std::nullopt;
        }
      }
    }
    feel_one_by_one(batch);
    return std::nullopt;
  }

  /// A plain loop over the responses, whoever wrote them. The compiler makes vectors of it where it can.
  void respond(Batch batch) {
    const Moment now = moment();
    Columns& columns = columns_;
    const auto fields = [&](std::size_t k) { return Fields{columns.valence_field[k], columns.arousal_field[k]}; };
    const auto respond_at = [&, &update = policies_.update](std::size_t k) {
      Context at = now.context(batch.agent[k], Purpose::update);
      const Emotion next = within({}, update.respond({columns.valence[k], columns.arousal[k]}, fields(k), at));
      columns.valence[k] = next.valence;
      columns.arousal[k] = next.arousal;
    };
    // A policy may count its calls, so this loop does not run on past the end.
    const std::size_t whole = batch.size & ~std::size_t{3};
    for (std::size_t k = 0; k < whole; ++k) respond_at(k);
    for (std::size_t k = whole; k < batch.size; ++k) respond_at(k);
    State* const states = engine_.agents_.data();
    for (std::size_t k = 0; k < batch.size; ++k) {
      const Emotion next{columns.valence[k], columns.arousal[k]};
      check({}, fields(k), next, batch.agent[k]);
      State& state = states[batch.agent[k]];
      state.emotion = next;
      state.since = static_cast<std::int32_t>(now.step + 1);
    }
  }

  [[gnu::noinline, gnu::flatten]] void feel_one_by_one(Batch batch) {
    const Moment now = moment();
    for (std::size_t k = 0; k < batch.size; ++k) {
      const AgentId agent = batch.agent[k];
      Context update_at = now.context(agent, Purpose::update);
      Context perception_at = now.context(agent, Purpose::perception);
      State& state = engine_.agents_[agent];
      if (!engine_.is_pinned(agent)) [[likely]] {
        const Emotion woken = policies_.update.relax(state.emotion, now.step - state.since, update_at);
        const Fields seen = engine_.perceive(woken, state, perception_at);
        const Emotion next = policies_.update.respond(woken, seen, update_at);
        check(woken, seen, next, agent);
        state.emotion = within(bounds_of(policies_.update), next);
      }
      state.since = static_cast<std::int32_t>(now.step + 1);
      columns_.valence[k] = state.emotion.valence;
      columns_.arousal[k] = state.emotion.arousal;
    }
  }

  void check(Emotion woken, Fields seen, Emotion next, AgentId agent) const {
    if (std::isunordered(next.valence, next.arousal)) [[unlikely]]
      blame(source_of_nan(woken, seen, next), agent, step_, "gave NaN");
  }

  static std::string_view source_of_nan(Emotion woken, Fields seen, Emotion next) {
    if (std::isunordered(woken.valence, woken.arousal)) return "emotion update";
    if (std::isunordered(seen.valence, seen.arousal)) return "field aggregator";
    if (!Policies::composed) return "emotion update";
    return std::isnan(next.valence) ? "valence response" : "arousal response";
  }

  [[nodiscard]] Emotion emotion(std::size_t k) const { return {columns_.valence[k], columns_.arousal[k]}; }

  /// Asks those whose bit is set.
  [[gnu::noinline, gnu::flatten]] void write(Batch batch, std::uint64_t asked) {
    const Moment now = moment();
    for_each_bit(asked, [&](std::size_t k) {
      Context at = now.context(batch.agent[k], Purpose::writing);
      if (const Burst burst = as_burst(call(policies_.writing, at, emotion(k))); burst.messages > 0)
        add_drafts(batch.agent[k], burst);
    });
  }

  [[gnu::noinline, gnu::flatten]] void add_drafts(AgentId agent, const Burst& burst) {
    if (burst.messages > 1'000'000) blame("writing rule", agent, step_, "gave a burst of over a million messages");
    for (std::uint32_t place = 0; place < burst.messages; ++place)
      lane_.drafts.push_back({{step_, agent, agent, burst.emotion}, place});
  }

  [[gnu::noinline, gnu::flatten]] void find_gaps(Batch batch) {
    if constexpr (DrawsFromDelays<Activity>) {
      look_up_gaps(columns_, batch.size, Insides::gaps_of(policies_.activity));
    } else {
      const Moment now = moment();
      for (std::size_t k = 0; k < batch.size; ++k) {
        Context at = now.context(batch.agent[k], Purpose::delay);
        columns_.gap[k] = next_gap(policies_.activity, at, emotion(k));
        if (columns_.gap[k] < 1) blame("activity sampler", batch.agent[k], now.step, "gave a gap below 1");
      }
    }
  }

  /// Writers with as many friends go one after the other, so that the processor foresees the loops over those.
  [[gnu::noinline, gnu::flatten]] void address_all() {
    const Walls& walls = engine_.society_.walls;
    for_each_piece(std::span{lane_.drafts}, 64, [&](std::span<Draft> drafts) {
      std::array<std::uint64_t, 5> by_friends{};
      for (std::size_t k = 0; k < drafts.size(); ++k) {
        const std::span<const Link> links = walls.links(drafts[k].message.sender);
        prefetch(links.data());
        by_friends[std::min(links.size(), by_friends.size() - 1)] |= std::uint64_t{1} << k;
      }
      if (engine_.is_large())
        for (const Draft& draft : drafts) Insides::expect_writer(walls, draft.message.sender);
      for (const std::uint64_t some : by_friends) for_each_bit(some, [&](std::size_t k) { address(drafts[k]); });
    });
  }

  /// Leaves the weight at 0 for an agent with no friend, which cannot write to one.
  void address(Draft& draft) {
    Message& message = draft.message;
    const Walls& walls = engine_.society_.walls;
    const Friends friends{walls, message.sender};
    if (friends.size() == 0 && !std::same_as<decltype(Policies::recipient), Unaddressed>) return;
    Emotion& self = engine_.agents_[message.sender].emotion;
    const auto context_for = [&](Purpose purpose) {
      Context at = engine_.context(message.sender, step_, purpose, drive_);
      if (draft.place > 0) at.random = at.random.split(draft.place);
      return at;
    };
    Context at = context_for(Purpose::recipient);
    message.emotion = engine_.confined(message.emotion, "writing rule", message.sender);
    message.recipient = static_cast<AgentId>(call(policies_.recipient, at, self, friends));
    draft.weight = message.recipient == nobody ? 1 : walls.weight(message.sender, message.recipient);
    if (draft.weight == 0)
      blame("recipient choice", message.sender, step_, "chose agent ", message.recipient, ", who is no friend,");
    if constexpr (ChangesWriter<decltype(Policies::writing)>) {
      Context after = context_for(Purpose::after_writing);
      if (!engine_.is_pinned(message.sender))
        self = engine_.confined(policies_.writing.after_writing(self, after), "writing rule", message.sender);
    }
  }

  Engine& engine_;
  Policies& policies_;
  Lane& lane_;
  Columns& columns_;
  Step step_;
  double drive_;
};

}  // namespace emosim::detail
