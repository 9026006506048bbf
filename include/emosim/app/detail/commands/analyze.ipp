#pragma once

#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"
#include "emosim/report/detail/sections.hpp"
#include "emosim/report/view.hpp"

namespace emosim::detail {

void analyze_log(Results& results, const ScoredLog& scored, const DeriveOptions& derive) {
  const Subject real{"log", "real"};
  const History history = history_of(scored.log, scored.emotions);
  describe_log(results, scored);
  const Signal arrivals = arrivals_of(scored.log);
  const DayClock clock = scored.clock();
  measure_series(results, "activity", "Activity",
                 {{{"log", "messages"}, history.messages, clock},
                  {{"arrivals", "new users"}, {arrivals.values().begin(), arrivals.values().end()}, clock}});
  add_plot(results, delays_plot({{"real", delays_of(scored.log)}}));
  measure_conversations(results, {{real, history}});
  measure_texts(results, scored);
  measure_emotions(results, {{real, history}});
  measure_signs(results, {{real, history}}, clock);

  const LinkFlows flows = flows_on(network_of(scored.log, derive), scored);
  measure_networks(results, {{{"network", "real"}, flows.network(), &flows}});
  export_network(results, flows.network(), flows.flows());
}

void analyze_command(const Settings& settings) {
  if (int{!settings.logs.empty()} + int{!settings.network.empty()} + int{!settings.series.empty()} != 1)
    reject("give one of --log, --network and --series");
  if (!settings.series.empty() && !settings.exports.empty())
    reject("a series has no network to export; leave out --export");
  if (settings.view && settings.logs.empty()) reject("--view plays messages; give --log, or leave it out");
  CommandResults results{settings};
  Inputs inputs{settings};
  if (const std::optional<ScoredLog>& log = inputs.log()) {
    record_inputs(results, settings, inputs.origins());
    analyze_log(results, *log, settings.derive);
    if (settings.view) {
      const Network network = network_of(log->log, settings.derive);
      write_view(results.file("view.html"), {Recording{log->log, network, log->emotions}},
                 {results.options().report.title, results.provenance});
    }
  } else if (!settings.network.empty()) {
    const Network network = inputs.read_graph();
    record_inputs(results, settings, inputs.origins());
    measure_networks(results, {{{"network", "given"}, network}});
    export_network(results, network);
  } else {
    const Subject subject{"series", "series"};
    const std::vector<double> values = inputs.read_values();
    record_inputs(results, settings, inputs.origins());
    Sheet sheet{results, "Values"};
    sheet.add_count(subject, "steps", "values", values.size());
    const Curve tail = tail_curve(sheet, subject, "value_exponent", "power-law exponent [95%]", values);
    sheet.show();
    add_plot(results, {"values", "scaling.gp", "value", "Distribution of the values above 0.", {tail}});
    add_tail_finding(results, subject, "value_exponent", "The values", "values");
    measure_series(results, "series", "Series", {{subject, values}});
  }
  results.commit();
}

}  // namespace emosim::detail
