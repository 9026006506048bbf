#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "emosim/core/random.hpp"

namespace emosim::detail {

/// Walker's alias method with one draw and no branch. Boost's discrete_distribution takes two draws, a division and
/// a branch, and a sample is drawn on every activation. Chances are exact to 2^-32 of a column.
class AliasTable {
 public:
  AliasTable() = default;

  /// Draws `values[k]`, or k where there are no values, in proportion to `weights[k]`.
  explicit AliasTable(std::span<const double> weights, std::span<const std::uint32_t> values = {})
      : columns_(std::bit_ceil(std::max<std::size_t>(weights.size(), 2))),
        shift_(64 - std::countr_zero(columns_.size())) {
    const auto value = [&](std::size_t k) { return values.empty() ? static_cast<std::uint32_t>(k) : values[k]; };
    const double scale = static_cast<double>(columns_.size()) / std::accumulate(weights.begin(), weights.end(), 0.0);
    std::vector<double> height(columns_.size());
    std::vector<std::uint32_t> low;
    std::vector<std::uint32_t> high;
    low.reserve(columns_.size());
    high.reserve(columns_.size());
    for (std::uint32_t k = 0; k < columns_.size(); ++k) {
      if (k < weights.size()) {
        height[k] = weights[k] * scale;
        columns_[k].outcome = {value(k), value(k)};
      }
      (height[k] < 1 ? low : high).push_back(k);
    }
    while (!low.empty() && !high.empty()) {
      const std::uint32_t filled = low.back();
      const std::uint32_t donor = high.back();
      low.pop_back();
      columns_[filled].threshold = static_cast<std::uint32_t>(std::clamp(height[filled] * 0x1p32, 0.0, 0x1p32 - 1));
      columns_[filled].outcome[1] = value(donor);
      height[donor] -= 1 - height[filled];
      if (height[donor] < 1) {
        high.pop_back();
        low.push_back(donor);
      }
    }
  }

  std::uint32_t operator()(RandomStream& random) const { return (*this)[random()]; }

  /// The outcome of these random bits.
  std::uint32_t operator[](std::uint64_t bits) const {
    const Column& column = columns_[bits >> shift_];
    return column.outcome[static_cast<std::uint32_t>(bits) >= column.threshold ? 1 : 0];
  }

 private:
  struct Column {
    std::uint32_t threshold = 0;
    std::array<std::uint32_t, 2> outcome{};
  };
  std::vector<Column> columns_;
  int shift_ = 0;
};

}  // namespace emosim::detail
