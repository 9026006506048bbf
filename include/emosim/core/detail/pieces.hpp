#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>

namespace emosim::detail {

/// Calls `visit` with the place of each bit that is set, from the lowest.
template <class Visit>
void for_each_bit(std::uint64_t bits, Visit visit) {
  for (; bits != 0; bits &= bits - 1) visit(static_cast<std::size_t>(std::countr_zero(bits)));
}

/// Takes each word as four signed numbers of 16 bits.
inline std::uint64_t max_by_quarters(std::uint64_t one, std::uint64_t other) {
  using Quarters [[gnu::vector_size(8)]] = std::int16_t;
  return std::bit_cast<std::uint64_t>(Quarters(one) > Quarters(other) ? Quarters(one) : Quarters(other));
}

/// Calls `visit` with one stretch of `most` items after another, and then with the rest.
template <class T, class Visit>
void for_each_piece(std::span<T> all, std::size_t most, Visit visit) {
  for (std::size_t first = 0; first < all.size(); first += most)
    visit(all.subspan(first, std::min(most, all.size() - first)));
}

}  // namespace emosim::detail
