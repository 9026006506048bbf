#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "emosim/core/detail/strings.hpp"
#include "emosim/core/errors.hpp"

// The same pictures in fewer bytes, for the page. The files stay as they were drawn.
namespace emosim::detail {

inline std::string_view attribute_in(std::string_view tag, std::string_view name) {
  const std::size_t start = tag.find(concat(' ', name, "=\""));
  if (start == std::string_view::npos) return {};
  tag.remove_prefix(start + name.size() + 3);
  return tag.substr(0, tag.find('"'));
}

/// Graphviz wraps each link and node in a group with a comment and a title. Here all straight lines and dots of one
/// style are one path.
inline std::string slim_graph(std::string_view svg) {
  std::string out;
  std::map<std::string, std::string> lines;
  std::map<std::string, std::string> dots;
  std::string labels;
  for (bool in_item = false; !svg.empty();) {
    const std::string_view line = take_line(svg);
    const std::string_view path = attribute_in(line, "d");
    if (contains(line, R"(class="edge")") || contains(line, R"(class="node")")) {
      in_item = true;
    } else if (line == "</g>") {
      for (const auto* paths : {&lines, &dots}) {
        if (in_item) break;
        for (const auto& [style, points] : *paths) out += concat(style, " d=\"", points, "\"/>\n");
      }
      if (!std::exchange(in_item, false)) out += labels + "</g>\n";
    } else if (line.starts_with("<!--") || line.starts_with("<title>")) {
      continue;
    } else if (in_item && line.starts_with("<path") && std::count(path.begin(), path.end(), ' ') == 2) {
      lines[std::string{line.substr(0, line.find(" d="))}] +=
          concat(path.substr(0, path.find('C')), path.substr(path.rfind(' ')));
    } else if (in_item && line.starts_with("<ellipse") && attribute_in(line, "fill") != "none") {
      const double width = 2 * to_number(attribute_in(line, "rx")).value_or(0) + 1;
      dots[concat(R"(<path stroke-linecap="round" stroke=")", attribute_in(line, "fill"), R"(" stroke-width=")",
                  rounded(width), '"')] += concat('M', attribute_in(line, "cx"), ',', attribute_in(line, "cy"), "h.01");
    } else {
      (in_item ? labels : out) += concat(line, '\n');
    }
  }
  return out;
}

/// Without gnuplot's indentation, and with the points of its paths to a tenth of a pixel.
inline std::string slim_plot(std::string_view svg) {
  std::string out;
  for (bool in_path = false; !svg.empty(); svg.remove_prefix(1)) {
    in_path = in_path ? svg[0] != '\'' : out.ends_with(" d=") && svg[0] == '\'';
    const bool is_hundredth = in_path && is_digit(svg[0]) && out[out.size() - 2] == '.' && is_digit(out.back());
    if (svg[0] != '\t' && !is_hundredth) out += svg[0];
  }
  return out;
}

}  // namespace emosim::detail
