#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "emosim/io/tables/detail/row_cursor.hpp"

namespace emosim::detail {

struct SampleRow {
  std::vector<std::string> cells;
  std::size_t full_width = 0;
  std::size_t line = 0;

  [[nodiscard]] std::string_view operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view{};
  }
};

/// The first rows of a text under one delimiter, from which its layout is judged.
struct Sample {
  char delimiter = no_delimiter;
  std::vector<SampleRow> rows;
  std::vector<std::string_view> preamble;
  std::size_t width = 0;   ///< The commonest.
  double share_split = 0;  ///< Of rows with two cells or more.
  double share_alike = 0;  ///< Of rows with the commonest width.

  Sample() = default;
  Sample(std::string_view text, char tried, std::size_t first_line) : delimiter(tried) {
    RowCursor cursor{text, delimiter, first_line};
    std::map<std::size_t, double> widths;
    while (rows.size() < 200 && cursor.next()) {
      rows.push_back({{cursor.cells().begin(), cursor.cells().end()}, cursor.full_width(), cursor.line()});
      ++widths[cursor.full_width()];
    }
    preamble = cursor.preamble();
    const double total = static_cast<double>(rows.size()) + (cursor.fault().empty() ? 0 : 1);
    for (const auto& [cells, count] : widths) {
      if (cells > 1) share_split += count / total;
      if (count / total >= share_alike) {
        share_alike = count / total;
        width = cells;
      }
    }
  }

  template <class Test>
  [[nodiscard]] bool every_cell(Test test) const {
    return std::all_of(rows.begin(), rows.end(),
                       [&](const SampleRow& row) { return std::all_of(row.cells.begin(), row.cells.end(), test); });
  }
};

inline bool has_only_a_decimal_comma(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  return comma == std::string_view::npos || (all_digits(cell.substr(comma + 1)) && to_number(cell.substr(0, comma)));
}

/// A mark that splits most rows is the delimiter. Among several, the one with the most even rows wins, then the one
/// that is rarest inside text. Spaces come last, unless each comma is a decimal one or the tabs are mixed with spaces.
inline Sample detect_delimiter(std::string_view text, std::size_t first_line) {
  Sample best;
  for (const char mark : {'\t', ';', ',', '|'}) {
    Sample tried{text, mark, first_line};
    if (tried.width > 1 && tried.share_split >= 0.5 && tried.share_alike > best.share_alike) best = std::move(tried);
  }
  Sample spaces{text, ' ', first_line};
  if (spaces.width < 2) return best.width > 1 ? best : Sample{text, no_delimiter, first_line};
  const bool decimal_commas =
      best.delimiter == ',' && spaces.share_alike >= best.share_alike && spaces.every_cell(has_only_a_decimal_comma);
  const bool mixed = best.delimiter == '\t' && spaces.share_alike > best.share_alike && best.share_split < 1;
  const auto is_number = [](std::string_view cell) { return to_number(cell).has_value(); };
  const bool numbers = best.delimiter == '\t' && spaces.share_alike == 1 && spaces.every_cell(is_number);
  const bool attributes = spaces.rows[0].cells.size() == 3 && spaces.rows[0][2].starts_with('{');  // Of networkx.
  return attributes || best.width < 2 || decimal_commas || mixed || numbers ? spaces : best;
}

}  // namespace emosim::detail
