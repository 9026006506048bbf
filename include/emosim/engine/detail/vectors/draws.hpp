#pragma once

#include <cstdint>

#include "emosim/engine/detail/vectors/batch.hpp"
#include "emosim/engine/detail/vectors/insides.hpp"

namespace emosim::detail {

#ifdef __x86_64__
namespace avx512 {

using Words [[gnu::vector_size(64), gnu::aligned(8), gnu::may_alias]] = std::uint64_t;

using Agents [[gnu::vector_size(32), gnu::aligned(4), gnu::may_alias]] = AgentId;

/// The `RandomStream` of eight agents, whose numbers are the low halves of words.
class Streams {
 public:
  [[gnu::target("avx512dq")]] Streams(std::uint64_t seed, Words agents, Step step, Purpose purpose) {
    state_ = scrambled(scramble(seed + Insides::increment) ^ (agents << 32 | static_cast<std::uint32_t>(step))) +
             static_cast<std::uint64_t>(purpose) * (Insides::increment << 56);
  }

  [[gnu::target("avx512dq")]] Words operator()() { return scrambled(state_ += Insides::increment); }

 private:
  [[gnu::target("avx512dq")]] static Words scrambled(Words bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  Words state_;
};

[[gnu::target("avx512dq,avx512vl"), gnu::flatten, gnu::noinline]] inline void draw_for(std::span<const Appointment> due,
                                                                                       Columns& columns,
                                                                                       std::uint64_t seed, Step step) {
  using Shorts [[gnu::vector_size(16), gnu::aligned(2), gnu::may_alias]] = std::uint16_t;
  const __m512i last = _mm512_set1_epi64(due.back().agent);
  for (std::size_t k = 0; k < due.size(); k += 8) {
    const auto agents = reinterpret_cast<Words>(
        _mm512_mask_loadu_epi64(last, static_cast<__mmask8>(first_bits(due.size()) >> k), &due[k]));
    Streams writing{seed, agents, step, Purpose::writing};
    Streams delay{seed, agents, step, Purpose::delay};
    *reinterpret_cast<Agents*>(&columns.agent[k]) = __builtin_convertvector(agents, Agents);
    *reinterpret_cast<Shorts*>(&columns.writing_draw[k]) = __builtin_convertvector(writing() >> 48, Shorts);
    *reinterpret_cast<Words*>(&columns.delay_bits[k]) = delay();
  }
}

}  // namespace avx512

namespace avx2 {

using Words [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = std::uint64_t;

[[gnu::target("avx2")]] inline Words scrambled(Words bits) {
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/// What the streams of four agents in a step have in common.
[[gnu::target("avx2")]] inline Words keys_of(const AgentId* agents, std::uint64_t seed, Step step) {
  const auto wide =
      reinterpret_cast<Words>(_mm256_cvtepu32_epi64(_mm_loadu_si128(reinterpret_cast<const __m128i*>(agents))));
  return scrambled(wide << 32 ^ (scramble(seed + Insides::increment) ^ static_cast<std::uint32_t>(step)));
}

/// Draw number `index`, from 0, of their `RandomStream`.
[[gnu::target("avx2")]] inline Words draw(Words keys, Purpose purpose, std::uint64_t index = 0) {
  return scrambled(keys + ((static_cast<std::uint64_t>(purpose) << 56) + index + 1) * Insides::increment);
}

[[gnu::target("avx2"), gnu::flatten, gnu::noinline]] inline void draw_for(std::size_t size, Columns& columns,
                                                                          std::uint64_t seed, Step step) {
  const auto bits = [&](std::size_t k) { return reinterpret_cast<Words*>(&columns.delay_bits[k]); };
  for (std::size_t k = 0; k < size; k += 4) *bits(k) = keys_of(&columns.agent[k], seed, step);
  for (std::size_t k = 0; k < size; k += 4) {
    const Words keys = *bits(k);
    const auto writing = reinterpret_cast<__m256i>(draw(keys, Purpose::writing) >> 48);
    const __m128i halves = _mm_packus_epi32(_mm256_castsi256_si128(writing), _mm256_extracti128_si256(writing, 1));
    _mm_storel_epi64(reinterpret_cast<__m128i*>(&columns.writing_draw[k]), _mm_packus_epi32(halves, halves));
    *bits(k) = draw(keys, Purpose::delay);
  }
}

}  // namespace avx2
#endif

/// Their batch, with the first draw of each one's streams for writing and for the delay.
inline Batch draw_for(std::span<const Appointment> due, Columns& columns, std::uint64_t seed, Step step) {
#ifdef __x86_64__
  if (has_avx512()) {
    avx512::draw_for(due, columns, seed, step);
    return {columns.agent.data(), columns.writing_draw.data(), due.size()};
  }
  if (has_avx2()) {
    const Batch batch = columns.batch_of(due);
    avx2::draw_for(batch.size, columns, seed, step);
    return batch;
  }
#endif
  const Batch batch = columns.batch_of(due);
  for (std::size_t k = 0; k < batch.size; ++k) {
    columns.writing_draw[k] =
        static_cast<std::uint16_t>(RandomStream{seed, columns.agent[k], step, Purpose::writing}() >> 48);
    columns.delay_bits[k] = RandomStream{seed, columns.agent[k], step, Purpose::delay}();
  }
  return batch;
}

inline void look_up_gaps(Columns& columns, std::size_t size, const AliasTable& gaps) {
#pragma GCC unroll 4
  for (std::size_t k = 0; k < size; ++k) columns.gap[k] = gaps[columns.delay_bits[k]];
}

/// A bit for each agent whose draw may be below strength · arousal, as `PaperWriting` asks.
inline std::uint64_t possible_writers(Batch batch, const Columns& columns, double strength) {
  std::uint64_t writers = 0;
  for (std::size_t k = batch.size; k-- > 0;)
    writers = 2 * writers + (batch.writing_draw[k] < 0x1p16 * strength * columns.arousal[k] ? 1 : 0);
  return writers;
}

}  // namespace emosim::detail
