#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emosim/io/bytes/detail/xml.hpp"
#include "emosim/io/graphs/detail/graph_builder.hpp"

namespace emosim::detail {

/// Reads GraphML and GEXF.
class XmlGraphReader {
 public:
  explicit XmlGraphReader(const Source& source) : source_(source), graph_(source) {}

  Network read() && {
    Stream stream = memory_stream(source_.input.name(), source_.input.text());
    const Node document = XmlReader{stream}.read([](const Node&) { return false; });
    const Node* root = &document;
    if (root->name != "graphml" && root->name != "gexf")
      source_.fail(1, "this XML is neither GraphML nor GEXF; export one of those");
    const auto graphs = children(*root, "graph");
    if (graphs.size() != 1) source_.fail(root->line, "the file holds ", graphs.size(), " graphs; it must hold one");
    if (root->name == "graphml") {
      read_graphml(*root, *graphs[0]);
    } else {
      read_gexf(*graphs[0]);
    }
    return std::move(graph_).build();
  }

 private:
  using Node = XmlElement;

  static auto where(const Node& node) {
    return [&node] { return node.line; };
  }

  static std::vector<const Node*> children(const Node& parent, std::string_view wanted) {
    std::vector<const Node*> found;
    for (const Node& child : parent.children) {
      if (child.name == wanted) found.push_back(&child);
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
      source_.fail(found->line, '<', feature, "> inside <", parent.name, "> is not supported; export a flat graph");
  }

  [[nodiscard]] bool is_directed(const Node& node, std::string_view word) const {
    const std::string key = concat(' ', lower(trimmed(word)), ' ');
    if (!contains(" directed true 1 undirected false 0 mutual ", key))
      source_.fail(node.line, "the direction is ", shown(word), "; it must be directed or undirected");
    return contains(" directed true 1 ", key);
  }

  void add_edge(const Node& edge, std::string_view weight, std::string_view direction) {
    graph_.add({graph_.declared(edge.attribute("source"), where(edge)),
                graph_.declared(edge.attribute("target"), where(edge)), graph_.weight(weight, where(edge))},
               is_directed(edge, direction));
  }

  /// The keys of the best rank. networkx writes one key for whole weights and another for the rest.
  template <class Rank>
  static std::vector<const Node*> best_keys(const Node& root, std::string_view domain, Rank rank) {
    std::vector<const Node*> keys;
    int best = 1;
    for (const Node* key : children(root, "key")) {
      const std::string_view scope = key->attribute("for", "all");
      // Some programs declare a key for nodes and use it on edges.
      const int fit = 2 * rank(key->attribute("attr.name", key->attribute("yfiles.type", key->attribute("id")))) -
                      (scope == domain || scope == "all" ? 0 : 1);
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
        if (entry->attribute("key") == key->attribute("id")) {
          // yEd keeps a label among its graphics.
          const Node* label = entry->descendant("NodeLabel");
          return label != nullptr ? label->text : entry->text;
        }
      }
      for (const Node* entry : children(*key, "default")) {
        if (contains(" all ", concat(' ', key->attribute("for", "all"), ' ')) || key->attribute("for") == item.name)
          fallback = entry->text;
      }
    }
    return fallback;
  }

  void point_out(std::string_view attribute, std::string_view type) const {
    if (source_.options.weight_column.empty() && contains(" int integer long float double ", concat(' ', type, ' ')) &&
        !lower(attribute).ends_with("id"))
      source_.warn("if the edges' ", shown(attribute), " holds the weights, give --weight-column");
  }

  void read_graphml(const Node& root, const Node& graph) {
    const auto weights =
        best_keys(root, "edge", [&](std::string_view key) { return weight_rank(key, source_.options); });
    const auto names = best_keys(root, "node", [](std::string_view key) {
      return lower(key) == "name"    ? 3
             : lower(key) == "label" ? 2
                                     : int{lower(key) == "shared name" || key == "nodegraphics"};
    });
    require_chosen_weight(source_, !weights.empty());
    for (const Node* key : children(root, "key")) {
      if (weights.empty() && key->attribute("for") == "edge")
        point_out(key->attribute("attr.name"), key->attribute("attr.type"));
    }
    refuse(graph, "hyperedge");
    for (const Node* node : children(graph, "node")) {
      refuse(*node, "graph");
      graph_.declare(node->attribute("id"), data(*node, names), where(*node));
    }
    const std::string_view usual = graph.attribute("edgedefault", "directed");
    for (const Node* edge : children(graph, "edge"))
      add_edge(*edge, data(*edge, weights), edge->attribute("directed", usual));
  }

  void read_gexf(const Node& graph) {
    const Node* weight_key = nullptr;
    int best = 0;
    for (const Node* group : children(graph, "attributes")) {
      for (const Node* key :
           group->attribute("class") == "edge" ? children(*group, "attribute") : std::vector<const Node*>{}) {
        const int rank = weight_rank(key->attribute("title"), source_.options);
        if (rank == 0) point_out(key->attribute("title"), key->attribute("type"));
        if (rank > std::exchange(best, std::max(best, rank))) weight_key = key;
      }
    }
    const Node* usual_weight = weight_key != nullptr ? weight_key->descendant("default") : nullptr;
    const bool own_weight = weight_rank("weight", source_.options) == 2;
    require_chosen_weight(source_, own_weight || weight_key != nullptr);
    for (const Node* node : grandchildren(graph, "nodes", "node")) {
      refuse(*node, "nodes");
      graph_.declare(node->attribute("id"), node->attribute("label"), where(*node));
    }
    const std::string_view usual = graph.attribute("defaultedgetype", "undirected");
    for (const Node* edge : grandchildren(graph, "edges", "edge")) {
      std::string_view weight = own_weight ? edge->attribute("weight") : "";
      const bool is_settled = !weight.empty() && best < 2;
      if (weight.empty() && usual_weight != nullptr) weight = usual_weight->text;
      int values = 0;
      for (const Node* value : grandchildren(*edge, "attvalues", "attvalue")) {
        if (weight_key == nullptr || is_settled ||
            value->attribute("for", value->attribute("id")) != weight_key->attribute("id"))
          continue;
        if (++values > 1)
          source_.fail(value->line, "the weight changes over time; export one moment, or give --weight-column none");
        weight = value->attribute("value");
      }
      add_edge(*edge, weight, edge->attribute("type", usual));
    }
  }

  Source source_;

  GraphBuilder graph_;
};

}  // namespace emosim::detail
