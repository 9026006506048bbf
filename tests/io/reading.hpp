#pragma once

#include "emosim/io/graphs/read_network.hpp"
#include "emosim/io/logs/read_log.hpp"
#include "emosim/io/tables/read_series.hpp"
#include "support.hpp"

namespace emosim::test {

inline ReadOptions quietly(ReadOptions options = {}) {
  options.notes = nullptr;
  return options;
}

/// Each message as "sender>recipient@seconds since the first".
inline std::string log_text(const std::string& bytes, const ReadOptions& options = quietly()) {
  const MessageLog log = read_log(Input{"f", bytes}, options);
  return detail::listed(log.entries(), [&](const LogEntry& entry) {
    return detail::concat(log.labels()[entry.sender], '>', log.labels()[entry.recipient], '@',
                          static_cast<double>((entry.time - log.entries()[0].time).count()) / 1e6);
  });
}

/// "nodes: source>target=weight ...".
inline std::string text_of(const Network& network) {
  std::string text = detail::concat(network.size(), ':');
  network.for_each_link([&](Edge edge) {
    text += detail::concat(' ', network.label(edge.source), '>', network.label(edge.target), '=', edge.weight);
  });
  return text;
}

inline std::string network_text(const std::string& bytes, const ReadOptions& options = quietly()) {
  return text_of(read_network(Input{"f", bytes}, options));
}

inline std::string gzipped(std::string_view bytes) {
  const Scratch scratch;
  gzFile file = gzopen((scratch / "z").c_str(), "wb");
  gzwrite(file, bytes.data(), static_cast<unsigned>(bytes.size()));
  gzclose(file);
  return contents(scratch / "z");
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

/// The same text, whose only letter past ASCII is é, in other encodings, line ends and packings.
inline std::vector<std::string> encodings_of(const std::string& text) {
  const std::string windows = replaced(text, "é", "\xE9");
  std::string little = "\xFF\xFE";
  std::string big = "\xFE\xFF";
  for (const char letter : windows) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  return {text,
          windows,
          little,
          big,
          little.substr(2),
          "\xEF\xBB\xBF" + text,
          gzipped(text),
          gzipped(little),
          replaced(text, "\n", "\r\n"),
          replaced(text, "\n", "\r"),
          text.substr(0, text.size() - 1),
          text + "\n\n"};
}

/// The same comma-separated table as other programs save it, each in all those encodings.
inline std::vector<std::string> forms_of(const std::string& table) {
  const std::string semicolons = replaced(table, ",", ";");
  const std::string quoted = '"' + replaced(replaced(table, ",", "\",\""), "\n", "\"\n\"");
  std::vector<std::string> forms;
  for (const std::string& text :
       {table, semicolons, replaced(semicolons, ".", ","), "sep=;\n" + semicolons, replaced(table, ",", "\t"),
        replaced(table, ",", "  "), replaced(table, ",", " , "), quoted.substr(0, quoted.size() - 1),
        "# a comment\n" + table + "# another\n", "Data of March\n\n" + table, replaced(table, "\n", "\n\n"),
        replaced(table, "\n", ",,\n") + ",,,,\n"}) {
    for (const std::string& form : encodings_of(text)) forms.push_back(form);
  }
  return forms;
}

}  // namespace emosim::test
