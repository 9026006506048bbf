#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <string_view>
#include <type_traits>

#include "emosim/core/detail/strings.hpp"
#include "emosim/core/emotion.hpp"

// The spellings of flags' values.
namespace emosim::detail {

template <class Number = double>
Number number_from(std::string_view what, std::string_view text, double low = -infinity, double high = infinity) {
  std::optional<Number> value = to_number<Number>(text);
  if (const auto real = to_number(text); !value && real) {
    in_range(what, *real, low, high);
    if (*real == std::floor(*real) && std::abs(*real) < 2e9) value = static_cast<Number>(*real);  // 1e6
  }
  if (!value)
    reject(what, " is ", shown(text), "; it must be a ",
           std::is_integral_v<Number> ? "whole number" : "number, with a decimal point");
  return in_range(what, *value, low, high);
}

inline std::array<double, 2> pair_from(std::string_view what, std::string_view text, std::string_view form) {
  const auto parts = split(text, ',');
  if (parts.size() != 2) reject(what, " is ", shown(text), "; write it as ", form);
  return {number_from(what, parts[0]), number_from(what, parts[1])};
}

/// NAME or V,A.
inline Emotion emotion_from(std::string_view what, std::string_view text) {
  if (!contains(text, ",")) return emotion_named(text);
  const auto [valence, arousal] = pair_from(what, text, "a name or V,A");
  return checked(what, {valence, arousal});
}

}  // namespace emosim::detail
