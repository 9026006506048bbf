#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "emosim/core/archive.hpp"
#include "emosim/core/detail/parallel.hpp"
#include "emosim/core/detail/pieces.hpp"
#include "emosim/engine/detail/calendar.hpp"
#include "emosim/policies/writing/concept.hpp"

namespace emosim::detail {

/// A message before it is numbered.
struct Draft {
  Message message;
  std::uint32_t place = 0;
  double weight = 0;  ///< Of the link that it goes along.
};

/// A range of agents that one thread looks after.
struct alignas(2 * cache_line) AgentGroup {
  Calendar calendar;
  std::vector<Appointment> due;
  std::size_t active = 0;
  std::vector<Draft> drafts;

  [[gnu::noinline, gnu::flatten]] void add_drafts(Step step, AgentId agent, const Burst& burst) {
    if (burst.messages > 1'000'000) blame("writing rule", agent, step, "gave a burst of over a million messages");
    for (std::uint32_t place = 0; place < burst.messages; ++place)
      drafts.push_back({{step, agent, agent, burst.emotion}, place});
  }

  [[gnu::noinline]] void sort_drafts() {
    if (drafts.size() < 2) return;
    std::sort(drafts.begin(), drafts.end(), [](const Draft& a, const Draft& b) {
      return std::pair{a.message.sender, a.place} < std::pair{b.message.sender, b.place};
    });
  }
};

/// When each agent is active, in a group for each thread. Where agents can be woken or leave, each also has its one
/// true step noted, and appointments for any other are passed over when they come up.
class Timetable {
 public:
  Timetable(std::size_t agents, int threads, bool can_move)
      : agents_(agents),
        groups_(std::clamp<std::size_t>(agents / agents_worth_a_thread, 1, has_threads ? threads : 1)),
        due_at_(can_move ? agents : 0, unbooked) {
    for (AgentGroup& group : groups_) group.calendar.reserve(agents / groups_.size() + 1);
  }

  [[nodiscard]] std::span<AgentGroup> groups() { return groups_; }
  [[nodiscard]] std::span<const AgentGroup> groups() const { return groups_; }

  [[nodiscard]] std::size_t agents() const { return agents_; }

  /// How many were last taken.
  [[nodiscard]] std::size_t active() const {
    std::size_t count = 0;
    for (const AgentGroup& group : groups_) count += group.active;
    return count;
  }

  /// On threads where that pays. The last step's size stands in for this one's, which is not known yet.
  template <class Work>
  void for_each_group(Work work) {
    constexpr std::size_t activations_worth_threads = 512;
    if (groups_.size() == 1) return work(0);
    parallel_for(groups_.size(), active() >= activations_worth_threads ? static_cast<int>(groups_.size()) : 1,
                 Schedule::fixed, work);
  }

  [[gnu::noinline, gnu::flatten]] std::span<Appointment> take(AgentGroup& group, Step now) {
    group.active = group.calendar.take(now, group.due);
    if (can_move()) {
      const std::span all{group.due.data(), std::exchange(group.active, 0)};
      for (const Appointment next : all) {
        const bool is_true = due_at_[next.agent] == now;
        if (is_true) due_at_[next.agent] = unbooked;
        group.due[group.active] = next;
        group.active += is_true ? 1 : 0;
      }
    }
    return {group.due.data(), group.active};
  }

  void book(Step now, Step wait, Appointment appointment) {
    groups_[appointment.agent * groups_.size() / agents_].calendar.add(now, wait, appointment);
    if (can_move()) note(now, wait, appointment.agent);
  }

  /// For one who was put in a calendar without `book`.
  void note(Step now, Step wait, AgentId agent) {
    due_at_[agent] = wait <= max_steps - now ? static_cast<std::int32_t>(now + wait) : unbooked;
  }

  void book_if_sooner(Step now, Step wait, AgentId agent) {
    if (wait < due_at_[agent] - now) book(now, wait, {agent});
  }
  void cancel(AgentId agent) { due_at_[agent] = unbooked; }

  /// Visits those who were last taken, by rising agent.
  template <class Visit>
  void for_each_taken(Visit visit) {
    // A scan of one bit an agent beats sorting, unless very few are active.
    const bool scan = active() * 1024 > agents_;
    marks_.resize(scan ? agents_ / 64 + 1 : 0);
    for (AgentGroup& group : groups_) {
      const std::span due{group.due.data(), group.active};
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
    if (!can_move() && !archive.is_loading()) {
      steps.assign(agents_, unbooked);
      for (const AgentGroup& group : groups_)
        group.calendar.for_each(
            now, [&](Step step, Appointment next) { steps[next.agent] = static_cast<std::int32_t>(step); });
    }
    archive(steps);
    if (!archive.is_loading()) return;
    *this = Timetable{agents_, static_cast<int>(groups_.size()), can_move()};
    for (AgentId agent = 0; agent < agents_; ++agent) {
      if (steps.at(agent) != unbooked) book(now, steps[agent] - now, {agent});
    }
  }

 private:
  static constexpr std::size_t agents_worth_a_thread = 4096;
  static constexpr std::int32_t unbooked = std::numeric_limits<std::int32_t>::max();

  [[nodiscard]] bool can_move() const { return !due_at_.empty(); }

  std::size_t agents_;
  std::vector<AgentGroup> groups_;
  LargeVector<std::int32_t> due_at_;
  std::vector<std::uint64_t> marks_;
};

}  // namespace emosim::detail
