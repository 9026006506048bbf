#pragma once

// toml++ 3.3 asserts, or under NDEBUG assumes, what a text such as "[{" breaks. Without either it reports the error.
#pragma push_macro("NDEBUG")
#undef NDEBUG
#define TOML_ASSERT(condition) static_assert(true)
#include <toml++/toml.h>
#pragma pop_macro("NDEBUG")

#include "emosim/core/detail/stable_sort.hpp"
#include "emosim/lab/detail/config.hpp"

namespace emosim::detail {

/// toml++ 3.3 has undefined behaviour at some letters past ASCII, so it gets each such byte as this mark and a number.
constexpr std::string_view byte_mark = "~byte~";

std::string as_ascii(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    for (const char byte : take_line(text)) out += (byte & 0x80) == 0 ? concat(byte) : concat(byte_mark, byte & 0xFF);
    out += '\n';
  }
  return out;
}

std::string from_ascii(std::string text) {
  for (std::size_t at = 0; (at = text.find(byte_mark, at)) != std::string::npos; ++at) {
    if (const auto byte = to_number<int>(std::string_view{text}.substr(at + byte_mark.size(), 3)))
      text.replace(at, byte_mark.size() + 3, 1, static_cast<char>(*byte));
  }
  return text;
}

/// Release 1 took values without quotes, such as `reset = ashamed`. This puts them around the value at which the parser
/// has stopped, and returns false where there is none to mend.
bool quote_value_at(std::string& text, toml::source_position place) {
  std::size_t line = 0;
  for (toml::source_index number = 1; number < place.line; ++number) line = text.find('\n', line) + 1;
  const std::size_t fault = std::min<std::size_t>(line + place.column - 1, text.find('\n', line) - 1);
  const std::size_t equals = text.rfind('=', fault);
  const std::size_t key_end = text.find('=', text.rfind('\n', equals) + 1);
  if (equals == std::string::npos || fault >= text.size()) return false;
  const bool is_list = trimmed(std::string_view{text}.substr(key_end + 1)).starts_with('[');
  const std::size_t start = is_list ? text.find_last_of("[,\n", fault - 1) + 1 : key_end + 1;
  const std::size_t length = text.find_first_of(is_list ? ",]#\n" : "#\n", start) - start;
  const std::string value{trimmed(std::string_view{text}.substr(start, length))};
  if (value.empty() || value.starts_with('"') || contains(value, "'") || start < line) return false;
  text.replace(start, length, '\'' + value + '\'');
  return true;
}

toml::table parse_toml(const Input& input) {
  for (std::string text = as_ascii(input.text());;) {
    try {
      return toml::parse(text);
    } catch (const toml::parse_error& error) {
      if (quote_value_at(text, error.source().begin)) continue;
      reject(input.name(), ':', error.source().begin.line, ": ",
             contains(error.description(), "'~'") ? "a letter past ASCII must stand in straight quotes"
                                                  : error.description(),
             "; write one name = value a line, as in TOML");
    }
  }
}

void add_values(const Input& input, const toml::node& node, std::vector<std::string>& values) {
  if (const toml::array* list = node.as_array()) {
    for (const toml::node& item : *list) add_values(input, item, values);
  } else if (const auto* text = node.as_string()) {
    values.push_back(from_ascii(text->get()));
  } else if (const auto* whole = node.as_integer()) {
    values.push_back(concat(whole->get()));
  } else if (const auto* real = node.as_floating_point()) {
    values.push_back(concat(real->get()));
  } else if (const auto* truth = node.as_boolean()) {
    values.emplace_back(truth->get() ? "true" : "false");
  } else {
    reject(input.name(), ':', node.source().begin.line,
           ": a setting is a text, a number or a list of them; put this one in quotes");
  }
}

std::vector<Setting> read_config(const Input& input) {
  std::vector<Setting> items;
  const auto add = [&](std::string_view section, const toml::key& key, const toml::node& value) {
    items.push_back({with_dashes(std::string{key.str()}), {}, key.source().begin.line, std::string{section}});
    add_values(input, value, items.back().values);
  };
  for (const toml::table all = parse_toml(input); const auto& [key, value] : all) {
    if (const toml::table* section = value.as_table()) {
      for (const auto& [inner, setting] : *section) add(key.str(), inner, setting);
    } else {
      add("", key, value);
    }
  }
  sort_by(items, [](const Setting& item) { return item.line; });
  return items;
}

}  // namespace emosim::detail
