#pragma once

#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "emosim/app/detail/settings.hpp"

// The spellings of flags' values.
namespace emosim::detail {

inline std::vector<std::string_view> split(std::string_view text, char mark) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(std::min(text.size(), end + 1))) {
    end = text.find(mark);
    parts.push_back(trimmed(text.substr(0, end)));
  }
  return parts;
}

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

/// NAME=V1,V2,… or NAME=LOW:HIGH or NAME=LOW:HIGH:log.
inline void add_variation(Settings& settings, std::string_view text) {
  const auto sides = split(text, '=');
  if (sides.size() != 2) reject(shown(text), " must be NAME=V1,V2,... or NAME=LOW:HIGH, such as a0=0.01,0.1");
  const ParameterInfo info = info_of(settings.chosen.front().parameters, sides[0]);
  const auto value = [&](std::string_view part) { return number_from(info.symbol, part, info.low, info.high); };
  if (const auto ends = split(sides[1], ':'); ends.size() > 1) {
    if (ends.size() > 3 || (ends.size() == 3 && ends[2] != "log"))
      reject(shown(text), " must be NAME=LOW:HIGH or NAME=LOW:HIGH:log");
    settings.ranges.push_back({std::string{info.symbol}, value(ends[0]), value(ends[1]), ends.size() == 3});
    return;
  }
  settings.levels.push_back({std::string{info.symbol}, {}});
  for (const std::string_view part : split(sides[1], ',')) settings.levels.back().values.push_back(value(part));
}

/// I/N. N/N is 0/N, so that a job array may count from 0 or from 1.
inline Shard shard_from(std::string_view text) {
  const auto parts = split(text, '/');
  if (parts.size() != 2) reject("--shard is ", shown(text), "; write it as I/N, such as 0/4");
  const auto count = number_from<std::size_t>("the number of shards", parts[1], 1, 1e6);
  return {number_from<std::size_t>("the shard", parts[0], 0, static_cast<double>(count)) % count, count};
}

}  // namespace emosim::detail
