#pragma once

#include <algorithm>
#include <numeric>
#include <optional>

#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"
#include "emosim/app/detail/values.hpp"
#include "emosim/experiments/intervention.hpp"
#include "emosim/io/results/run_writers.hpp"
#include "emosim/report/detail/sections.hpp"

namespace emosim::detail {

/// STEP:EMOTION[:AGENT,...], where the agents are a row of CSV.
Event event_from(std::string_view flag, std::string_view text, const Network& network) {
  const auto parts = split(text, ':');
  if (parts.size() < (flag == "--bot" ? 3 : 2))
    reject(flag, " is ", shown(text), "; write it as STEP:EMOTION:AGENT,..., such as 288:ashamed:7,8");
  Event event{number_from<Step>(concat("the step of ", flag), parts[0], 0, max_steps), emotion_from(flag, parts[1])};
  if (parts.size() == 2) return event;
  RowCursor agents{text.substr(text.find(':', text.find(':') + 1) + 1), ','};
  if (!agents.next())
    reject(flag, " is ", shown(text),
           ", which names no agent; put a label that starts with '#' or '%' in double quotes");
  for (const std::string_view label : agents.cells()) event.agents.push_back(network.agent(label));
  return event;
}

void show_effect(Results& results, const Settings& settings, const std::vector<Effect>& effects) {
  Rows rows{{"Effect from the first intervention on", "untouched [95%]", "treated [95%]", "difference [95%]"}};
  write_csv(results.file("effect.csv"), [&](CsvWriter& csv) {
    csv.row("outcome", "untouched", "treated", "difference", "low", "high");
    for (const auto& [outcome, untouched, treated, difference] : effects) {
      const Interval change = or_missing(difference);
      csv.row(outcome, untouched ? untouched->value : missing, treated ? treated->value : missing, change.value,
              change.low, change.high);
      rows.push_back({outcome, text_of(untouched), text_of(treated), text_of(difference)});
      results.summary()["effect"][outcome] = {
          {"untouched", json_of(untouched)}, {"treated", json_of(treated)}, {"difference", json_of(difference)}};
    }
  });
  results.summary()["effect"]["events"] = settings.events;
  results.summary()["effect"]["bots"] = settings.bots;
  results.show(rows);
}

void check_volume(Results& results, const Settings& settings, const MessageLog& log, const Community& community,
                  const RunSummary& run) {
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
                      settings.parameters.a0, ", p(t) is 0 in ", rounded(100 * idle), "% of steps, and ",
                      rounded(100 * community.delays.active_share(), 2),
                      "% of agents are active in a step. `emosim fit --log ...` finds settings that match the log."));
}

template <class... Observers>
RunSummary run_and_write(Results& results, const Settings& settings, AnySimulation& simulation,
                         const Intervention& intervention, Step steps, Observers&&... observers) {
  const Network& network = simulation.network();
  std::vector<AgentId> traced(settings.traces.size());
  std::transform(settings.traces.begin(), settings.traces.end(), traced.begin(),
                 [&](const std::string& label) { return network.agent(label); });
  OutputFile messages{results.file("messages.csv")};
  OutputFile series{results.file("series.csv")};
  OutputFile paths{results.file("trajectories.csv")};
  CsvWriter paths_csv{paths.stream()};
  paths_csv.row("step", "agent", "valence", "arousal");
  ProgressBar bar;
  const auto each_step = [&](const StepSummary& done, const AnySimulation& state) {
    stop_if_interrupted();
    if (done.step % 16 == 0 || done.step + 1 == steps) bar(done.step + 1, steps);
    for (const AgentId agent : traced)
      paths_csv.row(done.step, network.label(agent), state.emotion(agent).valence, state.emotion(agent).arousal);
  };

  const RunSummary run = run_with(simulation, intervention, steps, MessageWriter{messages.stream(), network},
                                  SeriesWriter{series.stream()}, each_step, observers...);
  messages.commit();
  series.commit();
  if (!traced.empty()) paths.commit();
  return run;
}

void run_command(const Settings& settings) {
  CommandResults results{settings};
  Inputs inputs{settings};
  const std::optional<ScoredLog>& scored = inputs.log();
  const Community community = inputs.community();
  const Step steps = inputs.steps(community);
  Intervention intervention;
  for (const std::string& text : settings.events)
    intervention.events.push_back(event_from("--event", text, community.network));
  for (const std::string& text : settings.bots)
    intervention.bots.push_back(event_from("--bot", text, community.network));

  record_inputs(results, settings, inputs.origins());
  results.record_parameters(settings.model().name(), settings.parameters);
  if (scored) describe_log(results, scored->log);
  describe_community(results, community);

  Parameters parameters = settings.parameters;
  parameters.threads = settings.threads.value_or(1);
  AnySimulation simulation = settings.model().start(community, parameters);
  std::optional<History> history;
  Circumplex visited;
  const RunSummary run = settings.report || !settings.exports.empty()
                             ? run_and_write(results, settings, simulation, intervention, steps,
                                             history.emplace(community.network), visited)
                             : run_and_write(results, settings, simulation, intervention, steps);
  show_run(results, run, simulation.outcomes());
  if (scored) check_volume(results, settings, scored->log, community, run);
  if (!intervention.steps().empty()) {
    show_effect(
        results, settings,
        effect_of(intervention, community,
                  {steps, settings.replicates.value_or(20), settings.parameters, execution_of(settings, "forking")},
                  settings.model()));
  }
  if (history) export_network(results, community.network, history->flows.flows());
  if (history && settings.report)
    report_run(results, *history, visited,
               scored ? RealSide{&*scored, settings.signal.empty(), settings.network.empty()} : RealSide{});
  results.commit();
}

}  // namespace emosim::detail
