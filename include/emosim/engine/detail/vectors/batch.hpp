#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#ifdef __x86_64__
#include <immintrin.h>
#endif

#include "emosim/core/detail/memory.hpp"
#include "emosim/engine/detail/calendar.hpp"

// This folder does for a batch what built-in policies do for one agent, in vectors and to the same bits. A class
// derived from such a policy takes the scalar path, which is how the tests compare the two. Each way into AVX-512 code
// is `noinline`: else Clang's `flatten` pulls it into a plain caller, which passes vectors differently.
namespace emosim::detail {

/// Some of a step's active agents. Vector loops run on past `size`, to a multiple of eight, where the last one repeats.
struct Batch {
  static constexpr std::size_t capacity = 64;
  static constexpr std::size_t spare = 8;

  const AgentId* agent;
  const std::uint16_t* writing_draw;  ///< The first 16 bits of each one's draw.
  std::size_t size;
};

template <class T>
using Column = std::array<T, Batch::capacity>;

/// What one stage of a batch hands to the next.
struct alignas(cache_line) Columns {
  Column<double> valence{};
  Column<double> arousal{};
  Column<double> valence_field{};
  Column<double> arousal_field{};

  Column<std::uint64_t> delay_bits{};
  Column<Step> gap{};
  Column<std::uint16_t> writing_draw{};
  std::array<AgentId, Batch::capacity + Batch::spare> agent{};

  Batch batch_of(std::span<const Appointment> due) {
    const std::size_t whole = due.size() & ~std::size_t{3};
    for (std::size_t k = 0; k < whole; k += 4) {
      using Ids [[gnu::vector_size(16), gnu::aligned(4), gnu::may_alias]] = AgentId;
      const auto* pairs = reinterpret_cast<const Ids*>(&due[k]);
      *reinterpret_cast<Ids*>(&agent[k]) = __builtin_shufflevector(pairs[0], pairs[1], 0, 2, 4, 6);
    }
    for (std::size_t k = whole; k < due.size(); ++k) agent[k] = due[k].agent;
    std::fill_n(&agent[due.size()], Batch::spare, due.back().agent);
    return {agent.data(), writing_draw.data(), due.size()};
  }
};

/// From 1 to 64 of them.
constexpr std::uint64_t first_bits(std::size_t count) { return ~std::uint64_t{0} >> (64 - count); }

template <class Visit>
void for_each_bit(std::uint64_t bits, Visit visit) {
  for (; bits != 0; bits &= bits - 1) visit(static_cast<std::size_t>(std::countr_zero(bits)));
}

template <class T, class Visit>
void for_each_piece(std::span<T> all, std::size_t most, Visit visit) {
  for (std::size_t first = 0; first < all.size(); first += most)
    visit(all.subspan(first, std::min(most, all.size() - first)));
}

}  // namespace emosim::detail
