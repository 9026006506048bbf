#pragma once

// Each test reads the start of a file, and stops where the format's preamble must end. Further down, a label in a table
// may look like anything.

#include <algorithm>
#include <string>
#include <string_view>

#include "emosim/core/detail/strings.hpp"

namespace emosim::detail {

/// From the first line that is neither empty nor a comment.
inline std::string_view past_comments(std::string_view text) {
  for (text = trimmed(text); text.starts_with('#') || text.starts_with('%') || text.starts_with("//");) {
    take_line(text);
    text = trimmed(text);
  }
  return text;
}

inline bool is_matrix_market(std::string_view head) {
  return head.starts_with('%') &&
         lower(head.substr(std::min(head.size(), head.find_first_not_of("% ")), 12)) == "matrixmarket";
}

inline bool is_xml(std::string_view head) {
  return head.starts_with("<?xml") || head.starts_with("<!") || head.starts_with("<graphml") ||
         head.starts_with("<gexf");
}

/// Whether the rest of a line holds further cells of a table.
inline bool has_more_cells(std::string_view rest) {
  return rest.find_first_of(",;|") != std::string_view::npos ||
         (contains(rest, "\t") && rest.find_first_not_of("0123456789 \t") != std::string_view::npos);
}

/// Any prose may come before `*Vertices`. A quote that stays open is no prose, but starts a cell of several lines.
inline bool is_pajek(std::string_view head) {
  while (!(head = past_comments(head)).empty()) {
    const std::string_view line = take_line(head);
    const std::string start = lower(line.substr(0, 9));
    if (start == "*vertices" && !has_more_cells(line.substr(9))) return true;
    if (!start.starts_with("*network") && std::count(line.begin(), line.end(), '"') % 2 != 0) return false;
  }
  return false;
}

/// Keys with a number or a string, such as `Creator "me"`, may come before the first list.
inline bool is_gml(std::string_view head) {
  const auto in_key = [](char letter) { return is_letter(letter) || is_digit(letter) || letter == '_'; };
  for (head = past_comments(head); !head.empty() && is_letter(head[0]); head = past_comments(head)) {
    const std::string key = lower({head.begin(), std::find_if_not(head.begin(), head.end(), in_key)});
    head = past_comments(head.substr(key.size()));
    if (head.starts_with('[')) {
      const char next = head.size() > 1 ? head[1] : '\n';
      return is_space(next) || (key == "graph" && (is_letter(next) || next == ']' || next == '#'));
    }
    const bool is_string = head.starts_with('"');
    const std::size_t end = is_string ? head.find('"', 1) : head.find_first_not_of("0123456789+-.");
    if (end == 0 || end == std::string_view::npos) return false;
    head.remove_prefix(is_string ? end + 1 : end);
  }
  return false;
}

inline bool is_dot(std::string_view head) {
  head = past_comments(head);
  const std::string line = lower(take_line(head));
  const std::size_t brace = line.find('{');
  if (brace == std::string::npos || has_more_cells(line.substr(0, brace + 2))) return false;
  // networkx ends an edge with its attributes in braces.
  return line.starts_with("digraph") && !contains(line, "{'") && !contains(line, "{}");
}

}  // namespace emosim::detail
