#pragma once

#include <algorithm>
#include <array>
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>
#include <sstream>

#include "emosim/core/detail/stable_sort.hpp"
#include "emosim/io/bytes/detail/journal.hpp"
#include "emosim/io/graphs/write_network.hpp"
#include "emosim/io/results/draw.hpp"
#include "emosim/network/spanning_tree.hpp"
#include "emosim/report/detail/figures.hpp"
#include "emosim/report/detail/slim_svg.hpp"

namespace emosim::detail {

constexpr std::size_t most_drawn_links = 8000;

bool has_valence(std::span<const LinkFlow> flows) {
  return std::any_of(flows.begin(), flows.end(), [](const LinkFlow& flow) { return flow.scored > 0; });
}

std::string link_colour(const Drawing& drawing, Edge edge, const LinkFlow& flow, bool by_valence) {
  constexpr std::array<const char*, 6> palette{"#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"};
  if (const auto valence = flow.mean_valence(); valence && *valence != 0) return palette[*valence > 0 ? 1 : 0];
  if (drawing.groups.empty() || by_valence) return "#777777";
  const AgentId group = drawing.groups[edge.source];
  return group == drawing.groups[edge.target] && group < palette.size() ? palette[group] : "#BBBBBB";
}

using DrawnLinks = std::vector<std::pair<Edge, LinkFlow>>;

/// sfdp gives a lone pair as much room as a thousand nodes, so parts under 1% of the largest are left out.
void drop_small_parts(DrawnLinks& links, std::size_t agents) {
  boost::disjoint_sets_with_storage<> parts{agents};
  for (const auto& [edge, flow] : links) parts.union_set(edge.source, edge.target);
  std::vector<std::size_t> sizes(agents);
  for (AgentId agent = 0; agent < agents; ++agent) ++sizes[parts.find_set(agent)];
  const std::size_t largest = *std::max_element(sizes.begin(), sizes.end());
  std::erase_if(links, [&](const auto& link) { return 100 * sizes[parts.find_set(link.first.source)] < largest; });
}

DrawnLinks links_to_draw(const Drawing& drawing, std::span<const LinkFlow> flows) {
  DrawnLinks links;
  drawing.network.for_each_link(
      [&](Edge edge) { links.emplace_back(edge, flows.empty() ? LinkFlow{} : flows[links.size()]); });
  sort_stably(links, [](const auto& a, const auto& b) { return a.first.weight > b.first.weight; });
  links.resize(std::min(links.size(), most_drawn_links));
  drop_small_parts(links, drawing.network.size());
  return links;
}

std::string dot_statements(const Drawing& drawing, const DrawnLinks& links, bool by_valence) {
  std::string text;
  std::vector<Edge> drawn;

  for (const auto& [edge, flow] : links) {
    drawn.push_back(edge);
    text += concat("  ", edge.source, " -> ", edge.target, " [color=\"", link_colour(drawing, edge, flow, by_valence),
                   "B0\", penwidth=", rounded(0.4 + 3 * std::sqrt(edge.weight / links[0].first.weight), 2), "];\n");
  }
  for (const Hub hub : hubs(Network{drawing.network.size(), drawn}, drawing.is_tree ? 5 : 0)) {
    text += concat("  ", hub.agent, " [width=0.09, xlabel=", dot_label(drawing.network.label(hub.agent)), "];\n");
  }
  return text;
}

std::vector<std::pair<AgentId, Point>> laid_out(const std::filesystem::path& folder, const std::string& name) {
  const std::filesystem::path file = folder / (name + ".plain");
  if (!run_in(folder, {"sfdp", "-Tplain", "-o", name + ".plain", name + ".dot"})) return {};
  std::istringstream lines{file_bytes(file)};
  std::filesystem::remove(file);
  std::vector<std::pair<AgentId, Point>> places;
  std::string word;
  Point size;
  lines >> word >> word >> size.x >> size.y;
  const double width = std::max({size.x, size.y, 0.01});
  AgentId agent = 0;
  for (Point place;
       std::getline(lines, word) && lines >> word && word == "node" && lines >> agent >> place.x >> place.y;)
    places.push_back({agent, {place.x / width, place.y / width}});
  return places;
}

/// All drawings are stretched to one size, so that their lines and letters are alike.
std::optional<std::string> draw_graph(const std::filesystem::path& folder, const std::string& name, std::string dot,
                                      const std::string& title, bool pdf) {
  std::string statements = concat("  label=", dot_label(title), ";\n");
  for (const auto& [agent, place] : laid_out(folder, name))
    statements += concat("  ", agent, " [pos=\"", rounded(560 * place.x, 4), ',', rounded(560 * place.y, 4), "\"];\n");
  write_text(folder / (name + ".dot"), dot.insert(std::min(dot.size(), dot.rfind('}')), statements), Overwrite::yes);
  if (!run_in(folder, {"neato", "-n", "-Tsvg", "-o", name + ".svg", name + ".dot"})) return std::nullopt;
  if (pdf) run_in(folder, {"neato", "-n", "-Tpdf", "-Gsize=3.5", "-Gmargin=0", "-o", name + ".pdf", name + ".dot"});
  return slim_graph(file_bytes(folder / (name + ".svg")));
}

std::vector<LinkFlow> flows_along(const Network& network, const LinkFlows& flows, bool both_ways) {
  std::vector<LinkFlow> along;
  const auto add = [&](AgentId from, AgentId to) {
    const auto link = flows.network().find_link(from, to);
    if (!link) return;
    const LinkFlow flow = flows.flows()[*link];
    along.back() = {along.back().messages + flow.messages, along.back().scored + flow.scored,
                    along.back().valence_sum + flow.valence_sum};
  };
  network.for_each_link([&](Edge edge) {
    along.emplace_back();
    add(edge.source, edge.target);
    if (both_ways) add(edge.target, edge.source);
  });
  return along;
}

void add_drawing(Results& results, const Drawing& drawing) {
  if (drawing.network.link_count() == 0) return;
  const std::vector<LinkFlow> flows = drawing.flows != nullptr
                                          ? flows_along(drawing.network, *drawing.flows, drawing.is_tree)
                                          : std::vector<LinkFlow>{};
  write_network(results.figure_file(drawing.name + ".csv"), drawing.network, flows);
  if (!results.options().page) return;
  std::string dot = results.script("network.dot");
  const std::string title = drawing.title + (results.provenance.empty() ? "" : "\n" + results.provenance);

  const DrawnLinks links = links_to_draw(drawing, flows);
  dot.insert(std::min(dot.size(), dot.rfind('}')), dot_statements(drawing, links, has_valence(flows)));
  write_text(results.figure_file(drawing.name + ".dot"), dot);
  std::string caption = drawing.caption + " Wider links carry more.";
  if (has_valence(flows)) {
    caption += " Orange: positive mean valence; blue: negative.";
  } else if (!drawing.groups.empty()) {
    caption += " The six largest communities have a colour each.";
  }
  if (drawing.network.link_count() > links.size()) {
    caption += concat(' ', links.size(), " of ", drawing.network.link_count(),
                      " links are drawn: the strongest, without tiny separate parts.");
  }
  results.draw(drawing.name, "graphviz", caption,
               [=, name = drawing.name, folder = results.figure_file(""), pdf = results.options().report.pdf] {
                 return draw_graph(folder, name, dot, title, pdf);
               });
}

}  // namespace emosim::detail
