#pragma once

#include <algorithm>
#include <array>
#include <span>

#include "emosim/engine/detail/vectors/draws.hpp"

namespace emosim::detail {

struct Reset {
  AgentId agent;
  std::int32_t step;
};

/// So many appointments are searched at once, because in a busy community few of one batch need it.
inline constexpr std::size_t stretch_size = 8 * Batch::capacity;

#ifdef __x86_64__
namespace avx512 {

[[gnu::target("avx512f"), gnu::noinline]] inline std::uint64_t unsure_among(std::span<const Appointment> due,
                                                                            Step step) {
  std::uint64_t unsure = 0;
  for (std::size_t k = 0; k < due.size(); k += 8) {
    const auto there = static_cast<__mmask8>(first_bits(due.size()) >> k);
    const __m512i quiet_until = _mm512_maskz_loadu_epi64(there, &due[k]) >> 32;
    unsure |= std::uint64_t{_mm512_mask_cmplt_epi64_mask(there, quiet_until, _mm512_set1_epi64(step))} << k;
  }
  return unsure;
}

}  // namespace avx512

namespace avx2 {

[[gnu::target("avx2"), gnu::noinline]] inline std::uint64_t unsure_among(std::span<const Appointment> due, Step step) {
  std::uint64_t unsure = 0;
  std::size_t k = due.size();
  while (k % 4 != 0) unsure = 2 * unsure + (due[--k].quiet_until < step ? 1 : 0);
  while (k > 0) {
    const __m256i four = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(&due[k -= 4]));
    const __m256i passed = _mm256_cmpgt_epi32(_mm256_set1_epi32(static_cast<int>(step)), four);
    unsure = 16 * unsure + static_cast<std::uint64_t>(_mm256_movemask_pd(_mm256_castsi256_pd(passed)));
  }
  return unsure;
}

}  // namespace avx2
#endif

/// A bit for each who may have been reset. That is a coin toss, so no branch asks.
inline std::uint64_t unsure_among(std::span<const Appointment> due, Step step) {
#ifdef __x86_64__
  if (has_avx512()) return avx512::unsure_among(due, step);
  if (has_avx2()) return avx2::unsure_among(due, step);
#endif
  std::uint64_t unsure = 0;
  for (std::size_t k = due.size(); k-- > 0;) unsure = 2 * unsure + (due[k].quiet_until < step ? 1 : 0);
  return unsure;
}

/// Visits those of a stretch, a batch at a time.
template <class Visit>
void for_each_unsure(std::span<Appointment> due, Step step, Visit visit) {
  std::array<Appointment*, stretch_size> unsure;  // NOLINT(*-member-init)
  std::size_t count = 0;
  for_each_piece(due, Batch::capacity, [&](std::span<Appointment> some) {
    for_each_bit(unsure_among(some, step), [&](std::size_t k) { unsure[count++] = &some[k]; });
  });
  for_each_piece(std::span{unsure.data(), count}, Batch::capacity, visit);
}

/// `ResetClock::last` for a batch.
class alignas(cache_line) ResetSearch {
 public:
  /// Updates the appointments, and returns the resets that have come since each agent's `since_of`.
  template <class SinceOf>
  std::span<const Reset> find(std::span<Appointment*> unsure, SinceOf since_of, const ResetClock& clock,
                              const Parameters& parameters, Step step) {
    for (std::size_t k = 0; k < unsure.size(); ++k) since_[k] = since_of(agent_[k] = unsure[k]->agent);
    return search(unsure, clock, parameters, step);
  }

 private:
  [[gnu::noinline, gnu::flatten]] std::span<const Reset> search(std::span<Appointment*> unsure, const ResetClock& clock,
                                                                const Parameters& parameters, Step step) {
    const bool in_vectors = has_avx2() && Insides::has_points(clock);
    const int shift = Insides::shift_of(clock);
    if (in_vectors && has_avx512()) {
      search_by_eights(unsure.size(), Insides::points_of(clock), shift, parameters.seed, step);
    } else if (in_vectors) {
      search_by_fours(unsure.size(), Insides::points_of(clock), shift, parameters.seed, step);
    }
    const Step searched_from = ((step >> shift) - 1) * (Step{1} << shift);
    std::size_t count = 0;
    for (std::size_t k = 0; k < unsure.size(); ++k) {
      if (!in_vectors || std::max(points_[0][k], points_[1][k]) > 8 || std::max(last_[k], since_[k]) < searched_from) {
        const LastReset reset = clock.last(since_[k], {agent_[k], step, 0, parameters, RandomStream{0}});
        last_[k] = reset.step;
        quiet_until_[k] = reset.quiet_until;
      }
      unsure[k]->quiet_until = static_cast<std::int32_t>(std::min(quiet_until_[k], max_steps));
      found_[count] = {agent_[k], static_cast<std::int32_t>(last_[k])};
      count += last_[k] >= since_[k] ? 1 : 0;
    }
    return {found_.data(), count};
  }

#ifdef __x86_64__
  /// The first eight points of this step's block and of the one before. Without any, `last_` lies before both.
  [[gnu::target("avx512dq,avx512vl"), gnu::flatten, gnu::noinline]] void search_by_eights(std::size_t count,
                                                                                          const AliasTable& points,
                                                                                          int shift, std::uint64_t seed,
                                                                                          Step step) {
    using Steps [[gnu::vector_size(64), gnu::aligned(8), gnu::may_alias]] = Step;
    const Step size = Step{1} << shift;
    const Step block = step >> shift;
    for (std::size_t k = 0; k < count; k += 8) {
      for (int back = 0; back < 2; ++back) {
        avx512::Streams random{seed,
                               __builtin_convertvector(*reinterpret_cast<avx512::Agents*>(&agent_[k]), avx512::Words),
                               block - back, Purpose::reset_time};
#pragma GCC unroll 3
        for (Column<std::uint64_t>& draw : draws_[back]) *reinterpret_cast<avx512::Words*>(&draw[k]) = random();
      }
    }
    count_points(count, points);
    for (std::size_t k = 0; k < count; k += 8) {
      Steps last = Steps{} + ((block - 1) * size - 1);
      Steps next = Steps{} + (block + 1) * size;
#pragma GCC unroll 16
      for (int point = 0; point < 16; ++point) {
        const int back = point / 8;
        const Steps bits = *reinterpret_cast<Steps*>(&draws_[back][1 + point % 8 / 4][k]) >> 16 * (point % 4);
        const Steps hit = (block - back) * size + (bits & (size - 1));
        const auto is_real = point % 8 < *reinterpret_cast<Steps*>(&points_[back][k]);
        const Steps passed = back == 1 ? hit : hit <= step ? hit : last;
        last = is_real ? (passed > last ? passed : last) : last;
        const Steps coming = back == 1 ? next : hit > step ? hit : next;
        next = is_real ? (coming < next ? coming : next) : next;
      }
      *reinterpret_cast<Steps*>(&last_[k]) = last;
      *reinterpret_cast<Steps*>(&quiet_until_[k]) = next - 1;
    }
  }

  /// The same, on offsets of 16 bits. An agent has four in each word.
  [[gnu::target("avx2"), gnu::flatten, gnu::noinline]] void search_by_fours(std::size_t count, const AliasTable& points,
                                                                            int shift, std::uint64_t seed, Step step) {
    using avx2::Words;
    using Offsets [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = std::int16_t;
    const Step block = step >> shift;
    for (std::size_t back = 0; back < 2; ++back) {
      const auto words = [&](std::size_t draw, std::size_t k) {
        return reinterpret_cast<Words*>(&draws_[back][draw][k]);
      };
      for (std::size_t k = 0; k < count; k += 4)
        *words(2, k) = avx2::keys_of(&agent_[k], seed, block - static_cast<Step>(back));
      for (std::size_t draw = 0; draw < 3; ++draw) {
        for (std::size_t k = 0; k < count; k += 4)
          *words(draw, k) = avx2::draw(*words(2, k), Purpose::reset_time, draw);
      }
    }
    count_points(count, points);
    const auto size = static_cast<std::int16_t>(1 << shift);
    const auto now = static_cast<std::int16_t>(step & (size - 1));
    for (std::size_t k = 0; k < count; k += 4) {
      Offsets last = Offsets{} - 1;     // From the start of the block before.
      Offsets next = Offsets{} + size;  // From that of this block.
#pragma GCC unroll 4
      for (std::size_t word = 0; word < 4; ++word) {
        const std::size_t back = word / 2;
        const Offsets hit =
            *reinterpret_cast<Offsets*>(&draws_[back][1 + word % 2][k]) & static_cast<std::int16_t>(size - 1);
        const Offsets there = *reinterpret_cast<Offsets*>(&points_[back][k]);
        const Offsets is_real =
            reinterpret_cast<Offsets>(Words{} + (0x3'0002'0001'0000 + word % 2 * 0x4'0004'0004'0004)) <
            __builtin_shufflevector(there, there, 0, 0, 0, 0, 4, 4, 4, 4, 8, 8, 8, 8, 12, 12, 12, 12);
        const Offsets passed = back == 1 ? hit | ~is_real : (hit + size) | ~is_real | (hit > now);
        last = passed > last ? passed : last;
        const Offsets coming = back == 0 ? ((is_real & (hit > now)) != 0 ? hit : next) : next;
        next = coming < next ? coming : next;
      }
#pragma GCC unroll 2
      for (int bits = 32; bits >= 16; bits /= 2) {
        const auto other_last = reinterpret_cast<Offsets>(reinterpret_cast<Words>(last) >> bits);
        const auto other_next = reinterpret_cast<Offsets>(reinterpret_cast<Words>(next) >> bits);
        last = other_last > last ? other_last : last;
        next = other_next < next ? other_next : next;
      }
      // With 1 added, a word's lowest offset reads as a number without a sign.
      *reinterpret_cast<Words*>(&last_[k]) =
          ((reinterpret_cast<Words>(last) + 1) & 0xffff) + static_cast<std::uint64_t>((block - 1) * size - 1);
      *reinterpret_cast<Words*>(&quiet_until_[k]) =
          (reinterpret_cast<Words>(next) & 0xffff) + static_cast<std::uint64_t>(block * size - 1);
    }
  }

  void count_points(std::size_t count, const AliasTable& points) {
    for (std::size_t k = 0; k < count; ++k) {
      points_[0][k] = points[draws_[0][0][k]];
      points_[1][k] = points[draws_[1][0][k]];
    }
  }
#else
  static void search_by_eights(auto&&...) {}
  static void search_by_fours(auto&&...) {}
#endif

  std::array<std::array<Column<std::uint64_t>, 3>, 2> draws_{};
  std::array<Column<Step>, 2> points_{};
  Column<Step> since_{};
  Column<Step> last_{};
  Column<Step> quiet_until_{};
  Column<AgentId> agent_{};
  Column<Reset> found_{};
};

}  // namespace emosim::detail
