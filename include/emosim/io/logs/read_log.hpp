#pragma once

#include <algorithm>
#include <utility>

#include "emosim/io/logs/detail/log_table.hpp"

namespace emosim {

/// Reads a table with a sender, a recipient and a time, and optionally a text, a valence and an arousal. A row without
/// a recipient is a post. For platforms' exports, JSON and archives, see `read_export`.
inline MessageLog read_log(const Input& input, const ReadOptions& options = {}) {
  const detail::Source source = detail::open_source(input, options);
  LogBuilder builder;
  detail::Threads threads{false};
  if (options.parent_column.empty()) {
    builder.reserve(
        std::min<std::size_t>(std::count(input.text().begin(), input.text().end(), '\n') + 1, input.text().size() / 5));
    detail::read_log_table(source, [&](const detail::ExportedMessage& record, const char*) {
      if (record.sender.empty()) return;
      if (record.addressees.empty()) builder.add_post(record.sender, record.time, record.text);
      for (const std::string_view recipient : record.addressees)
        builder.add(record.sender, recipient, record.time, record.text, record.emotion);
    });
  } else {
    collect_table(source, threads);
  }
  MessageLog log = source.named([&] {
    return (options.parent_column.empty() ? std::move(builder).build() : std::move(threads).finish().log())
        .in_steps_of(options.step);
  });
  warn_if_implausible(source, log);
  return log;
}

}  // namespace emosim
