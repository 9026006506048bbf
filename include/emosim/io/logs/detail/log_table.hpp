#pragma once

#include <vector>

#include "emosim/io/logs/detail/plausibility.hpp"
#include "emosim/io/logs/detail/threads.hpp"
#include "emosim/io/logs/detail/user_cells.hpp"

namespace emosim::detail {

inline void note_columns(const Table& table, const LogColumns& columns, const ExportedMessage& first) {
  std::string text = "sender: " + table.describe(columns.ids.sender);
  if (columns.has_recipient) text += "; recipient: " + table.describe(columns.ids.recipient);
  text += concat("; time: ", table.describe(columns.time), ", read as ", date_text(first.time), " UTC");
  for (const auto& [what, column] : {std::pair{"id", columns.id},
                                     {"parent", columns.parent},
                                     {"count", columns.count},
                                     {"text", columns.text},
                                     {"valence", columns.valence},
                                     {"arousal", columns.arousal}}) {
    if (column) text += concat("; ", what, ": ", table.describe(*column));
  }
  table.source().note(text);
}

/// A log's own valence and arousal, brought from their scales to the model's.
class EmotionCells {
 public:
  EmotionCells(const Table& table, const LogColumns& columns)
      : valence_at_(columns.valence),
        arousal_at_(columns.arousal),
        options_(table.source().options),
        valences_(column(table, valence_at_, "valence", options_.valence_scale.value_or(Scale{-1, 1}))),
        arousals_(column(table, arousal_at_, "arousal", options_.arousal_scale.value_or(Scale{0, 1}))) {}

  std::optional<Emotion> operator()(const RowCursor& row) {
    if (!valence_at_ || (is_missing(row[*valence_at_]) && (!arousal_at_ || is_missing(row[*arousal_at_]))))
      return std::nullopt;
    const auto share = [](double value, Scale scale) { return (value - scale.low) / (scale.high - scale.low); };
    Emotion emotion{valences_(row), arousal_at_ ? arousals_(row) : 0.5};
    if (options_.valence_scale) emotion.valence = 2 * share(emotion.valence, *options_.valence_scale) - 1;
    if (options_.arousal_scale && arousal_at_) emotion.arousal = share(emotion.arousal, *options_.arousal_scale);
    return emotion;
  }

 private:
  static NumberColumn column(const Table& table, std::optional<std::size_t> at, std::string_view what, Scale scale) {
    positive("the width of the scale", scale.high - scale.low);
    return NumberColumn{table, at.value_or(0), what, scale.low, scale.high}.with_cure(
        ", or --scale or --arousal-scale state its ends");
  }

  std::optional<std::size_t> valence_at_;
  std::optional<std::size_t> arousal_at_;
  const ReadOptions& options_;
  NumberColumn valences_;
  NumberColumn arousals_;
};

/// Calls `visit` with a ExportedMessage for each row of a table. That of a missing sender has an empty one.
template <class Visit>
void read_log_table(const Source& source, Visit visit) {
  const ReadOptions& options = source.options;
  Table table{
      source,
      {sender_or_user_column(options),
       options.parent_column.empty() ? recipient_column(options) : Wanted{"parent", "", options.parent_column}}};
  const LogColumns columns = log_columns(table);
  TimeColumn times{table, columns.time, columns.time_parts};
  EmotionCells emotions{table, columns};
  NumberColumn counts{table, columns.count.value_or(0), "count", 0, 100'000};
  UserCells users{table, columns.ids};
  TimeSpan span;
  std::size_t rows = 0;
  std::size_t weighted_rows = 0;
  std::vector<std::string_view> repeated;
  const auto key = [](std::string_view cell) { return is_missing(cell) ? 0 : key_of(without_point_zero(cell)); };
  table.for_each_row([&](const RowCursor& row) {
    ExportedMessage record{
        users.user(columns.parent ? row[columns.ids.sender] : table.cell(row, columns.ids.sender, "sender")),
        times(row)};
    if (rows++ == 0) note_columns(table, columns, record);
    if (columns.has_recipient) record.addressees = users.recipients(row[columns.ids.recipient]);
    if (columns.text) record.text = row[*columns.text];
    if (columns.id && columns.parent)
      std::tie(record.id, record.parent) = std::pair{key(row[*columns.id]), key(row[*columns.parent])};
    record.emotion = emotions(row);
    if (columns.weight && row[*columns.weight] != "1" && row[*columns.weight] != "1.0") ++weighted_rows;
    if (columns.count) {
      const double count = counts(row);
      if (count != std::floor(count))
        source.fail(row.line(), "the count is ", count, "; it must be a whole number, or the column have another name");
      repeated.clear();
      for (int k = 0; k < count; ++k)
        repeated.insert(repeated.end(), record.addressees.begin(), record.addressees.end());
      record.addressees = repeated;
      if (count == 0) return visit(ExportedMessage{}, "count_of_0");
    }
    if (!record.addressees.empty() ? record.addressees[0] != record.sender : columns.parent.has_value())
      span.add(record.time, row.line());
    visit(record, "missing_user");
  });
  times.finish();
  users.finish();
  if (weighted_rows > 0) source.warn(weighted_rows, " row(s) have a weight other than 1; each counts as one message");
  span.check(source);
}

inline void collect_table(const Source& source, Threads& threads) {
  read_log_table(source, [&](const ExportedMessage& record, const char* reason) {
    record.sender.empty() ? threads.drop(reason) : threads.add(record);
  });
}

}  // namespace emosim::detail
