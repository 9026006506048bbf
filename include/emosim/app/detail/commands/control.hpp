#pragma once

#include <string>
#include <vector>

#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/settings.hpp"
#include "emosim/experiments/intervention.hpp"
#include "emosim/report/detail/figures.hpp"
#include "emosim/report/view.hpp"

// What a run is set against: its untouched fork, its runs without the feed, or those without interaction.
namespace emosim::detail {

/// The words for one contrast. `key` names its table and its part of the summary.
struct Contrast {
  std::string key, cause, control, treated;
};

inline Contrast control_contrast(const Settings& settings) {
  if (settings.feed) return {"control", "The feed", "without the feed", "with the feed"};
  return {"control", "Interaction", "without interaction", "with interaction"};
}

inline ChosenModel control_of(const Settings& settings) {
  ChosenModel control{"", settings.model().with_feed(), {}};
  control.parameters = control.model.parameters(settings.parameters);
  for (const char* share : {"hide_positive", "hide_negative", "hide_all"}) control.parameters.set(share, 0);
  if (!settings.feed) control.parameters.set("hide_all", 1);
  return control;
}

inline void show_effects(Results& results, const Contrast& contrast, const std::vector<Effect>& effects) {
  results.page().heading("The effect of " + lower(contrast.cause));
  Rows rows{{"Effect of " + lower(contrast.cause), contrast.control + " [95%]", contrast.treated + " [95%]",
             "difference [95%]"}};
  write_csv(results.file(contrast.key + ".csv"), [&](CsvWriter& csv) {
    csv.row("outcome", "untouched", "treated", "difference", "low", "high");
    for (const auto& [outcome, untouched, treated, difference] : effects) {
      const Interval change = or_missing(difference);
      csv.row(outcome, or_missing(untouched).value, or_missing(treated).value, change.value, change.low, change.high);
      rows.push_back({outcome, text_of(untouched), text_of(treated), text_of(difference)});
      results.summary()[contrast.key][outcome] = {
          {"untouched", json_of(untouched)}, {"treated", json_of(treated)}, {"difference", json_of(difference)}};
    }
  });
  results.show(rows);
  for (const Effect& effect : effects) {
    if (!effect.difference) continue;
    const Interval& change = *effect.difference;
    const std::string figure = concat(contrast.key, '-', effect.outcome);
    const std::string what =
        effect.outcome == "messages" ? "number of messages" : "messages' mean " + effect.outcome.substr(5);
    results.page().finding(Rank::lead,
                           concat(contrast.cause,
                                  change.contains(0) ? " does not clearly change"
                                  : change.value > 0 ? " raises"
                                                     : " lowers",
                                  " the ", what, ": the difference is ", in_words(change), ", from ",
                                  rounded(effect.untouched->value), ' ', contrast.control, '.'),
                           figure);
    if (!results.options().page) continue;
    const std::vector<ForestRow> sides{{contrast.control, *effect.untouched, {}},
                                       {contrast.treated, *effect.treated, change}};
    add_forest(results, figure, what, sides,
               concat("The ", what, " on the same random draws, with 95% intervals over seeds."));
  }
  results.page().method(
      "Effects are paired differences between runs on the same random draws, with Student's interval over the seeds.");
}

inline void show_control(Results& results, const Settings& settings, const Community& community, Step steps) {
  const auto runs_of = [&](const ChosenModel& chosen) {
    return ensemble(simulate(community, steps, chosen.model), chosen.parameters, settings.replicates.value_or(20),
                    execution_of(settings, "comparing"));
  };
  const std::vector<Outcomes> control = runs_of(control_of(settings));
  const std::vector<Outcomes> treated = runs_of(settings.chosen.front());
  std::vector<Effect> effects;
  for (const char* outcome : {"mean_valence", "mean_arousal", "messages"}) {
    const std::vector<double> without = values_of(control, outcome);
    const std::vector<double> with = values_of(treated, outcome);
    effects.push_back({outcome, mean_interval(without), mean_interval(with), paired_difference(with, without)});
  }
  show_effects(results, control_contrast(settings), effects);
}

inline void warn_of_twins_limits(Results& results) {
  results.warn(
      "this effect is the model's, and no experiment on people. Its interval holds the noise between seeds, and not "
      "the errors of the fit or of the scores. "
      "A twin takes a log's slope within links for influence, though a shared mood alone gives it. Its users neither notice "
      "a feed nor leave, "
      "and a negative valence need not be hostility");
}

/// The same seed gives the same messages, so the view records runs of its own, and no checkpoint need hold it.
inline void write_run_view(Results& results, const Settings& settings, const Community& community, Step steps,
                           const Intervention& intervention) {
  const auto record = [&](const ChosenModel& chosen, const Intervention& done, const std::string& name) {
    AnySimulation simulation = chosen.model.start(community, chosen.parameters);
    Recording recording{simulation, steps, name};
    run_with(simulation, done, steps, recording, [](const StepSummary&) { stop_if_interrupted(); });
    return recording;
  };
  std::vector<Recording> sides;
  if (!intervention.steps().empty()) {
    sides = {record(settings.chosen.front(), intervention, "with the intervention"),
             record(settings.chosen.front(), {}, "untouched")};
  } else if (settings.control || settings.feed) {
    const Contrast contrast = control_contrast(settings);
    sides = {record(settings.chosen.front(), {}, contrast.treated), record(control_of(settings), {}, contrast.control)};
  } else {
    sides = {record(settings.chosen.front(), {}, "")};
  }
  write_view(results.file("view.html"), sides, {results.options().report.title, results.provenance});
}

}  // namespace emosim::detail
