#pragma once

#include <concepts>

#include "emosim/core/detail/processor.hpp"
#include "emosim/policies/activity/samplers.hpp"
#include "emosim/policies/field/paper.hpp"
#include "emosim/policies/influence/resets.hpp"
#include "emosim/policies/update/paper.hpp"

namespace emosim::detail {

template <class Activity>
concept DrawsFromDelays = std::same_as<Activity, EmpiricalActivity> || std::same_as<Activity, PowerLawActivity>;

struct Insides {
  using DecayTables = Decay::Tables;
  static constexpr std::uint32_t decay_width = Decay::width;
  static constexpr std::uint64_t increment = RandomStream::increment;
  static constexpr double least_attention = PaperFields::least_attention;

  /// Two with one rate are one and the same.
  struct Decays {
    const DecayTables& valence;
    const DecayTables& arousal;
    const DecayTables& ageing;
  };

  template <class Valence, class Arousal>
  static Decays decays_of(const PaperUpdate<Valence, Arousal>& update, const Walls& walls) {
    const Decay& valence = update.valence_decay_;
    const Decay& arousal = update.arousal_decay_.rate_ == valence.rate_ ? valence : update.arousal_decay_;
    return {*valence.tables_, *arousal.tables_, *walls.ageing().tables_};
  }

  static void expect_writer(const Walls& walls, AgentId agent) {
    prefetch(Walls::replies_of(walls, agent));
    for (const Link& link : walls.links(agent)) prefetch(&walls.walls_[link.target]);
  }
  static void expect_recipient(const Walls& walls, AgentId agent) {
    prefetch(&walls.walls_[agent]);
    prefetch(walls.links(agent).data());
    prefetch(Walls::replies_of(walls, agent));
  }
  static std::span<const Link> followers_of(const PaperFields& fields, AgentId agent) {
    return fields.followers_.links(agent);
  }
  static bool sums_serve_all(const PaperFields& fields) { return fields.is_plain_; }

  static const AliasTable& gaps_of(const Delays& delays) { return delays.data_->gaps; }
  static const AliasTable& gaps_of(const DrawsFromDelays auto& activity) { return gaps_of(activity.delays_); }

  static const ResetClock& clock_of(const PaperResets& resets) { return resets.clock_; }
  static bool has_points(const ResetClock& clock) { return clock.chance_ > 0 && clock.chance_ < 1; }
  static const AliasTable& points_of(const ResetClock& clock) { return clock.points_; }
  static int shift_of(const ResetClock& clock) { return clock.shift_; }
};

}  // namespace emosim::detail
