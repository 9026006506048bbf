#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "emosim/io/detail/edge_table.hpp"
#include "emosim/io/detail/gml.hpp"
#include "emosim/io/detail/numbered_graphs.hpp"
#include "emosim/io/detail/xml_graphs.hpp"

namespace emosim {

/// Reads an edge list or table, GraphML, GEXF, GML, Pajek or Matrix Market, told apart by content.
/// Agents are numbered by their labels, shorter first, so the format and the order of a file change no result.
inline Network read_network(const Input& input, const ReadOptions& options = {}) {
  const detail::Source source = detail::open_source(input, options);
  std::string_view head = detail::trimmed(input.text()).substr(0, 100'000);
  if (detail::lower(head.substr(0, 14)) == "%%matrixmarket") return detail::read_matrix_market(source);
  for (const std::string_view start : {"<?xml", "<!", "<graphml", "<gexf"}) {
    if (head.starts_with(start)) return detail::XmlGraphReader{source}.read();
  }
  // A label may look like the start of a format, so nothing counts inside quotes or below a table's header.
  for (bool quoted = false; !head.empty();) {
    const std::string_view from_here = detail::trimmed(head);
    const std::string_view whole = detail::trimmed(detail::take_line(head));
    if (!quoted && (whole.empty() || whole[0] == '#' || whole[0] == '%')) continue;
    const bool odd_quotes = std::count(whole.begin(), whole.end(), '"') % 2 != 0;
    if (std::exchange(quoted, quoted != odd_quotes)) continue;
    const std::string line = detail::lower(whole.substr(0, 40));
    if (line.starts_with("source") && detail::contains(line, "target")) break;
    if (line.starts_with("*network")) quoted = false;
    if (line.starts_with("*vertices")) return detail::read_pajek(source);
    if (line.starts_with("graph") && detail::trimmed(from_here.substr(5)).starts_with('['))
      return detail::GmlReader{source}.read();
    if (line.starts_with("digraph") && detail::contains(line, "{"))
      source.fail(1, "DOT is written but not read; give GraphML or an edge table");
  }
  return detail::read_edge_table(source);
}

}  // namespace emosim
