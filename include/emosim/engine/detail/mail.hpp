#pragma once

#include <map>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "emosim/engine/detail/timetable.hpp"
#include "emosim/policies/delivery/concept.hpp"

namespace emosim::detail {

/// The messages of a step on their way from writers to walls, and those that are held for later steps.
class Mail {
 public:
  /// A parcel that arrives in this step.
  struct Due {
    std::size_t post;  ///< Among `posts_`.
    AgentId recipient;
    double weight;
  };

  /// Numbers the drafts that found a recipient.
  [[gnu::flatten]] void collect(std::span<const AgentGroup> groups) {
    posts_.clear();
    due_.clear();
    for (const AgentGroup& group : groups) {
      for (const auto& [message, place, weight] : group.drafts) {
        if (weight == 0) continue;
        due_.push_back({posts_.size(), message.recipient, weight});
        posts_.push_back({.message = message, .id = next_id_++, .place = place});
      }
    }
    written_ = posts_.size();
  }

  /// Those of this step, by rising sender.
  [[nodiscard]] std::span<Post> written() { return {posts_.data(), written_}; }
  [[nodiscard]] std::span<const Post> written() const { return {posts_.data(), written_}; }

  [[nodiscard]] std::span<const Due> due() const { return due_; }
  [[nodiscard]] Arrival arrival(const Due& due, Step step) const { return {step, due.recipient, posts_[due.post]}; }

  /// Sends each new post down a chain of deliveries. Parcels that were held until now come first.
  template <class Chain>
  void route(const Scene& scene, Chain chain) {
    fresh_.swap(due_);
    due_.clear();
    release(scene.step);
    for (const Due& first : fresh_) {
      parcels_.clear();
      parcels_.push_back({posts_[first.post], first.recipient, first.weight});
      chain([&](auto& delivery, std::size_t index) {
        passed_.clear();
        Outbox out{scene, passed_};
        for (const Parcel& parcel : parcels_) {
          out.random = stream_for(scene.parameters.seed, parcel.post, parcel.recipient, Purpose::delivery, index);
          delivery(Parcel{parcel}, out);
        }
        parcels_.swap(passed_);
      });
      for (const Parcel& parcel : parcels_) {
        if (parcel.delay == 0) {
          due_.push_back({first.post, parcel.recipient, parcel.weight});
        } else if (parcel.delay < max_steps - scene.step) {
          held_[scene.step + parcel.delay].push_back({posts_[first.post], parcel.recipient, parcel.weight});
        }
      }
    }
  }

  void drop_absent(const Society& society) {
    std::erase_if(due_, [&](const Due& due) { return !society.is_present(due.recipient); });
  }

  /// Not by the post's id, which one more message earlier would shift for all later ones.
  static RandomStream stream_for(std::uint64_t seed, const Post& post, AgentId recipient, Purpose purpose,
                                 std::size_t policy) {
    return RandomStream{seed, post.message.sender, post.message.step, purpose}.split(
        std::uint64_t{recipient} << 32 | std::uint64_t{post.place} << 12 | policy);
  }

  template <class Payload>
  void checkpoint(Archive& archive) {
    std::vector<std::pair<Step, std::uint64_t>> counts;
    counts.reserve(held_.size());
    for (const auto& [step, parcels] : held_) counts.emplace_back(step, parcels.size());
    archive(next_id_, counts);
    if (archive.is_loading()) held_.clear();
    for (const auto& [step, count] : counts) {
      held_[step].resize(count);
      for (auto& [post, recipient, weight] : held_[step]) {
        archive(post.message, post.id, post.parent, post.parent_arrived, post.place, recipient, weight);
        if constexpr (!std::is_void_v<Payload>) {
          archive.or_refuse(post.template payload<Payload>());
        } else if (post.content.has_value()) {
          reject(
              "a held message has a payload, so a checkpoint would be partial; name its type in a policy: using "
              "Payload = ...;");
        }
      }
    }
  }

 private:
  struct Held {
    Post post;
    AgentId recipient = 0;
    double weight = 0;
  };

  /// Scratch space, which a copy need not have and a parcel's reference would keep from being assigned.
  struct Parcels : std::vector<Parcel> {
    Parcels() = default;
    Parcels(const Parcels&) : Parcels() {}
    Parcels& operator=(const Parcels&) { return *this; }  // NOLINT(bugprone-unhandled-self-assignment)
    ~Parcels() = default;
  };

  void release(Step now) {
    if (held_.empty() || held_.begin()->first != now) return;
    for (Held& held : held_.begin()->second) {
      due_.push_back({posts_.size(), held.recipient, held.weight});
      posts_.push_back(std::move(held.post));
    }
    held_.erase(held_.begin());
  }

  MessageId next_id_ = 0;
  std::vector<Post> posts_;  // Those written in this step, then those released in it.
  std::size_t written_ = 0;
  std::vector<Due> due_;
  std::vector<Due> fresh_;
  Parcels parcels_;
  Parcels passed_;
  std::map<Step, std::vector<Held>> held_;
};

}  // namespace emosim::detail
