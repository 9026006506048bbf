#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "emosim/io/bytes/input.hpp"

namespace emosim::detail {

inline constexpr std::string_view config_format = "1";

inline std::string with_dashes(std::string name) {
  std::replace(name.begin(), name.end(), '_', '-');
  return name;
}

struct ConfigItem {
  std::string key;  ///< A flag's name, with '-' for '_'.
  std::vector<std::string> values;
  std::size_t line = 0;
  std::string section{};
};

/// The settings of a TOML file, in the order of its lines.
std::vector<ConfigItem> read_config(const Input& input);

inline std::string toml_value(std::string_view value) {
  std::string text;
  for (const char letter : value) {
    const std::size_t escape = std::string_view{"\\\"\t\n\r"}.find(letter);
    text += escape == std::string_view::npos ? std::string(1, letter) : concat('\\', "\\\"tnr"[escape]);
  }
  const std::string_view digits = value.substr(value.starts_with('-') ? 1 : 0);
  const bool is_number = to_number(digits) && is_digit(digits.front()) && is_digit(digits.back());
  return is_number && !(digits.size() > 1 && digits[0] == '0' && is_digit(digits[1])) ? text : '"' + text + '"';
}

inline std::string config_line(std::string_view key, std::string_view value) {
  return concat(key, " = ", toml_value(value), '\n');
}

}  // namespace emosim::detail
