#pragma once

#include <string>
#include <string_view>

#include "emosim/core/detail/strings.hpp"
#include "emosim/core/errors.hpp"

namespace emosim::detail {

/// For HTML and XML, as content or as an attribute's value.
inline std::string markup_text(std::string_view text) {
  std::string out;
  for (const char letter : text) {
    if (contains("&<>\"'\t\r\n", {&letter, 1})) {
      out += concat("&#", int{letter}, ';');
    } else {
      out += letter;
    }
  }
  return out;
}

/// XML has no way to write most control characters.
inline std::string xml_label(std::string_view label) {
  const auto is_control = [](char letter) { return static_cast<unsigned char>(letter) < ' ' && !is_space(letter); };
  if (std::any_of(label.begin(), label.end(), is_control) || contains(label, "\xEF\xBF\xBE") ||
      contains(label, "\xEF\xBF\xBF")) {
    reject("the label ", shown(label), " holds a control character, which XML cannot; write an edge table (.csv)");
  }
  return markup_text(label);
}

/// A quoted DOT string. Graphviz expands entities and backslashes in labels, so both are escaped.
inline std::string dot_label(std::string_view label) {
  std::string out = "\"";
  for (const char letter : label) {
    if (letter == '"' || letter == '\\') out += '\\';
    if (letter == '&') {
      out += "&amp;";
    } else if (letter == '\n') {
      out += "\\n";
    } else {
      out += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  return out + '"';
}

}  // namespace emosim::detail
