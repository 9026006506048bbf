#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "emosim/engine/detail/timetable.hpp"
#include "emosim/engine/detail/vectors/draws.hpp"
#include "emosim/policies/influence/reset_clock.hpp"

namespace emosim::detail {

/// All of one step that no emotion bears on.
struct Beat {
  std::size_t size = 0;
  std::vector<AgentId> agents;  ///< Those active, rising, and then as a Batch needs it.
  std::vector<std::uint16_t> writing_draws;
  std::vector<Reset> resets;  ///< The last of each who was reset since being active.

  [[nodiscard]] Batch batch(std::size_t first) const {
    return {&agents[first], &writing_draws[first], std::min(size - first, Batch::capacity)};
  }
};

/// Whether two runs on one network and its delays have the same beats.
inline bool keep_pace(const Parameters& a, const Parameters& b) {
  return a.seed == b.seed && a.start == b.start && a.p0 == b.p0;
}

/// Keeps the calendar and makes the draws of `EmpiricalActivity`, `PaperResets` and `PaperWriting` once for many runs.
class Pacemaker {
 public:
  Pacemaker(const Community& community, const Parameters& parameters)
      : parameters_(parameters),
        delays_(community.delays),
        clock_(parameters.p0),
        timetable_(community.network.size(), 1),
        since_(community.network.size()),
        quiet_until_(community.network.size(), never) {
    for (AgentId agent = 0; agent < since_.size(); ++agent) {
      RandomStream random{parameters.seed, agent, 0, Purpose::first_activation};
      timetable_.book(
          0, parameters.start == Start::fresh ? delays_.draw_gap(random) - 1 : delays_.draw_residual(random), {agent});
    }
  }

  [[gnu::flatten]] void strike(Beat& beat) {
    Lane& lane = timetable_.lanes().front();
    const std::span<Appointment> all = timetable_.take(lane, step_);
    beat.resets.clear();
    for_each_piece(all, stretch_size, [&](std::span<Appointment> due) {
      for_each_unsure(due, step_, [&](std::span<Appointment*> unsure) {
        const auto found =
            lane.resets.find(unsure, [&](AgentId agent) { return since_[agent]; }, clock_, parameters_, step_);
        beat.resets.insert(beat.resets.end(), found.begin(), found.end());
        for (const Appointment* next : unsure) quiet_until_[next->agent] = next->quiet_until;
      });
    });
    beat.size = 0;
    beat.agents.resize(all.size() + Batch::spare);
    beat.writing_draws.resize(all.size() + Batch::spare);
    timetable_.for_each_taken([&](AgentId agent) { beat.agents[beat.size++] = agent; });
    for (std::size_t k = 0; k < all.size(); ++k) {
      all[k] = {beat.agents[k], quiet_until_[beat.agents[k]]};
      since_[beat.agents[k]] = static_cast<std::int32_t>(step_ + 1);
    }
    if (!all.empty()) std::fill_n(&beat.agents[all.size()], Batch::spare, all.back().agent);
    auto draws = beat.writing_draws.begin();
    for_each_piece(all, Batch::capacity, [&](std::span<const Appointment> due) {
      draws = std::copy_n(draw_for(due, lane.columns, parameters_.seed, step_).writing_draw, due.size(), draws);
      look_up_gaps(lane.columns, due.size(), Insides::gaps_of(delays_));
      timetable_.book_batch(lane, step_, due);
    });
    ++step_;
  }

 private:
  Parameters parameters_;
  Delays delays_;
  ResetClock clock_;
  Timetable<false> timetable_;
  std::vector<std::int32_t> since_;
  std::vector<std::int32_t> quiet_until_;
  Step step_ = 0;
};

}  // namespace emosim::detail
