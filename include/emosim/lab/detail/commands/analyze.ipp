#pragma once

#include "emosim/lab/analyze.hpp"
#include "emosim/lab/detail/inputs.hpp"
#include "emosim/lab/detail/sections/sections.hpp"

namespace emosim::detail {

void analyze_log(Record& record, const ScoredLog& scored, const DeriveOptions& derive,
                 const lab::MeasureOptions& options) {
  const Subject real{"log", "real"};
  const History history = history_of(scored.log, scored.emotions);
  describe_log(record, scored);
  const Signal arrivals = arrivals_of(scored.log);
  const DayClock clock = scored.clock();
  measure_series(record, "activity", "Activity",
                 {{{"log", "messages"}, history.messages, clock},
                  {{"arrivals", "new users"}, {arrivals.values().begin(), arrivals.values().end()}, clock}});
  add_plot(record, delays_plot({{"real", delays_of(scored.log)}}));
  measure_conversations(record, {{real, history}});
  measure_texts(record, scored);
  measure_emotions(record, {{real, history}});
  measure_signs(record, {{real, history}}, clock);

  const LinkFlows flows = flows_on(network_of(scored.log, derive), scored);
  measure_networks(record, {{{"network", "real"}, flows.network(), &flows}});
  for (const std::string& format : options.exports)
    add_network(record, "network." + format, flows.network(), flows.flows());
  if (options.view) record.recordings = {Recording{scored.log, network_of(scored.log, derive), scored.emotions}};
}

void analyze_series(Record& record, const std::vector<double>& values) {
  const Subject subject{"series", "series"};
  Sheet sheet{record, "Values"};
  sheet.add_count(subject, "steps", "values", values.size());
  const Curve tail = tail_curve(sheet, subject, "value_exponent", "power-law exponent [95%]", values);
  sheet.show();
  add_plot(record, {"values", "scaling.gp", "value", "Distribution of the values above 0.", {tail}});
  add_tail_finding(record, subject, "value_exponent", "The values", "values");
  measure_series(record, "series", "Series", {{subject, values}});
}

}  // namespace emosim::detail

namespace emosim::lab {

void MeasureOptions::declare(detail::OptionList& list) {
  using namespace detail;
  list.add("view", view, "Also write view.html, in which the messages can be played and explored");
  const auto add_export = [this](const std::string& format) {
    if (!contains(" csv graphml gexf dot ", ' ' + format + ' '))
      reject("--export is ", shown(format), "; it must be csv, graphml, gexf or dot");
    exports.push_back(format);
  };
  list.add({"export", "csv|graphml|gexf|dot", "Write the network, with flows and valence", add_export}).is_list = true;
  const auto set_range = [this](const std::string& text) {
    const auto [one, other] = pair_from("--spectrum-range", text, "two periods in hours, such as 2,336");
    const double shortest = positive("the shortest period", std::min(one, other));
    spectrum_range = {shortest, in_range("the longest period", std::max(one, other), 1.01 * shortest)};
  };
  list.add({"spectrum-range", "HOURS,HOURS", "The periods between which phi is fitted (2,336)", set_range,
            [this] { return concat(spectrum_range.low, ',', spectrum_range.high); }});
}

Result analyze(const Inputs& inputs, const AnalyzeOptions& options) {
  using namespace detail;
  const InputData& data = data_of(inputs);
  const MeasureOptions measures = checked_options(options.measures);
  if (int{data.log.has_value()} + int{data.network.has_value()} + int{data.series.has_value()} != 1)
    reject("give one of --log, --network and --series");
  if (data.series && !measures.exports.empty()) reject("a series has no network to export; leave out --export");
  if (measures.view && !data.log) reject("--view plays messages; give --log, or leave it out");
  Record record = record_for("analyze", options.seed, data.options, data.origins, measures.spectrum_range);
  if (data.log) analyze_log(record, *data.log, data.options.derive, measures);
  if (data.series) analyze_series(record, *data.series);
  if (data.network) {
    measure_networks(record, {{{"network", "given"}, *data.network}});
    for (const std::string& format : measures.exports) add_network(record, "network." + format, *data.network);
  }
  return Result{std::move(record)};
}

Result contagion(const Inputs& inputs, const ContagionOptions& options) {
  const detail::InputData& data = data_of(inputs);
  const detail::ScoredLog& scored = data.required_log(true);
  detail::Record record = detail::record_for("contagion", options.seed, data.options, data.origins);
  describe_log(record, scored);
  report_contagion(record, data.conversation(record, network_of(scored.log, data.options.derive)));
  return Result{std::move(record)};
}

}  // namespace emosim::lab
