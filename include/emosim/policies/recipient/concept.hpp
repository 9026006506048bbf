#pragma once

#include <cmath>
#include <cstddef>

#include "emosim/policies/context.hpp"
#include "emosim/policies/field/walls.hpp"

namespace emosim {

/// One friend j of the writer i.
class Friend {
 public:
  Friend(const Walls& walls, std::size_t link) : walls_(&walls), link_(link) {}

  [[nodiscard]] AgentId id() const { return walls_->network().link(link_).target; }
  /// W_ij.
  [[nodiscard]] double weight() const { return walls_->network().link(link_).weight; }
  /// h_j.
  [[nodiscard]] Emotion wall() const { return walls_->wall(id()); }
  /// h_ji: the arousal of this friend's messages to the writer.
  [[nodiscard]] double arousal_to_me() const { return walls_->reply_arousal(link_); }
  /// When this friend last wrote to the writer, or `never`.
  [[nodiscard]] Step last_wrote_to_me() const { return walls_->last_reply(link_); }

 private:
  friend class Friends;
  const Walls* walls_;
  std::size_t link_;
};

/// The writer's friends, by rising id. Never empty. Valid during the call only.
class Friends {
 public:
  struct Iterator {
    Friend current;
    Friend operator*() const { return current; }
    Iterator& operator++() {
      ++current.link_;
      return *this;
    }
    bool operator==(const Iterator& other) const { return current.link_ == other.current.link_; }
  };

  Friends(const Walls& walls, AgentId writer)
      : walls_(&walls), first_(walls.network().first_link(writer)), size_(walls.network().links(writer).size()) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  Friend operator[](std::size_t index) const { return {*walls_, first_ + index}; }
  [[nodiscard]] Iterator begin() const { return {(*this)[0]}; }
  [[nodiscard]] Iterator end() const { return {(*this)[size_]}; }

  /// Draws a friend in proportion to `score(Friend)`, or to W_ij where every score is 0.
  /// The score is asked for twice, so it must not draw random numbers.
  template <class Score>
  AgentId pick(Score score, Context& at) const {
    double total = 0;
    for (const Friend other : *this) {
      const double value = score(other);
      if (!std::isfinite(value) || value < 0)
        detail::blame("recipient choice", at.agent, at.step, detail::concat("gave a friend the score ", value));
      total += value;
    }
    if (total > 0) return locate(score, total * at.random.uniform());
    for (const Friend other : *this) total += other.weight();
    return locate([](Friend other) { return other.weight(); }, total * at.random.uniform());
  }

 private:
  template <class Score>
  [[nodiscard]] AgentId locate(Score score, double point) const {
    AgentId chosen = 0;
    for (const Friend other : *this) {
      const double value = score(other);
      if (value > 0) chosen = other.id();
      point -= value;
      if (point < 0) break;
    }
    return chosen;
  }

  const Walls* walls_;
  std::size_t first_;
  std::size_t size_;
};

/// `AgentId(Emotion self, const Friends&, Context&)`: one of the friends, given the writer's new emotion.
template <class Policy>
concept RecipientChoice =
    detail::HasRole<Policy, role::recipient_choice> && detail::CallableAs<Policy, AgentId, Emotion, const Friends&>;

}  // namespace emosim
