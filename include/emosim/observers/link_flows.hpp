#pragma once

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "emosim/network/network.hpp"

namespace emosim {

/// What went along one link.
struct LinkFlow {
  std::size_t messages = 0;
  std::size_t scored = 0;  ///< Those with a valence. In a simulation, all have one.
  double valence_sum = 0;

  [[nodiscard]] std::optional<double> mean_valence() const {
    return scored > 0 ? std::optional{valence_sum / static_cast<double>(scored)} : std::nullopt;
  }
};

/// Counts the messages along each link, and their valence.
class LinkFlows {
 public:
  explicit LinkFlows(Network network) : network_(std::move(network)), flows_(network_.link_count()) {}

  void operator()(const Message& message) { add(message.sender, message.recipient, message.emotion.valence); }

  void add(AgentId sender, AgentId recipient, std::optional<double> valence) {
    const auto link = sender < network_.size() ? network_.find_link(sender, recipient) : std::nullopt;
    if (!link)
      detail::reject("there is no link ", sender, " -> ", recipient, "; count flows on the network that the run uses");
    LinkFlow& flow = flows_[*link];
    ++flow.messages;
    flow.scored += valence ? 1 : 0;
    flow.valence_sum += valence.value_or(0);
  }

  [[nodiscard]] const Network& network() const { return network_; }

  /// By link number.
  [[nodiscard]] std::span<const LinkFlow> flows() const { return flows_; }

  /// The links that were used, each weighted by its messages.
  [[nodiscard]] Network used() const {
    std::vector<Edge> edges;
    network_.for_each_link([&](Edge edge) {
      edges.push_back({edge.source, edge.target, static_cast<double>(flows_[edges.size()].messages)});
    });
    return {network_.size(), edges, network_.labels()};
  }

 private:
  Network network_;
  std::vector<LinkFlow> flows_;
};

}  // namespace emosim
