#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "emosim/core/detail/processor.hpp"
#include "emosim/engine/detail/vectors/batch.hpp"

namespace emosim::detail {

/// Those of a batch who are back in the next step, as most are.
struct Returning {
  std::array<Appointment, Batch::capacity + Batch::spare> appointments;
  std::size_t count = 0;
  std::uint64_t others = 0;  ///< A bit for each.

  void sort_out(std::span<const Appointment> due, const Column<Step>& gaps) {
#ifdef __x86_64__
    if (has_avx512()) return compress(due, gaps);
    if (has_avx2() && due.size() % 4 == 0) return permute(due, gaps);
#endif
    std::size_t back = 0;
    std::uint64_t away = 0;
    for (std::size_t k = due.size(); k-- > 0;) {
      appointments[back] = due[k];
      back += gaps[k] == 1 ? 1 : 0;
      away = 2 * away + (gaps[k] == 1 ? 0 : 1);
    }
    count = back;
    others = away;
  }

 private:
#ifdef __x86_64__
  [[gnu::target("avx512dq,popcnt"), gnu::noinline]] void compress(std::span<const Appointment> due,
                                                                  const Column<Step>& gaps) {
    std::size_t back = 0;
    std::uint64_t away = first_bits(due.size());
    for (std::size_t k = 0; k < due.size(); k += 8) {
      const __mmask8 soon = _mm512_mask_cmpeq_epi64_mask(static_cast<__mmask8>(away >> k), _mm512_loadu_si512(&gaps[k]),
                                                         _mm512_set1_epi64(1));
      _mm512_storeu_si512(&appointments[back],
                          _mm512_maskz_compress_epi64(soon, _mm512_maskz_loadu_epi64(soon, &due[k])));
      back += static_cast<std::size_t>(std::popcount(soon));
      away ^= std::uint64_t{soon} << k;
    }
    count = back;
    others = away;
  }

  [[gnu::target("avx2,popcnt"), gnu::noinline]] void permute(std::span<const Appointment> due,
                                                             const Column<Step>& gaps) {
    // For each choice among four appointments, the places of their halves.
    alignas(32) static constexpr auto orders = [] {
      std::array<std::array<std::uint32_t, 8>, 16> all{};
      for (std::uint32_t choice = 0; choice < 16; ++choice) {
        for (std::uint32_t half = 0, to = 0; half < 8; ++half) {
          if ((choice >> half / 2 & 1) != 0) all[choice][to++] = half;
        }
      }
      return all;
    }();
    std::size_t back = 0;
    std::uint64_t away = first_bits(due.size());
    for (std::size_t k = 0; k < due.size(); k += 4) {
      const __m256i is_soon =
          _mm256_cmpeq_epi64(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(&gaps[k])), _mm256_set1_epi64x(1));
      const auto soon = static_cast<std::uint64_t>(_mm256_movemask_pd(_mm256_castsi256_pd(is_soon)));
      _mm256_storeu_si256(
          reinterpret_cast<__m256i*>(&appointments[back]),
          _mm256_permutevar8x32_epi32(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(&due[k])),
                                      _mm256_load_si256(reinterpret_cast<const __m256i*>(&orders[soon]))));
      back += static_cast<std::size_t>(std::popcount(soon));
      away ^= soon << k;
    }
    count = back;
    others = away;
  }
#endif
};

}  // namespace emosim::detail
