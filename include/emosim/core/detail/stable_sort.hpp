#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace emosim::detail {

/// A merge sort of a vector. `std::stable_sort` would give users of Clang 19 with libstdc++ 12 a deprecation warning
/// that no pragma of ours can silence.
template <class Vector, class Less>
void sort_stably(Vector& items, Less less) {
  if (std::is_sorted(items.begin(), items.end(), less)) return;
  const auto at = [&](std::size_t k) { return items.begin() + static_cast<std::ptrdiff_t>(std::min(k, items.size())); };
  Vector merged;
  merged.reserve(items.size());
  for (std::size_t width = 1; width < items.size(); width *= 2) {
    for (std::size_t k = 0; k < items.size(); k += 2 * width)
      std::merge(at(k), at(k + width), at(k + width), at(k + 2 * width), std::back_inserter(merged), less);
    items.swap(merged);
    merged.clear();
  }
}

}  // namespace emosim::detail
