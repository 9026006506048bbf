#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "emosim/core/detail/alias_table.hpp"
#include "emosim/policies/influence/concept.hpp"

namespace emosim {

/// Says when an agent was last hit by something that happens with a fixed chance in each step, in constant time and
/// with the same answer whenever it is asked.
///
/// Time is cut into blocks. Each block of each agent gets a Poisson number of points, -ln(1 - chance) a step, at
/// uniform steps. A step with a point is hit, which happens independently and with exactly that chance.
class ResetClock {
 public:
  explicit ResetClock(double chance = 0) : chance_(detail::in_range("the chance of a reset", chance, 0, 1)) {
    if (chance == 0 || chance == 1) return;
    const double rate = -std::log1p(-chance);
    while (shift_ < 14 && std::ldexp(rate, shift_) < 2) ++shift_;
    const double mean = std::ldexp(rate, shift_);
    std::vector<double> poisson{1};
    while (poisson.back() > 1e-18) poisson.push_back(poisson.back() * mean / static_cast<double>(poisson.size()));
    points_ = detail::AliasTable{poisson};
  }

  /// Fills in all but the emotion.
  [[nodiscard]] LastReset last(Step since, const Context& at) const {
    if (chance_ == 0) return {.quiet_until = max_steps};
    if (chance_ == 1) return {.step = at.step};
    const Step size = Step{1} << shift_;
    const auto offset = static_cast<std::int16_t>(at.step & (size - 1));
    const auto end = static_cast<std::int16_t>(size - 1);
    Step block = at.step >> shift_;
    const auto [before, after] = nearest(at, block, offset);
    const Step quiet_until = block * size + lowest(after) - 1;

    // The block before is needed one time in three. Looking always is quicker than a branch that cannot be foreseen.
    const Points older = nearest(at, --block, end).before;
    Step found = -lowest(-(before >= 0 ? before + static_cast<std::int16_t>(size) : older));
    while (found < 0 && block * size > since) found = -lowest(-nearest(at, --block, end).before);
    const Step step = block * size + found;
    return {.step = found >= 0 && step >= since ? step : never, .quiet_until = quiet_until};
  }

 private:
  friend struct detail::Insides;

  /// Eight offsets in a block, in one vector register.
  using Points [[gnu::vector_size(16)]] = std::int16_t;

  struct Nearest {
    Points before;  // Their highest is the last point up to the offset, or -1.
    Points after;   // Their lowest is the first point past it, or the block's size.
  };

  static Points lower(Points a, Points b) { return a < b ? a : b; }

  static std::int16_t lowest(Points points) {
    points = lower(points, __builtin_shufflevector(points, points, 4, 5, 6, 7, 0, 1, 2, 3));
    points = lower(points, __builtin_shufflevector(points, points, 2, 3, 0, 1, 4, 5, 6, 7));
    return lower(points, __builtin_shufflevector(points, points, 1, 0, 2, 3, 4, 5, 6, 7))[0];
  }

  [[nodiscard]] Nearest nearest(const Context& at, Step block, std::int16_t offset) const {
    using Words [[gnu::vector_size(16)]] = std::uint64_t;
    RandomStream random = at.random_at(block, Purpose::reset_time);
    const Points size = Points{} + static_cast<std::int16_t>(1 << shift_);
    Nearest found{Points{} - 1, size};
    auto left = static_cast<std::int16_t>(points_(random));
    do {
      const auto bits = std::bit_cast<Points>(Words{random(), random()});
      const Points points = Points{0, 1, 2, 3, 4, 5, 6, 7} < left ? bits & (size - 1) : size;
      const Points earlier = points | (points > offset);
      found = {earlier > found.before ? earlier : found.before, lower(found.after, points > offset ? points : size)};
      left = static_cast<std::int16_t>(left - 8);
    } while (left > 0);
    return found;
  }

  double chance_;
  int shift_ = 0;
  detail::AliasTable points_;
};

}  // namespace emosim
