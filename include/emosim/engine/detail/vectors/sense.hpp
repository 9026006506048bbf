#pragma once

#include <algorithm>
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

/// Leaves the factors of decay in the columns of emotion, and that of ageing in `valence_field`.
[[gnu::noinline]] inline void look_up_factors(Batch batch, Columns& columns, const Surroundings& around) {
  const auto factor = [now = around.step](const Insides::DecayTables& tables, std::int32_t since) {
    const std::uint32_t steps = now - static_cast<std::uint32_t>(since);
    return tables.fine[steps % Insides::decay_width] * tables.coarse[steps / Insides::decay_width];
  };
  const auto& [valence, arousal, ageing] = around.decays;
  const std::size_t end = (batch.size + 3) & ~std::size_t{3};
  for (std::size_t k = 0; k < end; ++k) {
    const PaperState& state = around.states[batch.agent[k]];
    columns.valence[k] = columns.arousal[k] = factor(valence, state.since);
    columns.valence_field[k] = factor(ageing, state.memory.step);
  }
  for (std::size_t k = 0; k < end && &arousal != &valence; ++k)
    columns.arousal[k] = factor(arousal, around.states[batch.agent[k]].since);
}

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

/// `PaperUpdate::relax`, then `PaperFields::perceive`, with AVX2. False where the running sums do not serve an agent.
inline bool sense(Batch batch, Columns& columns, const Surroundings& around) {
  look_up_factors(batch, columns, around);
  return with_avx2([batch, &columns, states = around.states, mean = around.mean_field, q = around.parameters.q,
                    epsilon = around.parameters.epsilon] {
    Four least = Four{} + 1;
    for (std::size_t k = 0; k < batch.size; k += 4) {
      const auto four = [k](Column<double>& column) { return reinterpret_cast<Four*>(&column[k]); };
      const auto [old_valence, old_arousal, wall_valence, wall_arousal] = HalfStates{states, batch.agent + k, 0};
      const auto [sum_valence, sum_arousal, product, steps] = HalfStates{states, batch.agent + k, 1};
      const Four valence = old_valence * *four(columns.valence);
      const Four factor = *four(columns.valence_field);
      const Four attention = 1 + valence * factor * sum_valence;
      const Four friends = factor * (sum_arousal + valence * factor * product) / attention;
      least = attention < least ? attention : least;
      *four(columns.valence) = valence;
      *four(columns.arousal) *= old_arousal;
      *four(columns.valence_field) = (1 - q) * factor * wall_valence + q * mean.valence;
      *four(columns.arousal_field) =
          (1 - q) * (epsilon * factor * wall_arousal + (1 - epsilon) * friends) + q * mean.arousal;
    }
    return std::min({least[0], least[1], least[2], least[3]}) > Insides::least_attention;
  });
}

}  // namespace emosim::detail
