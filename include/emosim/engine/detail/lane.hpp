#pragma once

#include <algorithm>
#include <vector>

#include "emosim/engine/detail/calendar.hpp"
#include "emosim/engine/detail/vectors/resets.hpp"
#include "emosim/engine/detail/vectors/returning.hpp"

namespace emosim::detail {

/// A message before it is numbered.
struct Draft {
  Message message;
  std::uint32_t place = 0;
  double weight = 0;  ///< Of the link that it goes along.
};

/// A range of agents that one thread looks after.
struct alignas(2 * cache_line) Lane {
  Columns columns;
  ResetSearch resets;
  Returning returning;
  Calendar calendar;
  std::vector<Appointment> due;
  std::size_t active = 0;
  std::vector<Draft> drafts;

  [[gnu::noinline]] void sort_drafts() {
    if (drafts.size() < 2) return;
    std::sort(drafts.begin(), drafts.end(), [](const Draft& a, const Draft& b) {
      return std::pair{a.message.sender, a.place} < std::pair{b.message.sender, b.place};
    });
  }
};

}  // namespace emosim::detail
