#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "emosim/core/emotion.hpp"
#include "emosim/core/errors.hpp"

namespace emosim {

/// When an agent is first active.
enum class Start : std::uint8_t {
  fresh,      ///< Everyone starts a delay at step 0, as in the paper. The early burst looks like long memory.
  stationary  ///< Everyone is caught in the middle of a delay, so activity is level from step 0.
};

/// The defaults are the paper's. Rates are per step.
struct Parameters {
  std::uint64_t seed = 1;
  double a0 = 0.01;                ///< Writing strength.
  double p0 = 0.01;                ///< Chance of an outside reset.
  double q = 0;                    ///< Share of the mean field.
  double epsilon = 0.9;            ///< Own wall against friends' walls.
  std::optional<double> beta{};    ///< Replying against opening a conversation; follows epsilon unless set.
  double c1 = 0.5;                 ///< Constant part of the valence response.
  double c2 = 0.5;                 ///< Nonlinear part of the valence response.
  double gamma_v = 0.05;           ///< Decay of valence.
  double gamma_a = 0.05;           ///< Decay of arousal.
  double gamma_h = 0.01;           ///< Ageing of messages.
  std::optional<Emotion> reset{};  ///< What a reset sets; uniformly random unless set.
  Start start = Start::fresh;
  int threads = 1;  ///< At most this many, where OpenMP is enabled. Never changes a result.

  /// A numeric parameter by its symbol or its descriptive name, with '-' or '_'.
  [[nodiscard]] double get(std::string_view name) const;
  void set(std::string_view name, double value);

  /// Throws InputError for the first value that is out of range.
  void validate() const;

  friend bool operator==(const Parameters&, const Parameters&) = default;
};

/// What is known about a numeric parameter.
struct ParameterInfo {
  std::string_view symbol;
  std::string_view name;
  std::string_view meaning;
  double low;
  double high;
  double Parameters::* member;  ///< Null for beta, which may be unset.
};

inline constexpr std::array<ParameterInfo, 10> parameter_table{{
    {"a0", "writing_strength", "Scales the chance to write", 0, detail::infinity, &Parameters::a0},
    {"p0", "reset_chance", "Chance of an outside reset per agent and step", 0, 1, &Parameters::p0},
    {"q", "mean_field_share", "Share of the mean field", 0, 1, &Parameters::q},
    {"epsilon", "own_wall_share", "Own wall against friends' walls", 0, 1, &Parameters::epsilon},
    {"beta", "reply_share", "Replying against opening a conversation; follows epsilon", 0, 1, nullptr},
    {"c1", "valence_gain", "Constant part of the valence response", -detail::infinity, detail::infinity,
     &Parameters::c1},
    {"c2", "valence_feedback", "Nonlinear part of the valence response", -detail::infinity, detail::infinity,
     &Parameters::c2},
    {"gamma_v", "valence_decay", "Decay of valence per step", 0, 1, &Parameters::gamma_v},
    {"gamma_a", "arousal_decay", "Decay of arousal per step", 0, 1, &Parameters::gamma_a},
    {"gamma_h", "message_decay", "Ageing of messages per step", 0, detail::infinity, &Parameters::gamma_h},
}};

inline const ParameterInfo& parameter_info(std::string_view name) {
  std::string key{name};
  for (char& letter : key) letter = letter == '-' ? '_' : letter;
  for (const ParameterInfo& info : parameter_table) {
    if (info.symbol == key || info.name == key) return info;
  }
  detail::reject("no parameter is named '", name, "'; use one of: ",
                 detail::listed(parameter_table, [](const ParameterInfo& info) { return info.symbol; }));
}

inline double Parameters::get(std::string_view name) const {
  const auto member = parameter_info(name).member;
  return member != nullptr ? this->*member : beta.value_or(epsilon);
}

inline void Parameters::set(std::string_view name, double value) {
  const auto member = parameter_info(name).member;
  (member != nullptr ? this->*member : beta.emplace()) = value;
}

inline void Parameters::validate() const {
  for (const ParameterInfo& info : parameter_table)
    detail::in_range(info.symbol, get(info.symbol), info.low, info.high);
  if (reset) detail::checked("the reset", *reset);
  detail::in_range("threads", threads, 1, 1024);
}

}  // namespace emosim
