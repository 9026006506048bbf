#pragma once

#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "emosim/io/exports/detail/json_records.hpp"
#include "emosim/io/logs/detail/log_columns.hpp"
#include "emosim/io/tables/csv.hpp"

namespace emosim::detail {

/// JSON records of no known platform, as a table whose columns are dotted paths. It keeps those alone that a log can
/// use.
class JsonTable {
 public:
  explicit JsonTable(const ReadOptions& options) : options_(options) {}

  void add(JsonField record, std::size_t line) {
    row_.clear();
    flatten("", record);
    // Blank lines keep a row on the line that its record is on, where that is possible.
    for (; lines_ < line; ++lines_) body_ << '\n';
    CsvWriter{body_}.row(row_.empty() ? std::vector<std::string>{"", ""} : row_);
    ++lines_;
    unusable_ += std::all_of(row_.begin(), row_.end(), [](const std::string& cell) { return cell.empty(); }) ? 1 : 0;
  }

  [[nodiscard]] std::size_t unusable() const { return unusable_; }

  [[nodiscard]] std::string csv() const {
    std::vector<std::string> header = used_;
    for (const auto& [path, column] : columns_) {
      if (column == unused && header.size() < 12) header.push_back(path);  // For an error to list.
    }
    std::ostringstream out;
    CsvWriter{out}.row(header);
    return out.str() + body_.str();
  }

 private:
  static constexpr std::size_t unused = ~std::size_t{0};

  [[nodiscard]] bool is_wanted(const std::string& path) const {
    const ReadOptions& o = options_;
    for (const std::string& given : {o.sender_column, o.recipient_column, o.time_column, o.text_column, o.id_column,
                                     o.parent_column, o.valence_column, o.arousal_column}) {
      if (lower(given) == lower(path)) return true;
    }
    const std::array usual{sender_or_user_column(o), recipient_column(o), time_column(o), text_column(o),
                           Wanted{"", " valence arousal count year month day hour minute second "}};
    return std::any_of(usual.begin(), usual.end(),
                       [&](const Wanted& wanted) { return wanted.given.empty() && wanted.is_usual(path); });
  }

  void flatten(const std::string& path, JsonField value) {
    if (value.is_object())
      return value.for_each_member(
          [&](std::string_view key, JsonField inner) { flatten(concat(path, path.empty() ? "" : ".", key), inner); });
    if (value.is_array()) return value.for_each_item([&](JsonField item) { flatten(path, item); });
    if (!columns_.contains(path) && (columns_.size() < 1000 || is_wanted(path))) {
      columns_[path] = is_wanted(path) ? used_.size() : unused;
      if (is_wanted(path)) used_.push_back(path);
    }
    const auto column = columns_.find(path);
    if (column == columns_.end() || column->second == unused) return;
    row_.resize(used_.size());
    std::string buffer;
    std::string& cell = row_[column->second];
    cell += concat(cell.empty() ? "" : ";", value.spelt(buffer));
    std::replace_if(cell.begin(), cell.end(), is_line_end, ' ');
  }

  const ReadOptions& options_;
  std::map<std::string, std::size_t> columns_;
  std::vector<std::string> used_;
  std::vector<std::string> row_;
  std::ostringstream body_;
  std::size_t lines_ = 2;
  std::size_t unusable_ = 0;
};

}  // namespace emosim::detail
