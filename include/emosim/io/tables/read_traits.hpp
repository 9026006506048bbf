#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "emosim/io/tables/detail/numbers.hpp"
#include "emosim/network/network.hpp"

namespace emosim {

/// How `read_traits` reads its table, and treats an agent that it lacks.
struct TraitOptions {
  bool fill_missing = false;  ///< An agent without a value gets the mean of the others. Else it is an error.
  ReadOptions table{};
};

namespace detail {

inline void fill_gaps(const Source& source, const Network& network, Trait& trait, bool allowed) {
  const auto is_gap = [](double value) { return std::isnan(value); };
  const auto gaps = static_cast<std::size_t>(std::count_if(trait.values.begin(), trait.values.end(), is_gap));
  if (gaps == 0) return;
  const auto first =
      static_cast<AgentId>(std::find_if(trait.values.begin(), trait.values.end(), is_gap) - trait.values.begin());
  const std::string fact = concat(gaps, " of ", network.size(), " agents have no ", shown(trait.name), ", such as ",
                                  shown(network.label(first)));
  if (gaps == network.size()) reject(source.input.name(), ": ", fact, "; the labels must be spelt as in the network");
  if (!allowed) reject(source.input.name(), ": ", fact, "; add their rows, or give --fill-traits to use the mean");
  double sum = 0;
  for (const double value : trait.values) sum += is_gap(value) ? 0 : value;
  const double mean = sum / static_cast<double>(network.size() - gaps);
  std::replace_if(trait.values.begin(), trait.values.end(), is_gap, mean);
  source.warn(fact, "; they get the mean, ", rounded(mean));
}

}  // namespace detail

/// The network with the traits of a table. That has a header, a row for each agent, its label in the column `label`,
/// `id`, `user` or the like, or else in the first, and a column for each trait.
inline Network read_traits(const Input& input, const Network& network, const TraitOptions& options = {}) {
  const ReadOptions reading{.delimiter = options.table.delimiter,
                            .decimal = options.table.decimal,
                            .header = true,
                            .notes = options.table.notes};
  const detail::Source source = detail::open_source(input, reading);
  const detail::Wanted wanted{"label", " label id user agent node username participant respondent "};
  const detail::Table table{source, {wanted}};
  const std::vector<std::string>& header = table.header();
  auto label =
      std::find_if(header.begin(), header.end(), [&](const std::string& name) { return wanted.is_usual(name); });
  if (label == header.end())
    label = std::find_if(header.begin(), header.end(), [](const std::string& name) { return !name.empty(); });
  if (label == header.end()) source.fail(table.header_line(), "the header is empty; name the columns");
  // pandas writes its index, which may hold the labels, under an empty name.
  const bool is_indexed = header.front().empty() && !wanted.is_usual(*label) &&
                          table.all_sampled(static_cast<std::size_t>(label - header.begin()), detail::is_numeric);
  const auto label_at = static_cast<std::size_t>(is_indexed ? 0 : label - header.begin());

  std::vector<Trait> traits;
  std::vector<std::pair<std::size_t, detail::NumberColumn>> columns;
  for (std::size_t k = 0; k < header.size(); ++k) {
    if (k == label_at || header[k].empty()) continue;
    if (detail::is_numeric(header[k]))
      source.fail(table.header_line(), "the first row holds numbers; add a header that names the traits");
    if (!table.any_row([&](const detail::RowCursor& row) { return detail::is_numeric(row[k]); })) {
      source.note("left out the column ", detail::shown(header[k]), ", which holds no numbers");
      continue;
    }
    traits.push_back({header[k], std::vector<double>(network.size(), std::nan(""))});
    columns.emplace_back(k, detail::NumberColumn{table, k, header[k]});
  }
  if (traits.empty())
    source.fail(table.header_line(), "there is no column of numbers beside the labels; add one for each trait");

  std::vector<std::size_t> line_of(network.size());
  std::size_t strangers = 0;
  std::string stranger;
  table.for_each_row([&](const detail::RowCursor& row) {
    const std::string_view name = table.cell(row, label_at, "label");
    const std::optional<AgentId> agent = network.find_agent(name);
    if (!agent) {
      if (strangers++ == 0) stranger = detail::concat(detail::shown(name), " on line ", row.line());
      return;
    }
    if (const std::size_t earlier = std::exchange(line_of[*agent], row.line()); earlier != 0)
      source.fail(row.line(), detail::shown(name), " is on line ", earlier, " too; keep one row");
    for (std::size_t k = 0; k < traits.size(); ++k) {
      if (!detail::is_missing(row[columns[k].first])) traits[k].values[*agent] = columns[k].second(row);
    }
  });
  if (strangers > 0) source.warn(strangers, " row(s) name no agent of the network, such as ", stranger);
  for (Trait& trait : traits) detail::fill_gaps(source, network, trait, options.fill_missing);
  source.note("labels from column ", label_at + 1,
              "; traits: ", detail::listed(traits, [](const Trait& trait) { return trait.name; }));
  return source.named([&] { return network.with_traits(Traits{std::move(traits)}); });
}

}  // namespace emosim
