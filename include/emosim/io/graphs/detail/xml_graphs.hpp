#pragma once

// Property Tree's parser is used directly, because its tree would lose the lines that errors have to name.
#include <boost/property_tree/detail/rapidxml.hpp>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "emosim/io/graphs/detail/graph_builder.hpp"

namespace emosim::detail {

namespace rapidxml = boost::property_tree::detail::rapidxml;

/// Reads GraphML and GEXF. Entities of a DOCTYPE are never expanded, and nothing is fetched.
class XmlGraphReader {
 public:
  explicit XmlGraphReader(const Source& source) : source_(source), buffer_(source.input.text()), graph_(source) {}

  Network read() && {
    check_nesting();
    const auto document = std::make_unique<rapidxml::xml_document<>>();
    try {
      document->parse<rapidxml::parse_validate_closing_tags>(buffer_.data());
    } catch (const rapidxml::parse_error& error) {
      source_.fail(line_of(error.where<char>()), "this is no well-formed XML (", error.what(),
                   "); export the file again");
    }
    const Node* root = document->first_node();
    if (root == nullptr || (name(*root) != "graphml" && name(*root) != "gexf"))
      source_.fail(1, "this XML is neither GraphML nor GEXF; export one of those");
    const auto graphs = children(*root, "graph");
    if (graphs.size() != 1)
      source_.fail(line_of(root->name()), "the file holds ", graphs.size(), " graphs; it must hold one");
    if (name(*root) == "graphml") {
      read_graphml(*root, *graphs[0]);
    } else {
      read_gexf(*graphs[0]);
    }
    return std::move(graph_).build();
  }

 private:
  using Node = rapidxml::xml_node<>;

  /// The parser recurses, so depth is counted first.
  void check_nesting() const {
    const std::string_view text = source_.input.text();
    std::size_t depth = 0;
    for (std::size_t at = text.find('<'); at < text.size(); at = text.find('<', at)) {
      const std::string_view tag = text.substr(at);
      if (tag.starts_with("<!--")) {
        at = text.find("-->", at + 4);
      } else if (tag.starts_with("<![CDATA[")) {
        at = text.find("]]>", at);
      } else if (tag.starts_with("<?")) {
        at = text.find("?>", at + 2);
      } else if (tag.starts_with("<!")) {
        const std::size_t end = text.find_first_of("[>", at);
        if (end < text.size() && text[end] == '[')
          source_.fail(line_at(text, at), "a DOCTYPE with declarations of its own is not supported; remove it");
        at = end;
      } else {
        const std::size_t end = end_of_tag(text, at);
        if (tag.starts_with("</")) {
          depth -= depth > 0 ? 1 : 0;
        } else if (end < text.size() && text[end - 1] != '/' && ++depth > limits::nesting) {
          source_.fail(line_at(text, at), "elements nest deeper than the limit of ", limits::nesting,
                       "; export the file again");
        }
        at = end;
      }
    }
  }

  /// A quote opens a value only after '=', as it does for the parser.
  static std::size_t end_of_tag(std::string_view text, std::size_t at) {
    for (at = text.find_first_of(" \t\r\n>", at); at < text.size() && text[at] != '>';) {
      if (text[at] == '=') {
        at = text.find_first_not_of(" \t\r\n", at + 1);
        if (at < text.size() && (text[at] == '"' || text[at] == '\'')) at = text.find(text[at], at + 1);
      }
      if (at < text.size() && text[at] != '>') at = text.find_first_of("=>", at + 1);
    }
    return at;
  }

  [[nodiscard]] std::size_t line_of(const char* place) const {
    return line_at(source_.input.text(), static_cast<std::size_t>(place - buffer_.data()));
  }
  [[nodiscard]] auto where(const Node& node) const {
    return [this, &node] { return line_of(node.name()); };
  }

  static std::string_view name(const Node& node) {
    const std::string_view full{node.name(), node.name_size()};
    return full.substr(full.find(':') + 1);
  }

  static std::string_view attribute(const Node& node, const char* key, std::string_view fallback = {}) {
    const auto* found = node.first_attribute(key);
    return found != nullptr ? std::string_view{found->value(), found->value_size()} : fallback;
  }

  static std::string_view content(const Node& node) {
    const Node* inner = node.first_node();
    return inner != nullptr && inner->type() != rapidxml::node_element
               ? std::string_view{inner->value(), inner->value_size()}
               : "";
  }

  static std::vector<const Node*> children(const Node& parent, std::string_view wanted) {
    std::vector<const Node*> found;
    for (const Node* child = parent.first_node(); child != nullptr; child = child->next_sibling()) {
      if (name(*child) == wanted) found.push_back(child);
    }
    return found;
  }

  static std::vector<const Node*> grandchildren(const Node& parent, std::string_view group, std::string_view wanted) {
    std::vector<const Node*> found;
    for (const Node* child : children(parent, group)) {
      for (const Node* item : children(*child, wanted)) found.push_back(item);
    }
    return found;
  }

  void refuse(const Node& parent, std::string_view feature) const {
    for (const Node* found : children(parent, feature))
      source_.fail(line_of(found->name()), '<', feature, "> inside <", name(parent),
                   "> is not supported; export a flat graph");
  }

  [[nodiscard]] bool is_directed(const Node& node, std::string_view word) const {
    const std::string key = concat(' ', lower(trimmed(word)), ' ');
    if (!contains(" directed true 1 undirected false 0 mutual ", key))
      source_.fail(line_of(node.name()), "the direction is ", shown(word), "; it must be directed or undirected");
    return contains(" directed true 1 ", key);
  }

  void add_edge(const Node& edge, std::string_view weight, std::string_view direction) {
    graph_.add({graph_.declared(attribute(edge, "source"), where(edge)),
                graph_.declared(attribute(edge, "target"), where(edge)), graph_.weight(weight, where(edge))},
               is_directed(edge, direction));
  }

  /// The keys of the best rank. networkx writes one key for whole weights and another for the rest.
  template <class Rank>
  static std::vector<const Node*> best_keys(const Node& root, std::string_view domain, Rank rank) {
    std::vector<const Node*> keys;
    int best = 1;
    for (const Node* key : children(root, "key")) {
      const std::string_view scope = attribute(*key, "for", "all");
      const int fit = scope == domain || scope == "all" ? rank(attribute(*key, "attr.name", attribute(*key, "id"))) : 0;
      if (fit > best) keys.clear();
      best = std::max(best, fit);
      if (fit == best) keys.push_back(key);
    }
    return keys;
  }

  static std::string_view data(const Node& item, const std::vector<const Node*>& keys) {
    std::string_view fallback;
    for (const Node* key : keys) {
      for (const Node* entry : children(item, "data")) {
        if (attribute(*entry, "key") == attribute(*key, "id")) return content(*entry);
      }
      for (const Node* entry : children(*key, "default")) fallback = content(*entry);
    }
    return fallback;
  }

  void read_graphml(const Node& root, const Node& graph) {
    const auto weights =
        best_keys(root, "edge", [&](std::string_view key) { return weight_rank(key, source_.options); });
    const auto names = best_keys(
        root, "node", [](std::string_view key) { return lower(key) == "name" ? 2 : int{lower(key) == "label"}; });
    require_chosen_weight(source_, !weights.empty());
    refuse(graph, "hyperedge");
    for (const Node* node : children(graph, "node")) {
      refuse(*node, "graph");
      graph_.declare(attribute(*node, "id"), data(*node, names), where(*node));
    }
    const std::string_view usual = attribute(graph, "edgedefault", "directed");
    for (const Node* edge : children(graph, "edge"))
      add_edge(*edge, data(*edge, weights), attribute(*edge, "directed", usual));
  }

  void read_gexf(const Node& graph) {
    std::string_view weight_key;
    for (const Node* group : children(graph, "attributes")) {
      for (const Node* key : children(*group, "attribute")) {
        if (attribute(*group, "class") == "edge" && weight_rank(attribute(*key, "title"), source_.options) == 2)
          weight_key = attribute(*key, "id");
      }
    }
    const bool own_weight = weight_rank("weight", source_.options) == 2;
    require_chosen_weight(source_, own_weight || !weight_key.empty());
    for (const Node* node : grandchildren(graph, "nodes", "node")) {
      refuse(*node, "nodes");
      graph_.declare(attribute(*node, "id"), attribute(*node, "label"), where(*node));
    }
    const std::string_view usual = attribute(graph, "defaultedgetype", "undirected");
    for (const Node* edge : grandchildren(graph, "edges", "edge")) {
      std::string_view weight = own_weight ? attribute(*edge, "weight") : "";
      int values = 0;
      for (const Node* value : grandchildren(*edge, "attvalues", "attvalue")) {
        if (weight_key.empty() || attribute(*value, "for") != weight_key) continue;
        if (++values > 1)
          source_.fail(line_of(value->name()),
                       "the weight changes over time; export one moment, or give --weight-column none");
        weight = attribute(*value, "value");
      }
      add_edge(*edge, weight, attribute(*edge, "type", usual));
    }
  }

  Source source_;
  std::string buffer_;
  GraphBuilder graph_;
};

}  // namespace emosim::detail
