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

/// Of the comment or the quoted text that starts here, or 0.
std::size_t length_of_verbatim(std::string_view text) {
  if (text[0] == '#') return std::min(text.find_first_of("\r\n"), text.size());
  if (text[0] != '"' && text[0] != '\'') return 0;
  const std::string triple(3, text[0]);
  const std::string_view quote = text.substr(0, text.starts_with(triple) ? 3 : 1);
  std::size_t length = quote.size();
  while (length < text.size() && !text.substr(length).starts_with(quote) &&
         (quote.size() == 3 || !is_line_end(text[length])))
    length += text[0] == '"' && text[length] == '\\' ? 2 : 1;
  return std::min(length + quote.size(), text.size());
}

/// TOML has no letter past ASCII outside quotes and comments, and toml++ 3.3 has undefined behaviour at some.
toml::table parse_strictly(std::string_view text) {
  for (std::size_t k = 0; k < text.size();) {
    if ((text[k] & 0x80) != 0) {
      const auto line = static_cast<toml::source_index>(1 + std::count(text.begin(), text.begin() + k, '\n'));
      throw toml::parse_error{"a letter past ASCII must stand in straight quotes", toml::source_position{line, 1}};
    }
    const bool may_start =
        k == 0 || text[k] == '#' || std::string_view{" \t\r\n=[{,."}.find(text[k - 1]) != std::string_view::npos;
    k += std::max<std::size_t>(may_start ? length_of_verbatim(text.substr(k)) : 0, 1);
  }
  return toml::parse(text);
}

/// Release 1 took values without quotes, such as `reset = ashamed`. This puts them around each such value.
std::string with_bare_values_quoted(std::string_view text) {
  std::string out;
  bool in_list = false;
  for (bool in_value = false; !text.empty();) {
    std::size_t length = 1;
    if (const std::size_t verbatim = length_of_verbatim(text); verbatim > 0) {
      length = verbatim;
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
    return parse_strictly(input.text());
  } catch (const toml::parse_error&) {
    try {
      return parse_strictly(with_bare_values_quoted(input.text()));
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
