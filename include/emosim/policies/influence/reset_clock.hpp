#pragma once

#include <algorithm>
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
    return last_of(at.parameters.seed, at.agent, since, at.step);
  }

  /// The chance in each step.
  [[nodiscard]] double chance() const { return chance_; }
  /// The number of the block that a step lies in.
  [[nodiscard]] Step block_of(Step step) const { return step >> shift_; }

  /// `last`, for a caller who has made the draws. draw(back, index) is that draw of the agent's stream for
  /// `Purpose::reset_time`, at the number of the block so many before the step's own.
  template <class Draw>
  [[nodiscard]] LastReset last_among(Step since, Step now, Draw draw) const {
    if (chance_ == 0) return {.quiet_until = max_steps};
    if (chance_ == 1) return {.step = now};

    const Step size = Step{1} << shift_;
    const auto end = static_cast<std::int16_t>(size - 1);
    const Step start = block_of(now) * size;
    const auto [before, after] = nearest(draw, 0, static_cast<std::int16_t>(now - start));
    // The block before is needed one time in three. Looking always is quicker than a branch that cannot be foreseen.
    Step back = 1;
    const Points older = nearest(draw, 1, end).before;
    Step found = highest(before >= 0 ? before + static_cast<std::int16_t>(size) : older);
    while (std::max(found, since - start + back * size) < 0) found = highest(nearest(draw, ++back, end).before);
    const Step step = start - back * size + found;
    return {.step = found >= 0 && step >= since ? step : never, .quiet_until = start + lowest(after) - 1};
  }

 private:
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

  static std::int16_t highest(Points points) { return static_cast<std::int16_t>(-lowest(-points)); }

  /// A block's first draw gives the number of its points, and each further one the offsets of four.
  template <class Draw>
  [[nodiscard]] Nearest nearest(Draw draw, Step back, std::int16_t offset) const {
    using Words [[gnu::vector_size(16)]] = std::uint64_t;
    const Points size = Points{} + static_cast<std::int16_t>(1 << shift_);
    const std::size_t count = points_[draw(back, 0)];
    const auto eight_from = [&](std::size_t first) {
      const auto bits = std::bit_cast<Points>(Words{draw(back, 1 + first / 4), draw(back, 2 + first / 4)});
      const Points points =
          Points{0, 1, 2, 3, 4, 5, 6, 7} < static_cast<std::int16_t>(count - first) ? bits & (size - 1) : size;
      return Nearest{points | (points > offset), points > offset ? points : size};
    };
    Nearest found = eight_from(0);
    for (std::size_t first = 8; first < count; first += 8) [[unlikely]] {
      const Nearest more = eight_from(first);
      found = {more.before > found.before ? more.before : found.before, lower(found.after, more.after)};
    }
    return found;
  }

  [[nodiscard, gnu::noinline, gnu::flatten]] LastReset last_of(std::uint64_t seed, std::uint64_t agent, Step since,
                                                               Step now) const {
    return last_among(since, now, [&](Step back, std::size_t index) {
      return detail::draw_of(detail::stream_key(seed, agent, block_of(now) - back), Purpose::reset_time, index);
    });
  }

  double chance_;
  int shift_ = 0;
  detail::AliasTable points_;
};

}  // namespace emosim
