#pragma once

#include <algorithm>
#include <vector>

#include "emosim/engine/detail/calendar.hpp"

namespace emosim::detail {

struct Post {
  Message message;
  double weight = 0;  ///< Of the link that it goes along.
};

/// A range of agents that one thread looks after.
struct alignas(2 * cache_line) Lane {
  Calendar calendar;
  std::vector<Appointment> due;
  std::size_t active = 0;
  std::vector<Post> posts;

  void sort_posts() {
    std::sort(posts.begin(), posts.end(),
              [](const Post& a, const Post& b) { return a.message.sender < b.message.sender; });
  }
};

}  // namespace emosim::detail
