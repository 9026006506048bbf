#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emosim/io/bytes/detail/escape.hpp"
#include "emosim/io/graphs/detail/graph_builder.hpp"

namespace emosim::detail {

/// Reads GML as Newman, igraph, networkx and Gephi write it.
class GmlReader {
 public:
  explicit GmlReader(const Source& source) : source_(source), rest_(source.input.text()), graph_(source) {}

  Network read() && {
    int graphs = 0;
    for_each_pair(0, [&](std::string_view key, std::string_view value) {
      if (lower(key) != "graph" || value != "[") return false;
      if (++graphs > 1) source_.fail(line(), "a second graph starts here; the file must hold one");
      read_graph();
      return true;
    });
    bool weighted = false;
    for (const Item& edge : edges_) {
      const auto where = [&] { return line_at(source_.input.text(), edge.offset); };
      graph_.add(
          {graph_.declared(edge.source, where), graph_.declared(edge.target, where), graph_.weight(edge.weight, where)},
          edge.directed.value_or(directed_));
      weighted = weighted || !edge.weight.empty();
    }
    require_chosen_weight(source_, weighted);
    return std::move(graph_).build();
  }

 private:
  struct Item {
    std::size_t offset = 0;
    std::string_view id{}, label{}, name{}, source{}, target{}, weight{};
    std::optional<bool> directed{};
  };

  [[nodiscard]] std::size_t offset() const { return source_.input.text().size() - rest_.size(); }
  [[nodiscard]] std::size_t line() const { return line_at(source_.input.text(), offset()); }

  /// Empty at the end. A string keeps its quotes.
  std::string_view token() {
    while (!rest_.empty() && (is_space(rest_.front()) || rest_.front() == '#')) {
      if (rest_.front() == '#') {
        take_line(rest_);
      } else {
        rest_.remove_prefix(1);
      }
    }
    std::size_t end = std::max<std::size_t>(1, rest_.find_first_of(" \t\r\n[]\""));
    if (rest_.starts_with('"')) {
      end = rest_.find('"', 1);
      if (end++ == std::string_view::npos) source_.fail(line(), "a string opens here and never closes; close it");
    }
    const std::string_view word = rest_.substr(0, end);
    rest_.remove_prefix(word.size());
    return word;
  }

  /// Visits the pairs of a list. Where `visit` returns false for a list inside it, that list is passed over.
  void for_each_pair(std::size_t depth, const std::function<bool(std::string_view, std::string_view)>& visit) {
    if (depth > limits::nesting)
      source_.fail(line(), "lists nest deeper than the limit of ", limits::nesting, "; export the file again");
    for (std::string_view key = token(); key != (depth == 0 ? "" : "]"); key = token()) {
      const std::string_view value = token();
      if (value.empty()) source_.fail(line(), "the file ends inside a list; it may be cut short");
      if (!(is_letter(key[0]) || key[0] == '_') || value == "]")
        source_.fail(line(), "expected a key and a value, but found ", shown(key), " and ", shown(value),
                     "; correct them");
      if (!visit(key, value) && value == "[")
        for_each_pair(depth + 1, [](std::string_view, std::string_view) { return false; });
    }
  }

  Item read_item() {
    Item item{offset()};
    int best = 0;
    for_each_pair(2, [&](std::string_view written, std::string_view value) {
      if (value == "[") return false;
      if (value.starts_with('"')) value = value.substr(1, value.size() - 2);
      const std::string key = lower(written);
      if (key == "id") item.id = value;
      if (key == "label") item.label = value;
      if (key == "name") item.name = value;
      if (key == "source") item.source = value;
      if (key == "target") item.target = value;
      if (key == "directed") item.directed = value != "0";
      if (const int rank = weight_rank(key, source_.options); rank > best) {
        best = rank;
        item.weight = value;
      }
      return false;
    });
    return item;
  }

  void read_graph() {
    for_each_pair(1, [&](std::string_view written, std::string_view value) {
      const std::string key = lower(written);
      if (key == "directed") directed_ = value != "0";
      if (value != "[" || (key != "node" && key != "edge")) return false;
      const Item item = read_item();
      if (key == "edge") {
        edges_.push_back(item);
      } else {
        graph_.declare(item.id, without_entities(item.label.empty() ? item.name : item.label),
                       [&] { return line_at(source_.input.text(), item.offset); });
      }
      return true;
    });
  }

  Source source_;
  std::string_view rest_;
  GraphBuilder graph_;
  std::vector<Item> edges_;
  bool directed_ = false;
};

}  // namespace emosim::detail
