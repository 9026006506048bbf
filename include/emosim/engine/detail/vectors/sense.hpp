#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "emosim/engine/detail/vectors/batch.hpp"
#include "emosim/engine/detail/vectors/insides.hpp"

namespace emosim::detail {

using PaperState = AgentState<PaperFields::Memory>;

/// What is the same for all agents in a step of the paper's dynamics.
struct Surroundings {
  PaperState* states;
  Insides::Decays decays;
  const Parameters& parameters;
  Emotion mean_field;
  std::uint32_t step;  ///< Within the reach of the tables.
};

// It goes by reference only: by value, a vector is passed differently with and without AVX.
using Four [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;

/// One half of four agents' states, as a vector for each of its doubles.
struct HalfStates {
  Four first, second, third, fourth;

  HalfStates(const PaperState* states, const AgentId* agents, std::size_t half) {
    const auto row = [&](int k) { return reinterpret_cast<const Four*>(states + agents[k]) + half; };
    const Four even = __builtin_shufflevector(*row(0), *row(1), 0, 4, 2, 6);
    const Four odd = __builtin_shufflevector(*row(0), *row(1), 1, 5, 3, 7);
    const Four later_even = __builtin_shufflevector(*row(2), *row(3), 0, 4, 2, 6);
    const Four later_odd = __builtin_shufflevector(*row(2), *row(3), 1, 5, 3, 7);
    first = __builtin_shufflevector(even, later_even, 0, 1, 4, 5);
    second = __builtin_shufflevector(odd, later_odd, 0, 1, 4, 5);
    third = __builtin_shufflevector(even, later_even, 2, 3, 6, 7);
    fourth = __builtin_shufflevector(odd, later_odd, 2, 3, 6, 7);
  }
};

/// What a `Decay` gives for four agents.
struct Factors {
  Four all;

  Factors(const Insides::DecayTables& tables, const std::array<std::uint32_t, 4>& steps) {
    constexpr std::uint32_t width = Insides::decay_width;
    const auto [a, b, c, d] = steps;
    const auto& [fine, coarse] = tables;
    if ((a | b | c | d) < width) {
      all = Four{fine[a], fine[b], fine[c], fine[d]};
    } else {
      all = Four{fine[a % width], fine[b % width], fine[c % width], fine[d % width]} *
            Four{coarse[a / width], coarse[b / width], coarse[c / width], coarse[d / width]};
    }
  }
};

/// How long four agents have been away, and how old their running sums are.
struct Ages {
  std::array<std::uint32_t, 4> away{}, sums{};

  Ages(const PaperState* states, const AgentId* agents, std::uint32_t now) {
#pragma GCC unroll 4
    for (std::size_t k = 0; k < 4; ++k) {
      away[k] = now - static_cast<std::uint32_t>(states[agents[k]].since);
      sums[k] = now - static_cast<std::uint32_t>(states[agents[k]].memory.step);
    }
  }
};

/// `PaperUpdate::relax`, then `PaperFields::perceive`, with AVX2. False where the running sums do not serve an agent.
inline bool sense(Batch batch, Columns& columns, const Surroundings& around) {
  return with_avx2([batch, &columns, states = around.states, mean = around.mean_field, q = around.parameters.q,
                    epsilon = around.parameters.epsilon, decays = around.decays, now = around.step] {
    Four least = Four{} + 1;
    for (std::size_t k = 0; k < batch.size; k += 4) {
      const auto four = [k](Column<double>& column) { return reinterpret_cast<Four*>(&column[k]); };
      const auto [old_valence, old_arousal, wall_valence, wall_arousal] = HalfStates{states, batch.agent + k, 0};
      const auto [sum_valence, sum_arousal, product, steps] = HalfStates{states, batch.agent + k, 1};
      const Ages ages{states, batch.agent + k, now};
      const Four kept = Factors{decays.valence, ages.away}.all;
      const Four factor = Factors{decays.ageing, ages.sums}.all;
      const Four valence = old_valence * kept;
      const Four attention = 1 + valence * factor * sum_valence;
      const Four friends = factor * (sum_arousal + valence * factor * product) / attention;
      least = attention < least ? attention : least;
      *four(columns.valence) = valence;
      *four(columns.arousal) =
          old_arousal * (&decays.arousal == &decays.valence ? kept : Factors{decays.arousal, ages.away}.all);
      *four(columns.valence_field) = (1 - q) * factor * wall_valence + q * mean.valence;
      *four(columns.arousal_field) =
          (1 - q) * (epsilon * factor * wall_arousal + (1 - epsilon) * friends) + q * mean.arousal;
    }
    return std::min({least[0], least[1], least[2], least[3]}) > Insides::least_attention;
  });
}

}  // namespace emosim::detail
