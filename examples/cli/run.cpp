#include <algorithm>
#include <numeric>
#include <optional>

#include "emosim/experiments/intervention.hpp"
#include "emosim/io/results/run_writers.hpp"

#include "interrupt.hpp"
#include "sections.hpp"
#include "values.hpp"

namespace emosim::cli {
namespace {

/// STEP:EMOTION[:AGENT,...], where the agents are a row of CSV.
Event event_from(std::string_view flag, std::string_view text, const Network& network) {
  const auto parts = split(text, ':');
  if (parts.size() < (flag == "--bot" ? 3 : 2))
    reject(flag, " is ", detail::shown(text), "; write it as STEP:EMOTION:AGENT,..., such as 288:ashamed:7,8");
  Event event{number_from<Step>(concat("the step of ", flag), parts[0], 0, max_steps), emotion_from(flag, parts[1])};
  if (parts.size() == 2) return event;
  detail::RowCursor agents{text.substr(text.find(':', text.find(':') + 1) + 1), ','};
  if (!agents.next())
    reject(flag, " is ", detail::shown(text),
           ", which names no agent; put a label that starts with '#' or '%' in double quotes");
  for (const std::string_view label : agents.cells()) event.agents.push_back(network.agent(label));
  return event;
}

void show_effect(Results& results, const std::vector<Effect>& effects) {
  Rows rows{{"Effect from the first intervention on", "untouched [95%]", "treated [95%]", "difference [95%]"}};
  write_csv(results.file("effect.csv"), [&](CsvWriter& csv) {
    csv.row("outcome", "untouched", "treated", "difference", "low", "high");
    for (const auto& [outcome, untouched, treated, difference] : effects) {
      const Interval change = difference ? *difference : Interval{missing, missing, missing};
      csv.row(outcome, untouched ? untouched->value : missing, treated ? treated->value : missing, change.value,
              change.low, change.high);
      rows.push_back({outcome, text_of(untouched), text_of(treated), text_of(difference)});
      results.summary()["effect"][outcome] = {
          {"untouched", json_of(untouched)}, {"treated", json_of(treated)}, {"difference", json_of(difference)}};
    }
  });
  results.summary()["effect"]["events"] = results.settings().events;
  results.summary()["effect"]["bots"] = results.settings().bots;
  results.show(rows);
}

void show_run(Results& results, const RunSummary& run) {
  const Subject subject{"result", ""};
  const auto mean = [](std::optional<double> value) {
    return value ? Measured<double>{*value} : NotMeasurable{"nobody wrote"};
  };
  Sheet sheet{results, "Result"};
  sheet.add_count(subject, "steps", "steps", run.steps);
  sheet.add_count(subject, "activations", "activations", run.activations);
  sheet.add_count(subject, "messages", "messages", run.messages);
  sheet.add(subject, "mean_valence", "their mean valence", mean(run.mean_valence));
  sheet.add(subject, "mean_arousal", "their mean arousal", mean(run.mean_arousal));
  sheet.add(subject, "seconds", "seconds", run.seconds);
  sheet.show();
}

void check_volume(Results& results, const MessageLog& log, const Community& community, const RunSummary& run) {
  const auto in_run = std::count_if(log.entries().begin(), log.entries().end(),
                                    [&](const LogEntry& entry) { return log.step_of(entry) < run.steps; });
  const double real =
      static_cast<double>(in_run) * std::max(1.0, static_cast<double>(run.steps) / static_cast<double>(log.steps()));
  const auto simulated = static_cast<double>(run.messages);
  if (simulated <= 10 * real && real <= 10 * simulated) return;
  const auto drive = community.signal.values();
  const double idle =
      static_cast<double>(std::count(drive.begin(), drive.end(), 0)) / static_cast<double>(drive.size());
  results.warn(concat("the run wrote ", run.messages, " messages where the log has ", rounded(real),
                      ", over ten times too ", simulated < real ? "few" : "many",
                      ". An agent writes only when active, with chance a0 · p(t) · arousal; here a0 is ",
                      results.settings().parameters.a0, ", p(t) is 0 in ", rounded(100 * idle), "% of steps, and ",
                      rounded(100 * community.delays.active_share(), 2),
                      "% of agents are active in a step. `emosim fit --log ...` finds settings that match the log."));
}

void report_run(Results& results, const std::optional<ScoredLog>& scored, const History& simulated,
                const Circumplex& visited) {
  const Subject model{"result", "simulated"};
  const Step clock = scored && results.settings().signal.empty() ? scored->time_of_day() : 0;
  std::optional<History> real;
  std::optional<LinkFlows> real_flows;
  std::vector<NamedSeries> series;
  std::vector<NamedHistory> histories;
  std::vector<NamedNetwork> networks{{{"network", "given"}, simulated.flows.network()}};
  if (scored) {
    histories.push_back({{"log", "real"}, real.emplace(history_of(scored->log, scored->emotions))});
    series.push_back({{"log", "real"}, real->messages, scored->time_of_day()});
    if (results.settings().network.empty())
      networks = {{{"network", "real"},
                   simulated.flows.network(),
                   &real_flows.emplace(flows_on(simulated.flows.network(), *scored))}};
  }
  histories.push_back({model, simulated});
  series.push_back({model, simulated.messages, clock});
  networks.push_back({{"simulated_network", "simulated"}, simulated.flows.used(), &simulated.flows});
  measure_series(results, "activity", "Activity", series);
  if (scored) measure_texts(results, scored->scores);
  measure_emotions(results, histories);
  add_circumplex(results, "circumplex-visited", "visited states", visited,
                 "Emotions of the simulated agents at each step at which they were active.");
  measure_signs(results, histories, clock);
  measure_networks(results, networks);
}

template <class... Observers>
RunSummary run_and_write(Results& results, const Community& community, const Intervention& intervention, Step steps,
                         Observers&&... observers) {
  const Settings& settings = results.settings();
  const Network& network = community.network;
  std::vector<AgentId> traced(settings.traces.size());
  std::transform(settings.traces.begin(), settings.traces.end(), traced.begin(),
                 [&](const std::string& label) { return network.agent(label); });
  OutputFile messages{results.file("messages.csv")};
  OutputFile series{results.file("series.csv")};
  OutputFile paths{results.file("trajectories.csv")};
  CsvWriter paths_csv{paths.stream()};
  paths_csv.row("step", "agent", "valence", "arousal");
  ProgressBar bar;
  const auto each_step = [&](const StepSummary& done, const Simulation<>& state) {
    stop_if_interrupted();
    if (done.step % 16 == 0 || done.step + 1 == steps) bar(done.step + 1, steps);
    for (const AgentId agent : traced)
      paths_csv.row(done.step, network.label(agent), state.emotion(agent).valence, state.emotion(agent).arousal);
  };
  Parameters parameters = settings.parameters;
  parameters.threads = settings.threads.value_or(1);
  Simulation simulation{community, parameters};
  const RunSummary run = run_with(simulation, intervention, steps, MessageWriter{messages.stream(), network},
                                  SeriesWriter{series.stream()}, each_step, observers...);
  messages.commit();
  series.commit();
  if (!traced.empty()) paths.commit();
  return run;
}

}  // namespace

void run_command(const Settings& settings) {
  Results results{settings, "emosim run"};
  Inputs inputs{settings};
  const std::optional<ScoredLog>& scored = inputs.log();
  const Community community = inputs.community();
  const Step steps = inputs.steps(community);
  Intervention intervention;
  for (const std::string& text : settings.events)
    intervention.events.push_back(event_from("--event", text, community.network));
  for (const std::string& text : settings.bots)
    intervention.bots.push_back(event_from("--bot", text, community.network));

  results.record_inputs(inputs.origins());
  results.record_parameters(settings.parameters);
  if (scored) describe_log(results, scored->log);
  Sheet sheet{results, "Network"};
  describe_network(sheet, {"network", ""}, community.network);
  sheet.add({"network", ""}, "active_share", "share active in a step", community.delays.active_share());
  sheet.show();

  std::optional<History> history;
  Circumplex visited;
  const RunSummary run =
      settings.report || !settings.exports.empty()
          ? run_and_write(results, community, intervention, steps, history.emplace(community.network), visited)
          : run_and_write(results, community, intervention, steps);
  show_run(results, run);
  if (scored) check_volume(results, scored->log, community, run);
  if (!intervention.steps().empty()) {
    show_effect(results, effect_of(intervention, community,
                                   {steps, settings.replicates.value_or(20), settings.parameters,
                                    execution_of(settings, "forking")}));
  }
  if (history) export_network(results, community.network, history->flows.flows());
  if (history && settings.report) report_run(results, scored, *history, visited);
  results.commit();
}

}  // namespace emosim::cli
