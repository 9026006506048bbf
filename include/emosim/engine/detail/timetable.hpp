#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "emosim/core/archive.hpp"
#include "emosim/core/detail/parallel.hpp"
#include "emosim/engine/detail/lane.hpp"

namespace emosim::detail {

/// When each agent is active, in a lane for each thread. Where agents can be woken or leave, each also has its one true
/// step noted, and appointments for any other are passed over when they come up.
template <bool CanMove>
class Timetable {
 public:
  Timetable(std::size_t agents, int threads)
      : agents_(agents),
        lanes_(std::clamp<std::size_t>(agents / agents_worth_a_thread, 1, has_threads ? threads : 1)),
        due_at_(CanMove ? agents : 0, unbooked) {
    for (Lane& lane : lanes_) lane.calendar.reserve(agents / lanes_.size() + 1);
  }

  [[nodiscard]] std::span<Lane> lanes() { return lanes_; }
  [[nodiscard]] std::span<const Lane> lanes() const { return lanes_; }

  std::span<Appointment> take(Lane& lane, Step now) {
    lane.active = lane.calendar.take(now, lane.due);
    if constexpr (CanMove) {
      const std::span all{lane.due.data(), std::exchange(lane.active, 0)};
      for (const Appointment next : all) {
        const bool is_true = due_at_[next.agent] == now;
        if (is_true) due_at_[next.agent] = unbooked;
        lane.due[lane.active] = next;
        lane.active += is_true ? 1 : 0;
      }
    }
    return {lane.due.data(), lane.active};
  }

  /// Books those of the lane's batch after their gaps, which are 1 or more.
  void book_batch(Lane& lane, Step now, std::span<const Appointment> due) {
    lane.returning.sort_out(due, lane.columns.gap);
    for_each_bit(lane.returning.others, [&](std::size_t k) { lane.calendar.add(now, lane.columns.gap[k], due[k]); });
    lane.calendar.add_soon(now + 1, {lane.returning.appointments.data(), lane.returning.count});
    if constexpr (CanMove) {
      for (std::size_t k = 0; k < due.size(); ++k) note(now, lane.columns.gap[k], due[k].agent);
    }
  }

  void book(Step now, Step wait, Appointment appointment) {
    lanes_[appointment.agent * lanes_.size() / agents_].calendar.add(now, wait, appointment);
    if constexpr (CanMove) note(now, wait, appointment.agent);
  }

  void book_if_sooner(Step now, Step wait, AgentId agent) {
    if (wait < due_at_[agent] - now) book(now, wait, {agent});
  }
  void cancel(AgentId agent) { due_at_[agent] = unbooked; }

  /// Visits those who were last taken, by rising agent.
  template <class Visit>
  void for_each_taken(Visit visit) {
    std::size_t active = 0;
    for (const Lane& lane : lanes_) active += lane.active;
    // A scan of one bit an agent beats sorting, unless very few are active.
    const bool scan = active * 1024 > agents_;
    marks_.resize(scan ? agents_ / 64 + 1 : 0);
    for (Lane& lane : lanes_) {
      const std::span due{lane.due.data(), lane.active};
      if (!scan) std::sort(due.begin(), due.end(), [](Appointment a, Appointment b) { return a.agent < b.agent; });
      for (const Appointment& appointment : due) {
        if (scan) {
          marks_[appointment.agent / 64] |= std::uint64_t{1} << appointment.agent % 64;
        } else {
          visit(appointment.agent);
        }
      }
    }
    for (std::size_t word = 0; word < marks_.size(); ++word) {
      for_each_bit(std::exchange(marks_[word], 0),
                   [&](std::size_t bit) { visit(static_cast<AgentId>(64 * word + bit)); });
    }
  }

  /// As each agent's next step, so that it does not depend on the number of threads.
  void checkpoint(Archive& archive, Step now) {
    std::vector<std::int32_t> steps{due_at_.begin(), due_at_.end()};
    if (!CanMove && !archive.is_loading()) {
      steps.assign(agents_, unbooked);
      for (const Lane& lane : lanes_)
        lane.calendar.for_each(
            now, [&](Step step, Appointment next) { steps[next.agent] = static_cast<std::int32_t>(step); });
    }
    archive(steps);
    if (!archive.is_loading()) return;
    *this = Timetable{agents_, static_cast<int>(lanes_.size())};
    for (AgentId agent = 0; agent < agents_; ++agent) {
      if (steps.at(agent) != unbooked) book(now, steps[agent] - now, {agent});
    }
  }

 private:
  static constexpr std::size_t agents_worth_a_thread = 4096;
  static constexpr std::int32_t unbooked = std::numeric_limits<std::int32_t>::max();

  void note(Step now, Step wait, AgentId agent) {
    due_at_[agent] = wait <= max_steps - now ? static_cast<std::int32_t>(now + wait) : unbooked;
  }

  std::size_t agents_;
  std::vector<Lane> lanes_;
  LargeVector<std::int32_t> due_at_;
  std::vector<std::uint64_t> marks_;
};

}  // namespace emosim::detail
