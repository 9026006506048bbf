#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "emosim/empirical/message_log.hpp"
#include "emosim/io/tables/detail/columns.hpp"
#include "emosim/io/tables/detail/times.hpp"

namespace emosim {
namespace detail {

struct LogColumns {
  IdColumns ids{};
  std::size_t time = 0;
  std::optional<std::size_t> clock{};
  std::optional<std::size_t> text{};
  std::optional<std::size_t> valence{};
  std::optional<std::size_t> arousal{};
  std::optional<std::size_t> weight{};
};

inline Wanted time_column(const ReadOptions& options) {
  return {"time",
          " time timestamp ts t date datetime unixts unixtime unixtimestamp epoch createdat created createdutc sent "
          "sentat when "
          "step seconds minutes hours days timems timestampms timeseconds timeminutes timehours timeutc timestamputc ",
          options.time_column};
}

/// SNAP writes sender, recipient, time. KONECT puts a weight before the time.
inline void guess_time_column(const Table& table, LogColumns& columns) {
  const auto is_time = [&](std::size_t column) { return looks_like_time(table.sample().front()[column]); };
  const auto is_count = [&](std::size_t column) { return is_numeric(table.sample().front()[column]); };
  const std::size_t width = table.used_width();
  const bool weighted = !konect_kind(table).empty() ||
                        table.all_sampled(2, [](std::string_view cell) { return cell == "1"; }) ||
                        (!is_time(2) && is_time(3));
  const bool usual_ids = std::max(columns.ids.sender, columns.ids.recipient) == 1;
  if (usual_ids && width == 4 && weighted && is_count(2) && (is_time(3) || is_count(3))) {
    columns.weight = 2;
    columns.time = 3;
    return;
  }
  const bool time_elsewhere = !is_time(2) && (is_time(0) || is_time(1));
  const bool text_follows = width == 4 && !is_count(3) && !is_time(3);
  if (!usual_ids || time_elsewhere || !(is_time(2) || is_count(2)) || (width != 3 && !text_follows) ||
      !konect_kind(table).empty()) {
    table.lacks(time_column(table.source().options));
  }
  columns.time = 2;
  if (text_follows && !columns.text) columns.text = 3;
}

inline LogColumns log_columns(Table& table) {
  const ReadOptions& options = table.source().options;
  refuse_half_known_header(table);
  if (const auto time =
          table.has_header() || options.header.has_value() ? std::nullopt : table.find(time_column(options))) {
    const std::string_view first = table.sample().front()[*time];
    if (std::none_of(first.begin(), first.end(), is_digit)) table.take_header(0);
  }
  LogColumns columns{.ids = id_columns(table),
                     .text = table.find({"text", " text body message content comment ", options.text_column}),
                     .valence = table.find({"valence", " valence ", options.valence_column}),
                     .arousal = table.find({"arousal", " arousal ", options.arousal_column})};
  if (columns.valence.has_value() != columns.arousal.has_value()) {
    table.source().warn("emotions need both a valence and an arousal column, so the one that is there was not read");
  }
  const auto date = options.time_column.empty() ? table.find({"time", " date "}) : std::nullopt;
  const auto clock = date ? table.find({"time", " time "}) : std::nullopt;
  if (date && clock &&
      table.all_sampled(*clock, [](std::string_view cell) { return contains(cell, ":") && !is_date(cell); })) {
    columns.time = *date;
    columns.clock = clock;
  } else if (table.has_header() || !options.time_column.empty()) {
    columns.time = table.require(time_column(options));
    columns.weight = table.has_header() ? table.find({"weight", " weight "}) : std::nullopt;
  } else {
    guess_time_column(table, columns);
  }
  if (columns.time == columns.ids.sender || columns.time == columns.ids.recipient) {
    table.source().fail(table.header_line(), "column ", columns.time + 1,
                        " is both the time and an id; set --sender-column and --recipient-column");
  }
  return columns;
}

/// The earliest and the latest message with their lines, to name a stray time.
class TimeSpan {
 public:
  void add(LogTime time, std::size_t line) {
    if (time < first_.time) first_ = {time, line};
    if (time > last_.time) last_ = {time, line};
    sum_ += static_cast<double>(time.count());
    ++count_;
  }

  void check(const Source& source) const {
    if (count_ == 0) return;
    const auto span = static_cast<double>((last_.time - first_.time).count());
    const double days_spanned = span / 86'400e6;
    const double centre = span > 0 ? (sum_ / count_ - static_cast<double>(first_.time.count())) / span : 0.5;
    const End& stray = centre <= 0.5 ? last_ : first_;
    if (days_spanned * days(1) >= max_log_steps) {
      source.fail(stray.line, "the time ", date_text(stray.time), " makes the log ", rounded(days_spanned / 365.25),
                  " years long, and the limit is 100; correct it, or set --time-unit");
    }
    if (days_spanned > 3650 && std::abs(centre - 0.5) > 0.4)
      source.warn("the time on line ", stray.line, ", ", date_text(stray.time), ", is years from most others");
    // Counts from 0 are no dates.
    const bool dated = std::chrono::abs(first_.time) > std::chrono::days{365};
    source.note("spans ", rounded(days_spanned, 4), " days",
                dated ? concat(", from ", date_text(first_.time), " to ", date_text(last_.time), " UTC") : "");
  }

 private:
  struct End {
    LogTime time;
    std::size_t line = 0;
  };
  End first_{LogTime::max()};
  End last_{LogTime::min()};
  double sum_ = 0;
  double count_ = 0;
};

}  // namespace detail

/// Reads a table with a sender, a recipient and a time, and optionally a text, a valence and an arousal.
inline MessageLog read_log(const Input& input, const ReadOptions& options = {}) {
  const detail::Source source = detail::open_source(input, options);
  detail::Table table{source, {detail::sender_column(options), detail::recipient_column(options)}};
  const detail::LogColumns columns = detail::log_columns(table);
  detail::TimeColumn times{table, columns.time, columns.clock};
  detail::NumberColumn valences{table, columns.valence.value_or(0), "valence", -1, 1};
  detail::NumberColumn arousals{table, columns.arousal.value_or(0), "arousal", 0, 1};
  detail::TimeSpan span;
  LogBuilder builder;
  builder.reserve(
      std::min<std::size_t>(std::count(input.text().begin(), input.text().end(), '\n') + 1, input.text().size() / 5));
  std::size_t weighted_rows = 0;
  table.for_each_row([&](const detail::RowCursor& row) {
    const std::string_view sender = table.cell(row, columns.ids.sender, "sender");
    const std::string_view recipient = table.cell(row, columns.ids.recipient, "recipient");
    const LogTime time = times(row);
    std::optional<Emotion> emotion;
    if (columns.valence && columns.arousal &&
        !(detail::is_missing(row[*columns.valence]) && detail::is_missing(row[*columns.arousal]))) {
      emotion = Emotion{valences(row), arousals(row)};
    }
    if (columns.weight && row[*columns.weight] != "1" && row[*columns.weight] != "1.0") ++weighted_rows;
    if (sender != recipient) span.add(time, row.line());
    builder.add(sender, recipient, time, columns.text ? row[*columns.text] : std::string_view{}, emotion);
  });
  times.finish();
  if (weighted_rows > 0) source.warn(weighted_rows, " row(s) have a weight other than 1; each counts as one message");
  span.check(source);
  return source.named([&] { return std::move(builder).build().in_steps_of(options.step); });
}

}  // namespace emosim
