#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "emosim/app/detail/settings.hpp"

// The flat part of TOML. CLI11's reader gives no line numbers, cuts a quoted text at '#' and knows no escapes.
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
};

class ConfigReader {
 public:
  explicit ConfigReader(const Input& input) : input_(input), rest_(input.text()) {}

  std::vector<ConfigItem> read() && {
    std::vector<ConfigItem> items;
    for (skip_lines(); !rest_.empty(); skip_lines()) {
      ConfigItem item{with_dashes(take_bare("=#\r\n")), {}, line_};

      if (item.key.empty() || !take("="))
        fail("expected name = value, where the name is a flag without its dashes; there are no [sections]");
      if (take("[")) {
        for (skip_lines(); !take("]"); skip_lines()) {
          item.values.push_back(take_value(",]#\r\n"));
          take(",");
        }
      } else {
        item.values.push_back(take_value("#\r\n"));
      }
      if (!take_bare("#\r\n").empty()) fail("text follows the value; give one setting a line");
      for (const ConfigItem& earlier : items) {
        if (earlier.key == item.key)
          fail(concat(shown(item.key), " is set on line ", earlier.line, " too; keep one, or give a list in brackets"));
      }
      items.push_back(std::move(item));
    }
    return items;
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { reject(input_.name(), ':', line_, ": ", cause); }

  bool take(std::string_view mark) {
    while (!rest_.empty() && is_blank(rest_.front())) rest_.remove_prefix(1);
    if (!rest_.starts_with(mark)) return false;
    rest_.remove_prefix(mark.size());
    return true;
  }

  void skip_lines() {
    for (; take("#") || (!rest_.empty() && is_line_end(rest_.front())); ++line_) take_line(rest_);
  }

  std::string take_bare(std::string_view ends) {
    const std::string_view text = rest_.substr(0, rest_.find_first_of(ends));
    rest_.remove_prefix(text.size());
    return std::string{trimmed(text)};
  }

  std::string take_value(std::string_view ends) {
    if (take("\"")) return take_quoted('"');
    if (take("'")) return take_quoted('\'');
    std::string value = take_bare(ends);
    if (value.empty()) fail("a value or a closing bracket is missing; add it");
    return value;
  }

  std::string take_quoted(char quote) {
    std::string text;
    for (; !rest_.empty() && !is_line_end(rest_.front()); rest_.remove_prefix(1)) {
      if (rest_.front() == quote) {
        rest_.remove_prefix(1);
        return text;
      }
      if (quote == '"' && rest_.size() > 1 && rest_.front() == '\\') {
        rest_.remove_prefix(1);
        const std::size_t escape = std::string_view{"\\\"tnr"}.find(rest_.front());
        if (escape == std::string_view::npos)
          fail("this escape is unknown; double the backslash, or use single quotes");
        text += "\\\"\t\n\r"[escape];
      } else {
        text += rest_.front();
      }
    }
    fail("a quote opens and never closes; close it");
  }

  const Input& input_;
  std::string_view rest_;
  std::size_t line_ = 1;
};

/// One line of a config.
inline std::string config_line(std::string_view key, std::string_view value) {
  std::string text;
  for (const char letter : value) {
    const std::size_t escape = std::string_view{"\\\"\t\n\r"}.find(letter);
    text += escape == std::string_view::npos ? std::string(1, letter) : concat('\\', "\\\"tnr"[escape]);
  }
  const bool is_number = to_number(value) && is_digit(value.front()) && is_digit(value.back());
  return is_number ? concat(key, " = ", text, '\n') : concat(key, " = \"", text, "\"\n");
}

}  // namespace emosim::detail
