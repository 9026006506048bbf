#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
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
  [[gnu::flatten]] AgentId add(std::string_view label) {
    const Slot key = key_of(label);
    Slot& slot = slots_[position(label, key)];
    if (slot.id != none) return slot.id;
    const auto id = static_cast<AgentId>(labels_.size());
    slot = {key.head, key.tail, id};
    labels_.emplace_back(label);
    if (2 * labels_.size() > slots_.size()) reserve(labels_.size());
    return id;
  }

  [[gnu::noinline]] void reserve(std::size_t count) {
    if (2 * count <= slots_.size()) return;
    for (const Slot& slot : std::exchange(slots_, LargeVector<Slot>(std::bit_ceil(2 * count)))) {
      if (slot.id == none) continue;
      std::size_t at = slot.hash();
      while (slots_[at &= slots_.size() - 1].id != none) ++at;
      slots_[at] = slot;
    }
    labels_.reserve(count);
  }

  void expect(std::string_view label) const { prefetch(&slots_[key_of(label).hash() & (slots_.size() - 1)]); }

  [[nodiscard]] std::optional<AgentId> find(std::string_view label) const {
    const AgentId id = slots_[position(label, key_of(label))].id;
    return id == none ? std::nullopt : std::optional{id};
  }

  [[nodiscard]] const std::vector<std::string>& labels() const { return labels_; }
  std::vector<std::string> release() && { return std::move(labels_); }

 private:
  static constexpr AgentId none = ~AgentId{0};
  static constexpr std::size_t longest_head = 7;
  static constexpr std::size_t longest_key = longest_head + 4;
  struct Slot {
    std::uint64_t head = 0;
    std::uint32_t tail = 0;
    AgentId id = none;

    [[nodiscard]] std::size_t hash() const { return scramble(head + tail * std::uint64_t{0x9E3779B97F4A7C15}); }
  };

  /// A short label is its own key, which saves a second miss of the cache. A long one has the top bit set.
  static Slot key_of(std::string_view label) {
    if (label.size() > longest_key) return {std::hash<std::string_view>{}(label) | std::uint64_t{1} << 63};
    Slot key{label.size()};
    std::size_t k = 0;
    for (; k < std::min(label.size(), longest_head); ++k)
      key.head = key.head << 8 | static_cast<unsigned char>(label[k]);
    for (; k < label.size(); ++k) key.tail = key.tail << 8 | static_cast<unsigned char>(label[k]);
    return key;
  }

  [[nodiscard]] std::size_t position(std::string_view label, const Slot& key) const {
    for (std::size_t at = key.hash();; ++at) {
      const Slot& slot = slots_[at &= slots_.size() - 1];
      if (slot.id == none || (slot.head == key.head && slot.tail == key.tail &&
                              (label.size() <= longest_key || labels_[slot.id] == label)))
        return at;
    }
  }

  LargeVector<Slot> slots_ = LargeVector<Slot>(64);
  std::vector<std::string> labels_;
};

/// Sorts labels, shorter first, and returns each one's new position. Agents are numbered this way so that a result
/// does not depend on the format of a file or on the order of its rows.
inline std::vector<AgentId> sort_labels(std::vector<std::string>& labels) {
  // Most comparisons are settled by a word with the length and the first letters.
  std::vector<std::pair<std::uint64_t, AgentId>> order;
  order.reserve(labels.size());
  for (const std::string& label : labels) {
    std::uint64_t word = std::min<std::size_t>(label.size(), 255);
    for (std::size_t k = 0; k < 7; ++k)
      word = word << 8 | (k < label.size() && label.size() < 255 ? static_cast<unsigned char>(label[k]) : 0U);
    order.emplace_back(word, static_cast<AgentId>(order.size()));
  }
  std::sort(order.begin(), order.end(), [&](const auto& a, const auto& b) {
    if (a.first != b.first) return a.first < b.first;
    const std::string& one = labels[a.second];
    const std::string& other = labels[b.second];
    return one.size() != other.size() ? one.size() < other.size() : one < other;
  });
  std::vector<AgentId> position(labels.size());
  std::vector<std::string> sorted(labels.size());
  for (AgentId k = 0; k < order.size(); ++k) {
    position[order[k].second] = k;
    sorted[k] = std::move(labels[order[k].second]);
  }
  labels = std::move(sorted);
  return position;
}

}  // namespace emosim::detail
