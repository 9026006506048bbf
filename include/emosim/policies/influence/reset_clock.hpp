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
    Step block = at.step >> shift_;
    Nearest hit = nearest(at.random_at(block, Purpose::reset_time), static_cast<std::int16_t>(at.step & (size - 1)));
    const Step quiet_until = block * size + hit.after - 1;
    while (hit.before < 0 && block * size > since) {
      hit = nearest(at.random_at(--block, Purpose::reset_time), static_cast<std::int16_t>(size - 1));
    }
    const Step step = block * size + hit.before;
    return {.step = hit.before >= 0 && step >= since ? step : never, .quiet_until = quiet_until};
  }

 private:
  struct Nearest {
    std::int16_t before;  // The last point up to the offset, or -1.
    std::int16_t after;   // The first point past it, or the block's size.
  };

  [[nodiscard]] Nearest nearest(RandomStream random, std::int16_t offset) const {
    const auto size = static_cast<std::int16_t>(1 << shift_);
    Nearest found{-1, size};
    auto left = static_cast<std::int16_t>(points_(random));
    // Eight points at a time and no branch among them, so that this compiles to vector instructions.
    do {
      const auto bits = std::bit_cast<std::array<std::int16_t, 8>>(std::array{random(), random()});
      for (std::int16_t k = 0; k < 8; ++k) {
        const auto point = static_cast<std::int16_t>(k < left ? bits[k] & (size - 1) : size);
        found.before = std::max(found.before, static_cast<std::int16_t>(point <= offset ? point : -1));
        found.after = std::min(found.after, point > offset ? point : size);
      }
      left = static_cast<std::int16_t>(left - 8);
    } while (left > 0);
    return found;
  }

  double chance_;
  int shift_ = 0;
  detail::AliasTable points_;
};

}  // namespace emosim
