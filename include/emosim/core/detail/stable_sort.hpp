#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace emosim::detail {

/// `std::sort`, with ties broken by the items' places. `std::stable_sort` and Boost's stable sorts would give users of
/// Clang 19 with libstdc++ 12 a deprecation warning that no pragma of ours can silence.
template <class Vector, class Less>
void sort_stably(Vector& items, Less less) {
  if (std::is_sorted(items.begin(), items.end(), less)) return;
  std::vector<std::pair<typename Vector::value_type, std::size_t>> placed;
  placed.reserve(items.size());
  for (auto& item : items) placed.emplace_back(std::move(item), placed.size());
  std::sort(placed.begin(), placed.end(), [&](const auto& a, const auto& b) {
    return a.second < b.second ? !less(b.first, a.first) : less(a.first, b.first);
  });
  for (std::size_t k = 0; k < items.size(); ++k) items[k] = std::move(placed[k].first);
}

}  // namespace emosim::detail
