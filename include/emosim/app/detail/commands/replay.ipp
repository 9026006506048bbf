#pragma once

#include <string>
#include <vector>

#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"
#include "emosim/app/detail/stored_config.hpp"
#include "emosim/experiments/league.hpp"
#include "emosim/report/detail/sections.hpp"

namespace emosim::detail {

void add_league_finding(Results& results, const League& league, const League::Line& line, Rank rank) {
  const Interval lead = league.difference(line.name, "habit");
  const char* verb = lead.contains(0) ? "It is level with" : lead.low > 0 ? "It beats" : "It loses to";
  results.page().finding(
      rank,
      concat(line.fit ? "The model " : "The baseline ", line.name, " has a held-out R² of ", in_words(line.r2), '.',
             line.name == "habit" ? "" : concat(' ', verb, " habit, by ", in_words(lead), '.')),
      "league-figure");
}

void show_league(Results& results, const League& league) {
  const std::vector<League::Line> lines = league.lines();
  Rows rows{
      {"League", "held-out R² [95%]", "minus habit, paired [95%]", concat("minus ", lines[0].name, ", paired [95%]")}};
  Rows fits{{"Fitted on the first half", "intercept", "slope", "parameters"}};
  std::vector<ForestRow> figure;
  for (const League::Line& line : lines) {
    const auto& [name, r2, fit] = line;
    figure.push_back({name, r2, league.difference(name, "habit")});
    rows.push_back({name, text_of(r2), name == "habit" ? "" : text_of(figure.back().difference),
                    name == lines[0].name ? "" : text_of(league.difference(name, lines[0].name))});
    Json& stored =
        results.summary()["league"][name] = {{"r2", json_of(r2)},
                                             {"minus_habit", json_of(figure.back().difference)},
                                             {"minus_best", json_of(league.difference(name, lines[0].name))}};
    add_league_finding(results, league, line,
                       name == lines[0].name || name == "habit" || name == "paper" ? Rank::lead : Rank::main);
    if (!fit) continue;
    stored["intercept"] = fit->intercept;
    stored["slope"] = fit->slope;
    for (const std::string& parameter : fit->fitted) stored["parameters"][parameter] = fit->parameters.get(parameter);
    fits.push_back(
        {name, rounded(fit->intercept), rounded(fit->slope), listed(fit->fitted, [&](const std::string& parameter) {
           return concat(parameter, ' ', rounded(line.fit->parameters.get(parameter)));
         })});
  }
  write_csv(results.file("league.csv"), [&](CsvWriter& csv) {
    csv.row("model", "r2", "low", "high");
    for (const League::Line& line : lines) csv.row(line.name, line.r2.value, line.r2.low, line.r2.high);
  });
  if (lines[0].name == "habit") {
    for (auto& row : rows) row.pop_back();
  }
  results.show(rows);
  results.show(fits);
  if (results.options().page)
    add_forest(results, "league-figure", "held-out R²", figure,
               "Each model's R² on the second half, and its lead over habit, with 95% intervals.", "minus habit");
  results.page().method(
      "In a replay the log's messages drove each model's fields and update, and its state predicted each message "
      "before it "
      "saw it. Parameters, an intercept and a slope were fitted on the first half; intervals are from a paired "
      "bootstrap over senders.");
  if (league.senders() < 30)
    results.warn(concat("only ", league.senders(), " users write in the second half, so the intervals are rough"));
}

void replay_command(const Settings& settings) {
  CommandResults results{settings};
  Inputs inputs{settings};
  const ScoredLog& scored = inputs.required_log();
  require_emotions(scored, settings);
  const Network network =
      inputs.with_traits(settings.network.empty() ? network_of(scored.log, settings.derive) : inputs.read_graph());
  record_inputs(results, settings, inputs.origins());
  describe_log(results, scored);

  const Execution execution = execution_of(settings, "replaying");
  League league{network,
                inputs.conversation(results, network),
                {.parameters = settings.parameters, .axis = settings.predicted, .execution = {execution.threads}}};
  std::size_t done = 0;
  for (const ChosenModel& chosen : settings.chosen) {
    league.add(chosen.label, chosen.model, {chosen.parameters, given_parameters(settings, chosen)});
    execution.progress(++done, settings.chosen.size());
  }
  results.page().heading("League");
  results.summary()["held_out"] = league.held_out();
  show_league(results, league);

  for (const League::Line& line : league.lines()) {
    if (!line.fit) continue;
    const Model& best = std::find_if(settings.chosen.begin(), settings.chosen.end(), [&](const ChosenModel& chosen) {
                          return chosen.label == line.name;
                        })->model;
    results.record_parameters(best.name(), line.fit->parameters);
    write_text(results.file("fit.toml"), StoredConfig{settings, best}.finish(line.fit->parameters));
    break;
  }
  remark_on_model(results, settings, network);
  results.commit();
}

}  // namespace emosim::detail
