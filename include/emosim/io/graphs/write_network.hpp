#pragma once

#include <cstdint>
#include <filesystem>
#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "emosim/io/bytes/detail/escape.hpp"
#include "emosim/io/tables/csv.hpp"
#include "emosim/observers/link_flows.hpp"

namespace emosim {

/// The formats that `write_network` has.
enum class NetworkFormat : std::uint8_t { edge_table, graphml, gexf, dot };

namespace detail {

/// Calls visit(edge, its flow or null).
template <class Visit>
void for_each_flow(const Network& network, std::span<const LinkFlow> flows, Visit visit) {
  std::size_t link = 0;
  network.for_each_link([&](Edge edge) { visit(edge, flows.empty() ? nullptr : &flows[link++]); });
}

/// Wraps the flow and the mean valence, where there are any, as attributes of some format.
template <class Wrap>
std::string flow_attributes(const LinkFlow* flow, Wrap wrap) {
  if (flow == nullptr) return {};
  const auto valence = flow->mean_valence();
  return wrap("flow", concat(flow->messages)) + (valence ? wrap("mean_valence", concat(*valence)) : "");
}

inline void write_edge_table(std::ostream& out, const Network& network, std::span<const LinkFlow> flows) {
  CsvWriter csv{out};
  using Names = std::vector<std::string_view>;
  csv.row("source", "target", "weight", flows.empty() ? Names{} : Names{"flow", "mean_valence"});
  std::vector<bool> linked(network.size());
  const auto write = [&](Edge edge, const LinkFlow* flow) {
    linked[edge.source] = linked[edge.target] = true;
    std::vector<std::optional<double>> extra;
    if (flow != nullptr) extra = {static_cast<double>(flow->messages), flow->mean_valence()};
    csv.row(network.label(edge.source), network.label(edge.target), edge.weight, extra);
  };
  for_each_flow(network, flows, write);
  const LinkFlow none;
  for (AgentId agent = 0; agent < network.size(); ++agent) {
    if (!linked[agent]) write({agent, agent, 0}, flows.empty() ? nullptr : &none);
  }
}

inline void write_graphml(std::ostream& out, const Network& network, std::span<const LinkFlow> flows) {
  const auto key = [](std::string_view name, std::string_view type) {
    return concat("  <key id=\"", name, R"(" for="edge" attr.name=")", name, "\" attr.type=\"", type, "\"/>\n");
  };
  const auto data = [](std::string_view name, const std::string& value) {
    return concat("<data key=\"", name, "\">", value, "</data>");
  };
  // The schema allows few letters in an id. Where a label has others, all labels become the nodes' names.
  const bool ids_are_labels =
      std::all_of(network.labels().begin(), network.labels().end(), [](const std::string& label) {
        return !label.empty() && std::all_of(label.begin(), label.end(), [](char letter) {
          return is_letter(letter) || is_digit(letter) || contains("._-:", {&letter, 1});
        });
      });
  const auto id = [&](AgentId agent) { return ids_are_labels ? network.label(agent) : concat('n', agent); };
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
      << key("weight", "double") << (flows.empty() ? "" : key("flow", "long") + key("mean_valence", "double"))
      << (ids_are_labels ? "" : "  <key id=\"name\" for=\"node\" attr.name=\"name\" attr.type=\"string\"/>\n")
      << "  <graph edgedefault=\"directed\">\n";
  for (AgentId agent = 0; agent < network.size(); ++agent)
    out << "    <node id=\"" << id(agent)
        << (ids_are_labels ? "\"/>\n" : "\">" + data("name", xml_label(network.label(agent))) + "</node>\n");
  for_each_flow(network, flows, [&](Edge edge, const LinkFlow* flow) {
    out << "    <edge source=\"" << id(edge.source) << "\" target=\"" << id(edge.target) << "\">"
        << data("weight", concat(edge.weight)) << flow_attributes(flow, data) << "</edge>\n";
  });
  out << "  </graph>\n</graphml>\n";
}

inline void write_gexf(std::ostream& out, const Network& network, std::span<const LinkFlow> flows) {
  const auto value = [](std::string_view name, const std::string& text) {
    return concat("<attvalue for=\"", name, "\" value=\"", text, "\"/>");
  };
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<gexf xmlns=\"http://www.gexf.net/1.2draft\" version=\"1.2\">\n"
         "  <graph defaultedgetype=\"directed\" mode=\"static\">\n";
  if (!flows.empty()) {
    out << "    <attributes class=\"edge\" mode=\"static\">\n      <attribute id=\"flow\" title=\"flow\" "
           "type=\"long\"/>\n"
           "      <attribute id=\"mean_valence\" title=\"mean_valence\" type=\"double\"/>\n    </attributes>\n";
  }
  out << "    <nodes>\n";
  for (AgentId agent = 0; agent < network.size(); ++agent) {
    const std::string label = xml_label(network.label(agent));
    out << "      <node id=\"" << label << "\" label=\"" << label << "\"/>\n";
  }
  out << "    </nodes>\n    <edges>\n";
  std::size_t id = 0;
  for_each_flow(network, flows, [&](Edge edge, const LinkFlow* flow) {
    out << concat(
        "      <edge id=\"", id++, "\" source=\"", xml_label(network.label(edge.source)), "\" target=\"",
        xml_label(network.label(edge.target)), "\" weight=\"", edge.weight,
        flow != nullptr ? "\"><attvalues>" + flow_attributes(flow, value) + "</attvalues></edge>\n" : "\"/>\n");
  });
  out << "    </edges>\n  </graph>\n</gexf>\n";
}

inline void write_dot(std::ostream& out, const Network& network, std::span<const LinkFlow> flows) {
  const auto attribute = [](std::string_view name, const std::string& value) {
    return concat(", ", name, "=\"", value, '"');
  };
  // dot takes whole weights alone, and overflows on large ones. The exact weight is the value.
  out << "digraph emosim {\n";
  for (AgentId agent = 0; agent < network.size(); ++agent)
    out << concat("  ", agent, " [label=", dot_label(network.label(agent)), "];\n");
  for_each_flow(network, flows, [&](Edge edge, const LinkFlow* flow) {
    out << concat("  ", edge.source, " -> ", edge.target, " [weight=", std::llround(std::clamp(edge.weight, 1.0, 1e4)),
                  attribute("value", concat(edge.weight)), flow_attributes(flow, attribute), "];\n");
  });
  out << "}\n";
}

}  // namespace detail

/// The format that a file's extension names.
inline NetworkFormat network_format(const std::filesystem::path& path) {
  const std::string extension = detail::lower(path.extension().string());
  if (extension == ".csv") return NetworkFormat::edge_table;
  if (extension == ".graphml") return NetworkFormat::graphml;
  if (extension == ".gexf") return NetworkFormat::gexf;
  if (extension == ".dot" || extension == ".gv") return NetworkFormat::dot;
  detail::reject(path.string(), ": cannot tell the format; end the name in .csv, .graphml, .gexf or .dot");
}

/// With flows, by link number, each link also gets `flow` and `mean_valence`.
inline void write_network(std::ostream& out, NetworkFormat format, const Network& network,
                          std::span<const LinkFlow> flows = {}) {
  if (!flows.empty() && flows.size() != network.link_count()) {
    detail::reject("there are ", flows.size(), " flows for ", network.link_count(),
                   " links; count them on this network");
  }
  constexpr std::array writers{detail::write_edge_table, detail::write_graphml, detail::write_gexf, detail::write_dot};
  writers[static_cast<std::size_t>(format)](out, network, flows);
}

/// The same into a file, in the format that its extension names.
inline void write_network(const std::filesystem::path& path, const Network& network,
                          std::span<const LinkFlow> flows = {}, Overwrite overwrite = Overwrite::no) {
  const NetworkFormat format = network_format(path);
  OutputFile file{path, overwrite};
  write_network(file.stream(), format, network, flows);
  file.commit();
}

}  // namespace emosim
