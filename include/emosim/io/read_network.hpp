#pragma once

#include <string>
#include <string_view>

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
  while (!head.empty()) {
    const std::string_view from_here = detail::trimmed(head);
    const std::string line = detail::lower(detail::trimmed(detail::take_line(head)).substr(0, 40));
    if (line.starts_with("*vertices")) return detail::read_pajek(source);
    if (line.starts_with("graph") && detail::trimmed(from_here.substr(5)).starts_with('['))
      return detail::GmlReader{source}.read();
    if (line.starts_with("digraph") && detail::contains(line, "{"))
      source.fail(1, "DOT is written but not read; give GraphML or an edge table");
  }
  return detail::read_edge_table(source);
}

}  // namespace emosim
