#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>

#include "emosim/io/tables/detail/table.hpp"

namespace emosim::detail {

/// The cell as a number with this decimal mark. The other mark, spaces and apostrophes may group thousands.
inline std::optional<double> number_with_mark(std::string_view cell, char decimal) {
  std::string plain;
  if (cell.starts_with("−")) {
    plain = "-";
    cell.remove_prefix(std::string_view{"−"}.size());
  }
  const std::string_view other = decimal == '.' ? "," : ".";
  std::size_t run = 0;
  bool in_fraction = false;
  while (!cell.empty()) {
    std::size_t grouping = 0;
    for (const std::string_view mark :
         std::initializer_list<std::string_view>{other, " ", "'", "’", "\u00A0", "\u202F"}) {
      if (cell.starts_with(mark)) grouping = mark.size();
    }
    if (grouping > 0) {
      cell.remove_prefix(grouping);
      const bool three_follow = cell.size() >= 3 && all_digits(cell.substr(0, 3)) && !all_digits(cell.substr(3, 1));
      if (in_fraction || run < 1 || run > 3 || !three_follow || to_number(plain) == 0) return std::nullopt;
      run = 0;
      continue;
    }
    in_fraction = in_fraction || cell.front() == decimal;
    run = is_digit(cell.front()) ? run + 1 : 0;
    plain += cell.front() == decimal ? '.' : cell.front();
    cell.remove_prefix(1);
  }
  return to_number(plain);
}

inline bool is_numeric(std::string_view cell) {
  return to_number(cell) || number_with_mark(cell, '.') || number_with_mark(cell, ',');
}

/// What pandas, R and spreadsheets write for a missing value.
inline bool is_missing(std::string_view cell) {
  return cell.empty() || (cell.size() <= 4 && !is_digit(cell[0]) &&
                          contains(" na nan n/a #n/a null none ", concat(' ', lower(cell), ' ')));
}

/// Reads the numbers of one column. The column as a whole settles whether 1,234 is a thousand or one and a bit.
class NumberColumn {
 public:
  NumberColumn(const Table& table, std::size_t column, std::string_view what, double low = -infinity,
               double high = infinity)
      : table_(table), column_(column), what_(what), low_(low), high_(high), decimal_(table.source().options.decimal) {}

  /// Ends the error for a value that is out of range.
  [[nodiscard]] NumberColumn with_cure(std::string_view cure) && {
    cure_ = cure;
    return *this;
  }

  double operator()(const RowCursor& row) {
    const std::string_view cell = table_.cell(row, column_, what_);
    if (decimal_ == 0 && cell.find_first_of(".,") != std::string_view::npos && is_numeric(cell))
      decimal_ = find_mark(cell, row.line());
    std::optional<double> value = decimal_ == ',' ? std::nullopt : to_number(cell);
    if (!value) value = number_with_mark(cell, decimal_ == 0 ? '.' : decimal_);
    if (!value) {
      table_.source().fail(
          row.line(), "the ", what_, " is ", shown(cell), ", which is no number",
          is_numeric(cell) ? " with this column's decimal mark; use one mark throughout" : "; correct it");
    }
    if (!std::isfinite(*value) || *value < low_ || *value > high_) {
      if (!cure_.empty())
        table_.source().fail(row.line(), "the ", what_, " is ", *value, "; it must be in [", low_, ", ", high_, ']',
                             cure_);
      in_range(concat(table_.source().input.name(), ':', row.line(), ": the ", what_), *value, low_, high_);
    }
    return *value;
  }

 private:
  [[nodiscard]] char find_mark(std::string_view cell, std::size_t line) const {
    char mark = 0;
    std::ignore = table_.any_row([&](const RowCursor& row) {
      if (row[column_].find_first_of(".,") == std::string_view::npos) return false;
      const bool as_point = number_with_mark(row[column_], '.').has_value();
      if (as_point != number_with_mark(row[column_], ',').has_value()) mark = as_point ? '.' : ',';
      return mark != 0;
    });
    if (mark != 0) return mark;
    // Semicolons are the sign of a locale in which a point groups thousands.
    if (contains(cell, ".") && table_.delimiter() != ';') return '.';
    table_.source().fail(
        line, "in the ", what_, ' ', shown(cell),
        " the mark may group thousands or start decimals; say which with --decimal point or --decimal comma");
  }

  const Table& table_;
  std::size_t column_;
  std::string_view what_;
  std::string_view cure_;
  double low_;
  double high_;
  char decimal_;
};

}  // namespace emosim::detail
