#pragma once

#include <string_view>

#include "emosim/io/tables/detail/table.hpp"

namespace emosim::detail {

inline Wanted sender_column(const ReadOptions& options) {
  return {"sender",
          " sender from source src author fromnode fromuser sourcenode sourceuser sendername node1 user1 id1 u i ego ",
          options.sender_column};
}

/// Names for the sender that count only where there is no other, or where `source` is likely the app.
inline Wanted user_column(const ReadOptions& options) {
  return {"sender", " user username screenname userscreenname authorname handle ", options.sender_column};
}

/// Any of the names, to find the header by.
inline Wanted sender_or_user_column(const ReadOptions& options) {
  static const std::string names = concat(sender_column({}).names, user_column({}).names);
  return {"sender", names, options.sender_column};
}

inline Wanted recipient_column(const ReadOptions& options) {
  return {
      "recipient",
      " recipient to target dst dest destination receiver tgt trg tonode touser targetnode targetuser "
      "recipientname recipients node2 user2 id2 v j alter inreplytoscreenname inreplytouser replytouser toscreenname ",
      options.recipient_column};
}

/// The word that describes a KONECT file (asym, sym or bip), or nothing for any other file.
inline std::string_view konect_kind(const Table& table) {
  if (table.preamble().empty()) return {};
  for (const std::string_view kind : {"asym", "sym", "bip"}) {
    if (!table.preamble().front().starts_with(concat(kind, ' '))) continue;
    if (kind == "bip")
      table.source().fail(
          1,
          "this KONECT file is bipartite, so its two columns name different things; emosim needs links between users");
    return kind;
  }
  return {};
}

/// Where only one of two ids has a usual name, the first row is a header that we do not understand.
inline void refuse_half_known_header(const Table& table) {
  const ReadOptions& options = table.source().options;
  if (table.has_header() || options.header == false) return;
  for (const std::string& cell : table.sample().front().cells) {
    if (cell.size() > 1 && sender_column(options).matches(cell)) table.lacks(recipient_column(options));
    if (cell.size() > 1 && recipient_column(options).matches(cell)) table.lacks(sender_column(options));
  }
}

struct IdColumns {
  std::size_t sender;
  std::size_t recipient;
};

/// Twitter's `source` is the app. It is the sender where the recipient is a `target` or the like.
inline std::size_t named_sender(const Table& table) {
  const ReadOptions& options = table.source().options;
  const std::vector<std::string>& header = table.header();
  const auto has = [&](const Wanted& wanted) {
    return std::any_of(header.begin(), header.end(), [&](const std::string& name) { return wanted.is_usual(name); });
  };
  if (!options.sender_column.empty() || !has(user_column(options))) return table.require(sender_column(options));
  const std::optional<std::size_t> usual = table.find(sender_column(options));
  const bool is_app =
      usual && column_key(header[*usual]) == "source" && !has({"", " target dst dest destination tgt trg "});
  return usual && !is_app ? *usual : table.require(user_column(options));
}

/// By name or flag, or else the first two of a table without a header.
inline IdColumns id_columns(const Table& table, std::size_t first) {
  const ReadOptions& options = table.source().options;
  const auto locate = [&](const Wanted& wanted, std::size_t usual) {
    return table.has_header() || table.used_width() < 2 ? table.require(wanted) : table.find(wanted).value_or(usual);
  };
  const IdColumns ids{table.has_header() ? named_sender(table) : locate(sender_column(options), first),
                      locate(recipient_column(options), first + 1)};
  if (ids.sender == ids.recipient) {
    table.source().fail(table.header_line(), "column ", ids.sender + 1,
                        " is both sender and recipient; set --sender-column and --recipient-column");
  }
  return ids;
}

}  // namespace emosim::detail
