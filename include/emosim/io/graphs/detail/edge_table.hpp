#pragma once

#include <algorithm>
#include <optional>
#include <string_view>

#include "emosim/io/graphs/detail/graph_builder.hpp"
#include "emosim/io/tables/detail/columns.hpp"
#include "emosim/io/tables/detail/times.hpp"

namespace emosim::detail {

/// The weight among the attributes that networkx writes: {'weight': 2.5}.
inline std::string_view weight_in_attributes(std::string_view cell) {
  const std::size_t key = cell.find("'weight':");
  if (key == std::string_view::npos) return {};
  cell.remove_prefix(key + std::string_view{"'weight':"}.size());
  if (const std::size_t call = cell.find_first_of("(,}"); call != std::string_view::npos && cell[call] == '(')
    cell.remove_prefix(call + 1);  // np.float64(2.5)
  return cell.substr(0, cell.find_first_of(",})"));
}

/// Without usual names, only the rest of the table can show that the first row is no edge.
inline void judge_first_row(Table& table) {
  const ReadOptions& options = table.source().options;
  if (table.has_header() || options.header.has_value() || table.sample().size() < 2) return;
  const SampleRow& first = table.sample().front();
  for (std::size_t column = 0; column < first.cells.size(); ++column) {
    const bool recurs = table.any_row([&](const RowCursor& row) {
      return row.line() != first.line && (row[0] == first[column] || row[1] == first[column]);
    });
    if (recurs || is_numeric(first[column])) return;
  }
  for (std::size_t column = 0; column < first.cells.size(); ++column) {
    if (!table.all_sampled(column, is_numeric, 1)) continue;
    table.source().fail(first.line,
                        "this row looks like a header with unusual names; name the columns with --sender-column, "
                        "--recipient-column and --weight-column, or give --header no");
  }
  table.source().warn("read line ", first.line, " as an edge from ", shown(first[0]), " to ", shown(first[1]),
                      "; if it is a header, name the columns with --sender-column and --recipient-column");
}

inline std::optional<std::size_t> weight_column(const Table& table, IdColumns ids) {
  const Source& source = table.source();
  const std::string& given = source.options.weight_column;
  if (given == "none") return std::nullopt;
  if (const auto column = table.find({"weight", " weight ", given})) return column;
  if (const auto column = table.find({"weight", " weights w value count strength messages n freq frequency "}))
    return column;
  if (table.has_header()) {
    for (std::size_t k = 0; k < table.header().size(); ++k) {
      if (k == ids.sender || k == ids.recipient || contains("  id ", concat(' ', column_key(table.header()[k]), ' ')) ||
          !table.all_sampled(k, is_numeric))
        continue;
      source.warn("every weight is 1; if ", shown(table.header()[k]), " holds the weights, give --weight-column");
    }
    return std::nullopt;
  }
  if (table.used_width() > 2 && konect_kind(table).empty()) {
    const std::size_t line = table.sample().front().line;
    if (table.all_sampled(2, looks_like_time))
      source.fail(
          line,
          "column 3 looks like times; read the file with --log, or give --weight-column 3 or --weight-column none");
    if (table.used_width() > 3 || std::max(ids.sender, ids.recipient) > 1)
      source.fail(line, "cannot tell which column is the weight; give --weight-column with its number, or none");
  }
  return std::max(ids.sender, ids.recipient) > 1 ? std::nullopt : std::optional<std::size_t>{2};
}

/// Edge lists of SNAP, KONECT and networkx, and the edge tables of Gephi and pandas.
inline Network read_edge_table(const Source& source) {
  Table table{source, {sender_column(source.options), recipient_column(source.options)}};
  refuse_half_known_header(table);
  judge_first_row(table);
  const IdColumns ids = id_columns(table);
  const auto weight_at = weight_column(table, ids);
  auto type_at = table.find({"type", " type "});
  const auto is_direction = [](std::string_view cell) {
    return contains(" directed undirected mutual ", concat(' ', lower(cell), ' '));
  };
  if (type_at && table.all_sampled(*type_at, std::not_fn(is_direction))) type_at.reset();
  const bool undirected = konect_kind(table) == "sym" ||
                          std::any_of(table.preamble().begin(), table.preamble().end(),
                                      [](std::string_view line) { return line.starts_with("Undirected graph"); });
  NumberColumn weights{table, weight_at.value_or(0), "weight", 0};
  GraphBuilder graph{source};
  table.for_each_row([&](const RowCursor& row) {
    Edge edge{graph.mention(table.cell(row, ids.sender, "source")),
              graph.mention(table.cell(row, ids.recipient, "target"))};
    if (const std::string_view cell = weight_at ? row[*weight_at] : ""; cell.starts_with('{')) {
      edge.weight = graph.weight(weight_in_attributes(cell), [&] { return row.line(); });
    } else if (!cell.empty()) {
      edge.weight = weights(row);
    }
    const std::string_view type = type_at ? row[*type_at] : "";
    if (!type.empty() && !is_direction(type))
      source.fail(row.line(), "the type is ", shown(type), "; it must be Directed or Undirected");
    graph.add(edge, type.empty() ? !undirected : lower(type) == "directed");
  });
  return std::move(graph).build();
}

}  // namespace emosim::detail
