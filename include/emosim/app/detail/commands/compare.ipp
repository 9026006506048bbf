#pragma once

#include "emosim/app/detail/inputs.hpp"
#include "emosim/app/detail/interrupt.hpp"
#include "emosim/app/detail/output.hpp"
#include "emosim/experiments/comparison.hpp"
#include "emosim/report/detail/figures.hpp"

namespace emosim::detail {

/// Each model is also watched by the others' observers, so that an outcome of one's own has a baseline.
Experiment experiment_of(const Settings& settings, const ChosenModel& chosen, const Community& community, Step steps) {
  Model watched = chosen.model;
  for (const ChosenModel& other : settings.chosen) watched = watched.with_outcomes_of(other.model);
  return [run = simulate(community, steps, watched), parameters = chosen.parameters](const Parameters& replicate) {
    Parameters own = parameters;
    own.seed = replicate.seed;
    return run(own);
  };
}

void record_models(Results& results, const Settings& settings) {
  Rows rows{{"Models", "values that are their own"}};
  for (const auto& [label, one, parameters] : settings.chosen) {
    Json& stored = results.summary()["models"][label] = {{"model", one.name()}};
    std::vector<std::string> apart;
    for (const ParameterInfo& info : all_parameters(parameters)) {
      const double value = stored["parameters"][std::string{info.symbol}] = parameters.get(info.symbol);
      if (find_in_table(info.symbol) == nullptr || value != settings.parameters.get(info.symbol))
        apart.push_back(concat(info.symbol, ' ', rounded(value, 6)));
    }
    rows.push_back({label, listed(apart, std::identity{})});
  }
  results.show(rows);
}

void show_comparison(Results& results, const std::vector<Comparison::Line>& lines) {
  Rows rows{{"Outcome", "model", "mean [95%]", concat("minus ", lines.front().model, ", paired [95%]")}};
  write_csv(results.file("comparison.csv"), [&](CsvWriter& csv) {
    csv.row("model", "outcome", "mean", "difference", "low", "high");
    for (const auto& [label, outcome, mean, difference] : lines) {
      const Interval change = or_missing(difference);
      csv.row(label, outcome, or_missing(mean).value, change.value, change.low, change.high);
      results.summary()["comparison"][label][outcome] = {{"mean", json_of(mean)}, {"difference", json_of(difference)}};
      rows.push_back({outcome, label, text_of(mean), label == lines.front().model ? "baseline" : text_of(difference)});
    }
  });
  results.show(rows);
  for (const auto& [label, outcome, mean, difference] : lines) {
    const std::string& first = lines.front().model;
    if (label == first && mean) {
      results.page().finding(Rank::minor, concat("Under ", first, ", ", outcome, " is ", in_words(*mean), '.'),
                             "compare-" + outcome);
    } else if (difference && outcome != "delivered" && (outcome != "activations" || difference->value != 0)) {
      const bool is_clear = !difference->contains(0) && outcome != "ns_per_activation";
      results.page().finding(
          !is_clear                   ? Rank::minor
          : outcome == "mean_valence" ? Rank::lead
                                      : Rank::main,
          concat("Against ", first, ", ", label, " changes ", outcome, " by ", in_words(*difference), '.'),
          "compare-" + outcome);
    }
  }
  results.page().method(
      "Models ran on the same seeds, and so on the same random draws; intervals are Student's, of paired differences.");
}

void plot_comparison(Results& results, const std::vector<Comparison::Line>& lines) {
  std::size_t number = 0;
  for (auto first = lines.begin(); first != lines.end();) {
    const std::string& outcome = first->outcome;
    std::vector<ForestRow> rows;
    for (; first != lines.end() && first->outcome == outcome; ++first)
      rows.push_back({first->model, or_missing(first->mean), or_missing(first->difference)});
    // An outcome's name is the user's text, and may not do for a file.
    add_forest(results, is_identifier(outcome) ? "compare-" + outcome : concat("compare-", ++number), outcome, rows,
               concat(outcome, ": each model's mean, and its difference from ", lines.front().model,
                      " on the same draws, with 95% intervals."));
  }
}

void compare_command(const Settings& settings) {
  CommandResults results{settings};
  Inputs inputs{settings};
  const Community community = inputs.community();
  const Step steps = inputs.steps(community);
  const std::size_t replicates = settings.replicates.value_or(20);
  record_inputs(results, settings, inputs.origins());
  results.record_parameters(settings.model().name(), settings.parameters);
  record_models(results, settings);
  results.summary()["replicates"] = replicates;
  results.summary()["steps"] = steps;

  Comparison comparison{community, {steps, replicates, settings.parameters, execution_of(settings, "comparing")}};
  for (const ChosenModel& chosen : settings.chosen)
    comparison.add_experiment(chosen.label, experiment_of(settings, chosen, community, steps));
  write_csv(results.file("replicates.csv"), [&](CsvWriter& csv) {
    csv.row("model", "seed", "outcome", "value");
    for (const ChosenModel& chosen : settings.chosen) {
      for (std::size_t k = 0; k < replicates; ++k) {
        for (const auto& [name, value] : comparison.runs(chosen.label)[k])
          csv.row(chosen.label, derived_seed(settings.parameters.seed, k), name, value);
      }
    }
  });
  results.page().heading("Comparison");
  results.page().paragraph(concat("Each model ran ", steps, " steps on the same ", replicates,
                                  " seeds. Intervals are Student's, each at 95% by itself."));
  show_comparison(results, comparison.lines());
  if (settings.report) plot_comparison(results, comparison.lines());
  remark_on_model(results, settings, community.network);
  results.commit();
}

}  // namespace emosim::detail
