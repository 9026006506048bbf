#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "emosim/io/graphs/detail/graph_builder.hpp"
#include "emosim/io/tables/detail/columns.hpp"
#include "emosim/io/tables/detail/numbers.hpp"

// Tables with a row for each node, where an edge table has one for each edge.
namespace emosim::detail {

/// A square of numbers, with the nodes' labels above it, beside it, or both.
inline std::optional<Network> read_matrix(const Source& source, const Sample& sample) {
  const std::vector<std::string>& top = sample.rows[0].cells;
  const std::vector<std::string>& second = sample.rows[1].cells;
  RowCursor cursor{source.input.text(), sample.delimiter};
  std::size_t rows = 0;
  while (rows <= second.size() + 1 && cursor.next()) ++rows;
  const std::size_t width = second.size();
  const bool has_side = rows == width && (top[0].empty() || top.size() + 1 == width || !is_numeric(second[0]));
  const bool has_top = has_side || rows == width + 1;
  const std::size_t size = has_side ? width - 1 : width;
  if (size < 2 || rows != size + (has_top ? 1 : 0) || top.size() < size) return std::nullopt;
  const std::span labels = std::span{top}.last(size);
  std::size_t diagonal_zeros = 0;
  for (std::size_t k = has_top ? 1 : 0, node = 0; k < sample.rows.size(); ++k, ++node) {
    const std::span cells = std::span{sample.rows[k].cells}.subspan(has_side ? 1 : 0);
    if ((has_side && sample.rows[k][0] != labels[node]) ||
        !std::all_of(cells.begin(), cells.end(),
                     [](const std::string& cell) { return is_missing(cell) || is_numeric(cell); }))
      return std::nullopt;
    diagonal_zeros += node < cells.size() && to_number(cells[node]) == 0 ? 1 : 0;
  }
  // Without labels at the side, a few edges with their weights are a square too.
  const bool has_empty_diagonal = diagonal_zeros + (has_top ? 1 : 0) == sample.rows.size();
  if (!has_side && size < 6 && (size < 3 || !has_empty_diagonal)) return std::nullopt;

  GraphBuilder graph{source};
  for (std::size_t k = 0; k < size; ++k)
    graph.declare(has_top ? labels[k] : std::to_string(k), "", [&] { return sample.rows[0].line; });
  cursor = {source.input.text(), sample.delimiter};
  if (has_top) cursor.next();
  for (AgentId node = 0; cursor.next(); ++node) {
    const auto where = [&] { return cursor.line(); };
    if (cursor.cells().size() > width || (has_side && cursor[0] != labels[node]))
      source.fail(where(), "this row of the matrix does not match its columns; give them in one order");
    for (AgentId other = 0; other < size; ++other) {
      std::string cell{cursor[other + (has_side ? 1 : 0)]};
      std::replace(cell.begin(), cell.end(), ',', '.');
      if (!is_missing(cell) && to_number(cell) != 0) graph.add({node, other, graph.weight(cell, where)}, true);
    }
  }
  source.note("read an adjacency matrix, with links from its rows to its columns");
  return std::move(graph).build();
}

/// Each row is a node and its friends. The rows of an edge list have two cells, or all as many more.
inline bool is_adjacency_list(const Source& source, const Sample& sample) {
  if (contains(lower(source.input.name()), ".adj")) return true;
  LabelIndex firsts;
  std::size_t longest = 0;
  std::size_t lone = 0;
  for (const SampleRow& row : std::span{sample.rows}.subspan(1)) {
    if (firsts.find(row[0]) || row[2].starts_with('{')) return false;
    firsts.add(row[0]);
    longest = std::max(longest, row.full_width);
    lone += row.full_width == 1 ? 1 : 0;
  }
  return sample.share_alike < 0.9 && sample.rows.size() > 3 && (longest > 3 || (longest == 3 && lone > 0));
}

inline std::optional<Network> read_adjacency(const Source& source) {
  const ReadOptions& options = source.options;
  if (!options.sender_column.empty() || !options.recipient_column.empty() || !options.weight_column.empty())
    return std::nullopt;
  const Sample sample = options.delimiter != 0 ? Sample{source.input.text(), options.delimiter, 1}
                                               : detect_delimiter(source.input.text(), 1);
  if (sample.rows.size() < 2) return std::nullopt;
  for (const std::string& cell : sample.rows[0].cells) {
    if (cell.size() > 1 && sender_column(options).matches(cell)) return std::nullopt;
  }
  if (std::optional<Network> matrix = read_matrix(source, sample)) return matrix;
  const Sample list = sample.delimiter == no_delimiter ? Sample{source.input.text(), ' ', 1} : sample;
  if (list.rows.size() < 2 || !is_adjacency_list(source, list)) return std::nullopt;
  GraphBuilder graph{source};
  RowCursor cursor{source.input.text(), list.delimiter};
  while (cursor.next()) {
    const AgentId node =
        graph.mention(cursor[0].ends_with(':') ? cursor[0].substr(0, cursor[0].size() - 1) : cursor[0]);
    for (const std::string_view other : std::span{cursor.cells()}.subspan(1)) {
      if (cursor[0].empty() || other.empty() || other.starts_with('{'))
        source.fail(cursor.line(), "an adjacency list holds labels alone; give an edge table instead");
      graph.add({node, graph.mention(other)}, true);
    }
  }
  if (!cursor.fault().empty()) source.fail(cursor.line(), cursor.fault());
  source.warn(
      "read an adjacency list, in which each row is a node and those it links to; if links are mutual, give "
      "--undirected");
  return std::move(graph).build();
}

}  // namespace emosim::detail
