#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "emosim/engine/detail/vectors/sense.hpp"

namespace emosim::detail {

/// No std::optional, which GCC returns through memory, at the cost of a stall in each batch.
struct Felt {
  bool served = false;        ///< If not, no agent was changed, and the batch needs the scalar path.
  std::uint64_t writers = 0;  ///< The `possible_writers`.
};

#ifdef __x86_64__
namespace avx512 {

/// Doubles whose products are rounded before they are added, as scalar code rounds them.
struct Eight {
  __m512d all;
};
[[gnu::target("avx512f")]] inline Eight each(double value) { return {_mm512_set1_pd(value)}; }
[[gnu::target("avx512f")]] inline Eight operator+(Eight a, Eight b) { return {a.all + b.all}; }
[[gnu::target("avx512f")]] inline Eight operator-(Eight a, Eight b) { return {a.all - b.all}; }
[[gnu::target("avx512f")]] inline Eight operator/(Eight a, Eight b) { return {a.all / b.all}; }
[[gnu::target("avx512f")]] inline Eight operator*(Eight a, Eight b) {
  __m512d product = a.all * b.all;
  asm("" : "+v"(product));
  return {product};
}

[[gnu::target("avx512f")]] inline Eight within(double low, double high, Eight value) {
  const Eight flushed = value + each(1e-60) - each(1e-60);
  return {_mm512_maskz_min_pd(0xff, each(high).all, _mm512_maskz_max_pd(0xff, each(low).all, flushed.all))};
}

/// In a falling table. Its first 16 entries fit in two registers, which is quicker than to gather.
[[gnu::target("avx512f")]] inline Eight look_up(const double* table, __m512i places) {
  const __mmask8 early = _mm512_testn_epi64_mask(places, ~__m512i{} - 15);
  if (table[16] == 0 || early == 0xff)
    return {_mm512_maskz_permutex2var_pd(early, _mm512_loadu_pd(table), places, _mm512_loadu_pd(table + 8))};
  return {_mm512_mask_i64gather_pd(__m512d{}, 0xff, places, table, sizeof(double))};
}

[[gnu::target("avx512f")]] inline Eight decayed(const Insides::DecayTables& tables, __m512i steps) {
  static_assert(Insides::decay_width == 1 << 10);
  return look_up(tables.fine.data(), steps & 1023) * look_up(tables.coarse.data(), steps >> 10);
}

/// The states of eight agents, as a vector for each of a state's eight words.
[[gnu::target("avx512f")]] inline void read(std::array<Eight, 8>& into, const PaperState* states,
                                            const AgentId* agents) {
  std::array<Eight, 8> words;  // NOLINT(*-member-init)
#pragma GCC unroll 8
  for (std::size_t k = 0; k < 8; ++k) words[k].all = _mm512_loadu_pd(states + agents[k]);
#pragma GCC unroll 3
  for (int round = 0; round < 3; ++round) {
    const std::array<Eight, 8> rows = words;
#pragma GCC unroll 4
    for (std::size_t k = 0; k < 4; ++k) {
      words[k].all = __builtin_shufflevector(rows[2 * k].all, rows[2 * k + 1].all, 0, 2, 4, 6, 8, 10, 12, 14);
      words[k + 4].all = __builtin_shufflevector(rows[2 * k].all, rows[2 * k + 1].all, 1, 3, 5, 7, 9, 11, 13, 15);
    }
  }

#pragma GCC unroll 8
  for (std::size_t k = 0; k < 8; ++k) into[k] = words[k];
}

[[gnu::target("avx512f")]] inline void keep(PaperState* states, const AgentId* agents, Eight valence, Eight arousal,
                                            std::int32_t since) {
  const std::array pairs{Eight{__builtin_shufflevector(valence.all, arousal.all, 0, 8, 1, 9, 2, 10, 3, 11)},
                         Eight{__builtin_shufflevector(valence.all, arousal.all, 4, 12, 5, 13, 6, 14, 7, 15)}};
#pragma GCC unroll 8
  for (std::size_t k = 0; k < 8; ++k) {
    PaperState& state = states[agents[k]];
    std::memcpy(static_cast<void*>(&state.emotion), reinterpret_cast<const char*>(&pairs) + k * sizeof(Emotion),
                sizeof(Emotion));
    state.since = since;
  }
}

/// The whole of `PaperUpdate<>` on `PaperFields`. One loop would be a chain too long for the processor to overlap its
/// turns.
[[gnu::target("avx512dq,avx512vl"), gnu::flatten, gnu::noinline]] inline Felt feel_as_paper(Batch batch,
                                                                                            Columns& columns,
                                                                                            const Surroundings& around,
                                                                                            double writing_strength) {
  const auto [states, decays, p, mean, step] = around;
  const std::size_t count = (batch.size + 7) / 8;
  std::array<std::array<Eight, 8>, Batch::capacity / 8> groups;  // NOLINT(*-member-init)
  for (std::size_t k = 0; k < count; ++k) read(groups[k], states, batch.agent + 8 * k);

  for (std::size_t k = 0; k < count; ++k) {
    auto& [v, a, wall_v, wall_a, sum_v, sum_a, product, factor] = groups[k];
    const __m512i ages = _mm512_sub_epi32(_mm512_set1_epi32(static_cast<int>(step)), _mm512_castpd_si512(factor.all));
    const Eight kept = decayed(decays.valence, ages >> 32);
    v = v * kept;
    a = a * (&decays.arousal == &decays.valence ? kept : decayed(decays.arousal, ages >> 32));
    factor = decayed(decays.ageing, ages & 0xffffffff);
  }

  const Eight one = each(1);
  const Eight own = each(1 - p.q);
  __mmask8 served = 0xff;
  for (std::size_t k = 0; k < count; ++k) {
    auto& [v, a, field_v, field_a, sum_v, sum_a, product, factor] = groups[k];  // The fields start as the wall.
    const Eight attention = one + v * factor * sum_v;
    const Eight friends = factor * (sum_a + v * factor * product) / attention;
    served &= _mm512_cmp_pd_mask(attention.all, each(Insides::least_attention).all, _CMP_GT_OQ);
    field_v = own * factor * field_v + each(p.q * mean.valence);
    field_a = own * (each(p.epsilon) * factor * field_a + each(1 - p.epsilon) * friends) + each(p.q * mean.arousal);
  }

  for (std::size_t k = 0; k < count; ++k) {
    const auto& [v, a, field_v, field_a, sum_v, sum_a, product, factor] = groups[k];
    const Eight next_v = each(1 - p.gamma_v) * v +
                         field_v * (each(p.c1) + each(p.c2) * (v - v * v * v)) * (one - Eight{_mm512_abs_pd(v.all)});
    const Eight next_a = each(1 - p.gamma_a) * a + field_a * (one - a);
    served &= _mm512_cmp_pd_mask(next_v.all, next_a.all, _CMP_ORD_Q);
    _mm512_storeu_pd(&columns.valence[8 * k], within(-1, 1, next_v).all);
    _mm512_storeu_pd(&columns.arousal[8 * k], within(0, 1, next_a).all);
  }
  if (served != 0xff) [[unlikely]]
    return {};

  std::uint64_t writers = 0;
  for (std::size_t k = 0; k < batch.size; k += 8) {
    const Eight valence{_mm512_loadu_pd(&columns.valence[k])};
    const Eight arousal{_mm512_loadu_pd(&columns.arousal[k])};
    const __m128i draws = _mm_loadu_si128(reinterpret_cast<const __m128i*>(batch.writing_draw + k));
    writers |= std::uint64_t{_mm512_cmp_pd_mask(_mm512_cvtepi64_pd(_mm512_maskz_cvtepu16_epi64(0xff, draws)),
                                                (each(0x1p16 * writing_strength) * arousal).all, _CMP_LT_OQ)}
               << k;
    keep(states, batch.agent + k, valence, arousal, static_cast<std::int32_t>(step + 1));
  }
  return {true, writers & first_bits(batch.size)};
}

}  // namespace avx512

namespace avx2 {

[[gnu::target("avx2")]] inline Four within(double low, double high, Four value) {
  return _mm256_min_pd(_mm256_set1_pd(high), _mm256_max_pd(_mm256_set1_pd(low), value + 1e-60 - 1e-60));
}

/// As with AVX-512, after `sense`.
[[gnu::target("avx2"), gnu::flatten, gnu::noinline]] inline Felt respond_as_paper(Batch batch, Columns& columns,
                                                                                  const Surroundings& around,
                                                                                  double writing_strength) {
  const auto four = [](Column<double>& column, std::size_t k) { return reinterpret_cast<Four*>(&column[k]); };
  const Parameters& p = around.parameters;
  const auto [kept_v, kept_a, c1, c2] = std::array{1 - p.gamma_v, 1 - p.gamma_a, p.c1, p.c2};
  __m256d unordered{};
  for (std::size_t k = 0; k < batch.size; k += 4) {
    const Four v = *four(columns.valence, k);
    const Four a = *four(columns.arousal, k);
    const Four next_v = kept_v * v + *four(columns.valence_field, k) * (c1 + c2 * (v - v * v * v)) *
                                         (1 - _mm256_andnot_pd(_mm256_set1_pd(-0.0), v));
    const Four next_a = kept_a * a + *four(columns.arousal_field, k) * (1 - a);
    unordered = _mm256_or_pd(unordered, _mm256_cmp_pd(next_v, next_a, _CMP_UNORD_Q));
    *four(columns.valence, k) = within(-1, 1, next_v);
    *four(columns.arousal, k) = within(0, 1, next_a);
  }
  if (_mm256_movemask_pd(unordered) != 0) [[unlikely]]
    return {};

  PaperState* const states = around.states;
  const auto since = static_cast<std::int32_t>(around.step + 1);
  std::uint64_t writers = 0;
  for (std::size_t k = 0; k < batch.size; k += 4) {
    const Four valence = *four(columns.valence, k);
    const Four arousal = *four(columns.arousal, k);
    const __m128i draws = _mm_cvtepu16_epi32(_mm_loadl_epi64(reinterpret_cast<const __m128i*>(batch.writing_draw + k)));
    const __m256d below = _mm256_cmp_pd(_mm256_cvtepi32_pd(draws), 0x1p16 * writing_strength * arousal, _CMP_LT_OQ);
    writers |= static_cast<std::uint64_t>(_mm256_movemask_pd(below)) << k;
#pragma GCC unroll 4
    for (std::size_t one = 0; one < 4; ++one) {
      const Four pairs = one % 2 == 0 ? _mm256_unpacklo_pd(valence, arousal) : _mm256_unpackhi_pd(valence, arousal);
      PaperState& state = states[batch.agent[k + one]];
      _mm_storeu_pd(&state.emotion.valence, one < 2 ? _mm256_castpd256_pd128(pairs) : _mm256_extractf128_pd(pairs, 1));
      state.since = since;
    }
  }
  return {true, writers & first_bits(batch.size)};
}

}  // namespace avx2

inline Felt feel_as_paper(Batch batch, Columns& columns, const Surroundings& around, double writing_strength) {
  if (has_avx512()) return avx512::feel_as_paper(batch, columns, around, writing_strength);
  if (!sense(batch, columns, around)) return {};
  return avx2::respond_as_paper(batch, columns, around, writing_strength);
}

#else

inline Felt feel_as_paper(Batch, Columns&, const Surroundings&, double) { return {}; }

#endif

}  // namespace emosim::detail
