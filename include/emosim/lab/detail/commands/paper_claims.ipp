#pragma once

#include <map>
#include <stdexcept>

#include "emosim/lab/detail/commands/paper_figures.ipp"
#include "emosim/paper/detail/experiments.hpp"
#include "emosim/paper/detail/rerun.hpp"

namespace emosim::detail::paper {

ScenarioRuns& first_runs_of(Condition& condition) {
  if (!condition.first_runs) throw std::logic_error{"the figures need the experiments to have run"};
  return *condition.first_runs;
}

void add_findings(Record& record, const Rerun& rerun) {
  std::map<std::string, std::map<std::string, int>> verdicts;
  for (const JudgedClaim& row : rerun.table.claims) {
    if (row.ours && contains(row.group, " (")) ++verdicts[row.group][row.verdict];
  }
  for (auto& [group, count] : verdicts)
    record.finding(Rank::lead, concat("On ", group, ", ", count["holds"], " of the paper's claims hold, ",
                                      count["differs"], " differ and ", count["inconclusive"], " are inconclusive."));
  const std::string& name = rerun.conditions.back().name;
  for (const JudgedClaim& row : rerun.table.claims) {
    if (!row.ours || !row.group.starts_with(name + " (")) continue;
    const std::string figure = contains(row.claim, "φ")        ? "-uniform-spectrum"
                               : contains(row.claim, "alence") ? "-valence"
                                                               : "";
    record.finding(contains(row.claim, "φ") ? Rank::minor : Rank::main,
                   concat("On ", name, ", “", row.claim, "” gives ", in_words(*row.ours), ", where the paper has ",
                          row.paper, ": ", row.verdict, '.'),
                   name + figure);
  }
  record.method(
      "Each claim was judged on the mean over seeds, with Student's interval widened for all claims at once "
      "(Bonferroni).");
}

void show_claims(Record& record, const Rerun& rerun) {
  record.heading("Claims");
  record.paragraph(concat(
      "Šuvakov, Garcia, Schweitzer and Tadić, arXiv:1205.6278. Ours is the mean over ", rerun.options.replicates,
      " seeds of ", rerun.options.steps,
      " steps. The intervals are Student's, widened to hold with 95% confidence for all rows at once (Bonferroni). "
      "The paper's value makes a band: its own error where it gives one, 5% around a bare number, and for a claim in "
      "words the threshold shown, which is ours. A claim holds if our interval lies inside the band, differs if it "
      "lies "
      "outside, and is inconclusive otherwise. The stationary control starts everyone in the middle of a delay, and "
      "leaves out the first day."));
  record.paragraph(
      "Firmness is the chance that other seeds give the same verdict, by resampling these. Verdicts on φ and H use the "
      "paper's estimators; beside each stands the same exponent with the daily and weekly cycles removed.");
  if (!rerun.scored) {
    record.paragraph(
        "Each seed has its own synthetic network and signal. The inputs and the quiet community get twice as many "
        "seeds.");
  }
  add_findings(record, rerun);
  for (const Rows& rows : tables_of(rerun.table)) record.show(rows);
  for (const std::string& warning : rerun.table.warnings) record.warn(warning);
}

void write_tables(Record& record, const Rerun& rerun) {
  record.table("claims", [&](CsvWriter& csv) {
    csv.row("claim", "paper", "ours", "low", "high", "verdict");
    for (const JudgedClaim& row : rerun.table.claims) {
      const Interval ours = or_missing(row.ours);
      csv.row(concat(row.group, ": ", row.claim), row.paper, ours.value, ours.low, ours.high, row.verdict);
    }
  });
  record.table("firmness", [&](CsvWriter& csv) {
    csv.row("claim", "verdict", "firmness", "memory", "memory_low", "memory_high");
    for (const JudgedClaim& row : rerun.table.claims) {
      const Interval left = or_missing(row.memory.value_or(NotMeasurable{}));
      csv.row(concat(row.group, ": ", row.claim), row.verdict, row.firmness, left.value, left.low, left.high);
    }
  });
  for (const Condition& condition : rerun.conditions) {
    record.table(condition.name + "-replicates", [&](CsvWriter& csv) {
      csv.row("seed", "outcome", "value");
      for (std::size_t k = 0; k < condition.runs.size(); ++k) {
        for (const auto& [name, value] : condition.runs[k])
          csv.row(derived_seed(condition.parameters.seed, k), name, value);
      }
    });
  }
  if (const std::optional<Fit>& best = rerun.fit) {
    record.summary["fit"] = {{"a0", best->parameters.a0},
                             {"return_after", best->derive.return_after_hours},
                             {"smoothing", best->derive.smoothing_hours},
                             {"reading_rate", best->derive.reading_rate}};
  }
}

void draw_figures(Record& record, std::span<Condition> conditions, const std::optional<ScoredLog>& scored) {
  std::vector<std::pair<std::string, Delays>> delays;
  delays.reserve(conditions.size());
  for (Condition& condition : conditions)
    delays.emplace_back(condition.name, first_runs_of(condition).community().delays);
  record.heading("Inputs");
  add_plot(record, delays_plot(delays));
  draw_inputs(record, first_runs_of(conditions[0]).community(), scored);
  for (Condition& condition : conditions) {
    record.provenance = condition.description;
    record.heading(concat("The first seed: ", condition.name, " (", condition.description, ')'));
    draw_model(record, condition.name, first_runs_of(condition));
  }
}

/// The shares of agents active, in percent, at which the map runs the model.
constexpr std::array<double, 7> map_percents{0.5, 1, 2, 5, 10, 20, 50};

/// Bias and memory against the share of agents active, from the same number of runs at each.
Plot map_of(std::span<const Outcomes> runs) {
  const std::size_t seeds = runs.size() / map_percents.size();
  const auto curve = [&](std::string_view outcome, Curve labelled) {
    for (std::size_t k = 0; k < map_percents.size(); ++k) {
      const auto interval = mean_interval(values_of(runs.subspan(k * seeds, seeds), outcome));
      if (!interval) continue;
      labelled.points.push_back({map_percents[k], interval->value});
      labelled.intervals.push_back(*interval);
    }
    return labelled;
  };
  Plot plot{"map", "intervals.gp", "agents active in a step (%)",
            concat("Positive bias and long memory against how busy the community is, with uniform resets and "
                   "synthetic delays; 95% intervals over ",
                   seeds, " seeds.")};
  plot.curves = {curve("valence", {"mean valence", "fresh start"}), curve("phi", {"φ of N_c(t)", "fresh start"}),
                 curve("stationary_phi", {"φ of N_c(t)", "stationary start"})};
  plot.logarithmic_x = true;
  return plot;
}

/// The tables and figures of a rerun that has been judged.
void report(Record& record, Rerun& rerun) {
  record.title = "The paper's experiments, rerun by emosim";
  if (!rerun.scored) {
    record.add_origins(std::vector<Origin>{{"network", "synthetic", "drawn anew for each seed"},
                                           {"signal", "synthetic", "drawn anew for each seed"},
                                           {"delays", "synthetic", "1% and 40% active"}});
  }
  record.add_parameters(rerun.model.name(), rerun.options.parameters);
  show_claims(record, rerun);
  write_tables(record, rerun);

  const Condition& last = rerun.conditions.back();
  const std::size_t seeds = std::min<std::size_t>(rerun.options.replicates, 6);
  std::vector<Outcomes> runs(map_percents.size() * seeds);
  std::array<Delays, map_percents.size()> delays;
  for (std::size_t k = 0; k < delays.size(); ++k) delays[k] = synthetic_delays(map_percents[k] / 100);
  const std::string map_provenance = rerun.scored ? "the log, with synthetic delays" : record.provenance;
  // Drawing keeps one thread busy, so the others start on the map.
  for_each_run(1 + runs.size(), rerun.execution("the figures and the map"), [&](std::size_t task) {
    if (task == 0) return draw_figures(record, rerun.conditions, rerun.scored);
    const std::size_t k = runs.size() - task;  // The busiest first, so that the threads end together.
    Parameters own = last.parameters;
    own.seed = derived_seed(own.seed, k % seeds);
    runs[k] = at_active_share(rerun.model, last.community(own.seed), delays[k / seeds], rerun.options.steps, own);
  });
  record.heading("How much hangs on the delays");
  record.provenance = map_provenance;
  add_plot(record, map_of(runs));
}

}  // namespace emosim::detail::paper
