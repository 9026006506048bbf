#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "emosim/core/detail/memory.hpp"
#include "emosim/core/message.hpp"
#include "emosim/core/random.hpp"

namespace emosim::detail {

/// Gives each distinct text a number, in order of first sight. Open addressing, because a log costs two look-ups a row.
class LabelIndex {
 public:
  AgentId add(std::string_view label) {
    const std::uint64_t key = key_of(label);
    Slot& slot = slots_[position(label, key)];
    if (slot.id != none) return slot.id;
    const auto id = static_cast<AgentId>(labels_.size());
    slot = {key, id};
    labels_.emplace_back(label);
    if (2 * labels_.size() > slots_.size()) grow();
    return id;
  }

  [[nodiscard]] std::optional<AgentId> find(std::string_view label) const {
    const AgentId id = slots_[position(label, key_of(label))].id;
    return id == none ? std::nullopt : std::optional{id};
  }

  [[nodiscard]] const std::vector<std::string>& labels() const { return labels_; }
  std::vector<std::string> release() && { return std::move(labels_); }

 private:
  static constexpr AgentId none = ~AgentId{0};
  static constexpr std::size_t longest_key = 7;
  struct Slot {
    std::uint64_t key = 0;
    AgentId id = none;
  };

  /// A short label is its own key, which saves a second miss of the cache. A long one has the top bit set.
  static std::uint64_t key_of(std::string_view label) {
    if (label.size() > longest_key) return std::hash<std::string_view>{}(label) | std::uint64_t{1} << 63;
    std::uint64_t key = label.size();
    for (const char letter : label) key = key << 8 | static_cast<unsigned char>(letter);
    return key;
  }

  [[nodiscard]] std::size_t position(std::string_view label, std::uint64_t key) const {
    for (std::size_t at = scramble(key);; ++at) {
      at &= slots_.size() - 1;
      if (slots_[at].id == none ||
          (slots_[at].key == key && (label.size() <= longest_key || labels_[slots_[at].id] == label)))
        return at;
    }
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, LargeVector<Slot>(2 * slots_.size()))) {
      if (slot.id != none) slots_[position(labels_[slot.id], slot.key)] = slot;
    }
  }

  LargeVector<Slot> slots_ = LargeVector<Slot>(64);
  std::vector<std::string> labels_;
};

/// Sorts labels, shorter first, and returns each one's new position. Agents are numbered this way so that a result
/// does not depend on the format of a file or on the order of its rows.
inline std::vector<AgentId> sort_labels(std::vector<std::string>& labels) {
  std::vector<AgentId> order(labels.size());
  std::iota(order.begin(), order.end(), AgentId{0});
  std::sort(order.begin(), order.end(), [&](AgentId a, AgentId b) {
    return labels[a].size() != labels[b].size() ? labels[a].size() < labels[b].size() : labels[a] < labels[b];
  });
  std::vector<AgentId> position(labels.size());
  std::vector<std::string> sorted(labels.size());
  for (AgentId k = 0; k < order.size(); ++k) {
    position[order[k]] = k;
    sorted[k] = std::move(labels[order[k]]);
  }
  labels = std::move(sorted);
  return position;
}

}  // namespace emosim::detail
