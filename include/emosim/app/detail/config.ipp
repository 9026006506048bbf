#pragma once

// toml++ 3.3 asserts, or under NDEBUG assumes, what a text such as "[{" breaks. Without either it reports the error.
#pragma push_macro("NDEBUG")
#undef NDEBUG
#define TOML_ASSERT(condition) static_assert(true)
#include <toml++/toml.h>
#pragma pop_macro("NDEBUG")

#include "emosim/app/detail/config.hpp"
#include "emosim/core/detail/stable_sort.hpp"

namespace emosim::detail {

/// Release 1 took values without quotes, such as `reset = ashamed`. This puts them around each such value.
std::string with_bare_values_quoted(std::string_view text) {
  std::string out;
  bool in_list = false;
  for (bool in_value = false; !text.empty();) {
    std::size_t length = 1;
    if (text[0] == '#') {
      length = text.find_first_of("\r\n");
    } else if (text[0] == '"' || text[0] == '\'') {
      while (length < text.size() && text[length] != text[0] && !is_line_end(text[length]))
        length += text[0] == '"' && text[length] == '\\' ? 2 : 1;
      ++length;
    } else if (is_line_end(text[0]) || (text[0] == '=' && !in_value)) {
      in_value = in_list || text[0] == '=';
    } else if (in_value && text[0] == (in_list ? ']' : '[')) {
      in_list = !in_list;
    } else if (in_value && !is_blank(text[0]) && !(in_list && text[0] == ',')) {
      const std::string_view value = trimmed(text.substr(0, text.find_first_of(in_list ? ",]#\r\n" : "#\r\n")));
      out += value.empty() ? "" : concat('\'', value, '\'');
      text.remove_prefix(std::max<std::size_t>(value.size(), 1));
      continue;
    }
    out += text[0] == '\r' && !text.starts_with("\r\n") ? "\n" : text.substr(0, length);
    text.remove_prefix(std::min(length, text.size()));
  }
  return out;
}

toml::table parse_toml(const Input& input) {
  try {
    return toml::parse(input.text());
  } catch (const toml::parse_error&) {
    try {
      return toml::parse(with_bare_values_quoted(input.text()));
    } catch (const toml::parse_error& error) {
      reject(input.name(), ':', error.source().begin.line, ": ", error.description(),
             "; write one name = value a line, as in TOML");
    }
  }
}

void add_values(const Input& input, const toml::node& node, std::vector<std::string>& values) {
  if (const toml::array* list = node.as_array()) {
    for (const toml::node& item : *list) add_values(input, item, values);
  } else if (const auto* text = node.as_string()) {
    values.push_back(text->get());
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

std::vector<ConfigItem> read_config(const Input& input) {
  std::vector<ConfigItem> items;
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
  sort_stably(items, [](const ConfigItem& a, const ConfigItem& b) { return a.line < b.line; });
  return items;
}

}  // namespace emosim::detail
