#pragma once

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "emosim/io/bytes/input.hpp"
#include "emosim/io/tables/detail/odd_ids.hpp"
#include "emosim/network/network.hpp"

namespace emosim::detail {

/// Collects what a network file lists. `where()` gives the line of an item, and is only asked when there is a fault.
class GraphBuilder {
 public:
  explicit GraphBuilder(Source source) : source_(source) {}

  /// For formats whose edges bring their nodes with them.
  AgentId mention(std::string_view id) { return ids_.add(id); }

  template <class Where>
  void declare(std::string_view id, std::string_view name, Where where) {
    if (id.empty()) source_.fail(where(), "a node has no id; give it one");

    if (ids_.add(id) != names_.size())
      source_.fail(where(), "the node ", shown(id), " is declared twice; ids must differ");
    names_.emplace_back(name);
  }

  /// Declares the nodes 1 to n.
  std::size_t declare_numbered(std::string_view count, std::size_t line) {
    const std::size_t limit = limits::declared_nodes + source_.input.text().size();
    const auto size = to_number<std::size_t>(count);
    if (!size || *size > limit)
      source_.fail(line, "the number of nodes is ", shown(count),
                   "; for a file of this size it must be a whole number up to ", limit);
    for (std::size_t k = 1; k <= *size; ++k) ids_.add(std::to_string(k));
    names_.resize(*size);
    return *size;
  }

  void rename(AgentId node, std::string_view name) { names_[node] = name; }

  template <class Where>
  [[nodiscard]] AgentId declared(std::string_view id, Where where) const {
    const auto node = ids_.find(id);
    if (!node) source_.fail(where(), "the node ", shown(id), " is not declared; declare it, or correct the id");
    return *node;
  }

  /// A missing weight is 1.
  template <class Where>
  [[nodiscard]] double weight(std::string_view text, Where where) const {
    if (trimmed(text).empty() || source_.options.weight_column == "none") return 1;
    const auto value = to_number(trimmed(text));
    if (!value || !std::isfinite(*value) || *value < 0)
      source_.fail(where(), "the weight is ", shown(text), "; it must be a finite number, 0 or more");
    return *value;
  }

  void add(Edge edge, bool directed) {
    ++listed_;
    weightless_ += edge.weight == 0 && edge.source != edge.target ? 1 : 0;
    edges_.push_back(edge);
    if ((!directed || source_.options.undirected) && edge.source != edge.target)
      edges_.push_back({edge.target, edge.source, edge.weight});
  }

  Network build() && {
    std::vector<std::string> labels = choose_labels();
    const std::vector<AgentId> position = sort_labels(labels);
    for (Edge& edge : edges_) edge = {position[edge.source], position[edge.target], edge.weight};
    Network network = source_.named([&] { return Network{position.size(), edges_, std::move(labels)}; });
    if (network.link_count() == 0) source_.fail(1, "the network is empty; it needs a link between two nodes");
    source_.note(network.size(), " nodes and ", listed_, " edges, which give ", network.link_count(),
                 " directed links");
    warn_of_odd_ids(source_, network.labels());
    if (network.dropped_self_loops() > 0) source_.warn("dropped ", network.dropped_self_loops(), " self-loop(s)");
    if (weightless_ > 0) source_.warn(weightless_, " edge(s) of weight 0 give no link");
    return network;
  }

 private:
  /// Names where they tell the nodes apart, and otherwise ids.
  std::vector<std::string> choose_labels() {
    if (names_.empty()) return std::move(ids_).release();
    LabelIndex named;
    for (std::size_t k = 0; k < names_.size(); ++k) {
      if (named.add(names_[k].empty() ? ids_.labels()[k] : names_[k]) == k) continue;
      source_.warn("two nodes are named ", shown(names_[k]), ", so all go by their ids");
      return std::move(ids_).release();
    }
    return std::move(named).release();
  }

  Source source_;
  LabelIndex ids_;
  std::vector<std::string> names_;
  std::vector<Edge> edges_;
  std::size_t listed_ = 0;
  std::size_t weightless_ = 0;
};

inline constexpr std::string_view other_weight_names =
    " weights edgeweight w value count counts strength messages n freq frequency ";

/// How well an attribute's name fits the weight: 2 is best, and 0 not at all.
inline int weight_rank(std::string_view name, const ReadOptions& options) {
  const std::string key = lower(name);
  if (!options.weight_column.empty()) return key == lower(options.weight_column) ? 2 : 0;
  return key == "weight" ? 2 : int{contains(other_weight_names, concat(' ', column_key(key), ' '))};
}

inline void require_chosen_weight(const Source& source, bool found) {
  const std::string& chosen = source.options.weight_column;
  if (!found && !chosen.empty() && chosen != "none")
    source.fail(1, "no edge attribute is named ", shown(chosen), "; correct --weight-column");
}

}  // namespace emosim::detail
