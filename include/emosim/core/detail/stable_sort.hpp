#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace emosim::detail {

/// Quicker than a pair's own order, which compares three ways.
struct ByKeyAndPlace {
  bool operator()(const auto& a, const auto& b) const {
    return a.first == b.first ? a.second < b.second : a.first < b.first;
  }
};

/// Sorts by a rising key, and keeps the order of ties. Sorts with one type of key share their code.
/// `std::stable_sort` and Boost's would give users of Clang 19 with libstdc++ 12 a warning that no pragma can silence.
template <class Vector, class KeyOf>
void sort_by(Vector& items, KeyOf key_of) {
  std::vector<std::pair<decltype(key_of(items[0])), std::size_t>> order;
  const auto is_falling = [&](const auto& a, const auto& b) { return key_of(b) < key_of(a); };
  if (std::adjacent_find(items.begin(), items.end(), is_falling) == items.end()) return;
  order.reserve(items.size());
  for (const auto& item : items) order.emplace_back(key_of(item), order.size());
  std::sort(order.begin(), order.end(), ByKeyAndPlace{});
  Vector sorted;
  sorted.reserve(items.size());
  for (const auto& [key, place] : order) sorted.push_back(std::move(items[place]));
  items = std::move(sorted);
}

}  // namespace emosim::detail
