#pragma once

#include <algorithm>
#include <numeric>
#include <optional>

#include "emosim/app/detail/commands/control.hpp"
#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"
#include "emosim/app/detail/recorded_run.hpp"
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

void show_cascades(Results& results, const Cascades& cascades) {
  write_csv(results.file("cascades.csv"), [&](CsvWriter& csv) { write_cascades(csv, cascades); });
  Sheet sheet{results, "Cascades, by the valence of their roots"};
  const std::vector<Cascade> all = cascades.all();
  for (const auto& [name, sign] : {std::pair{"positive", 1}, {"negative", -1}}) {
    const Subject subject{concat("cascades_", name), name};
    std::vector<double> sizes;
    std::vector<double> depths;
    for (const Cascade& cascade : all) {
      if (sign * cascade.valence <= 0) continue;
      sizes.push_back(static_cast<double>(cascade.size));
      depths.push_back(static_cast<double>(cascade.depth));
    }
    sheet.add_count(subject, "count", "cascades", sizes.size());
    if (sizes.empty()) continue;
    sheet.add(subject, "mean_size", "mean size", mean_of(sizes));
    sheet.add(subject, "largest", "largest", *std::max_element(sizes.begin(), sizes.end()));
    sheet.add(subject, "mean_depth", "mean depth", mean_of(depths));
  }
  sheet.show();
}

/// A run may replace the results that it has itself finished.
Settings checked_for_checkpoints(Settings settings) {
  if (settings.checkpoint.empty()) {
    if (settings.resume || settings.checkpoint_every) reject("--resume and --checkpoint-every need --checkpoint FILE");
    return settings;
  }
  const auto folder = [](const std::filesystem::path& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path) / "x").parent_path();
  };
  if (folder(settings.checkpoint).parent_path() == folder(settings.out) && !settings.force) {
    // The folder may hold the checkpoint and nothing else.
    std::error_code none;
    settings.force =
        settings.resume &&
        std::ranges::all_of(std::filesystem::directory_iterator{settings.out, none}, [&](const auto& entry) {
          const std::string name = entry.path().filename().string();
          return name.starts_with(settings.checkpoint.filename().string()) || name.starts_with(partial_prefix);
        });
  }
  const Checkpoint checkpoint = checkpoint_of(settings);
  if (!checkpoint.exists()) return settings;
  if (!settings.resume && !settings.force)
    reject(settings.checkpoint.string(), " exists; give --resume to go on from it, or --force to start anew");
  if (settings.resume && checkpoint.stored_note() == finished_note(settings)) settings.force = true;
  return settings;
}

void run_command(const Settings& given) {
  const Settings settings = checked_for_checkpoints(given);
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
  if (scored) describe_log(results, *scored);
  describe_community(results, community);

  Parameters parameters = settings.parameters;
  parameters.threads = settings.threads.value_or(1);
  AnySimulation simulation = settings.model().start(community, parameters);
  Kept kept{History{Network{}}};
  kept.measures = settings.report || !settings.exports.empty();
  if (kept.measures) kept.history = History{simulation.network(), NewLinks::added};
  kept.history.conversation = Conversation{community.step_length()};
  if (settings.cascades)
    kept.cascades.emplace(std::llround(settings.cascade_hours * 60 / community.step_length().minutes()));
  const RunSummary run = kept.measures || kept.cascades
                             ? run_and_write(results, settings, simulation, intervention, steps, kept)
                             : run_and_write(results, settings, simulation, intervention, steps);
  show_run(results, run, simulation.outcomes());
  if (kept.cascades) show_cascades(results, *kept.cascades);
  remark_on_model(results, settings, simulation.network());
  if (scored) check_volume(results, settings, scored->log, community, run);
  if (!intervention.steps().empty()) {
    const EffectOptions options{steps, settings.replicates.value_or(20), settings.parameters,
                                execution_of(settings, "forking")};
    show_effects(results, {"effect", "The intervention", "untouched", "treated"},
                 effect_of(intervention, community, options, settings.model()));
    results.summary()["effect"]["events"] = settings.events;
    results.summary()["effect"]["bots"] = settings.bots;
  }
  if (settings.control) show_control(results, settings, community, steps);
  if (scored && settings.model().can_converse() && (settings.control || !intervention.steps().empty()))
    warn_of_twins_limits(results);
  if (settings.view) write_run_view(results, settings, community, steps, intervention);
  if (const LinkFlows flows = kept.history.flows.settled(); kept.measures)
    export_network(results, flows.network(), flows.flows());
  if (settings.report)
    report_run(results, kept.history, kept.visited, settings.parameters,
               scored ? RealSide{&*scored, settings.signal.empty() || settings.model().can_converse(),
                                 settings.network.empty()}
                      : RealSide{});
  results.commit();
}

}  // namespace emosim::detail
